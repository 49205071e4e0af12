// BLAS levels 2 and 3.
import type { MDArray } from '../core/mdarray.js';
import { checkChoice, checkFlag, checkOptions } from '../core/arguments.js';
import type { Complex } from '../core/complex.js';
import { ROUTINES } from '../core/contract/routines.js';
import { describeShape } from '../core/describe.js';
import { type ElementOf, TYPES } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { strict } from '../core/surplus.js';
import type { MDMatrix } from '../matrix/mdmatrix.js';
import { call, checkFactor, ONE, ZERO } from './call.js';
import {
  type BlasDType,
  checkMatrix,
  checkPartner,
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

/** Checks that a routine may write to `target`, and returns the factors of its update. */
function checkUpdate(
  routine: string,
  target: MDArray,
  { alpha, beta }: { alpha?: unknown; beta?: unknown },
  factorType = target.type,
): { alpha: Complex; beta: Complex } {
  checkTarget(routine, target);
  return {
    alpha: checkFactor(routine, 'alpha', alpha, factorType, ONE),
    beta: checkFactor(routine, 'beta', beta, factorType, ZERO),
  };
}

/**
 * y ← alpha·op(A)·x + beta·y, in place, where `trans` chooses op. Returns `y`.
 * @throws ShapeError; DTypeError; ArgumentError if `y` is read-only.
 */
export const gemv = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D>,
    x: MDMatrix<NoInfer<D>>,
    y: MDMatrix<NoInfer<D>, N>,
    options?: Accumulated<NoInfer<D>> & { trans?: Transposition },
  ): MDMatrix<D, N> => {
    const routine = 'gemv';
    const given = checkOptions(routine, options, ['alpha', 'beta', 'trans']);
    const trans = checkTransposition(routine, 'trans', given.trans);
    const matrix = oriented(checkMatrix(routine, 'a', a), trans);
    const [rows, columns] = matrix.layout.shape;
    const source = checkShaped(routine, 'x', x, matrix.type, [columns]);
    const target = checkShaped(routine, 'y', y, matrix.type, [rows]);
    const { alpha, beta } = checkUpdate(routine, target, given);
    const choices = { alpha, beta, conjugateFirst: trans === 'adjoint' };
    call(ROUTINES.gemv, target.type, choices, { a: matrix, x: source, y: target });
    return y;
  },
  'gemv',
);

/**
 * A ← alpha·x·yᵀ + A, or with `conjugate` alpha·x·yᴴ + A, in place. Returns `a`.
 * @throws ShapeError; DTypeError; ArgumentError if `a` is read-only.
 */
export const ger = strict(
  <D extends BlasDType, N extends number>(
    x: MDMatrix<D>,
    y: MDMatrix<NoInfer<D>>,
    a: MDMatrix<NoInfer<D>, N>,
    options?: Scaled<NoInfer<D>> & { conjugate?: boolean },
  ): MDMatrix<D, N> => {
    const routine = 'ger';
    const given = checkOptions(routine, options, ['alpha', 'conjugate']);
    const conjugateSecond = checkFlag(routine, 'conjugate', given.conjugate);
    const column = checkVector(routine, 'x', x);
    const row = checkVector(routine, 'y', y, column.type);
    const target = checkShaped(routine, 'a', a, column.type, [column.size, row.size]);
    const { alpha } = checkUpdate(routine, target, given);
    call(ROUTINES.ger, target.type, { alpha, conjugateSecond }, { x: column, y: row, a: target });
    return a;
  },
  'ger',
);

/**
 * C ← alpha·op(A)·op(B) + beta·C, in place, where `transA` and `transB` choose each op. Returns `c`.
 * @throws ShapeError; DTypeError; ArgumentError if `c` is read-only.
 */
export const gemm = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D>,
    b: MDMatrix<NoInfer<D>>,
    c: MDMatrix<NoInfer<D>, N>,
    options?: Accumulated<NoInfer<D>> & { transA?: Transposition; transB?: Transposition },
  ): MDMatrix<D, N> => {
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
    const { alpha, beta } = checkUpdate(routine, target, given);
    const [conjugateFirst, conjugateSecond] = [transA === 'adjoint', transB === 'adjoint'];
    const choices = { alpha, beta, conjugateFirst, conjugateSecond };
    call(ROUTINES.gemm, target.type, choices, { a: left, b: right, c: target });
    return c;
  },
  'gemm',
);

function updateTriangle(
  routine: 'syrk' | 'herk',
  a: unknown,
  c: unknown,
  options?: { alpha?: unknown; beta?: unknown; trans?: unknown; lower?: unknown },
): void {
  const isHermitian = routine === 'herk';
  const given = checkOptions(routine, options, ['alpha', 'beta', 'trans', 'lower']);
  const flipped = isHermitian ? 'adjoint' : 'transpose';
  const trans = checkChoice<Transposition>(routine, 'trans', given.trans, ['none', flipped]);
  const lower = checkFlag(routine, 'lower', given.lower);
  const matrix = oriented(checkMatrix(routine, 'a', a), trans);
  const [order] = matrix.layout.shape;
  const target = checkShaped(routine, 'c', c, matrix.type, [order, order]);
  const { alpha, beta } = checkUpdate(
    routine,
    target,
    given,
    isHermitian ? TYPES.float64 : target.type,
  );
  const choices = { alpha, beta, lower, conjugateFirst: trans === 'adjoint' };
  call(ROUTINES[routine], target.type, choices, { a: matrix, c: target });
}

