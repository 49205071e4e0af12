// What follows from the singular values: rank, condition, 2-norm and pseudo-inverse.
import { sidesOf } from '../linalg/shapes.js';
import { matrixRank, measureSpectrum, pseudoInvert } from '../linalg/spectra.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { checkTolerance, matrices } from './operands.js';
import { valuePerMatrix } from './results.js';
import type { Inexact, PerMatrix, RealOf } from './signatures.js';

/** Which singular values count as zero. */
export interface RankOptions {
  /**
   * Those up to this absolute size. Unless given, it is the largest singular value times
   * max(m, n) times the dtype's epsilon.
   */
  tolerance?: number;
}

export const rank = {
  /**
   * The numerical rank: how many singular values exceed the tolerance. A vector counts as a
   * column; a stack gives a new array. The rank of fractions is exact, unless a tolerance is given.
   * @example
   * const a = MDMatrix.diagonal([1, 1e-6]);
   * a.rank(); // => 2
   * a.rank({ tolerance: 1e-3 }); // => 1
   * @throws LinAlgError for NaN or infinity; ArgumentError for a negative tolerance.
   */
  rank<N extends number>(
    this: MDMatrix<MatrixDType, N>,
    options?: RankOptions,
  ): PerMatrix<N, number, 'int32'> {
    const ranks = matrixRank('rank', this.mdarray, checkTolerance('rank', options));
    return valuePerMatrix('rank', ranks) as never;
  },

  /**
   * Whether the {@link MDMatrix.rank} is less than min(m, n). By default the scale does not
   * matter: 0.001·I is not singular. A stack gives a new array.
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector; ArgumentError.
   */
  isSingular<N extends number>(
    this: MDMatrix<MatrixDType, N>,
    options?: RankOptions,
  ): PerMatrix<N, boolean, 'bool'> {
    const operation = 'isSingular';
    const a = matrices(operation, this.mdarray);
    const ranks = matrixRank(operation, a, checkTolerance(operation, options));
    return valuePerMatrix(operation, ranks.lt(Math.min(...sidesOf(operation, a)))) as never;
  },

  /**
   * The condition number in the 2-norm: the largest singular value over the smallest. It is
   * Infinity if the smallest is zero, and 0 for an empty matrix. A stack gives a new array.
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector.
   */
  cond<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, number, RealOf<D>> {
    const { condition } = measureSpectrum('cond', matrices('cond', this.mdarray));
    return valuePerMatrix('cond', condition) as never;
  },

  /**
   * The Euclidean length of a vector, or the largest singular value of a matrix. A stack gives a
   * new array.
   * @throws LinAlgError for NaN or infinity in a matrix.
   */
  norm2<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, number, RealOf<D>> {
    if (this.ndim === 1) return this.normF();
    return valuePerMatrix('norm2', measureSpectrum('norm2', this.mdarray).norm2) as never;
  },

  /**
   * The Moore-Penrose pseudo-inverse of a matrix of any shape and rank, in new storage. Singular
   * values up to the tolerance count as zero.
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector; ArgumentError.
   */
  pinv<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: RankOptions,
  ): MDMatrix<Inexact<D>, N> {
    const tolerance = checkTolerance('pinv', options);
    return matrixOf(pseudoInvert('pinv', matrices('pinv', this.mdarray), tolerance));
  },
};
