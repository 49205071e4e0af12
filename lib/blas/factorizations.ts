// LAPACK's LU, Cholesky and QR factorizations, and the routines that use their factors.
import type { MDArray } from '../core/mdarray.js';
import { checkFlag, checkOptions } from '../core/arguments.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { matrixOf, type MDMatrix } from '../matrix/mdmatrix.js';
import { output } from '../matrix/plan.js';
import { call, Flag } from './call.js';
import {
  type BlasDType,
  checkColumns,
  checkMatrix,
  checkPivotRange,
  checkRightHandSide,
  checkShaped,
  checkSquare,
  checkTarget,
  checkTransposition,
  checkVector,
  oriented,
  type Transposition,
} from './operands.js';

/** Factors `a` in place, and returns the vector that goes with the factors. */
function factorInPlace(routine: string, a: unknown, vectorType?: ElementType): MDArray {
  const target = checkMatrix(routine, 'a', a);
  checkTarget(routine, target);
  const vector = output(routine, vectorType ?? target.type, [Math.min(...target.layout.shape)]);
  call(routine, [target, vector]);
  return vector;
}

function checkPivots(routine: string, value: unknown, lu: MDArray): MDArray {
  const pivots = checkShaped(routine, 'pivots', value, TYPES.int32, [lu.layout.shape[0]]);
  checkPivotRange(routine, pivots, lu);
  return pivots;
}

function triangleFlag(routine: string, options?: { lower?: boolean }): number {
  const { lower } = checkOptions(routine, options, ['lower']);
  return checkFlag(routine, 'lower', lower) ? Flag.lower : 0;
}

/**
 * Factors A = P·L·U in place: U on and above the diagonal, and L, whose diagonal is ones, below.
 * Returns new pivots, counted from 0: row `i` was swapped with row `pivots[i]`, in turn. A singular
 * matrix is factored too.
 * @throws LinAlgError for NaN or infinity; ShapeError; DTypeError; ArgumentError if read-only.
 */
export function getrf(a: MDMatrix<BlasDType>): MDMatrix<'int32', 1> {
  return matrixOf(factorInPlace('getrf', a, TYPES.int32));
}

/**
 * B ← op(A)⁻¹·B, in place, from what {@link getrf} made of A. Returns `b`, which may be a vector.
 * @throws LinAlgError for a zero on the diagonal of U; IndexError for a pivot that is no row;
 * ShapeError; DTypeError; ArgumentError if `b` is read-only.
 */
export function getrs<D extends BlasDType, N extends number>(
  lu: MDMatrix<D>,
  pivots: MDMatrix<'int32'>,
  b: MDMatrix<NoInfer<D>, N>,
  options?: { trans?: Transposition },
): MDMatrix<D, N> {
  const routine = 'getrs';
  const given = checkOptions(routine, options, ['trans']);
  const trans = checkTransposition(routine, 'trans', given.trans);
  const factors = oriented(checkSquare(routine, 'lu', lu), trans);
  const target = checkRightHandSide(routine, b, factors);
  checkTarget(routine, target);
  const flags =
    (trans === 'none' ? 0 : Flag.reverse) | (trans === 'adjoint' ? Flag.conjugateFirst : 0);
  call(routine, [factors, checkPivots(routine, pivots, factors), target], flags);
  return b;
}

/**
 * Turns what {@link getrf} made of A into A⁻¹, in place. Returns `lu`.
 * @throws LinAlgError for NaN, infinity or a zero on the diagonal of U; IndexError for a pivot that
 * is no row; ShapeError; DTypeError; ArgumentError if `lu` is read-only.
 */
export function getri<D extends BlasDType, N extends number>(
  lu: MDMatrix<D, N>,
  pivots: MDMatrix<'int32'>,
): MDMatrix<D, N> {
  const routine = 'getri';
  const target = checkSquare(routine, 'lu', lu);
  checkTarget(routine, target);
  call(routine, [target, checkPivots(routine, pivots, target)]);
  return lu;
}

/**
 * Swaps row `i` with row `pivots[i]` for each `i` in turn, in place; `reverse` goes from the last
 * to the first, which undoes that. Returns `a`, which may be a vector.
 * @throws IndexError for a pivot that is no row; ShapeError; DTypeError; ArgumentError if read-only.
 */
export function laswp<D extends BlasDType, N extends number>(
  a: MDMatrix<D, N>,
  pivots: MDMatrix<'int32'>,
  options?: { reverse?: boolean },
): MDMatrix<D, N> {
  const routine = 'laswp';
  const { reverse } = checkOptions(routine, options, ['reverse']);
  const flags = checkFlag(routine, 'reverse', reverse) ? Flag.reverse : 0;
  const target = checkColumns(routine, 'a', a);
  checkTarget(routine, target);
  const swaps = checkVector(routine, 'pivots', pivots, TYPES.int32);
  checkPivotRange(routine, swaps, target);
  call(routine, [target, swaps], flags);
  return a;
}

/**
 * Factors A = Uᴴ·U, or with `lower` A = L·Lᴴ, in place. It reads only that triangle of A, and sets
 * the other to zero. Returns `a`.
 * @throws LinAlgError unless A is finite and positive definite; ShapeError; DTypeError;
 * ArgumentError if read-only.
 */
export function potrf<D extends BlasDType, N extends number>(
  a: MDMatrix<D, N>,
  options?: { lower?: boolean },
): MDMatrix<D, N> {
  const routine = 'potrf';
  const flags = triangleFlag(routine, options);
  const target = checkSquare(routine, 'a', a);
  checkTarget(routine, target);
  call(routine, [target], flags);
  return a;
}

/**
 * B ← A⁻¹·B, in place, from what {@link potrf} made of A with the same `lower`. Returns `b`, which
 * may be a vector.
 * @throws LinAlgError for a zero on the diagonal; ShapeError; DTypeError; ArgumentError if `b` is
 * read-only.
 */
export function potrs<D extends BlasDType, N extends number>(
  factor: MDMatrix<D>,
  b: MDMatrix<NoInfer<D>, N>,
  options?: { lower?: boolean },
): MDMatrix<D, N> {
  const routine = 'potrs';
  const flags = triangleFlag(routine, options);
  const triangle = checkSquare(routine, 'factor', factor);
  const target = checkRightHandSide(routine, b, triangle);
  checkTarget(routine, target);
  call(routine, [triangle, target], flags);
  return b;
}

/**
 * Factors A = Q·R in place: R on and above the diagonal, and below it the Householder vectors vᵢ,
 * each without its leading 1. Returns a new vector tau: Q is the product of all I − tauᵢ·vᵢ·vᵢᴴ.
 * @throws LinAlgError for NaN or infinity; ShapeError; DTypeError; ArgumentError if read-only.
 */
export function geqrf<D extends BlasDType>(a: MDMatrix<D>): MDMatrix<D, 1> {
  return matrixOf(factorInPlace('geqrf', a));
}
