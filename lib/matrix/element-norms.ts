// The trace, and the norms that need no factorization.
import { type ElementOf, TYPES } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { promote } from '../core/promotion.js';
import { elementNorm, type Norm } from '../linalg/measures.js';
import { checkLive, diagonalOf } from '../linalg/views.js';
import type { MatrixDType, MDMatrix } from './mdmatrix.js';
import { matrices } from './operands.js';
import { slotOrArray } from './results.js';
import type { PerMatrix, RealOf } from './signatures.js';

function normPerMatrix(operation: string, a: MDArray, norm: Norm): unknown {
  const norms = elementNorm(operation, a, norm, slotOrArray);
  if (norms.ndim > 0) return norms;
  const value = norms.get();
  // A number holds what float32 cannot.
  if (value !== Infinity || norms.type === TYPES.float64) return value;
  return elementNorm(operation, a, norm, slotOrArray, promote(a.type, TYPES.float64)).get();
}

export const elementNorms = {
  /**
   * The sum of the diagonal, of a matrix of any shape; for a stack, a new array of sums. Integers
   * are added as `int64`.
   * @throws ShapeError for a vector.
   */
  trace<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, ElementOf<D>, D extends 'int32' ? 'int64' : D> {
    const diagonal = diagonalOf(matrices('trace', this.mdarray));
    checkLive('trace', diagonal);
    return (diagonal.ndim > 1 ? diagonal.sum({ axis: -1 }) : diagonal.sum()) as never;
  },

  /**
   * The largest sum of magnitudes in a column; of a vector, the sum of its magnitudes.
   * A stack gives a new array.
   */
  norm1<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, number, RealOf<D>> {
    return normPerMatrix('norm1', this.mdarray, 'one') as never;
  },

  /**
   * The largest sum of magnitudes in a row; of a vector, its largest magnitude.
   * A stack gives a new array.
   */
  normInfinity<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, number, RealOf<D>> {
    return normPerMatrix('normInfinity', this.mdarray, 'infinity') as never;
  },

  /**
   * The Frobenius norm, √Σ|A[i, j]|². The squares neither overflow nor underflow.
   * A stack gives a new array.
   */
  normF<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, number, RealOf<D>> {
    return normPerMatrix('normF', this.mdarray, 'frobenius') as never;
  },

  /**
   * The Euclidean length of all the elements taken as one vector, which equals `normF`.
   * A stack gives a new array.
   */
  vectorNorm2<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): PerMatrix<N, number, RealOf<D>> {
    return normPerMatrix('vectorNorm2', this.mdarray, 'frobenius') as never;
  },
};
