// Linear algebra on lists of fractions. Each row is scaled to integers, so that a common divisor
// is sought once for each result and never along the way.
import { tallyHeap } from '../../core/memory/heap.js';
import { greatestCommonDivisor, Rational } from '../../core/rational.js';
import { bitsOf, type Budget, productCost, reductionCost } from './budget.js';
import type { Steps } from '../../core/background/steps.js';

// A guess, which sets only how often the heap is looked at.
const INTEGER_BYTES = 256;

/** A matrix as a list of rows. */
export type Rows = readonly (readonly Rational[])[];

/** A row of fractions as `integers` over one positive `denominator`. */
export interface ScaledRow {
  integers: bigint[];
  denominator: bigint;
}

// For each bit that scaling adds to an element. It is set by the memory, more than by the time.
const SCALING_COST = 4;

export function scaleToIntegers(row: readonly Rational[], budget: Budget): ScaledRow {
  let common = 1n;
  for (const { denominator } of row) {
    if (common % denominator === 0n) continue;
    const bits = bitsOf([denominator]);
    budget.spend(SCALING_COST * bits * row.length + (common === 1n ? 0 : reductionCost(bits)));
    common *= denominator / greatestCommonDivisor(common, denominator);
  }
  const integers = row.map((x) => x.numerator * (common / x.denominator));
  return { integers, denominator: common };
}

function* scaleRows(a: Rows, budget: Budget): Steps<ScaledRow[]> {
  const scaled: ScaledRow[] = [];
  for (const row of a) {
    scaled.push(scaleToIntegers(row, budget));
    tallyHeap(budget.operation, INTEGER_BYTES * row.length);
    yield;
  }
  return scaled;
}

const meanBits = (rows: readonly (readonly bigint[])[]): number =>
  rows.reduce((sum, row) => sum + bitsOf(row), 0) / Math.max(rows.length, 1);

export function transposeRows(a: Rows, columns: number): Rows {
  return Array.from({ length: columns }, (_, j) => a.map((row) => row[j]));
}

/** A·Bᵀ: the dot product of each row of `a` with each row of `b`. */
export function* dotProducts(a: Rows, b: Rows, budget: Budget): Steps<Rows> {
  const sides = [yield* scaleRows(a, budget), yield* scaleRows(b, budget)];
  const [leftBits, rightBits] = sides.map((rows) => meanBits(rows.map((row) => row.integers)));
  const [leftBelow, rightBelow] = sides.map((rows) =>
    meanBits(rows.map((row) => [row.denominator])),
  );
  const dotCost = (a.at(0)?.length ?? 0) * productCost(leftBits, rightBits);
  budget.spend(a.length * b.length * (dotCost + reductionCost(leftBelow + rightBelow)));
  return yield* tabulate(a.length, b.length, (i, j) => {
    const [left, right] = [sides[0][i], sides[1][j]];
    const sum = left.integers.reduce((total, x, k) => total + x * right.integers[k], 0n);
    return new Rational(sum, left.denominator * right.denominator);
  });
}

/** What elimination finds. */
export interface Echelon {
  /** The column of each row's pivot: as many as the rank. */
  pivots: number[];
  swaps: number;
  /** The last pivot: up to the sign of the swaps, the minor of the pivots' rows and columns. */
  minor: bigint;
}

/** After k steps each element is a minor of order k + 1, which Hadamard's inequality bounds. */
function eliminationCost(rows: readonly bigint[][], columns: number): number {
  const bits = meanBits(rows);
  let cost = 0;
  for (let k = 1; k <= Math.min(rows.length, columns); k++) {
    cost += 3 * (rows.length - k) * (rows[0].length - k) * productCost(k * bits, k * bits);
  }
  return cost;
}

/**
 * Bareiss's fraction-free elimination, in place, with pivots from the first `columns` columns.
 * What lies below a pivot is left as it was, and has no meaning.
 */
