// The Cholesky factorization.
import { type AsyncOptions, inBackground } from '../core/background/signal.js';
import { cholesky, planCholesky } from '../linalg/factorizations.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { flagOption, matrices } from './operands.js';
import type { Inexact } from './signatures.js';

/** Which factor `chol` returns. */
export interface CholeskyOptions {
  /** Lᴴ instead of L. */
  upper?: boolean;
}

export const choleskyFactors = {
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
    const upper = flagOption('chol', options, 'upper');
    return matrixOf(cholesky('chol', matrices('chol', this.mdarray), upper));
  },

  /** {@link MDMatrix.chol} on another thread: the same copy, and its errors as rejections. */
  cholAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: CholeskyOptions & AsyncOptions,
  ): Promise<MDMatrix<Inexact<D>, N>> {
    const operation = 'cholAsync';
    return inBackground(operation, options, async (rest, signal) => {
      const upper = flagOption(operation, rest, 'upper');
      const plan = planCholesky(operation, matrices(operation, this.mdarray), upper);
      return matrixOf((await plan.runAsync(signal)).factor);
    });
  },
};
