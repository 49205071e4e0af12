// Copies of the elements as plain JavaScript values.
import { Cursor } from '../core/cursor.js';
import { describeShape } from '../core/describe.js';
import type { DataOf, DType, ElementOf, ElementType, NativeDType } from '../core/dtype.js';
import { readElement } from '../core/elements.js';
import { blankList, MOST_ITEMS, numberList } from '../core/engine-limits.js';
import { MemoryError, ShapeError } from '../core/errors.js';
import type { MDArray } from '../core/mdarray.js';
import { requireHeap } from '../core/memory/heap.js';
import { Storage } from '../core/memory/storage.js';
import type { Taking } from '../core/signatures.js';
import { annotate } from '../core/surplus.js';
import { copyInto } from '../primitives/copy.js';

/** Lists of lists of `T`, as deep as the array has axes. */
export type NestedArray<T> = (T | NestedArray<T>)[];

const LIST_BYTES = 64;

/** Refuses to make nested lists of `shape` if V8 could not hold them. */
function requireRoomForLists(operation: string, type: ElementType, shape: readonly number[]): void {
  let bytes = 0;
  let count = 1;
  for (const length of shape) {
    if (length > MOST_ITEMS && count > 0) {
      throw MemoryError.of(operation, 'lists of at most 2^26 items', describeShape(shape));
    }
    bytes += count * LIST_BYTES;
    count *= length;
  }
  const elementBytes = type.kind === 'complex' ? 88 : type.isBigInt ? 32 : 8;
  requireHeap(operation, bytes + count * elementBytes);
}

/** The elements in row-major order, as nested lists of `shape`. */
function toLists(operation: string, array: MDArray, shape: readonly number[]): unknown {
  const { type } = array;
  requireRoomForLists(operation, type, shape);
  const entries = array.storage.values(operation);
  const cursor = new Cursor(array);
  const holdsNumbers = type.kind === 'float' || (type.isInteger && !type.isBigInt);
  const build = (axis: number): unknown => {
    if (axis === shape.length) return readElement(type, entries, cursor.advance());
    if (holdsNumbers && axis === shape.length - 1) {
      return numberList(operation, shape[axis], () => entries[cursor.advance()] as number);
    }
    const list = blankList<unknown>(operation, shape[axis]);
    for (let i = 0; i < shape[axis]; i++) list[i] = build(axis + 1);
    return list;
  };
  return build(0);
}

export function toArray<D extends DType>(array: MDArray<D>): NestedArray<ElementOf<D>> {
  return toLists('toArray', array, array.layout.shape) as NestedArray<ElementOf<D>>;
}

export function toFlatArray<D extends DType>(array: MDArray<D>): ElementOf<D>[] {
  return toLists('toFlatArray', array, [array.size]) as ElementOf<D>[];
}

export function toTypedArray<D extends DType>(array: MDArray<D>): DataOf<D> {
  const operation = 'toTypedArray';
  const storage = Storage.unpooled(operation, array.type, array.size);
  copyInto(operation, { storage, layout: array.layout.packed, offset: 0 }, array);
  return storage.expose(operation) as DataOf<D>;
}

export function item<D extends DType>(array: MDArray<D>): ElementOf<D> {
  if (array.size === 1) return array.storage.read('item', array.offset) as ElementOf<D>;
  throw ShapeError.of('item', 'one element', `shape ${describeShape(array.layout.shape)}`);
}

export const exporting = {
  /**
   * The only element of an array of size 1.
   * @throws ShapeError for any other size.
   */
  item<D extends DType>(this: MDArray<D>): ElementOf<D> {
    return item(this);
  },

  /**
   * A copy as nested lists. As in NumPy, an array with no axes gives its element; {@link item} does
   * so with the right type.
   * @throws MemoryError if the JavaScript heap could not hold it.
   */
  toArray<D extends DType>(this: MDArray<D>): NestedArray<ElementOf<D>> {
    return toArray(this);
  },

  /**
   * A copy as one list, in row-major order.
   * @throws MemoryError if the JavaScript heap could not hold it.
   */
  toFlatArray<D extends DType>(this: MDArray<D>): ElementOf<D>[] {
    return toFlatArray(this);
  },

  /**
   * A row-major copy as a typed array with a buffer of its own. Booleans are bytes; complex parts
   * alternate.
   * @throws MemoryError.
   */
  toTypedArray<D extends DType>(this: Taking<D, NativeDType>): DataOf<D> {
    return toTypedArray<D>(this as never);
  },
};

annotate(exporting, { item: { implied: { index: 0 } } });
