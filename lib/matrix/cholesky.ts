// The Cholesky factorization.
import { checkFlag, checkOptions } from '../core/arguments.js';
import { type AsyncOptions, inBackground } from '../core/background/signal.js';
import type { MDArray } from '../core/mdarray.js';
import { planCholesky } from '../linalg/factorizations.js';
import type { Plan } from '../linalg/plan.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { matrices } from './operands.js';
import type { Inexact } from './signatures.js';

/** Which factor `chol` returns. */
export interface CholeskyOptions {
  /** Lᴴ instead of L. */
  upper?: boolean;
}

function planFactor(operation: string, a: MDArray, options?: CholeskyOptions): Plan<MDArray> {
  const upper = checkFlag(operation, 'upper', checkOptions(operation, options, ['upper']).upper);
  return planCholesky(operation, matrices(operation, a), upper);
}

export const cholesky = {
  /**
   * The lower triangular L with A = L·Lᴴ, in new storage.
   * @example
   * MDMatrix.from([[4, 2], [2, 10]]).chol(); // => [[2.000…, 0], [1.000…, 3.000…]]
   * @throws LinAlgError unless A is finite, symmetric (or Hermitian) and positive definite;
   * ShapeError unless it is square.
   */
  chol<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: CholeskyOptions,
  ): MDMatrix<Inexact<D>, N> {
    return matrixOf(planFactor('chol', this.mdarray, options).run());
  },

  /** {@link MDMatrix.chol} on another thread: the same copy, and its errors as rejections. */
  cholAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: CholeskyOptions & AsyncOptions,
  ): Promise<MDMatrix<Inexact<D>, N>> {
    return inBackground('cholAsync', options, async (rest, signal) =>
      matrixOf(await planFactor('cholAsync', this.mdarray, rest).runAsync(signal)),
    );
  },
};
