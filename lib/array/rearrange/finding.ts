// Where elements are.
import { Cursor } from '../../core/cursor.js';
import { describeShape } from '../../core/describe.js';
import { type InputOf, TYPES } from '../../core/dtype.js';
import { naturalType } from '../../core/elements.js';
import { ShapeError } from '../../core/errors.js';
import { areEqual } from '../../core/ordering.js';
import { allocate } from '../../core/create.js';
import type { Operand } from '../elementwise/signatures.js';
import type { MDArray } from '../../core/mdarray.js';
import { positionsOfTrue } from './masks.js';

const MAX_INDEXED_LENGTH = 2 ** 31;

/** Splits ascending positions into rows of `length`: stores their columns, and leaves their rows. */
function splitOffColumns(positions: Uint32Array, length: number, columns: Uint32Array): void {
  let row = 0;
  for (let i = 0, start = 0; i < positions.length; i++) {
    const position = positions[i];
    if (position - start >= length) {
      row = Math.floor(position / length);
      start = row * length;
    }
    columns[i] = position - start;
    positions[i] = row;
  }
}

function unsignedEntries({ storage }: MDArray): Uint32Array {
  const { buffer, byteOffset, length } = storage.entries('nonzero');
  return new Uint32Array(buffer, byteOffset, length);
}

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
  const matches = array.eq(value as Operand);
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

/**
 * The index of the first element, in row-major order, that equals `value`: one number for each axis,
 * as `get` takes them. It is undefined if there is none; NaN equals nothing.
 * @throws MemoryError.
 */
function indexOf<Self extends MDArray>(
  this: Self,
  value: InputOf<Self['dtype']>,
): number[] | undefined {
  const position = firstPositionOf('indexOf', this, value);
  return position < 0 ? undefined : indexAt(this, position);
}

export const finding = {
  /**
   * The indices of the elements that are true or non-zero, in row-major order: a new array for each
   * axis. NaN is non-zero, and the empty string is zero.
   *
   * @example
   * const [rows, columns] = table.gt(0).nonzero();
   * @throws ShapeError for an array with no axes, or one longer than 2^31; MemoryError.
   */
  nonzero(this: MDArray): MDArray<'int32'>[] {
    const operation = 'nonzero';
    const { shape } = this.layout;
    if (shape.length === 0 || shape.some((length) => length > MAX_INDEXED_LENGTH)) {
      const expected = 'at least one axis, and none longer than 2^31';
      throw ShapeError.of(operation, expected, describeShape(shape));
    }
    // These start as unsigned row-major positions, and lose one axis after another.
    const leading = positionsOfTrue(operation, this, TYPES.int32);
    const indices = shape.map((_, axis) =>
      axis === 0 ? leading : allocate(operation, TYPES.int32, leading.layout),
    );
    for (let axis = shape.length - 1; axis > 0; axis--) {
      splitOffColumns(unsignedEntries(leading), shape[axis], unsignedEntries(indices[axis]));
    }
    return indices;
  },

  indexOf,
};
