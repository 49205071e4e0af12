// Linear systems, least squares and inverses.
import { type ArrayInput, asArray } from '../array/intake.js';
import { checkChoice, checkOptions } from '../core/arguments.js';
import { type AsyncOptions, inBackground } from '../core/background/signal.js';
import { DTypeError } from '../core/errors.js';
import type { MDArray } from '../core/mdarray.js';
import { type Plan, withSignal } from '../linalg/plan.js';
import { checkSquare } from '../linalg/shapes.js';
import {
  type Form,
  invert,
  leastSquares,
  type LeastSquaresArrays,
  planInverse,
  planLeastSquares,
  planSolve,
} from '../linalg/solvers.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { matrices, partnerOf, vectorOrMatrices, type WithPartner } from './operands.js';
import { replaceInPlace, valuePerMatrix } from './results.js';
import type { Common, Inexact, NdimOf, NdimOfPair, RealOf, Solved } from './signatures.js';

const FORMS = ['general', 'lower', 'upper', 'positiveDefinite'] as const;

/** What `solve` may assume of its matrix. */
export interface SolveOptions {
  /** `'general'` unless given. A triangular form ignores the other triangle. */
  form?: (typeof FORMS)[number];
}

/** What `lstsq` finds. `Rank` is an `int32` array if either operand is a stack. */
export interface LeastSquares<
  D extends MatrixDType = MatrixDType,
  N extends number = number,
  Rank = number,
> {
  /** The shortest of the solutions that minimise ‖A·X − B‖. */
  x: MDMatrix<D, N>;
  /** The numerical rank of A, once its columns are scaled alike. */
  rank: Rank;
  /** The sum of squares of each column of A·X − B. */
  residuals: MDArray<RealOf<D>>;
}

type RankOf<A, B> = [A, B] extends [3, unknown] | [unknown, 3] ? MDArray<'int32'> : number;

function formOf(operation: string, options: SolveOptions | undefined): Form {
  return checkChoice(operation, 'form', checkOptions(operation, options, ['form']).form, FORMS);
}

/** A and B of a system, once they have ranks that a matrix can have. */
function sides(operation: string, a: MDArray, b: MDArray): [MDArray, MDArray] {
  return [matrices(operation, a), vectorOrMatrices(operation, b)];
}

function planSystem(operation: string, a: MDArray, rhs: unknown, form: Form): Plan<{ x: MDArray }> {
  const b = partnerOf(operation, a, rhs);
  if (form !== 'general') checkSquare(operation, a);
  return planSolve(operation, matrices(operation, a), vectorOrMatrices(operation, b), form);
}

function asFit(operation: string, { x, rank, residuals }: LeastSquaresArrays): unknown {
  if (residuals.ndim === 0) residuals.reshapeInPlace([1]);
  return { x: matrixOf(x), rank: valuePerMatrix(operation, rank), residuals };
}

function inverseInSameType(operation: string, a: MDArray): MDArray {
  checkSquare(operation, matrices(operation, a));
  if (a.type.isInteger) throw DTypeError.of(operation, 'a dtype that holds fractions', a.dtype);
  return invert(operation, a);
}

