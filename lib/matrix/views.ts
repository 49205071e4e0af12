// Views that treat a vector, a matrix and a stack alike.
import { viewOf } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { describeShape } from '../core/describe.js';
import { ShapeError } from '../core/errors.js';
import { Layout } from '../core/layout.js';

/** The diagonal of a matrix; of a stack, a row for each diagonal. */
export function diagonalOf(a: MDArray): MDArray {
  const { shape, strides } = a.layout;
  const [down, across] = strides.slice(-2);
  const lengths = [...shape.slice(0, -2), Math.min(...shape.slice(-2))];
  return viewOf(a, new Layout(lengths, [...strides.slice(0, -2), down + across]));
}

/** A vector as a matrix of one column; anything else as it is. */
export function asColumns(a: MDArray): MDArray {
  const { shape, strides } = a.layout;
  return shape.length === 1 ? viewOf(a, new Layout([shape[0], 1], [strides[0], 1])) : a;
}

export function checkVector(operation: string, a: MDArray): void {
  if (a.ndim !== 1) throw ShapeError.of(operation, 'a vector', `shape ${describeShape(a.shape)}`);
}

/** A view with rows and columns exchanged, in each matrix of a stack. A vector stays as it is. */
export function transposed(a: MDArray): MDArray {
  return a.ndim === 3 ? a.transpose(1, 2) : a.transpose();
}

/** For a method made of other operations, whose errors would bear their names. */
export function checkLive(operation: string, { storage, type }: MDArray): void {
  if (type.isNative) storage.memory(operation);
  else storage.values(operation);
}
