// How the shapes of operands must fit, and the shapes of results.
import type { MDArray } from '../core/mdarray.js';
import { describeShape } from '../core/describe.js';
import { ShapeError } from '../core/errors.js';
import { checkMatrixRank } from './mdmatrix.js';

type Shape = readonly number[];

/** The rows and columns of a matrix, or of each in a stack. Refuses a vector. */
export function sidesOf(operation: string, { layout: { shape } }: MDArray): [number, number] {
  if (shape.length === 2) return [shape[0], shape[1]];
  if (shape.length === 3) return [shape[1], shape[2]];
  throw ShapeError.of(operation, 'a matrix or a stack of them', `shape ${describeShape(shape)}`);
}

export function checkSquare(operation: string, a: MDArray): void {
  const [rows, columns] = sidesOf(operation, a);
  if (rows === columns) return;
  throw ShapeError.of(operation, 'a square matrix', `shape ${describeShape(a.shape)}`);
}

export function checkNotWide(operation: string, a: MDArray): void {
  const [rows, columns] = sidesOf(operation, a);
  if (rows >= columns) return;
  const expected = 'a square or tall matrix (lstsq takes a wide one)';
  throw ShapeError.of(operation, expected, `shape ${describeShape(a.shape)}`);
}

function mismatch(operation: string, expected: string, a: Shape, b: Shape): ShapeError {
  return ShapeError.of(operation, expected, `shapes ${describeShape(a)} and ${describeShape(b)}`);
}

/** A new list with the result's stack axis, if it has one. A stack of one pairs with any other. */
export function stackAxis(operation: string, a: Shape, b: Shape): number[] {
  if (a.length < 3) return b.length < 3 ? [] : [b[0]];
  if (b.length < 3 || b[0] === 1 || b[0] === a[0]) return [a[0]];
  if (a[0] === 1) return [b[0]];
  throw mismatch(operation, 'stacks of the same length', a, b);
}

/** The rows of a right-hand operand, where a vector is a column. */
function rowsOf(operation: string, b: Shape): number {
  checkMatrixRank(operation, b);
  return b[b.length === 3 ? 1 : 0];
}

/** The shape of A·B. A vector is a row on the left and a column on the right, and adds no axis. */
export function productShape(operation: string, a: Shape, b: Shape): number[] {
  checkMatrixRank(operation, a);
  if (a[a.length - 1] !== rowsOf(operation, b)) {
    throw mismatch(operation, 'as many columns on the left as rows on the right', a, b);
  }
  // A literal is cheaper than a list that grows.
  if (a.length === 2 && b.length < 3) return b.length === 2 ? [a[0], b[1]] : [a[0]];
  const shape = stackAxis(operation, a, b);
  if (a.length > 1) shape.push(a[a.length - 2]);
  if (b.length > 1) shape.push(b[b.length - 1]);
  return shape;
}

/** The shape of X in A·X = B. */
export function solutionShape(operation: string, a: MDArray, b: MDArray): number[] {
  const [rows, columns] = sidesOf(operation, a);
  const right = b.layout.shape;
  if (rows !== rowsOf(operation, right)) {
    throw mismatch(operation, 'as many rows on both sides', a.shape, right);
  }
  if (a.layout.rank === 2 && right.length < 3) {
    return right.length === 2 ? [columns, right[1]] : [columns];
  }
  const shape = stackAxis(operation, a.layout.shape, right);
  shape.push(columns);
  if (right.length > 1) shape.push(right[right.length - 1]);
  return shape;
}
