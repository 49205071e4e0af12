// Iterative solvers of A·x = b.
import { allocate, allocateLater } from '../../core/create.js';
import { type ArrayInput, asArray, type DTypeOfInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { convertInPieces } from '../../array/pieces.js';
import { copyAs } from '../../primitives/copy.js';
import { addon, type Kernel } from '../../core/addon.js';
import { checkChoice, checkFinite, checkInteger, checkOptions } from '../../core/arguments.js';
import { callNativeAsync, type Task } from '../../core/background/native-call.js';
import { type AsyncOptions, inBackground } from '../../core/background/signal.js';
import { nowAndInTurns } from '../../core/background/steps.js';
import { describe, describeShape } from '../../core/describe.js';
import { type ComplexDType, type DType, type ElementType, TYPES } from '../../core/dtype.js';
import { ArgumentError, LinAlgError, ShapeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { type Argument, callNative } from '../../core/native.js';
import type { Promote } from '../../core/promotion.js';
import { type Csr, csrArguments, MAX_INDEX } from './csr.js';
import { commonNumericType, type DenseLike, denseLike, packedAs, withValuesAs } from './factors.js';
import type { SparseMatrix } from './sparse-matrix.js';

declare module '../../core/addon.js' {
  interface Addon {
    solveSparse: Kernel<number>;
    solveSparseAsync: Task;
  }
}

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

type Doubled<D extends DType> = D extends ComplexDType ? 'complex128' : 'float64';
type Solution<D extends DType, B> = IterativeSolution<
  DenseLike<B, Doubled<Promote<D, DTypeOfInput<B>>>>
>;

// Both lists are in the order of their namesakes in native/sparse/krylov/solve.h.
const METHODS = ['bicgstab', 'cg', 'gmres'] as const;
const OUTCOMES = ['converged', 'notFinite', 'breakdown', 'overflow', 'stalled', 'spent'] as const;

const BREAKDOWN_CAUSES = {
  bicgstab: "the matrix may be singular, or need 'gmres'",
  cg: 'the matrix is not positive definite',
  gmres: 'the matrix may be singular',
};
const KERNELS = { now: addon.solveSparse, later: addon.solveSparseAsync };
const USUAL_ITERATIONS = 500;
const FIGURES = new Layout([2]);

type Settings = Required<IterativeOptions>;

function checkSettings(operation: string, rows: number, options?: IterativeOptions): Settings {
  const {
    method,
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

function checkSystem(operation: string, { shape }: SparseMatrix, b: MDArray): void {
  if (shape[0] !== shape[1]) {
    throw ShapeError.of(operation, 'a square matrix', `shape ${describeShape(shape)}`);
  }
  if (b.ndim !== 1 || b.size !== shape[0]) {
    const expected = `a vector of ${shape[0]} elements on the right`;
    throw ShapeError.of(operation, expected, `shape ${describeShape(b.shape)}`);
  }
}

function failure(
  operation: string,
  outcome: Exclude<(typeof OUTCOMES)[number], 'converged'>,
  { method, tolerance, maxIterations }: Settings,
  { iterations, residual }: IterativeSolution<unknown>,
): LinAlgError {
  if (outcome === 'notFinite') return LinAlgError.of(operation, 'finite values', 'NaN or infinity');
  const goal = `'${method}' to reach a residual of ${tolerance} within ${maxIterations} iterations`;
  const reached = residual.toExponential(2);
  const got = {
    breakdown: `a breakdown after ${iterations}: ${BREAKDOWN_CAUSES[method]}`,
    overflow: `an overflow after ${iterations}`,
    stalled: `${reached}, which stopped falling after ${iterations}`,
    spent: reached,
  };
  return LinAlgError.of(operation, goal, got[outcome]);
}

interface Plan {
  readonly b: MDArray;
  /** The type to compute in. */
  readonly type: ElementType;
  /** Takes the system in that type. The last two arguments are outputs. */
  readonly argumentsFor: (a: Csr, b: MDArray) => Argument[];
  readonly finish: (status: number) => IterativeSolution<unknown>;
}

function planSolution(
  operation: string,
  matrix: SparseMatrix,
  right: unknown,
  options: IterativeOptions | undefined,
  allocateOutput: typeof allocate,
): Plan {
  const settings = checkSettings(operation, matrix.rows, options);
  const b = asArray(operation, right);
  checkSystem(operation, matrix, b);
  const isComplex = commonNumericType(operation, matrix.type, b.type).kind === 'complex';
  const type = isComplex ? TYPES.complex128 : TYPES.float64;
  const x = allocateOutput(operation, type, b.layout);
  const figures = allocateOutput(operation, TYPES.float64, FIGURES);
  return {
    b,
    type,
    argumentsFor: (a, packed) => [
      METHODS.indexOf(settings.method),
      settings.tolerance,
      settings.maxIterations,
      ...csrArguments(a),
      packed,
      x,
      figures,
    ],
    finish(status) {
      const [iterations, residual] = [figures.get(0), figures.get(1)];
      const solution = { x: denseLike(operation, right, x), iterations, residual };
      const outcome = OUTCOMES[status];
      if (outcome !== 'converged') throw failure(operation, outcome, settings, solution);
      return solution;
    },
  };
}

/**
 * Solves A·x = b for a vector `b` by iteration from zero, with a Jacobi preconditioner; where the
 * diagonal is zero, the row's largest magnitude stands in. The work is done in double precision, so
 * `x` is new `float64` or `complex128` storage: an MDMatrix if `b` is one, and otherwise an MDArray.
 * Its bits do not depend on the number of threads.
 * @throws LinAlgError for NaN or infinity, if the method breaks down, or if the residual does not
 * reach `tolerance`; ShapeError; DTypeError for `object` or `string`; ArgumentError; MemoryError.
 */
function solve<D extends DType, B extends ArrayInput>(
  this: SparseMatrix<D>,
  b: B,
  options?: IterativeOptions,
): Solution<D, B> {
  const plan = planSolution('solve', this, b, options, allocate);
  const a = withValuesAs('solve', this.csr('solve'), plan.type);
  const args = plan.argumentsFor(a, packedAs('solve', plan.b, plan.type));
  return plan.finish(callNative('solve', KERNELS.now, ...args)) as never;
}

/**
 * {@link SparseMatrix.solve} on another thread, with its errors as rejections. It works on the matrix
 * and `b` as they are now, so either may be changed, and `b` disposed of, as soon as it returns.
 */
function solveAsync<D extends DType, B extends ArrayInput>(
  this: SparseMatrix<D>,
  b: B,
  options?: IterativeOptions & AsyncOptions,
): Promise<Solution<D, B>> {
  const operation = 'solveAsync';
  return inBackground(operation, options, (rest, signal) => {
    const plan = planSolution(operation, this, b, rest, allocateLater);
    const { type } = plan;
    const right = copyAs(operation, plan.b, type);
    return this.store.lend(operation, async (a) => {
      const values =
        a.values.type === type
          ? a.values
          : await nowAndInTurns(convertInPieces(operation, a.values, type), signal);
      const args = plan.argumentsFor({ ...a, values }, right);
      const cost = USUAL_ITERATIONS * values.size;
      return plan.finish(await callNativeAsync(operation, KERNELS, args, 2, signal, cost));
    });
  }) as never;
}

export const solvers = { solve, solveAsync };

type Solvers = typeof solvers;
declare module './sparse-matrix.js' {
  interface SparseMatrix<D> extends Solvers {}
}
