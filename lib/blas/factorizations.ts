// LAPACK's LU, Cholesky and QR factorizations, and the routines that use their factors.
import type { MDArray } from '../core/mdarray.js';
import { checkChoice, checkFlag, checkOptions } from '../core/arguments.js';
import { ROUTINES } from '../core/contract/routines.js';
import { TYPES } from '../core/dtype.js';
import { strict } from '../core/surplus.js';
import { matrixOf, type MDMatrix } from '../matrix/mdmatrix.js';
import { allocate } from '../core/create.js';
import { Layout } from '../core/layout.js';
import { call } from './call.js';
import {
  type BlasDType,
  checkColumns,
  checkMatrix,
  checkPartner,
  checkPivotRange,
  checkShaped,
  checkSquare,
  checkTarget,
  checkTransposition,
  checkVector,
  oriented,
  type Transposition,
} from './operands.js';

/** How many pivots or reflectors the factors of `a` have. */
const shorterSide = (a: MDArray): number => Math.min(...a.layout.shape);

function checkPivots(routine: string, value: unknown, lu: MDArray): MDArray {
  const pivots = checkShaped(routine, 'pivots', value, TYPES.int32, [lu.layout.shape[0]]);
  checkPivotRange(routine, pivots, lu);
  return pivots;
}

function checkTriangle(routine: string, options?: { lower?: boolean }): { lower: boolean } {
  return { lower: checkFlag(routine, 'lower', checkOptions(routine, options, ['lower']).lower) };
}

/**
 * Factors A = P·L·U in place: U on and above the diagonal, and L, whose diagonal is ones, below.
 * Returns new pivots, counted from 0: row `i` was swapped with row `pivots[i]`, in turn. A singular
 * matrix is factored too.
 * @throws LinAlgError for NaN or infinity; ShapeError; DTypeError; ArgumentError if read-only.
 */
export const getrf = strict((a: MDMatrix<BlasDType>): MDMatrix<'int32', 1> => {
  const routine = 'getrf';
  const target = checkMatrix(routine, 'a', a);
  checkTarget(routine, target);
  const pivots = allocate(routine, TYPES.int32, Layout.of(routine, [shorterSide(target)]));
  call(ROUTINES.getrf, target.type, undefined, { a: target, pivots });
  return matrixOf(pivots);
}, 'getrf');

/**
 * B ← op(A)⁻¹·B, in place, from what {@link getrf} made of A. Returns `b`, which may be a vector.
 * @throws LinAlgError for a zero on the diagonal of U; IndexError for a pivot that is no row;
 * ShapeError; DTypeError; ArgumentError if `b` is read-only.
 */
export const getrs = strict(
  <D extends BlasDType, N extends number>(
    lu: MDMatrix<D>,
    pivots: MDMatrix<'int32'>,
    b: MDMatrix<NoInfer<D>, N>,
    options?: { trans?: Transposition },
  ): MDMatrix<D, N> => {
    const routine = 'getrs';
    const given = checkOptions(routine, options, ['trans']);
    const trans = checkTransposition(routine, 'trans', given.trans);
    const factors = oriented(checkSquare(routine, 'lu', lu), trans);
    const target = checkPartner(routine, 'b', b, factors);
    checkTarget(routine, target);
    const swaps = checkPivots(routine, pivots, factors);
    const choices = { transposed: trans !== 'none', conjugateFirst: trans === 'adjoint' };
    call(ROUTINES.getrs, target.type, choices, { lu: factors, pivots: swaps, b: target });
    return b;
  },
  'getrs',
);

/**
 * Turns what {@link getrf} made of A into A⁻¹, in place. Returns `lu`.
 * @throws LinAlgError for NaN, infinity or a zero on the diagonal of U; IndexError for a pivot that
 * is no row; ShapeError; DTypeError; ArgumentError if `lu` is read-only.
 */
export const getri = strict(
  <D extends BlasDType, N extends number>(
    lu: MDMatrix<D, N>,
    pivots: MDMatrix<'int32'>,
  ): MDMatrix<D, N> => {
    const routine = 'getri';
    const target = checkSquare(routine, 'lu', lu);
    checkTarget(routine, target);
    const swaps = checkPivots(routine, pivots, target);
    call(ROUTINES.getri, target.type, undefined, { lu: target, pivots: swaps });
    return lu;
  },
  'getri',
);

/**
 * Swaps row `i` with row `pivots[i]` for each `i` in turn, in place; `reverse` goes from the last
 * to the first, which undoes that. Returns `a`, which may be a vector.
 * @throws IndexError for a pivot that is no row; ShapeError; DTypeError; ArgumentError if read-only.
 */
export const laswp = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D, N>,
    pivots: MDMatrix<'int32'>,
    options?: { reverse?: boolean },
  ): MDMatrix<D, N> => {
    const routine = 'laswp';
    const given = checkOptions(routine, options, ['reverse']);
    const reverse = checkFlag(routine, 'reverse', given.reverse);
    const target = checkColumns(routine, 'a', a);
    checkTarget(routine, target);
    const swaps = checkVector(routine, 'pivots', pivots, TYPES.int32);
    checkPivotRange(routine, swaps, target);
    call(ROUTINES.laswp, target.type, { reverse }, { a: target, pivots: swaps });
    return a;
  },
  'laswp',
);

