// Results that are one value for a matrix, and an array of them for a stack.
import { allocate } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { copyAs } from '../primitives/copy.js';
import { type DType, type ElementOf, type ElementType, TYPES } from '../core/dtype.js';
import { SCALAR_LAYOUT } from '../core/layout.js';
import { output } from './plan.js';
import type { PerMatrix } from './signatures.js';

/** An element of dtype `D`, or an array of them if `N` says that the matrix is a stack. */
export type ElementPerMatrix<D extends DType, N extends number> = PerMatrix<N, ElementOf<D>, D>;

/** `shape`, after the stack axis of `a` if it has one. */
export function stacked(a: MDArray, ...shape: number[]): number[] {
  const { layout } = a;
  return layout.shape.length === 3 ? [layout.shape[0], ...shape] : shape;
}

/** An output that has `shape`, by default one element, for each matrix of `a`. */
export function outputPerMatrix(
  operation: string,
  type: ElementType,
  a: MDArray,
  shape?: readonly number[],
): MDArray {
  const { layout } = a;
  if (layout.shape.length === 3) {
    return output(operation, type, [layout.shape[0], ...(shape ?? [])], layout);
  }
  return shape ? output(operation, type, shape, layout) : allocate(operation, type, SCALAR_LAYOUT);
}

/** What the caller gets of an output with one element for each matrix. */
export function valuePerMatrix(operation: string, values: MDArray): unknown {
  return values.ndim === 0 ? values.storage.read(operation, 0) : values;
}

/** What the caller gets of such an output that holds 0 or 1. */
export function flagPerMatrix(operation: string, flags: MDArray): boolean | MDArray<'bool'> {
  if (flags.ndim === 0) return flags.storage.read(operation, 0) !== 0;
  return copyAs(operation, flags, TYPES.bool);
}

/** Whether the flag of any matrix is `value`. */
export function someFlagIs(flags: boolean | MDArray<'bool'>, value: boolean): boolean {
  return typeof flags === 'boolean' ? flags === value : [...flags].includes(value);
}
