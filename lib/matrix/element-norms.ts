// The trace, and the norms that need no factorization.
import type { MDArray } from '../core/mdarray.js';
import { type ElementOf, type ElementType, TYPES } from '../core/dtype.js';
import { promote } from '../core/promotion.js';
import type { MatrixDType, MDMatrix } from './mdmatrix.js';
import { inexactType, realType, ROUTINES, run } from './plan.js';
import { sidesOf } from './shapes.js';
import type { PerMatrix, RealOf } from './signatures.js';
import { outputPerMatrix } from './stacks.js';
import { asColumns, checkLive, diagonalOf } from './views.js';

// In the order of `Kind` in native/linalg/element_norm.cpp.
const KINDS = { one: 0, infinity: 1, frobenius: 2 };

/** A number; for a stack, a new array with one for each matrix. A vector counts as a column. */
type Norm = <D extends MatrixDType, N extends number>(
  this: MDMatrix<D, N>,
) => PerMatrix<N, number, RealOf<D>>;

function normsIn(operation: string, kind: number, a: MDArray, type: ElementType): MDArray {
  const norms = outputPerMatrix(operation, realType(type), a);
  const args = [kind, asColumns(a), norms];
  return run(operation, { routine: ROUTINES.elementNorm, type, args, finish: () => norms });
}

function norm(name: string, kind: number): Norm {
  return function (this: MDMatrix): unknown {
    const a = this.mdarray;
    const type = inexactType(a.type);
    const norms = normsIn(name, kind, a, type);
    if (a.ndim === 3) return norms;
    const value = norms.get();
    // A number holds what float32 cannot.
    if (value !== Infinity || norms.type === TYPES.float64) return value;
    return normsIn(name, kind, a, promote(type, TYPES.float64)).get();
  } as Norm;
}

/**
 * The sum of the diagonal, of a matrix of any shape; for a stack, a new array of sums. Integers
 * are added as `int64`.
 * @throws ShapeError for a vector.
 */
function trace<D extends MatrixDType, N extends number>(
  this: MDMatrix<D, N>,
): PerMatrix<N, ElementOf<D>, D extends 'int32' ? 'int64' : D>;
function trace(this: MDMatrix): unknown {
  const a = this.mdarray;
  sidesOf('trace', a);
  checkLive('trace', a);
  const diagonal = diagonalOf(a);
  return a.ndim === 3 ? diagonal.sum({ axis: -1 }) : diagonal.sum();
}

export const elementNorms = {
  trace,
  /** The largest sum of magnitudes in a column; of a vector, the sum of its magnitudes. */
  norm1: norm('norm1', KINDS.one),
  /** The largest sum of magnitudes in a row; of a vector, its largest magnitude. */
  normInfinity: norm('normInfinity', KINDS.infinity),
  /** The Frobenius norm, √Σ|A[i, j]|². The squares neither overflow nor underflow. */
  normF: norm('normF', KINDS.frobenius),
  /** The Euclidean length of all the elements taken as one vector, which equals `normF`. */
  vectorNorm2: norm('vectorNorm2', KINDS.frobenius),
};
