// The Cholesky factorization.
import type { MDArray } from '../core/mdarray.js';
import { checkFlag, checkOptions } from '../core/arguments.js';
import type { AsyncOptions } from '../core/background/signal.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { inexactType, output, type Plan, ROUTINES, run, runAsync } from './plan.js';
import { checkSquare } from './shapes.js';
import type { Inexact } from './signatures.js';

/** Which factor `chol` returns. */
export interface CholeskyOptions {
  /** Lᴴ instead of L. */
  upper?: boolean;
}

function planCholesky(operation: string, a: MDArray, options?: CholeskyOptions): Plan<MDMatrix> {
  const upper = checkFlag(operation, 'upper', checkOptions(operation, options, ['upper']).upper);
  checkSquare(operation, a);
  const type = inexactType(a.type);
  const factor = output(operation, type, a.layout.shape, a.layout);
  const args = [Number(upper), a, factor];
  return { routine: ROUTINES.cholesky, type, args, finish: () => matrixOf(factor) };
}

export const cholesky = {
  /**
   * The lower triangular L with A = L·Lᴴ, in new storage.
   * @throws LinAlgError unless A is finite, symmetric (or Hermitian) and positive definite;
   * ShapeError unless it is square.
   */
  chol<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: CholeskyOptions,
  ): MDMatrix<Inexact<D>, N> {
    return run('chol', planCholesky('chol', this.mdarray, options)) as MDMatrix<Inexact<D>, N>;
  },

  /** {@link MDMatrix.chol} on another thread: the same copy, and its errors as rejections. */
  cholAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: CholeskyOptions & AsyncOptions,
  ): Promise<MDMatrix<Inexact<D>, N>> {
    return runAsync('cholAsync', options, (name, rest) =>
      planCholesky(name, this.mdarray, rest),
    ) as never;
  },
};
