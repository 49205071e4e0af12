// Outputs that the singular value and eigenvalue routines share.
import { allocate } from '../array/create.js';
import type { MDArray } from '../array/mdarray.js';
import { type DType, type ElementOf, type ElementType, TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { output } from './plan.js';

/** One value for a matrix, and an array of them for a stack. */
export type PerMatrix<D extends DType, N extends number> = [N] extends [3]
  ? MDArray<D>
  : ElementOf<D>;

const SCALAR = new Layout([]);

/** The type of the parts of a float or complex type. */
export function realType(type: ElementType): ElementType {
  return type.itemSize / type.parts === 4 ? TYPES.float32 : TYPES.float64;
}

/** An output that has `shape` for each matrix in `a`. */
export function outputForEach(
  operation: string,
  type: ElementType,
  a: MDArray,
  shape: number[],
): MDArray {
  const { layout } = a;
  if (layout.shape.length === 3)
    return output(operation, type, [layout.shape[0], ...shape], layout);
  if (shape.length === 0) return allocate(operation, type, SCALAR);
  return output(operation, type, shape, layout);
}

/** An output with one element for each matrix, as a {@link PerMatrix}. */
export function perMatrix(values: MDArray): unknown {
  return values.ndim === 0 ? values.get() : values;
}
