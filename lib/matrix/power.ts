// Whole powers of a square matrix.
import { allocateZeros } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { checkInteger } from '../core/arguments.js';
import { TYPES } from '../core/dtype.js';
import { Budget } from './exact-budget.js';
import { atOnce } from '../core/background/steps.js';
import { exactProduct } from './exact.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { multiply } from './products.js';
import { checkSquare } from './shapes.js';
import type { Solved } from './signatures.js';
import { invert } from './solvers.js';
import { checkLive, diagonalOf } from './views.js';

/** The dtype of a power: a negative one takes an integer matrix to float64. */
type PowerDType<D extends MatrixDType, K extends number> = number extends K
  ? D | Solved<D>
  : `${K}` extends `-${string}`
    ? Solved<D>
    : D;

const OPERATION = 'pow';

/** `base` to a power from 1 up, by repeated squaring. The first power is `base` itself. */
function raise(
  base: MDArray,
  exponent: number,
  times: (a: MDArray, b: MDArray) => MDArray,
): MDArray {
  if (exponent === 1) return base;
  const root = raise(base, Math.floor(exponent / 2), times);
  const square = times(root, root);
  return exponent % 2 === 0 ? square : times(square, base);
}

/**
 * The matrix multiplied by itself `k` times, in new storage: the identity for 0, and a power of the
 * inverse for a negative `k`. Fractions are exact; so are integers from 0 up, which wrap.
 * @throws ShapeError unless it is square; ArgumentError unless `k` is an integer; LinAlgError for a
 * negative power of a singular matrix; MemoryError past the limit on exact work.
 */
function pow<D extends MatrixDType, N extends number, K extends number>(
  this: MDMatrix<D, N>,
  k: K,
): MDMatrix<PowerDType<D, K>, N>;
function pow(this: MDMatrix, k: number): MDMatrix {
  const a = this.mdarray;
  checkSquare(OPERATION, a);
  checkInteger(OPERATION, 'the exponent', k);
  checkLive(OPERATION, a);
  if (k === 1) return this.copy();
  if (k === 0) {
    const identity = allocateZeros(OPERATION, a.type, a.layout);
    diagonalOf(identity).fill(1);
    return matrixOf(identity);
  }
  const budget = new Budget(OPERATION);
  const times = (x: MDArray, y: MDArray): MDArray =>
    a.type === TYPES.rational
      ? atOnce(exactProduct(OPERATION, x, y, budget))
      : multiply(OPERATION, x, y);
  return matrixOf(raise(k < 0 ? invert(OPERATION, a).mdarray : a, Math.abs(k), times));
}

export const power = { pow };
