// BLAS level 1.
import { checkFlag, checkOptions } from '../core/arguments.js';
import { ROUTINES } from '../core/contract/routines.js';
import { type ElementOf, TYPES } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { scalarSlot } from '../core/native.js';
import { strict } from '../core/surplus.js';
import type { MDMatrix } from '../matrix/mdmatrix.js';
import { realType } from '../primitives/routine-results.js';
import { call, checkFactor, ONE } from './call.js';
import { type BlasDType, checkShaped, checkTarget, checkVector } from './operands.js';

/**
 * The sum of |re| + |im| over a vector.
 * @throws ShapeError; DTypeError.
 */
export const asum = strict((x: MDMatrix<BlasDType>): number => {
  const routine = 'asum';
  const vector = checkVector(routine, 'x', x);
  const sum = scalarSlot(realType(vector.type));
  call(ROUTINES.asum, vector.type, undefined, { x: vector, sum });
  return sum.storage.read(routine, 0) as number;
}, 'asum');

/**
 * The Euclidean norm of a vector, whose squares may lie outside the range of its dtype.
 * @throws ShapeError; DTypeError.
 */
export const nrm2 = strict((x: MDMatrix<BlasDType>): number => {
  const routine = 'nrm2';
  const vector = checkVector(routine, 'x', x);
  const norm2 = scalarSlot(realType(vector.type));
  call(ROUTINES.nrm2, vector.type, undefined, { x: vector, norm2 });
  return norm2.storage.read(routine, 0) as number;
}, 'nrm2');

/**
 * The index, from 0, of the first element of a vector with the largest |re| + |im|. NaN counts as
 * larger than any number.
 * @throws ShapeError, also for an empty vector; DTypeError.
 * @example
 * iamax(MDMatrix.from([1, -7, 7, 2])); // => 1
 */
export const iamax = strict((x: MDMatrix<BlasDType>): number => {
  const routine = 'iamax';
  const vector = checkVector(routine, 'x', x);
  if (vector.size === 0) throw ShapeError.of(routine, 'x to have an element', 'an empty vector');
  const index = scalarSlot(TYPES.int32);
  call(ROUTINES.iamax, vector.type, undefined, { x: vector, index });
  return index.storage.read(routine, 0) as number;
}, 'iamax');

/**
 * xᵀ·y, or with `conjugate` xᴴ·y.
 * @throws ShapeError; DTypeError.
 */
export const dot = strict(
  <D extends BlasDType>(
    x: MDMatrix<D>,
    y: MDMatrix<NoInfer<D>>,
    options?: { conjugate?: boolean },
  ): ElementOf<D> => {
    const routine = 'dot';
    const { conjugate } = checkOptions(routine, options, ['conjugate']);
    const conjugateFirst = checkFlag(routine, 'conjugate', conjugate);
    const left = checkVector(routine, 'x', x);
    const right = checkShaped(routine, 'y', y, left.type, left.layout.shape);
    const sum = scalarSlot(left.type);
    call(ROUTINES.dot, left.type, { conjugateFirst }, { x: left, y: right, sum });
    return sum.storage.read(routine, 0) as ElementOf<D>;
  },
  'dot',
);

/**
 * y ← alpha·x + y, in place. Returns `y`. `alpha` defaults to 1.
 * @throws ShapeError; DTypeError; ArgumentError if `y` is read-only.
 */
export const axpy = strict(
  <D extends BlasDType, N extends number>(
    x: MDMatrix<D>,
    y: MDMatrix<NoInfer<D>, N>,
    options?: { alpha?: number | ElementOf<NoInfer<D>> },
  ): MDMatrix<D, N> => {
    const routine = 'axpy';
    const given = checkOptions(routine, options, ['alpha']);
    const source = checkVector(routine, 'x', x);
    const target = checkShaped(routine, 'y', y, source.type, source.layout.shape);
    checkTarget(routine, target);
    const alpha = checkFactor(routine, 'alpha', given.alpha, source.type, ONE);
    call(ROUTINES.axpy, source.type, { alpha }, { x: source, y: target });
    return y;
  },
  'axpy',
);

/**
 * x ← alpha·x, in place. Returns `x`.
 * @throws ShapeError; DTypeError; ArgumentError if `x` is read-only.
 */
export const scal = strict(
  <D extends BlasDType, N extends number>(
    x: MDMatrix<D, N>,
    options: { alpha: number | ElementOf<NoInfer<D>> },
  ): MDMatrix<D, N> => {
    const routine = 'scal';
    const given = checkOptions(routine, options, ['alpha']);
    const target = checkVector(routine, 'x', x);
    checkTarget(routine, target);
    const alpha = checkFactor(routine, 'alpha', given.alpha, target.type);
    call(ROUTINES.scal, target.type, { alpha }, { x: target });
    return x;
  },
  'scal',
);
