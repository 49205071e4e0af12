// Exact determinants.
import { toFlatArray } from '../../array/export.js';
import { fromValues } from '../../array/intake.js';
import { atOnce } from '../../core/background/steps.js';
import { MAX_MODULAR_ORDER, MODULAR_PRIME_BITS } from '../../core/contract/constants.js';
import { ROUTINES } from '../../core/contract/routines.js';
import { viewOf } from '../../core/create.js';
import { Cursor } from '../../core/cursor.js';
import { describeShape } from '../../core/describe.js';
import { holds, TYPES } from '../../core/dtype.js';
import { listOf } from '../../core/engine-limits.js';
import { MemoryError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { Rational } from '../../core/rational.js';
import { copyAs } from '../../primitives/copy.js';
import { planRoutine } from '../plan.js';
import { batchOf, checkSquare } from '../shapes.js';
import { checkLive } from '../views.js';
import { listMatrices, mapMatrices } from './arrays.js';
import { bitsOf, Budget, reductionCost } from './budget.js';
import { eliminate, type Rows, scaleToIntegers } from './elimination.js';

// Below this order, eliminating once in big integers is faster than once for each prime.
const SMALLEST_MODULAR_ORDER = 12;

// The steps to read a matrix of integers, and each of its elements.
const MATRIX_COST = 1000;
const ELEMENT_COST = 200;

const primes: number[] = [];

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) {
    if (odd % divisor === 0) return false;
  }
  return true;
}

/** The primes below 2^22, from the largest down. */
function primeAt(index: number): number {
  for (
    let odd = (primes.at(-1) ?? 2 ** MODULAR_PRIME_BITS + 1) - 2;
    primes.length <= index;
    odd -= 2
  ) {
    if (isPrime(odd)) primes.push(odd);
  }
  return primes[index];
}

/** By Fermat's little theorem. */
function invertModulo(residue: number, prime: number): number {
  let [result, square] = [1, residue];
  for (let exponent = prime - 2; exponent > 0; exponent >>= 1) {
    if (exponent % 2 !== 0) result = (result * square) % prime;
    square = (square * square) % prime;
  }
  return result;
}

/**
 * Joins the residues of the determinant by the Chinese remainder theorem. Their moduli multiply to
 * more than twice Hadamard's bound, so the result is certain.
 */
function modularDeterminant(rows: bigint[][], budget: Budget): bigint {
  const { operation } = budget;
  const n = rows.length;
  const bits = rows.reduce((sum, row) => sum + bitsOf(row), 2);
  budget.spend((bits / MODULAR_PRIME_BITS + 1) * (n ** 3 / 10 + 10 * n ** 2));
  const a = fromValues(operation, rows.flat(), TYPES.int64, new Layout([n, n]));
  let [value, modulus] = [0n, 1n];
  for (let index = 0, covered = 0; covered < bits; index++) {
    const prime = primeAt(index);
    const plan = planRoutine(operation, ROUTINES.determinantModulo, { a }, { prime });
    const gap = (plan.run().residue.get() as number) - Number(value % BigInt(prime));
    const step = (gap * invertModulo(Number(modulus % BigInt(prime)), prime)) % prime;
    value += modulus * BigInt(step < 0 ? step + prime : step);
    modulus *= BigInt(prime);
    covered += Math.log2(prime);
  }
  return 2n * value > modulus ? value - modulus : value;
}

function integerDeterminant(rows: bigint[][], budget: Budget): bigint {
  const n = rows.length;
  if (n >= SMALLEST_MODULAR_ORDER && rows.every((row) => row.every((x) => holds(TYPES.int64, x)))) {
    return modularDeterminant(rows, budget);
  }
  const { pivots, swaps, minor } = atOnce(eliminate(rows, n, budget));
  if (pivots.length < n) return 0n;
  return swaps % 2 === 0 ? minor : -minor;
}

/**
 * Bareiss's elimination on n×n integers held as numbers, in place: many times faster than on
 * bigints. Undefined once a product is too large to be exact.
 */
function smallDeterminant(a: number[], n: number): number | undefined {
  let [minor, sign] = [1, 1];
  for (let k = 0; k < n; k++) {
    let found = k;
    while (found < n && a[found * n + k] === 0) found++;
    if (found === n) return 0;
    if (found !== k) {
      sign = -sign;
      for (let j = k; j < n; j++)
        [a[k * n + j], a[found * n + j]] = [a[found * n + j], a[k * n + j]];
    }
    const pivot = a[k * n + k];
    if (!Number.isSafeInteger(pivot)) return undefined;
    for (let i = k + 1; i < n; i++) {
      for (let j = k + 1; j < n; j++) {
        const kept = pivot * a[i * n + j];
        const taken = a[i * n + k] * a[k * n + j];
        if (Math.abs(kept) + Math.abs(taken) > Number.MAX_SAFE_INTEGER) return undefined;
        a[i * n + j] = (kept - taken) / minor;
      }
    }
    minor = pivot;
  }
  return sign * minor;
}

function integerDeterminants(a: MDArray, budget: Budget): (number | bigint)[] {
  const { operation } = budget;
  const { shape, strides } = a.layout;
  const n = shape[a.ndim - 1];
  const batch = new Layout(batchOf(a), strides.slice(0, -2));
  budget.spend(MATRIX_COST * batch.size + ELEMENT_COST * a.size);
  const small =
    n < SMALLEST_MODULAR_ORDER ? toFlatArray(copyAs(operation, a, TYPES.float64)) : undefined;
  const corners = new Cursor({ layout: batch, offset: a.offset });
  return listOf(operation, batch.size, (index) => {
    const corner = corners.advance();
    const value = small && smallDeterminant(small.slice(index * n * n, (index + 1) * n * n), n);
    if (value !== undefined) return value;
    const matrix = viewOf(a, new Layout([n, n], strides.slice(-2)), corner);
    const [rows] = listMatrices<bigint>(operation, copyAs(operation, matrix, TYPES.int64));
    return integerDeterminant(rows, budget);
  });
}

function determinant(matrix: Rows, budget: Budget): Rational {
  const rows = matrix.map((row) => scaleToIntegers(row, budget));
  budget.spend(reductionCost(rows.reduce((sum, row) => sum + bitsOf([row.denominator]), 0)));
  const above = integerDeterminant(
    rows.map((row) => row.integers),
    budget,
  );
  return new Rational(
    above,
    rows.reduce((below, row) => below * row.denominator, 1n),
  );
}

/**
 * The determinant of each matrix, in an array with the batch axes alone: a Rational for
 * fractions, and what `whole` says for integers.
 */
export function exactDeterminant(
  operation: string,
  a: MDArray,
  whole: 'number' | 'bigint',
): MDArray {
  checkSquare(operation, a);
  checkLive(operation, a);
  if (a.shape[a.ndim - 1] > MAX_MODULAR_ORDER) {
    const expected = `at most ${MAX_MODULAR_ORDER} rows for an exact determinant (float64 has no limit)`;
    throw MemoryError.of(operation, expected, `shape ${describeShape(a.shape)}`);
  }
  if (a.type === TYPES.rational) return mapMatrices(operation, a, 'rational', determinant);
  const values = integerDeterminants(a, new Budget(operation));
  const layout = new Layout(batchOf(a));
  if (whole === 'number') return fromValues(operation, values, TYPES.float64, layout);
  return fromValues(operation, values.map(BigInt), TYPES.object, layout);
}
