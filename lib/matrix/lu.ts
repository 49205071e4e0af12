// The LU factorization.
import { allocateZeros } from '../core/create.js';
import { type ArrayInput, asArray } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { checkIndex, refuseStrayOptions } from '../core/arguments.js';
import type { AsyncOptions } from '../core/background/signal.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { Layout } from '../core/layout.js';
import { unscoped } from '../core/memory/scope-stack.js';
import { promote } from '../core/promotion.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { inexactType, output, type Plan, ROUTINES, run, runAsync } from './plan.js';
import { checkSquare, sidesOf, solutionShape } from './shapes.js';
import type { Common, Inexact, NdimOf, NdimOfPair } from './signatures.js';
import {
  flagPerMatrix,
  outputPerMatrix,
  type ElementPerMatrix,
  someFlagIs,
  valuePerMatrix,
} from './stacks.js';
import { checkStatus, SINGULAR } from './status.js';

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

function solveFromFactors(
  [l, u, pivot]: readonly MDArray[],
  isSingular: boolean,
  rhs: unknown,
  extra: unknown,
): MDMatrix {
  const operation = 'lu.solve';
  refuseStrayOptions(operation, extra);
  const b = asArray(operation, rhs);
  // Whichever factor is not square has the shape of A.
  checkSquare(operation, l);
  checkSquare(operation, u);
  const shape = solutionShape(operation, l, b);
  if (isSingular) checkStatus(operation, SINGULAR);
  const type = inexactType(promote(l.type, b.type));
  const x = output(operation, type, shape, b.layout);
  const args = [l, u, pivot, b, x];
  const finish = (): MDMatrix => matrixOf(x);
  return run(operation, { routine: ROUTINES.solveFromLu, type, args, finish });
}

function planLu(operation: string, a: MDArray): Plan<unknown> {
  const [m, n] = sidesOf(operation, a);
  const k = Math.min(m, n);
  const type = inexactType(a.type);
  const l = outputPerMatrix(operation, type, a, [m, k]);
  const u = outputPerMatrix(operation, type, a, [k, n]);
  const pivot = outputPerMatrix(operation, TYPES.int32, a, [m]);
  const dets = outputPerMatrix(operation, type, a);
  const flags = outputPerMatrix(operation, TYPES.int32, a);
  const finish = (): unknown => {
    const isSingular = flagPerMatrix(operation, flags);
    const isAnySingular = someFlagIs(isSingular, true);
    const factors = {
      l: matrixOf(l),
      u: matrixOf(u),
      pivot,
      det: valuePerMatrix(operation, dets),
      isSingular,
      solve: (b: unknown, extra?: unknown) =>
        solveFromFactors([l, u, pivot], isAnySingular, b, extra),
    };
    return Object.defineProperty(factors, 'p', LAZY_PERMUTATION);
  };
  return { routine: ROUTINES.factorLu, type, args: [a, l, u, pivot, dets, flags], finish };
}

export const lu = {
  /**
   * The factors of A = P·L·U by partial pivoting, in new storage, for a matrix of any shape and
   * rank. Keep the result to solve many systems for the price of one factorization.
   * @throws LinAlgError for NaN or infinity, or if U overflows; ShapeError for a vector.
   */
  lu<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): LuFactors<Inexact<D>, N> {
    return run('lu', planLu('lu', this.mdarray)) as never;
  },

  /** {@link MDMatrix.lu} on another thread: the same new storage, and its errors as rejections. */
  luAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: AsyncOptions,
  ): Promise<LuFactors<Inexact<D>, N>> {
    return runAsync('luAsync', options, (name) => planLu(name, this.mdarray)) as never;
  },
};
