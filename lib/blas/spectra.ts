// LAPACK's singular value and eigenvalue decompositions. Their results do not fit in the matrix.
import { checkFlag, checkOptions } from '../core/arguments.js';
import { ROUTINES } from '../core/contract/routines.js';
import { TYPES } from '../core/dtype.js';
import { promote } from '../core/promotion.js';
import { strict } from '../core/surplus.js';
import { matrixOf, type MDMatrix } from '../matrix/mdmatrix.js';
import { allocate } from '../core/create.js';
import { Layout } from '../core/layout.js';
import { realType } from '../primitives/routine-results.js';
import type { ComplexOf, RealOf } from '../matrix/signatures.js';
import { call } from './call.js';
import { type BlasDType, checkMatrix, checkSquare } from './operands.js';

type IfWanted<Wanted extends boolean, Result> = Wanted extends true ? Result : undefined;

interface SingularOptions<Vectors extends boolean> {
  /** Whether to compute `u` and `vh`. True by default. */
  vectors?: Vectors;
  /** Whether `u` and `vh` are square, as by default, or keep one vector for each value. */
  fullMatrices?: boolean;
}

interface SingularResult<D extends BlasDType, Vectors extends boolean> {
  /** The left singular vectors, as columns. */
  u: IfWanted<Vectors, MDMatrix<D>>;
  /** The singular values, from the largest. */
  s: MDMatrix<RealOf<D>, 1>;
  /** The conjugates of the right singular vectors, as rows. */
  vh: IfWanted<Vectors, MDMatrix<D>>;
}

interface EigenResult<D extends BlasDType, Left extends boolean, Right extends boolean> {
  values: MDMatrix<ComplexOf<D>, 1>;
  /** Unit columns u with uᴴ·A = λ·uᴴ. */
  left: IfWanted<Left, MDMatrix<ComplexOf<D>>>;
  /** Unit columns v with A·v = λ·v. */
  right: IfWanted<Right, MDMatrix<ComplexOf<D>>>;
}

function decompose<D extends BlasDType, Vectors extends boolean>(
  routine: 'gesvd' | 'gesdd',
  a: MDMatrix<D>,
  options?: SingularOptions<Vectors>,
): SingularResult<D, Vectors> {
  const given = checkOptions(routine, options, ['vectors', 'fullMatrices']);
  const hasVectors = checkFlag(routine, 'vectors', given.vectors, true);
  const isFull = checkFlag(routine, 'fullMatrices', given.fullMatrices, true);
  const matrix = checkMatrix(routine, 'a', a);
  const [rows, columns] = matrix.layout.shape;
  const count = Math.min(rows, columns);
  const vectorCount = (length: number): number => {
    if (!hasVectors) return 0;
    return isFull ? length : count;
  };
  const s = allocate(routine, realType(matrix.type), Layout.of(routine, [count]));
  const u = allocate(routine, matrix.type, Layout.of(routine, [rows, vectorCount(rows)]));
  const vh = allocate(routine, matrix.type, Layout.of(routine, [vectorCount(columns), columns]));
  call(ROUTINES[routine], matrix.type, undefined, { a: matrix, s, u, vh });
  return {
    u: hasVectors ? matrixOf(u) : undefined,
    s: matrixOf(s),
    vh: hasVectors ? matrixOf(vh) : undefined,
  } as SingularResult<D, Vectors>;
}

/**
 * A = U·diag(s)·Vᴴ by QR iteration, in new matrices. `a` stays as it is.
 * @throws LinAlgError for NaN or infinity, or if it does not converge; ShapeError; DTypeError.
 */
export const gesvd = strict(
  <D extends BlasDType, Vectors extends boolean = true>(
    a: MDMatrix<D>,
    options?: SingularOptions<Vectors>,
  ): SingularResult<D, NoInfer<Vectors>> => {
    return decompose('gesvd', a, options);
  },
  'gesvd',
);

/**
 * As {@link gesvd}, by divide and conquer, which finds the vectors of a large matrix sooner.
 * @throws LinAlgError for NaN or infinity, or if it does not converge; ShapeError; DTypeError.
 */
export const gesdd = strict(
  <D extends BlasDType, Vectors extends boolean = true>(
    a: MDMatrix<D>,
    options?: SingularOptions<Vectors>,
  ): SingularResult<D, NoInfer<Vectors>> => {
    return decompose('gesdd', a, options);
  },
  'gesdd',
);

/**
 * The eigenvalues of a square matrix, with its right eigenvectors unless `right` is false and its
 * left ones if `left` is true. All are new and complex, for a real matrix too. `a` stays as it is.
 * @throws LinAlgError for NaN or infinity, or if it does not converge; ShapeError; DTypeError.
 */
export const geev = strict(
  <D extends BlasDType, Left extends boolean = false, Right extends boolean = true>(
    a: MDMatrix<D>,
    options?: { left?: Left; right?: Right },
  ): EigenResult<D, NoInfer<Left>, NoInfer<Right>> => {
    const routine = 'geev';
    const given = checkOptions(routine, options, ['left', 'right']);
    const hasLeft = checkFlag(routine, 'left', given.left);
    const hasRight = checkFlag(routine, 'right', given.right, true);
    const matrix = checkSquare(routine, 'a', a);
    const [order] = matrix.layout.shape;
    const type = promote(matrix.type, TYPES.complex64);
    const values = allocate(routine, type, Layout.of(routine, [order]));
    const left = allocate(routine, type, Layout.of(routine, [order, hasLeft ? order : 0]));
    const right = allocate(routine, type, Layout.of(routine, [order, hasRight ? order : 0]));
    call(ROUTINES.geev, matrix.type, undefined, { a: matrix, values, left, right });
    return {
      values: matrixOf(values),
      left: hasLeft ? matrixOf(left) : undefined,
      right: hasRight ? matrixOf(right) : undefined,
    } as EigenResult<D, Left, Right>;
  },
  'geev',
);
