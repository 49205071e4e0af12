// Exact products, solutions and ranks of arrays of fractions or integers.
import { fromValues } from '../array/intake.js';
import type { MDArray } from '../array/mdarray.js';
import { TYPES } from '../core/dtype.js';
import { LinAlgError } from '../core/errors.js';
import { Layout, sizeOf } from '../core/layout.js';
import { Rational } from '../core/rational.js';
import { Budget } from './exact-budget.js';
import {
  dotProducts,
  independentColumns,
  isPositiveDefinite,
  pseudoInvert,
  type Rows,
  solveSquare,
  transposeRows,
} from './exact-elimination.js';
import { checkNotWide, productShape, sidesOf, solutionShape, stackAxis } from './shapes.js';
import { stacked } from './stacks.js';
import { asColumns, transposed } from './views.js';

const ZERO = new Rational(0);
const ONE = new Rational(1);

// The steps to read or write an element. It also keeps the lists within the JavaScript heap.
const ELEMENT_COST = 2000;

/** The rows of a matrix, or of matrix `index` of a stack. A stack of one stands for any index. */
function rowsAt(a: MDArray, index: number, budget: Budget): Rows {
  const matrix = a.ndim === 3 ? a.slice(0, index % a.shape[0]) : a;
  budget.spend(ELEMENT_COST * (matrix.size + matrix.shape[0] + matrix.shape[1]));
  return (matrix.type === TYPES.rational ? matrix : matrix.cast('rational')).toArray() as Rows;
}

/** A new array of `shape`, from the matrices that `compute` gives for each place in the stack. */
function gather(
  budget: Budget,
  shape: readonly number[],
  stack: readonly number[],
  compute: (index: number) => Rows,
): MDArray {
  const layout = Layout.of(budget.operation, shape);
  budget.spend(ELEMENT_COST * (layout.size + sizeOf(stack)));
  const values = Array.from({ length: sizeOf(stack) }, (_, index) => compute(index)).flat(2);
  return fromValues(budget.operation, values, TYPES.rational, layout);
}

export function exactProduct(
  operation: string,
  a: MDArray,
  b: MDArray,
  budget = new Budget(operation),
): MDArray {
  const shape = productShape(operation, a.shape, b.shape);
  const [left, right] = [a.ndim === 1 ? a.expandDims(0) : a, transposed(asColumns(b))];
  return gather(budget, shape, stackAxis(operation, a.shape, b.shape), (index) =>
    dotProducts(rowsAt(left, index, budget), rowsAt(right, index, budget), budget),
  );
}

function solveRegular(a: Rows, b: Rows, budget: Budget): Rows {
  const x = solveSquare(a, b, budget);
  if (x) return x;
  throw LinAlgError.of(budget.operation, 'an invertible matrix', 'a singular one');
}

/** In exact arithmetic the normal equations lose nothing. */
function solveTall(a: Rows, b: Rows, budget: Budget): Rows {
  const [aT, bT] = [a, b].map((rows) => transposeRows(rows, rows[0].length));
  const x = solveSquare(dotProducts(aT, aT, budget), dotProducts(aT, bT, budget), budget);
  if (x) return x;
  throw LinAlgError.of(budget.operation, 'independent columns', 'a rank-deficient matrix');
}

type Form = 'general' | 'lower' | 'upper' | 'positiveDefinite';

/** The matrix that `form` takes `a` for. */
function inForm(a: Rows, form: Form, budget: Budget): Rows {
  if (form === 'general') return a;
  if (form !== 'positiveDefinite') {
    return a.map((row, i) => row.map((x, j) => ((form === 'lower' ? j <= i : j >= i) ? x : ZERO)));
  }
  const isSymmetric = a.every((row, i) => row.every((x, j) => x.equals(a[j][i])));
  if (isSymmetric && isPositiveDefinite(a, budget)) return a;
  throw LinAlgError.of(budget.operation, 'a symmetric positive definite matrix', 'one that is not');
}

/** X with A·X = B, by least squares if A is tall. */
export function exactSolution(operation: string, a: MDArray, b: MDArray, form: Form): MDArray {
  const budget = new Budget(operation);
  const shape = solutionShape(operation, a, b);
  checkNotWide(operation, a);
  const [rows, columns] = sidesOf(operation, a);
  const solve = rows > columns ? solveTall : solveRegular;
  return gather(budget, shape, stackAxis(operation, a.shape, b.shape), (index) => {
    const left = inForm(rowsAt(a, index, budget), form, budget);
    return solve(left, rowsAt(asColumns(b), index, budget), budget);
  });
}

/** The inverse; the pseudo-inverse if the matrix is not square. */
export function exactInverse(operation: string, a: MDArray): MDArray {
  const budget = new Budget(operation);
  const [rows, columns] = sidesOf(operation, a);
  return gather(budget, transposed(a).shape, stacked(a), (index) => {
    const matrix = rowsAt(a, index, budget);
    if (rows !== columns) return pseudoInvert(matrix, columns, budget);
    const identity = matrix.map((row, i) => row.map((_, j) => (i === j ? ONE : ZERO)));
    return solveRegular(matrix, identity, budget);
  });
}

/** A new array of what `compute` gives for each matrix, with the stack's axis or with none. */
export function mapMatrices(
  operation: string,
  a: MDArray,
  dtype: 'int32' | 'rational',
  compute: (matrix: Rows, budget: Budget) => unknown,
): MDArray {
  const budget = new Budget(operation);
  const valueAt = (index: number): unknown => compute(rowsAt(a, index, budget), budget);
  const layout = new Layout(stacked(a));
  const length = layout.size;
  budget.spend(ELEMENT_COST * length);
  const values = Array.from({ length }, (_, index) => valueAt(index));
  return fromValues(operation, values, TYPES[dtype], layout);
}

/** The rank of each matrix, as an `int32` array with the stack's axis or with none. */
export function exactRanks(operation: string, a: MDArray): MDArray {
  const rankOf = (matrix: Rows, budget: Budget): number =>
    independentColumns(matrix, budget).length;
  return mapMatrices(operation, asColumns(a), 'int32', rankOf);
}
