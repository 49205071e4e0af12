// Compares two whole arrays, with one boolean for an answer.
import { addon, type Kernel } from '../../core/addon.js';
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { broadcastTogether, stretch } from '../../core/broadcast.js';
import { Complex } from '../../core/complex.js';
import { Cursor } from '../../core/cursor.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { sameShape } from '../../core/layout.js';
import { callNative } from '../../core/native.js';
import { areEqual, hasNaN } from '../../core/ordering.js';
import type { Rational } from '../../core/rational.js';
import { viewOf } from '../../core/create.js';
import { type ArrayInput, asStorable, asView, refuseSparse } from '../intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { asComparable, reachesBeyondDoubles } from '../wide-integers.js';
import { countTrue } from './masks.js';

declare module '../../core/addon.js' {
  interface Addon {
    allClose: Kernel<boolean>;
  }
}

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

export const equality = {
  /**
   * Whether `other` has the same shape and equal elements, whatever its dtype. Objects other than
   * numbers and dates are compared by identity.
   * @throws ShapeError for ragged lists; DTypeError if sparse; ArgumentError for an unknown option.
   */
  equals(this: MDArray, other: ArrayInput, options?: EqualityOptions): boolean {
    const operation = 'equals';
    const given = checkOptions(operation, options, ['equalNaN']);
    const equalNaN = checkFlag(operation, 'equalNaN', given.equalNaN);
    refuseSparse(operation, other);
    // A plain list's own dtype could round what an object array holds exactly.
    const that =
      this.type === TYPES.object
        ? (asView(operation, other) ?? asStorable(operation, other, this.type))
        : asComparable(operation, other, this.type);
    if (!sameShape(this.layout.shape, that.layout.shape)) return false;
    if (
      !this.type.isNative ||
      !that.type.isNative ||
      wouldRound(this, that) ||
      wouldRound(that, this)
    ) {
      return areValuesEqual(operation, this, that, equalNaN);
    }
    if (equalNaN && isInexact(this) && isInexact(that)) {
      return callNative(operation, addon.allClose, 0, 0, 1, this, that);
    }
    const differences = this.ne(that);
    const count = countTrue(operation, differences);
    differences.dispose();
    return count === 0;
  },

  /**
   * Whether |this − other| ≤ atol + rtol·|other| everywhere, after broadcasting, in double
   * precision. The distance between integers is exact. An infinity is close only to itself.
   * @throws ShapeError; DTypeError for elements that are not numbers; ArgumentError for a bad option.
   */
  allClose(
    this: MDArray,
    other: ArrayInput | number | bigint | Complex | Rational,
    options?: ClosenessOptions,
  ): boolean {
    const operation = 'allClose';
    const given = checkOptions(operation, options, ['rtol', 'atol', 'equalNaN']);
    const rtol = checkTolerance('rtol', given.rtol ?? 1e-5);
    const atol = checkTolerance('atol', given.atol ?? 1e-8);
    const equalNaN = checkFlag(operation, 'equalNaN', given.equalNaN);
    const that = asComparable(operation, other, this.type);
    const [a, b] = [asNumbers(operation, this), asNumbers(operation, that)];
    const { shape } = broadcastTogether(operation, a.layout, b.layout);
    const leader = sameShape(shape, a.layout.shape) ? a : viewOf(a, stretch(a.layout, shape));
    return callNative(operation, addon.allClose, rtol, atol, Number(equalNaN), leader, b);
  },
};
