// Linear systems, least squares and inverses.
import { type ArrayInput, asArray } from '../array/intake.js';
import { checkWritable, type MDArray } from '../core/mdarray.js';
import { copyInto } from '../primitives/copy.js';
import { checkChoice, checkOptions } from '../core/arguments.js';
import type { AsyncOptions } from '../core/background/signal.js';
import { TYPES } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import { promote } from '../core/promotion.js';
import { exactInverse, exactSolution } from './exact.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { partnerOf, type WithPartner } from './partner.js';
import {
  exactPlan,
  inexactType,
  output,
  type Plan,
  realType,
  ROUTINES,
  run,
  runAsync,
} from './plan.js';
import { checkNotWide, checkSquare, sidesOf, solutionShape } from './shapes.js';
import type { Common, Inexact, NdimOf, NdimOfPair, RealOf, Solved } from './signatures.js';
import { outputPerMatrix } from './stacks.js';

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

function generalRoutine(operation: string, a: MDArray): number {
  const [rows, columns] = sidesOf(operation, a);
  if (rows === columns) return ROUTINES.solve;
  checkNotWide(operation, a);
  return ROUTINES.solveTall;
}

function planSolve(
  operation: string,
  a: MDArray,
  rhs: unknown,
  options?: SolveOptions,
): Plan<MDMatrix> {
  const { form: given } = checkOptions(operation, options, ['form']);
  const form = checkChoice(operation, 'form', given, FORMS);
  const b = partnerOf(operation, a, rhs);
  if (form !== 'general') checkSquare(operation, a);
  const common = promote(a.type, b.type);
  if (common === TYPES.rational)
    return exactPlan(exactSolution(operation, a, b, form), (x) => matrixOf(x));
  const type = inexactType(common);
  const x = output(operation, type, solutionShape(operation, a, b), b.layout);
  const finish = (): MDMatrix => matrixOf(x);
  if (form === 'lower' || form === 'upper') {
    const args = [Number(form === 'upper'), a, b, x];
    return { routine: ROUTINES.solveTriangular, type, args, finish };
  }
  const routine =
    form === 'general' ? generalRoutine(operation, a) : ROUTINES.solvePositiveDefinite;
  return { routine, type, args: [a, b, x], finish };
}

function planLeastSquares(
  operation: string,
  a: MDArray,
  b: MDArray,
): Plan<LeastSquares<MatrixDType, number, unknown>> {
  const type = inexactType(promote(a.type, b.type));
  const shape = solutionShape(operation, a, b);
  const stack = a.ndim === 3 || b.ndim === 3 ? [shape[0]] : [];
  const fits = b.ndim > 1 ? [...stack, shape[shape.length - 1]] : [stack.at(0) ?? 1];
  const x = output(operation, type, shape);
  const ranks = output(operation, TYPES.int32, stack);
  const residuals = output(operation, realType(type), fits) as MDArray<RealOf<MatrixDType>>;
  return {
    routine: ROUTINES.leastSquares,
    type,
    args: [a, b, x, ranks, b.ndim > 1 ? residuals : residuals.reshape(stack)],
    finish: () => ({ x: matrixOf(x), rank: stack.length > 0 ? ranks : ranks.get(), residuals }),
  };
}

function planInverse(operation: string, a: MDArray): Plan<MDMatrix> {
  if (a.type === TYPES.rational) {
    return exactPlan(exactInverse(operation, a), (x) => matrixOf(x));
  }
  const [rows, columns] = sidesOf(operation, a);
  const type = inexactType(a.type);
  const x = outputPerMatrix(operation, type, a, [columns, rows]);
  const routine = rows === columns ? ROUTINES.invert : ROUTINES.pseudoInvert;
  return { routine, type, args: [a, x], finish: () => matrixOf(x) };
}

/** Every synchronous solver comes through here. */
export function solveSystem(
  operation: string,
  a: MDArray,
  b: unknown,
  options?: SolveOptions,
): MDMatrix {
  return run(operation, planSolve(operation, a, b, options));
}

