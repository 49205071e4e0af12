// Exact products, solutions and ranks of arrays of fractions or integers.
import { fromValues } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { TYPES } from '../core/dtype.js';
import { listOf } from '../core/engine-limits.js';
import { LinAlgError } from '../core/errors.js';
import { Layout, sizeOf } from '../core/layout.js';
import { requireHeap } from '../core/memory/heap.js';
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
import { atOnce, type Steps } from '../core/background/steps.js';
import { checkNotWide, productShape, sidesOf, solutionShape, stackAxis } from './shapes.js';
import { stacked } from './stacks.js';
import { asColumns, checkLive, transposed } from './views.js';

const ZERO = new Rational(0);
const ONE = new Rational(1);

// The steps and the heap to read or write an element.
const ELEMENT_COST = 2000;
const ELEMENT_BYTES = 160;

/**
 * Reads a matrix or a stack now, so that it may change or go while the work is paused. The result
 * gives the rows of matrix `index`; a stack of one stands for any index.
 */
function read(a: MDArray, budget: Budget): (index: number) => Rows {
  checkLive(budget.operation, a);
  const stack = a.ndim === 3 ? a : a.expandDims(0);
  const [count, rows, columns] = stack.shape;
  budget.spend(ELEMENT_COST * (a.size + count * (1 + rows + columns)));
  requireHeap(budget.operation, ELEMENT_BYTES * a.size);
  const matrices = (a.type === TYPES.rational ? stack : stack.cast('rational')).toArray() as Rows[];
  return (index) => matrices[index % count];
}

/** A new array of `shape`, from the matrices that `compute` gives for each place in the stack. */
function* gather(
  budget: Budget,
  shape: readonly number[],
  stack: readonly number[],
  compute: (index: number) => Steps<Rows>,
): Steps<MDArray> {
  const layout = Layout.of(budget.operation, shape);
  const count = sizeOf(stack);
  budget.spend(ELEMENT_COST * (layout.size + count));
  requireHeap(budget.operation, ELEMENT_BYTES * layout.size);
  const values: Rational[] = [];
  for (let index = 0; index < count; index++) {
    for (const row of yield* compute(index)) for (const value of row) values.push(value);
  }
  return fromValues(budget.operation, values, TYPES.rational, layout);
}

export function exactProduct(
  operation: string,
  a: MDArray,
  b: MDArray,
  budget = new Budget(operation),
): Steps<MDArray> {
  const shape = productShape(operation, a.shape, b.shape);
  const left = read(a.ndim === 1 ? a.expandDims(0) : a, budget);
  const right = read(transposed(asColumns(b)), budget);
  return gather(budget, shape, stackAxis(operation, a.shape, b.shape), (index) =>
    dotProducts(left(index), right(index), budget),
  );
}

function* solveRegular(a: Rows, b: Rows, budget: Budget): Steps<Rows> {
  const x = yield* solveSquare(a, b, budget);
  if (x) return x;
  throw LinAlgError.of(budget.operation, 'an invertible matrix', 'a singular one');
}

/** In exact arithmetic the normal equations lose nothing. */
function* solveTall(a: Rows, b: Rows, budget: Budget): Steps<Rows> {
  const [aT, bT] = [a, b].map((rows) => transposeRows(rows, rows[0].length));
  const gram = yield* dotProducts(aT, aT, budget);
  const x = yield* solveSquare(gram, yield* dotProducts(aT, bT, budget), budget);
  if (x) return x;
  throw LinAlgError.of(budget.operation, 'independent columns', 'a rank-deficient matrix');
}

type Form = 'general' | 'lower' | 'upper' | 'positiveDefinite';

/** The matrix that `form` takes `a` for. */
function* inForm(a: Rows, form: Form, budget: Budget): Steps<Rows> {
  if (form === 'general') return a;
  if (form !== 'positiveDefinite') {
    return a.map((row, i) => row.map((x, j) => ((form === 'lower' ? j <= i : j >= i) ? x : ZERO)));
  }
  const isSymmetric = a.every((row, i) => row.every((x, j) => x.equals(a[j][i])));
  if (isSymmetric && (yield* isPositiveDefinite(a, budget))) return a;
  throw LinAlgError.of(budget.operation, 'a symmetric positive definite matrix', 'one that is not');
}

/** X with A·X = B, by least squares if A is tall. */
export function exactSolution(
  operation: string,
  a: MDArray,
  b: MDArray,
  form: Form,
): Steps<MDArray> {
  const budget = new Budget(operation);
  const shape = solutionShape(operation, a, b);
  checkNotWide(operation, a);
  const [rows, columns] = sidesOf(operation, a);
  const solve = rows > columns ? solveTall : solveRegular;
  const [left, right] = [read(a, budget), read(asColumns(b), budget)];
  return gather(budget, shape, stackAxis(operation, a.shape, b.shape), function* (index) {
    return yield* solve(yield* inForm(left(index), form, budget), right(index), budget);
  });
}

/** The inverse; the pseudo-inverse if the matrix is not square. */
export function exactInverse(operation: string, a: MDArray): Steps<MDArray> {
  const budget = new Budget(operation);
  const [rows, columns] = sidesOf(operation, a);
  const matrixAt = read(a, budget);
  return gather(budget, transposed(a).shape, stacked(a), (index) => {
    const matrix = matrixAt(index);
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
  const matrixAt = read(a, budget);
  const layout = new Layout(stacked(a));
  const length = layout.size;
  budget.spend(ELEMENT_COST * length);
  const values = listOf(operation, length, (index) => compute(matrixAt(index), budget));
  return fromValues(operation, values, TYPES[dtype], layout);
}

/** The rank of each matrix, as an `int32` array with the stack's axis or with none. */
export function exactRanks(operation: string, a: MDArray): MDArray {
  const rankOf = (matrix: Rows, budget: Budget): number =>
    atOnce(independentColumns(matrix, budget)).length;
  return mapMatrices(operation, asColumns(a), 'int32', rankOf);
}
