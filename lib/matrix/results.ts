// How a method hands over the arrays that it gets from lib/linalg.
import { allocate, arrayOver } from '../core/create.js';
import { type DType, type ElementOf, TYPES } from '../core/dtype.js';
import { checkWritable, type MDArray } from '../core/mdarray.js';
import { scalarSlot } from '../core/native.js';
import { copyAs, copyInto } from '../primitives/copy.js';
import type { Allocator } from '../primitives/primitive.js';
import type { MDMatrix } from './mdmatrix.js';
import type { PerMatrix } from './signatures.js';

/** An element of dtype `D`, or an array of them if `N` says that the matrix is a stack. */
export type ElementPerMatrix<D extends DType, N extends number> = PerMatrix<N, ElementOf<D>, D>;

/** For a call whose outputs with no axes differ in dtype, and are read at once: they need no memory. */
export const slotOrArray: Allocator = (operation, type, layout) =>
  layout.rank === 0
    ? arrayOver(scalarSlot(type).storage, layout, 0, 'view')
    : allocate(operation, type, layout);

/** The one value for a matrix, or the array of them for a stack. */
export function valuePerMatrix(operation: string, values: MDArray): unknown {
  return values.layout.shape.length === 0 ? values.storage.read(operation, 0) : values;
}

/** {@link valuePerMatrix} as booleans, for an array of 0 and 1. */
export function flagPerMatrix(operation: string, flags: MDArray): boolean | MDArray<'bool'> {
  if (flags.ndim === 0) return flags.storage.read(operation, 0) !== 0;
  return copyAs(operation, flags, TYPES.bool);
}

/** Whether the flag of any matrix is `value`. */
export function someFlagIs(flags: boolean | MDArray<'bool'>, value: boolean): boolean {
  return typeof flags === 'boolean' ? flags === value : [...flags].includes(value);
}

/** Replaces the elements of `matrix` with the new array that `compute` makes from them. */
export function replaceInPlace<Self extends MDMatrix>(
  operation: string,
  matrix: Self,
  compute: (operation: string, a: MDArray) => MDArray,
): Self {
  checkWritable(operation, matrix.mdarray);
  const result = compute(operation, matrix.mdarray);
  copyInto(operation, matrix.mdarray, result);
  result.dispose();
  return matrix;
}