export function invert(operation: string, a: MDArray): MDMatrix {
  return run(operation, planInverse(operation, a));
}

export const solvers = {
  /**
   * X with A·X = B, in new storage; the least-squares solution if A is tall. B is a vector, a
   * matrix or a stack. Fractions beside fractions, integers or a plain list give the exact
   * solution.
   * @throws LinAlgError if A is singular to working precision, has dependent columns or is not
   * positive definite as `form` says, if X overflows, or for NaN or infinity; ShapeError,
   * also if A is wide.
   */
  solve<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
    options?: SolveOptions,
  ): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
    return solveSystem('solve', this.mdarray, b, options) as never;
  },

  /**
   * X with L·X = B, in new storage, where L is the lower triangle. The rest is not read.
   * @throws LinAlgError if L is singular to working precision, or for NaN or infinity; ShapeError.
   */
  forwardSolve<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
  ): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
    return solveSystem('forwardSolve', this.mdarray, b, { form: 'lower' }) as never;
  },

  /**
   * X with U·X = B, in new storage, where U is the upper triangle. The rest is not read.
   * @throws LinAlgError if U is singular to working precision, or for NaN or infinity; ShapeError.
   */
  backwardSolve<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
  ): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
    return solveSystem('backwardSolve', this.mdarray, b, { form: 'upper' }) as never;
  },

  /**
   * The least-squares fit of A·X to B, in new storage, for an A of any shape and rank.
   * @throws LinAlgError for NaN or infinity; ShapeError.
   */
  lstsq<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
  ): LeastSquares<Inexact<Common<D, B>>, NdimOfPair<N, NdimOf<B>>, RankOf<N, NdimOf<B>>> {
    return run('lstsq', planLeastSquares('lstsq', this.mdarray, asArray('lstsq', b))) as never;
  },

  /**
   * The inverse, in new storage; the pseudo-inverse if the matrix is not square. That of fractions
   * is exact.
   * @throws LinAlgError for a square matrix that is singular to working precision, or for NaN or
   * infinity; ShapeError for a vector.
   */
  inverse<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): MDMatrix<Solved<D>, N> {
    return invert('inverse', this.mdarray) as MDMatrix<Solved<D>, N>;
  },

  /**
   * Replaces a square matrix with its inverse, in place. It needs room for a copy meanwhile.
   * @throws LinAlgError if it is singular to working precision, or for NaN or infinity;
   * ShapeError; DTypeError for an integer dtype; ArgumentError if read-only.
   */
  inverseInPlace<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): MDMatrix<D, N> {
    const operation = 'inverseInPlace';
    const a = this.mdarray;
    checkWritable(operation, a);
    checkSquare(operation, a);
    if (a.type.isInteger) throw DTypeError.of(operation, 'a dtype that holds fractions', a.dtype);
    const inverse = invert(operation, a);
    copyInto(operation, a, inverse.mdarray);
    inverse.dispose();
    return this;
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
    return runAsync('solveAsync', options, (name, rest) =>
      planSolve(name, this.mdarray, b, rest),
    ) as never;
  },

  /** {@link MDMatrix.lstsq} on another thread: the same new storage, and its errors as rejections. */
  lstsqAsync<D extends MatrixDType, N extends number, B extends ArrayInput>(
    this: MDMatrix<D, N>,
    b: B,
    options?: AsyncOptions,
  ): Promise<LeastSquares<Inexact<Common<D, B>>, NdimOfPair<N, NdimOf<B>>, RankOf<N, NdimOf<B>>>> {
    return runAsync('lstsqAsync', options, (name) =>
      planLeastSquares(name, this.mdarray, asArray(name, b)),
    ) as never;
  },

  /**
   * {@link MDMatrix.inverse} on another thread: the same new storage, and its errors as rejections.
   * Exact work is done between turns of the event loop.
   */
  inverseAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: AsyncOptions,
  ): Promise<MDMatrix<Solved<D>, N>> {
    return runAsync('inverseAsync', options, (name) => planInverse(name, this.mdarray)) as never;
  },
};
