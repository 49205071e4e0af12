// Compares two whole arrays, with one boolean for an answer.
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { broadcastTogether, stretch } from '../../core/broadcast.js';
import type { Complex } from '../../core/complex.js';
import { viewOf } from '../../core/create.js';
import { Cursor } from '../../core/cursor.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { sameShape } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { areEqual, hasNaN } from '../../core/ordering.js';
import type { Rational } from '../../core/rational.js';
import { copyAs } from '../../primitives/copy.js';
import { ALL_CLOSE, type Tolerance } from '../../primitives/elementwise.js';
import { countTrue } from '../../primitives/masks.js';
import { applyAndRead } from '../../primitives/primitive.js';
import { asComparable, reachesBeyondDoubles } from '../comparable.js';
import { ops } from '../elementwise/functions.js';
import { type ArrayInput, asDense, asStorable, refuseSparse } from '../intake.js';

/** The options of `equals`. */
export interface EqualityOptions {
  /** Counts NaN as equal to NaN. */
  equalNaN?: boolean;
}

/** The options of `allClose`. */
export interface ClosenessOptions extends EqualityOptions {
  /** The relative tolerance; 1e-5 by default. */
  rtol?: number;
  /** The absolute tolerance; 1e-8 by default. */
  atol?: number;
}

function areValuesEqual(operation: string, a: MDArray, b: MDArray, equalNaN: boolean): boolean {
  const [first, second] = [new Cursor(a), new Cursor(b)];
  for (let remaining = a.size; remaining > 0; remaining--) {
    const x = a.storage.read(operation, first.advance());
    const y = b.storage.read(operation, second.advance());
    if (!areEqual(x, y) && !(equalNaN && hasNaN(x) && hasNaN(y))) return false;
  }
  return true;
}

function isInexact({ type }: MDArray): boolean {
  return type.kind === 'float' || type.kind === 'complex';
}

/** Whether `a` has integers that would be rounded to meet `b`. */
function wouldRound(a: MDArray, b: MDArray): boolean {
  return a.type.isBigInt && isInexact(b) && reachesBeyondDoubles(a);
}

function checkTolerance(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw ArgumentError.of('allClose', `${name} to be a number from 0 up`, describe(value));
}

/** The array in native storage, for a kernel that reads it in double precision. */
function asNumbers(operation: string, array: MDArray): MDArray {
  switch (array.type.kind) {
    case 'string':
      throw DTypeError.of(operation, 'numbers', 'strings');
    case 'rational':
      return copyAs(operation, array, TYPES.float64);
    case 'object':
      return asStorable(operation, array, TYPES.complex128);
    default:
      return array;
  }
}

function areClose(operation: string, a: MDArray, b: MDArray, tolerance: Tolerance): boolean {
  return applyAndRead(operation, ALL_CLOSE, tolerance, [a, b], TYPES.bool) as boolean;
}

export function equals(array: MDArray, other: unknown, options?: EqualityOptions): boolean {
  const operation = 'equals';
  const given = checkOptions(operation, options, ['equalNaN']);
  const equalNaN = checkFlag(operation, 'equalNaN', given.equalNaN);
  refuseSparse(operation, other);
  // A plain list's own dtype could round what an object array holds exactly.
  const that =
    array.type === TYPES.object
      ? (asDense(operation, other) ?? asStorable(operation, other, array.type))
      : asComparable(operation, other, array.type);
  if (!sameShape(array.layout.shape, that.layout.shape)) return false;
  if (
    !array.type.isNative ||
    !that.type.isNative ||
    wouldRound(array, that) ||
    wouldRound(that, array)
  ) {
    return areValuesEqual(operation, array, that, equalNaN);
  }
  if (equalNaN && isInexact(array) && isInexact(that)) {
    return areClose(operation, array, that, { relative: 0, absolute: 0, isNaNEqual: true });
  }
  const differences = ops.ne(array, that);
  const count = countTrue(operation, differences);
  differences.dispose();
  return count === 0;
}

export function allClose(array: MDArray, other: unknown, options?: ClosenessOptions): boolean {
  const operation = 'allClose';
  const given = checkOptions(operation, options, ['rtol', 'atol', 'equalNaN']);
  const relative = checkTolerance('rtol', given.rtol ?? 1e-5);
  const absolute = checkTolerance('atol', given.atol ?? 1e-8);
  const isNaNEqual = checkFlag(operation, 'equalNaN', given.equalNaN);
  const that = asComparable(operation, other, array.type);
  const [a, b] = [asNumbers(operation, array), asNumbers(operation, that)];
  const { shape } = broadcastTogether(operation, a.layout, b.layout);
  const leader = sameShape(shape, a.layout.shape) ? a : viewOf(a, stretch(a.layout, shape));
  return areClose(operation, leader, b, { relative, absolute, isNaNEqual });
}

export const equality = {
  /**
   * Whether `other` has the same shape and equal elements, whatever its dtype. Objects other than
   * numbers and dates are compared by identity.
   * @throws ShapeError for ragged lists; DTypeError if sparse; ArgumentError for an unknown option.
   */
  equals(this: MDArray, other: ArrayInput, options?: EqualityOptions): boolean {
    return equals(this, other, options);
  },

  /**
   * Whether |this − other| ≤ atol + rtol·|other| everywhere, after broadcasting, in double
   * precision. The distance between integers is exact. An infinity is close only to itself.
   * @example
   * MDArray.from([0.1 + 0.2]).allClose([0.3]); // => true
   * @throws ShapeError; DTypeError for elements that are not numbers; ArgumentError for a bad option.
   */
  allClose(
    this: MDArray,
    other: ArrayInput | number | bigint | Complex | Rational,
    options?: ClosenessOptions,
  ): boolean {
    return allClose(this, other, options);
  },
};
