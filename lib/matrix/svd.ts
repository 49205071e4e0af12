// The singular value decomposition.
import { convertInPieces } from '../array/pieces.js';
import { type AsyncOptions, inBackground } from '../core/background/signal.js';
import { nowAndInTurns } from '../core/background/steps.js';
import { allocateZeros, viewOf } from '../core/create.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { planSvd, singularValues, svd, type SvdArrays } from '../linalg/spectra.js';
import { transposed } from '../linalg/views.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { flagOption, matrices } from './operands.js';
import { valuePerMatrix } from './results.js';
import type { Inexact, PerMatrix, RealOf } from './signatures.js';

/** Which factors `svd` returns. */
export interface SvdOptions {
  /** Square U and V, instead of only their first min(m, n) columns. */
  full?: boolean;
}

/** A = U·diag(s)·Vᴴ, for an m × n matrix A. For a stack, the three numbers are arrays. */
export interface Svd<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** The left singular vectors, as orthonormal columns. */
  u: MDMatrix<D, N>;
  /** The min(m, n) singular values, in descending order. */
  s: MDArray<RealOf<D>>;
  /** The right singular vectors, as orthonormal columns: a view of `vt` if real, else a copy. */
  v: MDMatrix<D, N>;
  /** The conjugate transpose of `v`. */
  vt: MDMatrix<D, N>;
  /** The numerical rank, as {@link MDMatrix.rank} defines it. */
  rank: PerMatrix<N, number, 'int32'>;
  /** The largest singular value over the smallest. */
  cond: PerMatrix<N, number, RealOf<D>>;
  /** The largest singular value. */
  norm2: PerMatrix<N, number, RealOf<D>>;
}

/** The first of each matrix's singular values, or 0 where it has none. */
function largestOf(operation: string, s: MDArray): unknown {
  if (s.ndim === 1) return s.size === 0 ? 0 : s.get(0);
  const [count, length] = s.layout.shape;
  if (length === 0) return allocateZeros(operation, s.type, new Layout([count]));
  return viewOf(s, new Layout([count], [length])).copy();
}

function asFactors(
  operation: string,
  { u, s, vh, rank, condition }: SvdArrays,
  v: MDArray,
): unknown {
  return {
    u: matrixOf(u),
    s,
    v: matrixOf(v),
    vt: matrixOf(vh),
    rank: valuePerMatrix(operation, rank),
    cond: valuePerMatrix(operation, condition),
    norm2: largestOf(operation, s),
  };
}

export const singularFactors = {
  /**
   * The singular value decomposition A = U·diag(s)·Vᴴ, in new storage. U and V have min(m, n)
   * columns unless `full` is set.
   * @example
   * const { u, s, vt } = MDMatrix.from([[0, 2], [3, 0], [0, 0]]).svd();
   * s; // => [3.000…, 2.000…]
   * [u.shape, vt.shape]; // => [[3, 2], [2, 2]]
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector.
   */
  svd<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: SvdOptions,
  ): Svd<Inexact<D>, N> {
    const full = flagOption('svd', options, 'full');
    const arrays = svd('svd', matrices('svd', this.mdarray), full);
    const v = transposed(arrays.vh);
    return asFactors('svd', arrays, v.type.kind === 'complex' ? v.conj() : v) as never;
  },

  /** {@link MDMatrix.svd} on another thread: the same new storage, and its errors as rejections. */
  svdAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: SvdOptions & AsyncOptions,
  ): Promise<Svd<Inexact<D>, N>> {
    const operation = 'svdAsync';
    return inBackground(operation, options, async (rest, signal) => {
      const full = flagOption(operation, rest, 'full');
      const plan = planSvd(operation, matrices(operation, this.mdarray), full);
      const arrays = await plan.runAsync(signal);
      const v = transposed(arrays.vh);
      if (v.type.kind !== 'complex') return asFactors(operation, arrays, v);
      const conjugating = convertInPieces(operation, v, v.type, (piece) => piece.conj());
      return asFactors(operation, arrays, await nowAndInTurns(conjugating, signal));
    }) as never;
  },

  /**
   * The singular values in descending order, in a new array; a row for each matrix of a stack.
   * Faster than {@link MDMatrix.svd}, as it finds no vectors.
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector.
   */
  singularValues<D extends MatrixDType>(this: MDMatrix<D>): MDArray<RealOf<D>> {
    return singularValues('singularValues', matrices('singularValues', this.mdarray)) as never;
  },
};
