// Reductions by Householder reflections: QR and Hessenberg.
import { allocate, viewOf } from '../core/create.js';
import { type ArrayInput, asArray } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { checkFlag, checkOptions, refuseStrayOptions } from '../core/arguments.js';
import type { AsyncOptions } from '../core/background/signal.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { promote } from '../core/promotion.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { inexactType, output, type Plan, ROUTINES, run, runAsync } from './plan.js';
import { checkNotWide, checkSquare, sidesOf, solutionShape } from './shapes.js';
import type { Common, Inexact, NdimOf, NdimOfPair } from './signatures.js';
import {
  flagPerMatrix,
  outputPerMatrix,
  type ElementPerMatrix,
  someFlagIs,
  stacked,
} from './stacks.js';
import { checkStatus, RANK_DEFICIENT } from './status.js';

/** Which factors `qr` returns. */
export interface QrOptions {
  /** A square Q, and an R of A's shape, instead of the thin factors. */
  full?: boolean;
}

/** A = Q·R, for an m×n matrix A. k is its shorter side, or m for the full factors. */
export interface QrFactors<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** m×k, with orthonormal columns. */
  readonly q: MDMatrix<D, N>;
  /** k×n and upper triangular. Its diagonal is real, and may be negative. */
  readonly r: MDMatrix<D, N>;
  /** Whether the rank of A, as `lstsq` finds it, equals its shorter side. */
  readonly hasFullRank: ElementPerMatrix<'bool', N>;
  /**
   * The X that minimises ‖A·X − B‖, in new storage. It reads `q` and `r`, so leave them as they are.
   * @throws LinAlgError unless A has full rank, if R underflows or X overflows, or for NaN or
   * infinity; ShapeError, also if A is wide.
   */
  readonly solve: <B extends ArrayInput>(
    b: B,
  ) => MDMatrix<Inexact<Common<D, B>>, NdimOfPair<N, NdimOf<B>>>;
}

/** A = Q·H·Qᴴ. */
export interface HessenbergFactors<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** Zero below its first subdiagonal. */
  readonly h: MDMatrix<D, N>;
  /** Orthogonal, or unitary. */
  readonly q: MDMatrix<D, N>;
}

function leadingPart(a: MDArray, rows: number, columns: number): MDArray {
  return viewOf(a, new Layout(stacked(a, rows, columns), a.layout.strides));
}

function solveFromFactors(
  q: MDArray,
  r: MDArray,
  isDeficient: boolean,
  rhs: unknown,
  extra: unknown,
): MDMatrix {
  const operation = 'qr.solve';
  refuseStrayOptions(operation, extra);
  const b = asArray(operation, rhs);
  checkNotWide(operation, r);
  const [m] = sidesOf(operation, q);
  const [, n] = sidesOf(operation, r);
  const thinQ = leadingPart(q, m, n);
  const shape = solutionShape(operation, thinQ, b);
  if (isDeficient) checkStatus(operation, RANK_DEFICIENT);
  const type = inexactType(promote(q.type, b.type));
  const x = output(operation, type, shape, b.layout);
  const args = [thinQ, leadingPart(r, n, n), b, x];
  const finish = (): MDMatrix => matrixOf(x);
  return run(operation, { routine: ROUTINES.solveFromQr, type, args, finish });
}

function planQr(operation: string, a: MDArray, options?: QrOptions): Plan<unknown> {
  const full = checkFlag(operation, 'full', checkOptions(operation, options, ['full']).full);
  const [m, n] = sidesOf(operation, a);
  const k = full ? m : Math.min(m, n);
  const type = inexactType(a.type);
  const q = outputPerMatrix(operation, type, a, [m, k]);
  const r = outputPerMatrix(operation, type, a, [k, n]);
  const flags = outputPerMatrix(operation, TYPES.int32, a);
  const finish = (): unknown => {
    const hasFullRank = flagPerMatrix(operation, flags);
    const isDeficient = someFlagIs(hasFullRank, false);
    const solve = (b: unknown, extra?: unknown): MDMatrix =>
      solveFromFactors(q, r, isDeficient, b, extra);
    return { q: matrixOf(q), r: matrixOf(r), hasFullRank, solve };
  };
  const routine = k > n ? ROUTINES.factorQrFull : ROUTINES.factorQr;
  return { routine, type, args: [a, q, r, flags], finish };
}

export const reflections = {
  /**
   * The factors of A = Q·R, in new storage, for a matrix of any shape and rank. Keep the result to
   * fit many right-hand sides for the price of one factorization.
   * @throws LinAlgError for NaN or infinity, or if R overflows; ShapeError for a vector.
   */
  qr<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: QrOptions,
  ): QrFactors<Inexact<D>, N> {
    return run('qr', planQr('qr', this.mdarray, options)) as never;
  },

  /** {@link MDMatrix.qr} on another thread: the same new storage, and its errors as rejections. */
  qrAsync<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    options?: QrOptions & AsyncOptions,
  ): Promise<QrFactors<Inexact<D>, N>> {
    return runAsync('qrAsync', options, (name, rest) => planQr(name, this.mdarray, rest)) as never;
  },

  /**
   * The upper Hessenberg H and the unitary Q with A = Q·H·Qᴴ, in new storage.
   * @throws LinAlgError for NaN or infinity; ShapeError unless the matrix is square.
   */
  hessenberg<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): HessenbergFactors<Inexact<D>, N> {
    const operation = 'hessenberg';
    const a = this.mdarray;
    checkSquare(operation, a);
    const type = inexactType(a.type);
    const h = allocate(operation, type, a.layout);
    const q = allocate(operation, type, a.layout);
    const finish = (): unknown => ({ h: matrixOf(h), q: matrixOf(q) });
    return run(operation, { routine: ROUTINES.hessenberg, type, args: [a, h, q], finish }) as never;
  },
};
