// The singular value decomposition.
import { viewOf } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { convertInPieces } from '../array/pieces.js';
import { checkFlag, checkOptions } from '../core/arguments.js';
import type { AsyncOptions } from '../core/background/signal.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { inexactType, type Plan, realType, ROUTINES, run, runAsync } from './plan.js';
import { sidesOf } from './shapes.js';
import type { Inexact, PerMatrix, RealOf } from './signatures.js';
import { outputPerMatrix, valuePerMatrix } from './stacks.js';

/** Which factors `svd` returns. */
export interface SvdOptions {
  /** Square U and V, instead of only their first min(m, n) columns. */
  full?: boolean;
}

/** A = U·diag(s)·Vᴴ, for an m × n matrix A. For a stack, the three numbers are arrays. */
export interface Svd<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** The left singular vectors, as orthonormal columns. */
  u: MDMatrix<D, N>;
  /** The min(m, n) singular values, in descending order. */
  s: MDArray<RealOf<D>>;
  /** The right singular vectors, as orthonormal columns: a view of `vt` if real, else a copy. */
  v: MDMatrix<D, N>;
  /** The conjugate transpose of `v`. */
  vt: MDMatrix<D, N>;
  /** The numerical rank, as {@link MDMatrix.rank} defines it. */
  rank: PerMatrix<N, number, 'int32'>;
  /** The largest singular value over the smallest. */
  cond: PerMatrix<N, number, RealOf<D>>;
  /** The largest singular value. */
  norm2: PerMatrix<N, number, RealOf<D>>;
}

/** The first of each matrix's singular values, or 0 where it has none. */
function largestOf(operation: string, a: MDArray, s: MDArray): unknown {
  if (s.ndim === 1) return s.size === 0 ? 0 : s.get(0);
  if (s.size === 0) return outputPerMatrix(operation, s.type, a).fill(0);
  const [count, length] = s.layout.shape;
  return viewOf(s, new Layout([count], [length])).copy();
}

function adjointOf(a: MDMatrix): MDMatrix {
  const transposed = a.transpose();
  return a.mdarray.type.parts === 1 ? transposed : matrixOf(transposed.mdarray.conj());
}

function planSvd(operation: string, a: MDArray, options?: SvdOptions): Plan<unknown> {
  const full = checkFlag(operation, 'full', checkOptions(operation, options, ['full']).full);
  const [rows, columns] = sidesOf(operation, a);
  const count = Math.min(rows, columns);
  const type = inexactType(a.type);
  const left = outputPerMatrix(operation, type, a, [rows, full ? rows : count]);
  const s = outputPerMatrix(operation, realType(type), a, [count]);
  const right = outputPerMatrix(operation, type, a, [full ? columns : count, columns]);
  const ranks = outputPerMatrix(operation, TYPES.int32, a);
  const conditions = outputPerMatrix(operation, s.type, a);
  const vt = matrixOf(right);
  const finishWith = (v: MDMatrix): unknown => ({
    u: matrixOf(left),
    s,
    v,
    vt,
    rank: valuePerMatrix(operation, ranks),
    cond: valuePerMatrix(operation, conditions),
    norm2: largestOf(operation, a, s),
  });
  const routine = full ? ROUTINES.fullSvd : ROUTINES.svd;
  return {
    routine,
    type,
    args: [a, left, s, right, ranks, conditions],
    finish: () => finishWith(adjointOf(vt)),
    *finishInSteps() {
      if (type.parts === 1) return finishWith(vt.transpose());
      const transposed = vt.transpose().mdarray;
      const v = yield* convertInPieces(operation, transposed, type, (piece) => piece.conj());
      return finishWith(matrixOf(v));
    },
  };
}

function planSingularValues(operation: string, a: MDArray): Plan<MDArray> {
  const type = inexactType(a.type);
  const s = outputPerMatrix(operation, realType(type), a, [Math.min(...sidesOf(operation, a))]);
  return { routine: ROUTINES.singularValues, type, args: [a, s], finish: () => s };
}

export const svd = {
  /**
   * The singular value decomposition A = U·diag(s)·Vᴴ, in new storage. U and V have min(m, n)
   * columns unless `full` is set.
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector.
   */
  svd<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: SvdOptions,
  ): Svd<Inexact<D>, N> {
    return run('svd', planSvd('svd', this.mdarray, options)) as never;
  },

  /** {@link MDMatrix.svd} on another thread: the same new storage, and its errors as rejections. */
  svdAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: SvdOptions & AsyncOptions,
  ): Promise<Svd<Inexact<D>, N>> {
    return runAsync('svdAsync', options, (name, rest) =>
      planSvd(name, this.mdarray, rest),
    ) as never;
  },

  /**
   * The singular values in descending order, in a new array; a row for each matrix of a stack.
   * Faster than {@link MDMatrix.svd}, as it finds no vectors.
   * @throws LinAlgError for NaN or infinity; ShapeError for a vector.
   */
  singularValues<D extends MatrixDType>(this: MDMatrix<D>): MDArray<RealOf<D>> {
    return run('singularValues', planSingularValues('singularValues', this.mdarray)) as never;
  },
};