/**
 * C ← alpha·op(A)·op(A)ᵀ + beta·C, in place, in the upper triangle of C or with `lower` in the
 * lower. The other stays as it is, and nothing is conjugated. Returns `c`.
 * @throws ShapeError; DTypeError; ArgumentError if `c` is read-only.
 */
export const syrk = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D>,
    c: MDMatrix<NoInfer<D>, N>,
    options?: Accumulated<NoInfer<D>> & { trans?: 'none' | 'transpose'; lower?: boolean },
  ): MDMatrix<D, N> => {
    updateTriangle('syrk', a, c, options);
    return c;
  },
  'syrk',
);

/**
 * C ← alpha·op(A)·op(A)ᴴ + beta·C, in place, in the upper triangle of C or with `lower` in the
 * lower. The other stays as it is. `alpha` and `beta` are real, and the diagonal of C is taken to be.
 * For a real matrix this is {@link syrk}. Returns `c`.
 * @throws ShapeError; DTypeError; ArgumentError if `c` is read-only.
 * @example
 * const a = MDMatrix.from([[new Complex(1, 1)], [new Complex(0, 2)]]);
 * const c = herk(a, MDMatrix.zeros('complex128', [2, 2]));
 * c.get(0, 1); // => new Complex(2, -2)
 */
export const herk = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D>,
    c: MDMatrix<NoInfer<D>, N>,
    options?: Accumulated<'float64'> & { trans?: 'none' | 'adjoint'; lower?: boolean },
  ): MDMatrix<D, N> => {
    updateTriangle('herk', a, c, options);
    return c;
  },
  'herk',
);

interface TriangularOptions<D extends BlasDType> extends Scaled<D> {
  /** The side of B on which A stands. `'left'` by default. */
  side?: 'left' | 'right';
  /** Reads the lower triangle of A, not the upper. */
  lower?: boolean;
  trans?: Transposition;
  /** Takes the diagonal of A to be all ones, without reading it. */
  unitDiagonal?: boolean;
}

function applyTriangle(
  routine: 'trsm' | 'trmm',
  a: unknown,
  b: unknown,
  options?: TriangularOptions<BlasDType>,
): void {
  const given = checkOptions(routine, options, ['alpha', 'side', 'lower', 'trans', 'unitDiagonal']);
  const side = checkChoice(routine, 'side', given.side, ['left', 'right']);
  const trans = checkTransposition(routine, 'trans', given.trans);
  // Transposing turns one triangle into the other.
  const lower = checkFlag(routine, 'lower', given.lower) === (trans === 'none');
  const unitDiagonal = checkFlag(routine, 'unitDiagonal', given.unitDiagonal);
  const matrix = oriented(checkSquare(routine, 'a', a), trans);
  const target = checkPartner(routine, 'b', b, matrix, side);
  const { alpha } = checkUpdate(routine, target, given);
  const [rightSide, conjugateFirst] = [side === 'right', trans === 'adjoint'];
  const choices = { alpha, rightSide, lower, conjugateFirst, unitDiagonal };
  call(ROUTINES[routine], target.type, choices, { a: matrix, b: target });
}

/**
 * B ← alpha·op(A)⁻¹·B, or on the right side alpha·B·op(A)⁻¹, in place, for a triangular A. On the
 * left side `b` may be a vector. A zero on the diagonal gives infinities or NaN. Returns `b`.
 * @throws ShapeError; DTypeError; ArgumentError if `b` is read-only.
 */
export const trsm = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D>,
    b: MDMatrix<NoInfer<D>, N>,
    options?: TriangularOptions<NoInfer<D>>,
  ): MDMatrix<D, N> => {
    applyTriangle('trsm', a, b, options);
    return b;
  },
  'trsm',
);

/**
 * B ← alpha·op(A)·B, or on the right side alpha·B·op(A), in place, for a triangular A. On the left
 * side `b` may be a vector. Returns `b`.
 * @throws ShapeError; DTypeError; ArgumentError if `b` is read-only.
 * @example
 * const a = MDMatrix.from([[1, 2], [9, 3]]);
 * trmm(a, MDMatrix.from([1, 1])); // => [3, 3]
 * trmm(a, MDMatrix.from([1, 1]), { lower: true }); // => [1, 12]
 */
export const trmm = strict(
  <D extends BlasDType, N extends number>(
    a: MDMatrix<D>,
    b: MDMatrix<NoInfer<D>, N>,
    options?: TriangularOptions<NoInfer<D>>,
  ): MDMatrix<D, N> => {
    applyTriangle('trmm', a, b, options);
    return b;
  },
  'trmm',
);
