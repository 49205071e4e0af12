// Reductions by Householder reflections: QR and Hessenberg.
import { type ArrayInput, asArray } from '../array/intake.js';
import { type AsyncOptions, inBackground } from '../core/background/signal.js';
import { DTypeError } from '../core/errors.js';
import type { MDArray } from '../core/mdarray.js';
import { refuseSurplus } from '../core/surplus.js';
import {
  hessenberg,
  planQr,
  qr,
  type QrArrays,
  solveFromQr,
  thinFactors,
} from '../linalg/factorizations.js';
import { inexactType } from '../linalg/plan.js';
import { solutionLayout } from '../linalg/shapes.js';
import { checkStatus } from '../primitives/routine-call.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { flagOption, matrices, vectorOrMatrices } from './operands.js';
import {
  type ElementPerMatrix,
  flagPerMatrix,
  replaceInPlace,
  slotOrArray,
  someFlagIs,
} from './results.js';
import type { Common, Inexact, NdimOf, NdimOfPair } from './signatures.js';

/** Which factors `qr` returns. */
export interface QrOptions {
  /** A square Q, and an R of A's shape, instead of the thin factors. */
  full?: boolean;
}

/** A = Q·R, for an m×n matrix A. k is its shorter side, or m for the full factors. */
export interface QrFactors<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** m×k, with orthonormal columns. */
  readonly q: MDMatrix<D, N>;
  /** k×n and upper triangular. Its diagonal is real, and may be negative. */
  readonly r: MDMatrix<D, N>;
  /** Whether the rank of A, as `lstsq` finds it, equals its shorter side. */
  readonly hasFullRank: ElementPerMatrix<'bool', N>;
  /**
   * The X that minimises ‖A·X − B‖, in new storage. It reads `q` and `r`, so leave them as they are.
   * @throws LinAlgError unless A has full rank, if R underflows or X overflows, or for NaN or
   * infinity; ShapeError, also if A is wide.
   */
  readonly solve: <B extends ArrayInput>(
    b: B,
  ) => MDMatrix<Inexact<Common<D, B>>, NdimOfPair<N, NdimOf<B>>>;
}

/** A = Q·H·Qᴴ. */
export interface HessenbergFactors<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** Zero below its first subdiagonal. */
  readonly h: MDMatrix<D, N>;
  /** Orthogonal, or unitary. */
  readonly q: MDMatrix<D, N>;
}

function solveFromFactors(factors: QrArrays, isDeficient: boolean, args: unknown[]): MDMatrix {
  const operation = 'qr.solve';
  refuseSurplus(operation, args, 1);
  const b = asArray(operation, args[0]);
  const thin = thinFactors(operation, factors);
  solutionLayout(operation, thin.q, vectorOrMatrices(operation, b));
  if (isDeficient) checkStatus(operation, 'rankDeficient');
  return matrixOf(solveFromQr(operation, thin, b));
}

function asFactors(operation: string, arrays: QrArrays): unknown {
  const hasFullRank = flagPerMatrix(operation, arrays.isFullRank);
  const isDeficient = someFlagIs(hasFullRank, false);
  return {
    q: matrixOf(arrays.q),
    r: matrixOf(arrays.r),
    hasFullRank,
    solve: (...args: unknown[]) => solveFromFactors(arrays, isDeficient, args),
  };
}

function hessenbergInSameType(operation: string, a: MDArray): MDArray {
  if (a.type !== inexactType(a.type)) {
    throw DTypeError.of(operation, 'a float or complex dtype', a.dtype);
  }
  const { h, q } = hessenberg(operation, matrices(operation, a));
  q.dispose();
  return h;
}

export const reflections = {
  /**
   * The factors of A = Q·R, in new storage, for a matrix of any shape and rank. Keep the result to
   * fit many right-hand sides for the price of one factorization.
   * @example
   * const tall = MDMatrix.from([[1, 0], [1, 1], [1, 2]]);
   * tall.qr().q.shape; // => [3, 2]
   * tall.qr({ full: true }).q.shape; // => [3, 3]
   * tall.qr().solve([1, 3, 5]); // => [1.000…, 2.000…]
   * @throws LinAlgError for NaN or infinity, or if R overflows; ShapeError for a vector.
   */
  qr<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: QrOptions,
  ): QrFactors<Inexact<D>, N> {
    const full = flagOption('qr', options, 'full');
    return asFactors('qr', qr('qr', matrices('qr', this.mdarray), full, slotOrArray)) as never;
  },

  /** {@link MDMatrix.qr} on another thread: the same new storage, and its errors as rejections. */
  qrAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: QrOptions & AsyncOptions,
  ): Promise<QrFactors<Inexact<D>, N>> {
    const operation = 'qrAsync';
    return inBackground(operation, options, async (rest, signal) => {
      const full = flagOption(operation, rest, 'full');
      const plan = planQr(operation, matrices(operation, this.mdarray), full);
      return asFactors(operation, await plan.runAsync(signal));
    }) as never;
  },

  /**
   * The upper Hessenberg H and the unitary Q with A = Q·H·Qᴴ, in new storage.
   * @throws LinAlgError for NaN or infinity; ShapeError unless the matrix is square.
   */
  hessenberg<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): HessenbergFactors<Inexact<D>, N> {
    const { h, q } = hessenberg('hessenberg', matrices('hessenberg', this.mdarray));
    return { h: matrixOf(h), q: matrixOf(q) };
  },

  /**
   * Replaces the matrix with the H of {@link MDMatrix.hessenberg}, in place. It needs room for two
   * copies meanwhile.
   * @throws LinAlgError for NaN or infinity; ShapeError unless the matrix is square; DTypeError
   * unless it is float or complex; ArgumentError if read-only.
   */
  hessenbergInPlace<Self extends MDMatrix>(this: Self): Self {
    return replaceInPlace('hessenbergInPlace', this, hessenbergInSameType);
  },
};
