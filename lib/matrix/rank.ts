// What follows from the singular values: rank, condition, 2-norm and pseudo-inverse.
import type { MDArray } from '../core/mdarray.js';
import { TYPES } from '../core/dtype.js';
import { exactRanks } from './exact.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { inexactType, realType, ROUTINES, run } from './plan.js';
import { sidesOf } from './shapes.js';
import type { Inexact, PerMatrix, RealOf } from './signatures.js';
import { outputPerMatrix, valuePerMatrix } from './stacks.js';
import { checkTolerance } from './tolerance.js';

/** Which singular values count as zero. */
export interface RankOptions {
  /**
   * Those up to this absolute size. Unless given, it is the largest singular value times
   * max(m, n) times the dtype's epsilon.
   */
  tolerance?: number;
}

/** Asks a routine for its default. */
const NO_TOLERANCE = -1;

/** Each has one element for each matrix. */
interface Spectrum {
  rank: MDArray;
  cond: MDArray;
  norm2: MDArray;
}

function measure(operation: string, a: MDArray, tolerance = NO_TOLERANCE): Spectrum {
  const type = inexactType(a.type);
  const rank = outputPerMatrix(operation, TYPES.int32, a);
  const cond = outputPerMatrix(operation, realType(type), a);
  const norm2 = outputPerMatrix(operation, cond.type, a);
  return run(operation, {
    routine: ROUTINES.measureSpectrum,
    type,
    args: [tolerance, a, rank, cond, norm2],
    finish: () => ({ rank, cond, norm2 }),
  });
}

/** The rank of each matrix, as an `int32` array with the stack's axis or with none. */
function ranksOf(operation: string, a: MDArray, options: RankOptions | undefined): MDArray {
  const tolerance = checkTolerance(operation, options);
  if (a.dtype === 'rational' && tolerance === undefined) return exactRanks(operation, a);
  return measure(operation, a, tolerance).rank;
}

export const rank = {
  /**
   * The numerical rank: how many singular values exceed the tolerance. A vector counts as a
   * column; a stack gives a new array. The rank of fractions is exact, unless a tolerance is given.
   * @throws LinAlgError for NaN or infinity; ArgumentError for a negative tolerance.
   */
  rank<N extends number>(
    this: MDMatrix<MatrixDType, N>,
    options?: RankOptions,
  ): PerMatrix<N, number, 'int32'> {
    return valuePerMatrix('rank', ranksOf('rank', this.mdarray, options)) as never;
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
    const fullRank = Math.min(...sidesOf('isSingular', this.mdarray));
    return valuePerMatrix(
      'isSingular',
      ranksOf('isSingular', this.mdarray, options).lt(fullRank),
    ) as never;
  },

  /**
   * The condition number in the 2-norm: the largest singular value over the smallest. It is
   * Infinity if the smallest is zero, and 0 for an empty matrix. A stack gives a new array.
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector.
   */
  cond<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, number, RealOf<D>> {
    sidesOf('cond', this.mdarray);
    return valuePerMatrix('cond', measure('cond', this.mdarray).cond) as never;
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
    return valuePerMatrix('norm2', measure('norm2', this.mdarray).norm2) as never;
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
    const a = this.mdarray;
    const tolerance = checkTolerance('pinv', options) ?? NO_TOLERANCE;
    const [rows, columns] = sidesOf('pinv', a);
    const type = inexactType(a.type);
    const x = outputPerMatrix('pinv', type, a, [columns, rows]);
    return run('pinv', {
      routine: ROUTINES.pseudoInvertBySvd,
      type,
      args: [tolerance, a, x],
      finish: () => matrixOf<Inexact<D>, N>(x),
    });
  },
};
