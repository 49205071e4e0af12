// Exact products, solutions and ranks of arrays of fractions or integers.
import { fromValues } from '../../array/intake.js';
import { atOnce, type Steps } from '../../core/background/steps.js';
import { stretch } from '../../core/broadcast.js';
import { Cursor } from '../../core/cursor.js';
import { TYPES } from '../../core/dtype.js';
import { listOf } from '../../core/engine-limits.js';
import { LinAlgError } from '../../core/errors.js';
import { Layout, sizeOf } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { requireHeap } from '../../core/memory/heap.js';
import { Rational } from '../../core/rational.js';
import { copyAs } from '../../primitives/copy.js';
import { productLayout } from '../../primitives/matmul.js';
import { batchOf, checkNotWide, sidesOf, solutionLayout } from '../shapes.js';
import { asColumns, asRows, checkLive, transposed } from '../views.js';
import { Budget } from './budget.js';
import {
  dotProducts,
  independentColumns,
  isPositiveDefinite,
  pseudoInvert,
  type Rows,
  solveSquare,
  transposeRows,
} from './elimination.js';

const ZERO = new Rational(0);
const ONE = new Rational(1);

// The steps and the heap to read or write an element.
const ELEMENT_COST = 2000;
const ELEMENT_BYTES = 160;

/** The matrices of `a` as nested lists, in the row-major order of its batch. */
export function listMatrices<Element>(operation: string, a: MDArray): Element[][][] {
  const [rows, columns] = sidesOf(operation, a);
  const cursor = new Cursor(a);
  const next = () => a.storage.read(operation, cursor.advance()) as Element;
  const nextRow = () => listOf(operation, columns, next);
  return listOf(operation, sizeOf(batchOf(a)), () => listOf(operation, rows, nextRow));
}

function readFractions(a: MDArray, budget: Budget): Rows[] {
  const { operation } = budget;
  checkLive(operation, a);
  const [rows, columns] = sidesOf(operation, a);
  budget.spend(ELEMENT_COST * (a.size + sizeOf(batchOf(a)) * (1 + rows + columns)));
  requireHeap(operation, ELEMENT_BYTES * a.size);
  const fractions = a.type === TYPES.rational ? a : copyAs(operation, a, TYPES.rational);
  return listMatrices<Rational>(operation, fractions);
}

/**
 * A new array of what `compute` gives for the operands' matrices at each place in the batch, with
 * which `layout` begins. The operands are read now, so they may change or go while the work pauses.
 */
function overBatch(
  budget: Budget,
  layout: Layout,
  operands: readonly MDArray[],
  compute: (...matrices: Rows[]) => Steps<Rows>,
): Steps<MDArray> {
  const lists = operands.map((operand) => readFractions(operand, budget));
  const batch = layout.shape.slice(0, Math.max(...operands.map(({ ndim }) => ndim - 2)));
  const places = operands.map(
    (operand) => new Cursor({ layout: stretch(new Layout(batchOf(operand)), batch), offset: 0 }),
  );
  return (function* () {
    const count = sizeOf(batch);
    budget.spend(ELEMENT_COST * (layout.size + count));
    requireHeap(budget.operation, ELEMENT_BYTES * layout.size);
    const values: Rational[] = [];
    for (let index = 0; index < count; index++) {
      const matrices = lists.map((list, i) => list[places[i].advance()]);
      for (const row of yield* compute(...matrices)) for (const value of row) values.push(value);
    }
    return fromValues(budget.operation, values, TYPES.rational, layout);
  })();
}

export function exactProduct(
  operation: string,
  a: MDArray,
  b: MDArray,
  budget = new Budget(operation),
): Steps<MDArray> {
  const layout = productLayout(operation, [a, b]);
  return overBatch(budget, layout, [asRows(a), transposed(asColumns(b))], (left, right) =>
    dotProducts(left, right, budget),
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

/** What a solver may assume of its matrix. A triangular form ignores the other triangle. */
export type Form = 'general' | 'lower' | 'upper' | 'positiveDefinite';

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
  const layout = solutionLayout(operation, a, b);
  checkNotWide(operation, a);
  const [rows, columns] = sidesOf(operation, a);
  const solve = rows > columns ? solveTall : solveRegular;
  return overBatch(budget, layout, [a, asColumns(b)], function* (left, right) {
    return yield* solve(yield* inForm(left, form, budget), right, budget);
  });
}

/** The inverse; the pseudo-inverse if the matrix is not square. */
export function exactInverse(operation: string, a: MDArray): Steps<MDArray> {
  const budget = new Budget(operation);
  const [rows, columns] = sidesOf(operation, a);
  return overBatch(budget, transposed(a).layout.packed, [a], (matrix) => {
    if (rows !== columns) return pseudoInvert(matrix, columns, budget);
    const identity = matrix.map((row, i) => row.map((_, j) => (i === j ? ONE : ZERO)));
    return solveRegular(matrix, identity, budget);
  });
}

/** A new array, with the batch axes alone, of what `compute` gives for each matrix. */
export function mapMatrices(
  operation: string,
  a: MDArray,
  dtype: 'int32' | 'rational',
  compute: (matrix: Rows, budget: Budget) => unknown,
): MDArray {
  const budget = new Budget(operation);
  const matrices = readFractions(a, budget);
  budget.spend(ELEMENT_COST * matrices.length);
  const values = listOf(operation, matrices.length, (index) => compute(matrices[index], budget));
  return fromValues(operation, values, TYPES[dtype], new Layout(batchOf(a)));
}

/** The rank of each matrix, as `int32`. A vector is a column. */
export function exactRanks(operation: string, a: MDArray): MDArray {
  const rankOf = (matrix: Rows, budget: Budget): number =>
    atOnce(independentColumns(matrix, budget)).length;
  return mapMatrices(operation, asColumns(a), 'int32', rankOf);
}