/**
 * Factors A = Uᴴ·U, or with `lower` A = L·Lᴴ, in place. It reads only that triangle of A, and sets
 * the other to zero. Returns `a`.
 * @throws LinAlgError unless A is finite and positive definite; ShapeError; DTypeError;
 * ArgumentError if read-only.
 */
export const potrf = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D, N>,
    options?: { lower?: boolean },
  ): MDMatrix<D, N> => {
    const routine = 'potrf';
    const choices = checkTriangle(routine, options);
    const target = checkSquare(routine, 'a', a);
    checkTarget(routine, target);
    call(ROUTINES.potrf, target.type, choices, { a: target });
    return a;
  },
  'potrf',
);

/**
 * B ← A⁻¹·B, in place, from what {@link potrf} made of A with the same `lower`. Returns `b`, which
 * may be a vector.
 * @throws LinAlgError for a zero on the diagonal; ShapeError; DTypeError; ArgumentError if `b` is
 * read-only.
 */
export const potrs = strict(
  <D extends BlasDType, N extends number>(
    factor: MDMatrix<D>,
    b: MDMatrix<NoInfer<D>, N>,
    options?: { lower?: boolean },
  ): MDMatrix<D, N> => {
    const routine = 'potrs';
    const choices = checkTriangle(routine, options);
    const triangle = checkSquare(routine, 'factor', factor);
    const target = checkPartner(routine, 'b', b, triangle);
    checkTarget(routine, target);
    call(ROUTINES.potrs, target.type, choices, { factor: triangle, b: target });
    return b;
  },
  'potrs',
);

/**
 * Turns what {@link potrf} made of A, with the same `lower`, into A⁻¹, in place. It reads only that
 * triangle and, unlike LAPACK, fills both. Returns `factor`.
 * @throws LinAlgError for NaN, infinity or a zero on the diagonal; ShapeError; DTypeError;
 * ArgumentError if `factor` is read-only.
 * @example
 * const a = MDMatrix.from([[1, 2], [2, 5]]);
 * potri(potrf(a)); // => [[5, -2], [-2, 1]]
 */
export const potri = strict(
  <D extends BlasDType, N extends number>(
    factor: MDMatrix<D, N>,
    options?: { lower?: boolean },
  ): MDMatrix<D, N> => {
    const routine = 'potri';
    const choices = checkTriangle(routine, options);
    const target = checkSquare(routine, 'factor', factor);
    checkTarget(routine, target);
    call(ROUTINES.potri, target.type, choices, { factor: target });
    return factor;
  },
  'potri',
);

/**
 * Factors A = Q·R in place: R on and above the diagonal, and below it the Householder vectors vᵢ,
 * each without its leading 1. Returns a new vector tau: Q is the product of all I − tauᵢ·vᵢ·vᵢᴴ.
 * @throws LinAlgError for NaN or infinity; ShapeError; DTypeError; ArgumentError if read-only.
 */
export const geqrf = strict(<D extends BlasDType>(a: MDMatrix<D>): MDMatrix<D, 1> => {
  const routine = 'geqrf';
  const target = checkMatrix(routine, 'a', a);
  checkTarget(routine, target);
  const tau = allocate(routine, target.type, Layout.of(routine, [shorterSide(target)]));
  call(ROUTINES.geqrf, target.type, undefined, { a: target, tau });
  return matrixOf(tau);
}, 'geqrf');

/**
 * C ← op(Q)·C, or on the right side C·op(Q), in place, from what {@link geqrf} made of A. Q is
 * square, with as many rows as A, and is never formed. On the left side `c` may be a vector. For
 * complex matrices LAPACK calls this `unmqr`. Returns `c`.
 * @throws ShapeError; DTypeError; ArgumentError if `c` is read-only.
 * @example
 * const a = MDMatrix.from([[3, 1], [4, 2]]);
 * const tau = geqrf(a);
 * ormqr(a, tau, MDMatrix.eye(2)); // => [[-0.600…, -0.800…], [-0.800…, 0.600…]]
 */
export const ormqr = strict(
  <D extends BlasDType, N extends number>(
    qr: MDMatrix<D>,
    tau: MDMatrix<NoInfer<D>>,
    c: MDMatrix<NoInfer<D>, N>,
    options?: { side?: 'left' | 'right'; trans?: Transposition },
  ): MDMatrix<D, N> => {
    const routine = 'ormqr';
    const given = checkOptions(routine, options, ['side', 'trans']);
    const side = checkChoice(routine, 'side', given.side, ['left', 'right']);
    const trans = checkTransposition(routine, 'trans', given.trans);
    const factors = checkMatrix(routine, 'qr', qr);
    const scales = checkShaped(routine, 'tau', tau, factors.type, [shorterSide(factors)]);
    const target = checkPartner(routine, 'c', c, factors, side);
    checkTarget(routine, target);
    const [transposed, conjugateFirst] = [trans !== 'none', trans === 'adjoint'];
    const choices = { rightSide: side === 'right', transposed, conjugateFirst };
    call(ROUTINES.ormqr, target.type, choices, { qr: factors, tau: scales, c: target });
    return c;
  },
  'ormqr',
);
