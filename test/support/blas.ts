// Operands for the routines of mdarray/blas.
import { type Complex, MDArray, MDMatrix } from 'mdarray';
import type { Layout } from './layouts';

export const BLAS_DTYPES = ['float32', 'float64', 'complex64', 'complex128'] as const;

/** A copy of `array` in this layout. */
export function matrixIn(layout: Layout, array: MDArray<any>): MDMatrix<any> {
  return MDMatrix.fromMDArray(layout(array.dtype, [...array.shape]).fill(array));
}

/** The real and imaginary part of every element, in row-major order. */
export function partsOf(value: unknown): number[] {
  if (typeof value === 'number') return [value, 0];
  if (value instanceof MDMatrix) return partsOf(value.mdarray);
  if (value instanceof MDArray) return partsOf(value.toArray());
  if (Array.isArray(value)) return value.flatMap(partsOf);
  const { re, im } = value as Complex;
  return [re, im];
}
