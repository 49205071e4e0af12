// What an array holds, and access to single elements. mdarray.ts adds the types of its topics.
import { checkIndex } from './arguments.js';
import { Cursor } from './cursor.js';
import { describe, describeShape } from './describe.js';
import type { DataOf, DType, ElementOf, ElementType, InputOf } from './dtype.js';
import { toElement } from './elements.js';
import { ArgumentError, IndexError } from './errors.js';
import type { Layout } from './layout.js';
import { Storage } from './memory/storage.js';
import { annotate, VARIADIC } from './surplus.js';

/** How an array stands to its storage. */
export type Role = 'owner' | 'view' | 'readOnlyView';

export class MDArray<D extends DType = DType> {
  /** @internal */
  readonly storage: Storage;
  /** @internal */
  layout: Layout;
  /** Where the first element lies in {@link data}, in elements. */
  readonly offset: number;
  /** @internal */
  readonly role: Role;

  /** @internal */
  constructor(storage: Storage, layout: Layout, offset: number, role: Role) {
    if (!(storage instanceof Storage)) {
      throw ArgumentError.of('MDArray', 'a call of a factory such as MDArray.from', '`new`');
    }
    this.storage = storage;
    this.layout = layout;
    this.offset = offset;
    this.role = role;
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    return this.layout.publicShape;
  }

  /** The kind of storage. */
  get stype(): 'dense' {
    return 'dense';
  }

  /** The number of axes. */
  get ndim(): number {
    return this.layout.shape.length;
  }

  /** The number of elements. */
  get size(): number {
    return this.layout.size;
  }

  /** The type of the elements. */
  get dtype(): D {
    return this.storage.type.name as D;
  }

  /** How far apart neighbours along each axis lie in {@link data}, in elements. */
  get strides(): readonly number[] {
    return this.layout.publicStrides;
  }

  /**
   * The live typed array under the view: the whole storage, to be read with {@link offset} and
   * {@link strides}. It stays valid for as long as you keep it, even after {@link dispose}. The
   * first read may copy the storage out of the pool.
   * @throws ArgumentError if disposed; MemoryError.
   */
  get data(): DataOf<D> {
    return this.storage.expose('data') as DataOf<D>;
  }

  /** @internal */
  get type(): ElementType {
    return this.storage.type;
  }

  /** Whether the storage was made for something else: another array, or a wrapped typed array. */
  isView(): boolean {
    return this.role !== 'owner';
  }

  /** Whether the elements are adjacent, in row-major order. */
  isContiguous(): boolean {
    return this.layout.isContiguous;
  }

  /**
   * Returns the element at one index for each axis. Negative indices count from the end.
   * @throws IndexError for a wrong number of indices, or one out of range.
   */
  get(...index: number[]): ElementOf<D> {
    const { doubles } = this.storage;
    const position = quickPosition(this, index.length, index[0], index[1]);
    const isQuick = doubles !== undefined && position >= 0;
    return (isQuick ? doubles[position] : getAny(this, position, ...index)) as ElementOf<D>;
  }

  /**
   * Stores the last argument, in place, at the index that the others give. An integer array
   * truncates and wraps it.
   * @throws IndexError; DTypeError for a value of the wrong kind; ArgumentError if read-only.
   */
  set(...indexAndValue: [...index: number[], value: InputOf<D>]): this {
    const count = indexAndValue.length - 1;
    const { doubles } = this.storage;
    const position = quickPosition(this, count, indexAndValue[0], indexAndValue[1]);
    const value = count === 1 ? indexAndValue[1] : indexAndValue[2];
    if (
      doubles !== undefined &&
      position >= 0 &&
      typeof value === 'number' &&
      this.role !== 'readOnlyView'
    ) {
      doubles[position] = value;
    } else {
      setAny(this, position, ...indexAndValue);
    }
    return this;
  }

  /** Yields each element, in row-major order. @throws ArgumentError if disposed. */
  *[Symbol.iterator](): IterableIterator<ElementOf<D>> {
    const cursor = new Cursor(this);
    for (let remaining = this.size; remaining > 0; remaining--) {
      yield this.storage.read('for…of', cursor.advance()) as ElementOf<D>;
    }
  }

  /**
   * Gives the storage back at once. Any later use of the elements, through this array or another
   * view of them, is an ArgumentError. Disposing twice does nothing.
   */
  dispose(): void {
    this.storage.dispose();
  }

  /** The same as {@link dispose}, for `using`. */
  [Symbol.dispose](): void {
    this.storage.dispose();
  }
}

annotate(MDArray.prototype, { get: VARIADIC, set: VARIADIC });

/**
 * The position for one or two indices that count from the start; else -1. With no list to loop over,
 * V8 inlines `get` and `set` and keeps the indices in registers.
 */
function quickPosition({ layout, offset }: MDArray, count: number, i: unknown, j: unknown): number {
  const { shape, strides } = layout;
  if (count !== shape.length || !isBelow(i, shape[0])) return -1;
  if (count === 1) return offset + i * strides[0];
  return count === 2 && isBelow(j, shape[1]) ? offset + i * strides[0] + j * strides[1] : -1;
}

const isBelow = (index: unknown, length: number): index is number =>
  typeof index === 'number' && index >>> 0 === index && index < length;

function getAny(array: MDArray, quick: number, ...index: unknown[]): unknown {
  const position = quick >= 0 ? quick : positionOf('get', array, index, index.length);
  return array.storage.read('get', position);
}

function setAny(array: MDArray, quick: number, ...indexAndValue: unknown[]): void {
  const count = indexAndValue.length - 1;
  checkWritable('set', array);
  const position = quick >= 0 ? quick : positionOf('set', array, indexAndValue, count);
  array.storage.write('set', position, toElement('set', array.type, indexAndValue[count]));
}

function positionOf(operation: string, array: MDArray, index: unknown[], count: number): number {
  const { shape, strides } = array.layout;
  if (count !== shape.length) {
    const expected = `${shape.length} indices for shape ${describeShape(shape)}`;
    throw IndexError.of(operation, expected, describe(index.slice(0, count)));
  }
  let position = array.offset;
  for (let axis = 0; axis < count; axis++) {
    position += checkIndex(operation, index[axis], shape[axis]) * strides[axis];
  }
  return position;
}

export function checkWritable(operation: string, array: MDArray): void {
  if (array.role === 'readOnlyView') {
    throw ArgumentError.of(operation, 'a writable array', 'a read-only, broadcast view');
  }
}
