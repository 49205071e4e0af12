// The LU factorization.
import { type ArrayInput, asArray } from '../array/intake.js';
import { checkIndex } from '../core/arguments.js';
import type { AsyncOptions } from '../core/background/signal.js';
import { allocateZeros } from '../core/create.js';
import type { ElementType } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { unscoped } from '../core/memory/scope-stack.js';
import { refuseSurplus } from '../core/surplus.js';
import { type LuArrays, lu, planLu, solveFromLu } from '../linalg/factorizations.js';
import { withSignal } from '../linalg/plan.js';
import { checkSquare, solutionLayout } from '../linalg/shapes.js';
import { checkStatus } from '../primitives/routine-call.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { matrices, vectorOrMatrices } from './operands.js';
import {
  type ElementPerMatrix,
  flagPerMatrix,
  slotOrArray,
  someFlagIs,
  valuePerMatrix,
} from './results.js';
import type { Common, Inexact, NdimOf, NdimOfPair } from './signatures.js';

/** A = P·L·U, for an m×n matrix A whose shorter side is k. */
export interface LuFactors<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** m×k and lower triangular, with ones on its diagonal. */
  readonly l: MDMatrix<D, N>;
  /** k×n and upper triangular. */
  readonly u: MDMatrix<D, N>;
  /** The m×m permutation matrix. It is made from `pivot` when first read, outside any scope. */
  readonly p: MDMatrix<D, N>;
  /** Row i of L·U is row `pivot[i]` of A. */
  readonly pivot: MDArray<'int32'>;
  /** The determinant of A; NaN unless A is square. */
  readonly det: ElementPerMatrix<D, N>;
  /** Whether A has no inverse: it is singular to working precision, or is not square. */
  readonly isSingular: ElementPerMatrix<'bool', N>;
  /**
   * X with A·X = B, in new storage. It reads `l`, `u` and `pivot`, so leave them as they are.
   * @throws LinAlgError if A is singular, U underflows or X overflows, or for NaN or infinity;
   * ShapeError.
   */
  readonly solve: <B extends ArrayInput>(
    b: B,
  ) => MDMatrix<Inexact<Common<D, B>>, NdimOfPair<N, NdimOf<B>>>;
}

function permutationMatrix(type: ElementType, pivot: MDArray): MDMatrix {
  const operation = 'lu.p';
  const m = pivot.shape[pivot.ndim - 1];
  const p = allocateZeros(operation, type, Layout.of(operation, [...pivot.shape, m]));
  const one = toElement(operation, type, 1);
  for (let i = 0; i < pivot.size; i++) {
    const row = checkIndex(operation, pivot.storage.read(operation, i), m, 'a pivot');
    const column = i % m;
    p.storage.write(operation, (i - column + row) * m + column, one);
  }
  return matrixOf(p);
}

const permutations = new WeakMap<MDArray, MDMatrix>();

// For a tall matrix P is far larger than A, and few callers want it. All results share one getter,
// because a closure for each would cost more than factoring a small matrix.
const LAZY_PERMUTATION = {
  enumerable: true,
  get(this: LuFactors): MDMatrix {
    const { l, pivot } = this;
    const p = permutations.get(pivot) ?? unscoped(() => permutationMatrix(l.mdarray.type, pivot));
    permutations.set(pivot, p);
    return p;
  },
};

function solveFromFactors(factors: LuArrays, isSingular: boolean, args: unknown[]): MDMatrix {
  const operation = 'lu.solve';
  refuseSurplus(operation, args, 1);
  const b = asArray(operation, args[0]);
  // Whichever factor is not square has the shape of A.
  checkSquare(operation, matrices(operation, factors.l));
  checkSquare(operation, factors.u);
  solutionLayout(operation, factors.l, vectorOrMatrices(operation, b));
  if (isSingular) checkStatus(operation, 'singular');
  return matrixOf(solveFromLu(operation, factors, b));
}

function asFactors(operation: string, arrays: LuArrays): unknown {
  const isSingular = flagPerMatrix(operation, arrays.isSingular);
  const isAnySingular = someFlagIs(isSingular, true);
  const factors = {
    l: matrixOf(arrays.l),
    u: matrixOf(arrays.u),
    pivot: arrays.order,
    det: valuePerMatrix(operation, arrays.det),
    isSingular,
    solve: (...args: unknown[]) => solveFromFactors(arrays, isAnySingular, args),
  };
  return Object.defineProperty(factors, 'p', LAZY_PERMUTATION);
}

export const elimination = {
  /**
   * The factors of A = P·L·U by partial pivoting, in new storage, for a matrix of any shape and
   * rank. Keep the result to solve many systems for the price of one factorization.
   * @example
   * const factors = MDMatrix.from([[1, 1], [2, 4]]).lu();
   * factors.pivot; // => [1, 0]
   * factors.u; // => [[2, 4], [0, -1]]
   * factors.solve([3, 10]); // => [1.000…, 2.000…]
   * @throws LinAlgError for NaN or infinity, or if U overflows; ShapeError for a vector.
   */
  lu<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): LuFactors<Inexact<D>, N> {
    return asFactors('lu', lu('lu', matrices('lu', this.mdarray), slotOrArray)) as never;
  },

  /** {@link MDMatrix.lu} on another thread: the same new storage, and its errors as rejections. */
  luAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: AsyncOptions,
  ): Promise<LuFactors<Inexact<D>, N>> {
    const operation = 'luAsync';
    return withSignal(operation, options, async (signal) =>
      asFactors(
        operation,
        await planLu(operation, matrices(operation, this.mdarray)).runAsync(signal),
      ),
    ) as never;
  },
};
