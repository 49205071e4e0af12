// The last two axes of an array hold its matrices. Any before them are its batch axes.
import type { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { ROUTINES } from '../core/contract/routines.js';
import { outputLayouts, shapeError } from '../primitives/routine-results.js';

/** The lengths of the batch axes. A vector has none. */
export function batchOf({ layout }: MDArray): number[] {
  return layout.shape.slice(0, -2);
}

/** The rows and columns of each matrix. Refuses a vector. */
export function sidesOf(operation: string, { layout: { shape } }: MDArray): [number, number] {
  if (shape.length >= 2) return [shape[shape.length - 2], shape[shape.length - 1]];
  throw shapeError(operation, 'a matrix or a stack of them', shape);
}

export function checkSquare(operation: string, a: MDArray): void {
  const [rows, columns] = sidesOf(operation, a);
  if (rows !== columns) throw shapeError(operation, 'a square matrix', a.layout.shape);
}

export function checkNotWide(operation: string, a: MDArray): void {
  const [rows, columns] = sidesOf(operation, a);
  if (rows >= columns) return;
  throw shapeError(operation, 'a square or tall matrix (lstsq takes a wide one)', a.layout.shape);
}

export function checkVector(operation: string, { layout: { shape } }: MDArray): void {
  if (shape.length !== 1) throw shapeError(operation, 'a vector', shape);
}

/** The layout of X in A·X = B, for an A of any sides. */
export function solutionLayout(operation: string, a: MDArray, b: MDArray): Layout {
  return outputLayouts(operation, ROUTINES.solveTall, [a, b])[0];
}
