// BLAS levels 2 and 3.
import type { MDArray } from '../core/mdarray.js';
import { checkChoice, checkFlag, checkOptions } from '../core/arguments.js';
import { describeShape } from '../core/describe.js';
import type { ElementOf } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import type { MDMatrix } from '../matrix/mdmatrix.js';
import { call, checkFactor, Flag, ONE, ZERO } from './call.js';
import {
  type BlasDType,
  checkMatrix,
  checkRightHandSide,
  checkShaped,
  checkSquare,
  checkTarget,
  checkTransposition,
  checkVector,
  oriented,
  type Transposition,
} from './operands.js';

interface Scaled<D extends BlasDType> {
  /** Multiplies the product. 1 by default. */
  alpha?: number | ElementOf<D>;
}

interface Accumulated<D extends BlasDType> extends Scaled<D> {
  /** Multiplies the old contents of the target. 0 by default, which ignores them, NaN included. */
  beta?: number | ElementOf<D>;
}

/** Runs a routine that writes its last operand. */
function update(
  routine: string,
  operands: readonly MDArray[],
  flags: number,
  { alpha, beta }: { alpha?: unknown; beta?: unknown },
): void {
  const target = operands[operands.length - 1];
  checkTarget(routine, target);
  call(
    routine,
    operands,
    flags,
    checkFactor(routine, 'alpha', alpha, target.type, ONE),
    checkFactor(routine, 'beta', beta, target.type, ZERO),
  );
}

/**
 * y ← alpha·op(A)·x + beta·y, in place, where `trans` chooses op. Returns `y`.
 * @throws ShapeError; DTypeError; ArgumentError if `y` is read-only.
 */
export function gemv<D extends BlasDType, N extends number>(
  a: MDMatrix<D>,
  x: MDMatrix<NoInfer<D>>,
  y: MDMatrix<NoInfer<D>, N>,
  options?: Accumulated<NoInfer<D>> & { trans?: Transposition },
): MDMatrix<D, N> {
  const routine = 'gemv';
  const given = checkOptions(routine, options, ['alpha', 'beta', 'trans']);
  const trans = checkTransposition(routine, 'trans', given.trans);
  const matrix = oriented(checkMatrix(routine, 'a', a), trans);
  const [rows, columns] = matrix.layout.shape;
  const source = checkShaped(routine, 'x', x, matrix.type, [columns]);
  const target = checkShaped(routine, 'y', y, matrix.type, [rows]);
  update(routine, [matrix, source, target], trans === 'adjoint' ? Flag.conjugateFirst : 0, given);
  return y;
}

/**
 * A ← alpha·x·yᵀ + A, or with `conjugate` alpha·x·yᴴ + A, in place. Returns `a`.
 * @throws ShapeError; DTypeError; ArgumentError if `a` is read-only.
 */
export function ger<D extends BlasDType, N extends number>(
  x: MDMatrix<D>,
  y: MDMatrix<NoInfer<D>>,
  a: MDMatrix<NoInfer<D>, N>,
  options?: Scaled<NoInfer<D>> & { conjugate?: boolean },
): MDMatrix<D, N> {
  const routine = 'ger';
  const given = checkOptions(routine, options, ['alpha', 'conjugate']);
  const flags = checkFlag(routine, 'conjugate', given.conjugate) ? Flag.conjugateSecond : 0;
  const column = checkVector(routine, 'x', x);
  const row = checkVector(routine, 'y', y, column.type);
  const target = checkShaped(routine, 'a', a, column.type, [column.size, row.size]);
  update(routine, [column, row, target], flags, given);
  return a;
}

/**
 * C ← alpha·op(A)·op(B) + beta·C, in place, where `transA` and `transB` choose each op. Returns `c`.
 * @throws ShapeError; DTypeError; ArgumentError if `c` is read-only.
 */
