// Views of each matrix of an array.
import { viewOf } from '../core/create.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';

/** The diagonals, which take the place of the last two axes. */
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

/** A vector as a matrix of one row; anything else as it is. */
export function asRows(a: MDArray): MDArray {
  return a.ndim === 1 ? transposed(asColumns(a)) : a;
}

function withLastSwapped(list: readonly number[]): number[] {
  const swapped = list.slice();
  const last = list.length - 1;
  if (last > 0) [swapped[last - 1], swapped[last]] = [list[last], list[last - 1]];
  return swapped;
}

/** A view with rows and columns exchanged. A vector stays as it is. */
export function transposed(a: MDArray): MDArray {
  const { shape, strides } = a.layout;
  return viewOf(a, new Layout(withLastSwapped(shape), withLastSwapped(strides)));
}

/** The first rows and columns. */
export function leadingPart(a: MDArray, rows: number, columns: number): MDArray {
  const { shape, strides } = a.layout;
  return viewOf(a, new Layout([...shape.slice(0, -2), rows, columns], strides));
}

/** For a function made of other operations, whose errors would bear their names. */
export function checkLive(operation: string, { storage, type }: MDArray): void {
  if (type.isNative) storage.memory(operation);
  else storage.values(operation);
}