export function* eliminate(rows: bigint[][], columns: number, budget: Budget): Steps<Echelon> {
  budget.spend(eliminationCost(rows, columns));
  const echelon: Echelon = { pivots: [], swaps: 0, minor: 1n };
  for (let column = 0; column < columns; column++) {
    const rank = echelon.pivots.length;
    const found = rows.findIndex((row, i) => i >= rank && row[column] !== 0n);
    if (found < 0) continue;
    if (found !== rank) echelon.swaps++;
    [rows[rank], rows[found]] = [rows[found], rows[rank]];
    const top = rows[rank];
    const pivot = top[column];
    for (const row of rows.slice(rank + 1)) {
      for (let j = column + 1; j < row.length; j++) {
        // Sylvester's identity makes the division exact.
        row[j] = (pivot * row[j] - row[column] * top[j]) / echelon.minor;
      }
      tallyHeap(budget.operation, INTEGER_BYTES * row.length);
      yield;
    }
    echelon.pivots.push(column);
    echelon.minor = pivot;
  }
  return echelon;
}

function* integerRows(a: Rows, budget: Budget): Steps<bigint[][]> {
  return (yield* scaleRows(a, budget)).map((row) => row.integers);
}

/** The first columns that span all the others. */
export function* independentColumns(a: Rows, budget: Budget): Steps<number[]> {
  const rows = yield* integerRows(a, budget);
  return (yield* eliminate(rows, a.at(0)?.length ?? 0, budget)).pivots;
}

/** Sylvester's criterion, for a symmetric matrix: with no swaps, the pivots are the leading minors. */
export function* isPositiveDefinite(a: Rows, budget: Budget): Steps<boolean> {
  const rows = yield* integerRows(a, budget);
  const { pivots, swaps } = yield* eliminate(rows, a.length, budget);
  return pivots.length === a.length && swaps === 0 && rows.every((row, i) => row[i] > 0n);
}

/** X with A·X = B for a square A; undefined if A is singular. */
export function* solveSquare(a: Rows, b: Rows, budget: Budget): Steps<Rows | undefined> {
  const n = a.length;
  const rows = yield* integerRows(
    a.map((row, i) => row.concat(b[i])),
    budget,
  );
  const bits = n * meanBits(rows);
  const width = b.at(0)?.length ?? 0;
  budget.spend(n * width * ((n / 2) * productCost(bits / 2, bits) + reductionCost(bits)));
  const { pivots, minor } = yield* eliminate(rows, n, budget);
  if (pivots.length < n) return undefined;
  // By Cramer's rule minor·X is whole, so these divisions are exact too. It takes B's place.
  for (let i = n - 1; i >= 0; i--) {
    const row = rows[i];
    for (let j = n; j < row.length; j++) {
      let rest = minor * row[j];
      for (let k = i + 1; k < n; k++) rest -= row[k] * rows[k][j];
      row[j] = rest / row[i];
      yield;
    }
  }
  return yield* tabulate(n, width, (i, j) => new Rational(rows[i][n + j], minor));
}

/**
 * The pseudo-inverse Rᵀ·(Cᵀ·A·Rᵀ)⁻¹·Cᵀ of a matrix of any rank, where C is a basis of its columns
 * and R one of its rows.
 */
export function* pseudoInvert(a: Rows, columns: number, budget: Budget): Steps<Rows> {
  const aT = transposeRows(a, columns);
  const cT = (yield* independentColumns(a, budget)).map((j) => aT[j]);
  const r = (yield* independentColumns(aT, budget)).map((i) => a[i]);
  const core = yield* dotProducts(yield* dotProducts(cT, aT, budget), r, budget);
  const solved = (yield* solveSquare(core, cT, budget))!;
  return yield* dotProducts(transposeRows(r, columns), transposeRows(solved, a.length), budget);
}

/** The matrix of `compute(i, j)`, with a pause after each element. */
function* tabulate<Element>(
  rows: number,
  columns: number,
  compute: (i: number, j: number) => Element,
): Steps<Element[][]> {
  const table: Element[][] = [];
  for (let i = 0; i < rows; i++) {
    const row: Element[] = [];
    for (let j = 0; j < columns; j++) {
      row.push(compute(i, j));
      yield;
    }
    table.push(row);
  }
  return table;
}
