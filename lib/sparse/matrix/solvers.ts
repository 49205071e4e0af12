// Iterative solvers of A·x = b.
import { allocateLater } from '../../core/create.js';
import { type ArrayInput, asArray, type DTypeOfInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { convertInPieces } from '../../array/pieces.js';
import { copyAs } from '../../primitives/copy.js';
import { checkChoice, checkFinite, checkInteger, checkOptions } from '../../core/arguments.js';
import { type AsyncOptions, inBackground } from '../../core/background/signal.js';
import { nowAndInTurns } from '../../core/background/steps.js';
import { KrylovMethod, MAX_INDEX } from '../../core/contract/constants.js';
import { describe, describeShape } from '../../core/describe.js';
import { type ComplexDType, type DType, type ElementType, TYPES } from '../../core/dtype.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import type { Promoted } from '../../core/promotion.js';
import { apply, applyIntoAsync } from '../../primitives/primitive.js';
import { vectorsOf } from '../../primitives/sparse/compressed-rows.js';
import {
  readFigures,
  type SolverSettings,
  SPARSE_SOLVE,
  type System,
} from '../../primitives/sparse/solve.js';
import { commonNumericType, type DenseLike, denseLike, packedAs, withValuesAs } from './factors.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** How {@link SparseMatrix.solve} iterates. */
export interface IterativeOptions {
  /**
   * - `'bicgstab'`, the default, takes any invertible matrix, but can break down.
   * - `'cg'` is the fastest, and needs a symmetric (or Hermitian) positive definite matrix.
   * - `'gmres'` restarts every 30 iterations and holds as many vectors. Its residual never grows.
   */
  readonly method?: 'cg' | 'bicgstab' | 'gmres';
  /** The relative residual to reach, above 0. The default is 1e-8. */
  readonly tolerance?: number;
  /** The default is ten for each row, but at least 1,000 and at most 20,000. */
  readonly maxIterations?: number;
}

/** What {@link SparseMatrix.solve} finds. */
export interface IterativeSolution<X> {
  /** The solution. */
  readonly x: X;
  /** Each takes one product with the matrix, or two in `'bicgstab'`. */
  readonly iterations: number;
  /** ‖b − A·x‖ / ‖b‖ in the 2-norm, computed from `x` and not estimated; 0 if `b` is zero. */
  readonly residual: number;
}

export type Doubled<D extends DType> = D extends ComplexDType ? 'complex128' : 'float64';
export type Solution<D extends DType, B> = IterativeSolution<
  DenseLike<B, Doubled<Promoted<D, DTypeOfInput<B>>>>
>;

const METHODS = Object.keys(KrylovMethod) as KrylovMethod[];

function checkSettings(
  operation: string,
  rows: number,
  options?: IterativeOptions,
): SolverSettings {
  const {
    method = 'bicgstab',
    tolerance = 1e-8,
    maxIterations = Math.min(Math.max(10 * rows, 1000), 20_000),
  } = checkOptions(operation, options, ['method', 'tolerance', 'maxIterations']);
  if (checkFinite(operation, 'tolerance', tolerance) <= 0) {
    throw ArgumentError.of(operation, 'tolerance to be above 0', describe(tolerance));
  }
  return {
    method: checkChoice(operation, 'method', method, METHODS),
    tolerance,
    maxIterations: checkInteger(operation, 'maxIterations', maxIterations, 0, MAX_INDEX),
  };
}

/** Returns the right-hand side, and the dtype to compute in. */
function checkSystem(
  operation: string,
  matrix: SparseMatrix,
  right: unknown,
): [MDArray, ElementType] {
  const { shape } = matrix;
  const b = asArray(operation, right);
  if (shape[0] !== shape[1]) {
    throw ShapeError.of(operation, 'a square matrix', `shape ${describeShape(shape)}`);
  }
  if (b.ndim !== 1 || b.size !== shape[0]) {
    const expected = `a vector of ${shape[0]} elements on the right`;
    throw ShapeError.of(operation, expected, `shape ${describeShape(b.shape)}`);
  }
  const isComplex = commonNumericType(operation, matrix.type, b.type).kind === 'complex';
  return [b, isComplex ? TYPES.complex128 : TYPES.float64];
}

function solutionOf(
  operation: string,
  right: unknown,
  [x, figures]: MDArray[],
): IterativeSolution<unknown> {
  return { x: denseLike(operation, right, x), ...readFigures(operation, figures) };
}

function solve(
  matrix: SparseMatrix,
  right: unknown,
  options?: IterativeOptions,
): IterativeSolution<unknown> {
  const operation = 'solve';
  const settings = checkSettings(operation, matrix.rows, options);
  const [b, type] = checkSystem(operation, matrix, right);
  const a = withValuesAs(operation, matrix.csr(operation), type);
  const system: System = [...vectorsOf(a), packedAs(operation, b, type)];
  return solutionOf(operation, right, apply(operation, SPARSE_SOLVE, settings, system));
}

function solveAsync(
  matrix: SparseMatrix,
  right: unknown,
  options?: IterativeOptions & AsyncOptions,
): Promise<IterativeSolution<unknown>> {
  const operation = 'solveAsync';
  return inBackground(operation, options, (rest, signal) => {
    const settings = checkSettings(operation, matrix.rows, rest);
    const [given, type] = checkSystem(operation, matrix, right);
    const b = copyAs(operation, given, type);
    return matrix.store.lend(operation, async (a) => {
      const values =
        a.values.type === type
          ? a.values
          : await nowAndInTurns(convertInPieces(operation, a.values, type), signal);
      const system: System = [...vectorsOf({ ...a, values }), b];
      const out = SPARSE_SOLVE.result(operation, settings, system, allocateLater);
      await applyIntoAsync(operation, SPARSE_SOLVE, settings, system, out, signal);
      return solutionOf(operation, right, out);
    });
  });
}

export const solvers = {
  /**
   * Solves A·x = b for a vector `b` by iteration from zero, with a Jacobi preconditioner; where the
   * diagonal is zero, the row's largest magnitude stands in. The work is done in double precision, so
   * `x` is new `float64` or `complex128` storage: an MDMatrix if `b` is one, and otherwise an MDArray.
   * Its bits do not depend on the number of threads.
   * @throws LinAlgError for NaN or infinity, if the method breaks down, or if the residual does not
   * reach `tolerance`; ShapeError; DTypeError for `object` or `string`; ArgumentError; MemoryError.
   * @example
   * const a = MDArray.from([[4, 1], [1, 3]]).toYale();
   * a.solve([6, 7], { method: 'cg' }).x; // => [1.000…, 2.000…]
   */
  solve<D extends DType, B extends ArrayInput>(
    this: SparseMatrix<D>,
    b: B,
    options?: IterativeOptions,
  ): Solution<D, B> {
    return solve(this, b, options) as never;
  },

  /**
   * {@link SparseMatrix.solve} on another thread, with its errors as rejections. It works on the matrix
   * and `b` as they are now, so either may be changed, and `b` disposed of, as soon as it returns.
   */
  solveAsync<D extends DType, B extends ArrayInput>(
    this: SparseMatrix<D>,
    b: B,
    options?: IterativeOptions & AsyncOptions,
  ): Promise<Solution<D, B>> {
    return solveAsync(this, b, options) as never;
  },
};
