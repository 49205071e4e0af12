// Eigenvalues and eigenvectors.
import type { AsyncOptions } from '../core/background/signal.js';
import type { ComplexDType } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { withSignal } from '../linalg/plan.js';
import { eig, eigh, type GeneralEigenArrays, planEig, planEigh } from '../linalg/spectra.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { matrices } from './operands.js';
import type { ComplexOf, Inexact, RealOf } from './signatures.js';

/** A·vectors = vectors·diag(values), for a square matrix A. */
export interface Eigen<D extends MatrixDType = MatrixDType, N extends number = number> {
  /**
   * The eigenvalues, in no particular order. Those of a real matrix come in adjacent conjugate
   * pairs, the one with the positive imaginary part first.
   */
  values: MDArray<ComplexOf<D>>;
  /** An eigenvector of unit length in each column. They are dependent if A is defective. */
  vectors: MDMatrix<ComplexOf<D>, N>;
  /** For a real A, the real block diagonal D in A·V = V·D: a pair a ± bi is [[a, b], [−b, a]]. */
  d: D extends ComplexDType ? undefined : MDMatrix<D, N>;
  /** For a real A, that V: a pair's columns are the real and imaginary part of its first vector. */
  v: D extends ComplexDType ? undefined : MDMatrix<D, N>;
}

/** A = vectors·diag(values)·vectorsᴴ, for a symmetric or Hermitian matrix A. */
export interface HermitianEigen<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** The real eigenvalues, in ascending order. */
  values: MDArray<RealOf<D>>;
  /** The eigenvectors, as orthonormal columns. */
  vectors: MDMatrix<D, N>;
}

function asEigen({ values, vectors, d, v }: GeneralEigenArrays): unknown {
  if (!d || !v) return { values, vectors: matrixOf(vectors) };
  return { values, vectors: matrixOf(vectors), d: matrixOf(d), v: matrixOf(v) };
}

export const eigen = {
  /**
   * The complex eigenvalues and right eigenvectors of any square matrix, in new storage; for a
   * real one, also the real `d` and `v`. {@link MDMatrix.eigh} is faster for a symmetric one.
   * As in NumPy the matrix is balanced first, which favours the values: if its elements are graded
   * over many orders of magnitude, the vectors can be less accurate.
   * @example
   * const { values } = MDMatrix.from([[0, -1], [1, 0]]).eig();
   * values.imag(); // => [1.000…, -1.000…]
   * @throws LinAlgError for NaN or infinity; ShapeError unless the matrix is square.
   */
  eig<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): Eigen<Inexact<D>, N> {
    return asEigen(eig('eig', matrices('eig', this.mdarray))) as never;
  },

  /**
   * The real eigenvalues and orthonormal eigenvectors of a symmetric or Hermitian matrix, in new
   * storage.
   * @example
   * MDMatrix.from([[2, 1], [1, 2]]).eigh().values; // => [1.000…, 3.000…]
   * @throws LinAlgError for NaN or infinity, or if A and Aᴴ differ by more than 1e-9 of the largest
   * element (1e-5 in single precision); ShapeError unless the matrix is square.
   */
  eigh<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): HermitianEigen<Inexact<D>, N> {
    return asEigen(eigh('eigh', matrices('eigh', this.mdarray))) as never;
  },

  /** {@link MDMatrix.eig} on another thread: the same new storage, and its errors as rejections. */
  eigAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: AsyncOptions,
  ): Promise<Eigen<Inexact<D>, N>> {
    const operation = 'eigAsync';
    return withSignal(operation, options, async (signal) =>
      asEigen(await planEig(operation, matrices(operation, this.mdarray)).runAsync(signal)),
    ) as never;
  },

  /** {@link MDMatrix.eigh} on another thread: the same new storage, and its errors as rejections. */
  eighAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: AsyncOptions,
  ): Promise<HermitianEigen<Inexact<D>, N>> {
    const operation = 'eighAsync';
    return withSignal(operation, options, async (signal) =>
      asEigen(await planEigh(operation, matrices(operation, this.mdarray)).runAsync(signal)),
    ) as never;
  },
};