export const solvers = {
  /**
   * X with A·X = B, in new storage; the least-squares solution if A is tall. B is a vector, a
   * matrix or a stack. Fractions beside fractions, integers or a plain list give the exact
   * solution.
   * @example
   * const a = MDMatrix.from([[2, 1], [1, 1]]);
   * a.solve([3, 2]); // => [1.000…, 1.000…]
   * a.solve([4, 3], { form: 'lower' }); // => [2.000…, 1.000…]
   * @throws LinAlgError if A is singular to working precision, has dependent columns or is not
   * positive definite as `form` says, if X overflows, or for NaN or infinity; ShapeError,
   * also if A is wide.
   */
  solve<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
    options?: SolveOptions,
  ): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
    return matrixOf(planSystem('solve', this.mdarray, b, formOf('solve', options)).run().x);
  },

  /**
   * X with L·X = B, in new storage, where L is the lower triangle. The rest is not read.
   * @throws LinAlgError if L is singular to working precision, or for NaN or infinity; ShapeError.
   */
  forwardSolve<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
  ): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
    return matrixOf(planSystem('forwardSolve', this.mdarray, b, 'lower').run().x);
  },

  /**
   * X with U·X = B, in new storage, where U is the upper triangle. The rest is not read.
   * @throws LinAlgError if U is singular to working precision, or for NaN or infinity; ShapeError.
   */
  backwardSolve<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
  ): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
    return matrixOf(planSystem('backwardSolve', this.mdarray, b, 'upper').run().x);
  },

  /**
   * The least-squares fit of A·X to B, in new storage, for an A of any shape and rank.
   * @example
   * const { x, rank } = MDMatrix.from([[1, 0], [1, 1], [1, 2]]).lstsq([1, 3, 5]);
   * x; // => [1.000…, 2.000…]
   * rank; // => 2
   * @throws LinAlgError for NaN or infinity; ShapeError.
   */
  lstsq<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
  ): LeastSquares<Inexact<Common<D, B>>, NdimOfPair<N, NdimOf<B>>, RankOf<N, NdimOf<B>>> {
    const operands = sides('lstsq', this.mdarray, asArray('lstsq', b));
    return asFit('lstsq', leastSquares('lstsq', ...operands)) as never;
  },

  /**
   * The inverse, in new storage; the pseudo-inverse if the matrix is not square. That of fractions
   * is exact.
   * @throws LinAlgError for a square matrix that is singular to working precision, or for NaN or
   * infinity; ShapeError for a vector.
   */
  inverse<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): MDMatrix<Solved<D>, N> {
    return matrixOf(invert('inverse', matrices('inverse', this.mdarray)));
  },

  /**
   * Replaces a square matrix with its inverse, in place. It needs room for a copy meanwhile.
   * @throws LinAlgError if it is singular to working precision, or for NaN or infinity;
   * ShapeError; DTypeError for an integer dtype; ArgumentError if read-only.
   */
  inverseInPlace<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): MDMatrix<D, N> {
    return replaceInPlace('inverseInPlace', this, inverseInSameType);
  },

  /**
   * {@link MDMatrix.solve} on another thread: the same new storage, and its errors as rejections.
   * Exact work is done between turns of the event loop.
   */
  solveAsync<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
    options?: SolveOptions & AsyncOptions,
  ): Promise<MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>>> {
    const operation = 'solveAsync';
    return inBackground(operation, options, async (rest, signal) => {
      const plan = planSystem(operation, this.mdarray, b, formOf(operation, rest));
      return matrixOf((await plan.runAsync(signal)).x);
    });
  },

  /** {@link MDMatrix.lstsq} on another thread: the same new storage, and its errors as rejections. */
  lstsqAsync<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
    options?: AsyncOptions,
  ): Promise<LeastSquares<Inexact<Common<D, B>>, NdimOfPair<N, NdimOf<B>>, RankOf<N, NdimOf<B>>>> {
    const operation = 'lstsqAsync';
    return withSignal(operation, options, async (signal) => {
      const operands = sides(operation, this.mdarray, asArray(operation, b));
      return asFit(operation, await planLeastSquares(operation, ...operands).runAsync(signal));
    }) as never;
  },

  /**
   * {@link MDMatrix.inverse} on another thread: the same new storage, and its errors as rejections.
   * Exact work is done between turns of the event loop.
   */
  inverseAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: AsyncOptions,
  ): Promise<MDMatrix<Solved<D>, N>> {
    const operation = 'inverseAsync';
    return withSignal(operation, options, async (signal) => {
      const plan = planInverse(operation, matrices(operation, this.mdarray));
      return matrixOf((await plan.runAsync(signal)).inverse);
    });
  },
};
