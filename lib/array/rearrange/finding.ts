// Where elements are.
import { Cursor } from '../../core/cursor.js';
import { describeShape } from '../../core/describe.js';
import type { InputOf } from '../../core/dtype.js';
import { naturalType } from '../../core/elements.js';
import { ShapeError } from '../../core/errors.js';
import { sameShape } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { areEqual } from '../../core/ordering.js';
import { NONZERO, truthsOf } from '../../primitives/masks.js';
import { apply } from '../../primitives/primitive.js';
import { ops } from '../elementwise/functions.js';

const MAX_INDEXED_LENGTH = 2 ** 31;

function indexAt(array: MDArray, position: number): number[] {
  const { shape, strides } = array.layout.packed;
  return shape.map((length, axis) => Math.floor(position / strides[axis]) % length);
}

function firstPositionOf(operation: string, array: MDArray, value: unknown): number {
  if (!array.type.isNative) {
    const values = array.storage.values(operation);
    const cursor = new Cursor(array);
    for (let i = 0; i < array.size; i++) if (areEqual(values[cursor.advance()], value)) return i;
    return -1;
  }
  if (naturalType(value) === undefined || typeof value === 'string') return -1;
  const matches = ops.eq(array, value);
  const { buffer, byteOffset, length } = matches.storage.entries(operation);
  // A Buffer searches with memchr, but its positions end at 2^31.
  const bytes =
    length < 2 ** 31
      ? Buffer.from(buffer, byteOffset, length)
      : new Uint8Array(buffer, byteOffset, length);
  const position = bytes.indexOf(1);
  matches.dispose();
  return position;
}

export function indexOf(array: MDArray, value: unknown): number[] | undefined {
  const position = firstPositionOf('indexOf', array, value);
  return position < 0 ? undefined : indexAt(array, position);
}

const maskShapes = new WeakMap<object, readonly number[]>();

export function nonzero(array: MDArray): MDArray<'int32'>[] {
  const operation = 'nonzero';
  const { shape } = array.layout;
  if (shape.length === 0 || shape.some((length) => length > MAX_INDEXED_LENGTH)) {
    const expected = 'at least one axis, and none longer than 2^31';
    throw ShapeError.of(operation, expected, describeShape(shape));
  }
  const indices = apply(operation, NONZERO, undefined, [truthsOf(operation, array)]);
  maskShapes.set(indices, shape);
  return indices as MDArray<'int32'>[];
}

/** Whether `list` is the very one that `nonzero` gave, and has an index for leading axes of `array`. */
export function isNonzeroList(list: unknown, array: MDArray): list is unknown[] {
  const { layout } = array;
  const shape = maskShapes.get(list as object);
  if (!shape || shape.length !== (list as unknown[]).length) return false;
  return shape.length === layout.rank || sameShape(shape, layout.shape.slice(0, shape.length));
}

/**
 * The index of the first element, in row-major order, that equals `value`: one number for each axis,
 * as `get` takes them. It is undefined if there is none; NaN equals nothing.
 * @example
 * MDArray.from([[1, 2], [3, 4]]).indexOf(3); // => [1, 0]
 * @throws MemoryError.
 */
function indexOfMethod<Self extends MDArray>(
  this: Self,
  value: InputOf<Self['dtype']>,
): number[] | undefined {
  return indexOf(this, value);
}

export const finding = {
  /**
   * The indices of the elements that are true or non-zero, in row-major order: a new array for each
   * axis. NaN is non-zero, and the empty string is zero. `take` and `assign` accept the list as it is.
   * @example
   * const table = MDArray.from([[0, 7], [8, 0]]);
   * table.nonzero(); // => [[0, 1], [1, 0]]
   * table.take(table.nonzero()); // => [7, 8]
   * @throws ShapeError for an array with no axes, or one longer than 2^31; MemoryError.
   */
  nonzero(this: MDArray): MDArray<'int32'>[] {
    return nonzero(this);
  },

  indexOf: indexOfMethod,
};
