// Outputs that the singular value and eigenvalue routines share.
import { allocate } from '../array/create.js';
import type { MDArray } from '../array/mdarray.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { output } from './plan.js';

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

/** The value of an output with no axis; a stack's output as it is. */
export function perMatrix(values: MDArray): unknown {
  return values.ndim === 0 ? values.get() : values;
}