export function gemm<D extends BlasDType, N extends number>(
  a: MDMatrix<D>,
  b: MDMatrix<NoInfer<D>>,
  c: MDMatrix<NoInfer<D>, N>,
  options?: Accumulated<NoInfer<D>> & { transA?: Transposition; transB?: Transposition },
): MDMatrix<D, N> {
  const routine = 'gemm';
  const given = checkOptions(routine, options, ['alpha', 'beta', 'transA', 'transB']);
  const transA = checkTransposition(routine, 'transA', given.transA);
  const transB = checkTransposition(routine, 'transB', given.transB);
  const left = oriented(checkMatrix(routine, 'a', a), transA);
  const right = oriented(checkMatrix(routine, 'b', b, left.type), transB);
  const [rows, inner] = left.layout.shape;
  if (right.layout.shape[0] !== inner) {
    const got = `shapes ${describeShape(left.shape)} and ${describeShape(right.shape)}`;
    throw ShapeError.of(routine, 'as many columns in op(a) as rows in op(b)', got);
  }
  const target = checkShaped(routine, 'c', c, left.type, [rows, right.layout.shape[1]]);
  const flags =
    (transA === 'adjoint' ? Flag.conjugateFirst : 0) |
    (transB === 'adjoint' ? Flag.conjugateSecond : 0);
  update(routine, [left, right, target], flags, given);
  return c;
}

/**
 * C ← alpha·op(A)·op(A)ᵀ + beta·C, in place, in the upper triangle of C or with `lower` in the
 * lower. The other stays as it is, and nothing is conjugated. Returns `c`.
 * @throws ShapeError; DTypeError; ArgumentError if `c` is read-only.
 */
export function syrk<D extends BlasDType, N extends number>(
  a: MDMatrix<D>,
  c: MDMatrix<NoInfer<D>, N>,
  options?: Accumulated<NoInfer<D>> & { trans?: 'none' | 'transpose'; lower?: boolean },
): MDMatrix<D, N> {
  const routine = 'syrk';
  const given = checkOptions(routine, options, ['alpha', 'beta', 'trans', 'lower']);
  const trans = checkChoice(routine, 'trans', given.trans, ['none', 'transpose']);
  const flags = checkFlag(routine, 'lower', given.lower) ? Flag.lower : 0;
  const matrix = oriented(checkMatrix(routine, 'a', a), trans);
  const [order] = matrix.layout.shape;
  const target = checkShaped(routine, 'c', c, matrix.type, [order, order]);
  update(routine, [matrix, target], flags, given);
  return c;
}

interface TriangularOptions<D extends BlasDType> extends Scaled<D> {
  /** Where op(A)⁻¹ stands. `'left'` by default. */
  side?: 'left' | 'right';
  /** Reads the lower triangle of A, not the upper. */
  lower?: boolean;
  trans?: Transposition;
  /** Takes the diagonal of A to be all ones, without reading it. */
  unitDiagonal?: boolean;
}

/**
 * B ← alpha·op(A)⁻¹·B, or on the right side alpha·B·op(A)⁻¹, in place, for a triangular A. On the
 * left side `b` may be a vector. A zero on the diagonal gives infinities or NaN. Returns `b`.
 * @throws ShapeError; DTypeError; ArgumentError if `b` is read-only.
 */
export function trsm<D extends BlasDType, N extends number>(
  a: MDMatrix<D>,
  b: MDMatrix<NoInfer<D>, N>,
  options?: TriangularOptions<NoInfer<D>>,
): MDMatrix<D, N> {
  const routine = 'trsm';
  const given = checkOptions(routine, options, ['alpha', 'side', 'lower', 'trans', 'unitDiagonal']);
  const side = checkChoice(routine, 'side', given.side, ['left', 'right']);
  const trans = checkTransposition(routine, 'trans', given.trans);
  // Transposing turns one triangle into the other.
  const isLower = checkFlag(routine, 'lower', given.lower) === (trans === 'none');
  const flags =
    (side === 'right' ? Flag.rightSide : 0) |
    (isLower ? Flag.lower : 0) |
    (trans === 'adjoint' ? Flag.conjugateFirst : 0) |
    (checkFlag(routine, 'unitDiagonal', given.unitDiagonal) ? Flag.unitDiagonal : 0);
  const matrix = oriented(checkSquare(routine, 'a', a), trans);
  update(routine, [matrix, checkRightHandSide(routine, b, matrix, side)], flags, given);
  return b;
}
