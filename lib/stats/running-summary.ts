// What RunningStats keeps of its values, and how two such summaries merge.
import type { MDArray } from '../core/mdarray.js';
import { exponentOf, timesPowerOfTwo } from '../core/unbounded.js';
import { evaluateFormula } from '../primitives/reduce/formula.js';
import { oneLane } from '../primitives/reduce/lanes.js';
import { reduceAll } from '../primitives/reduce/reduce.js';
import type { CentralMoments } from '../primitives/reduce/summaries.js';

/** All that is kept of some values. The extremes alone are not in units of 2^`unit`. */
export interface Summary extends CentralMoments {
  min: number;
  max: number;
}

/** Within 2^± this, neither the fourth power of a deviation nor a sum of them leaves the range. */
const REACH = 170;
const [LEAST, MOST] = [2 ** -REACH, 2 ** REACH];

/** The unit nearest to 1 that brings values from `min` to `max` within reach. */
export function unitFor(min: number, max: number): number {
  const size = Math.max(-min, max);
  if (size >= LEAST && size <= MOST) return 0;
  const exponent = exponentOf(size);
  return exponent - Math.max(-REACH, Math.min(exponent, REACH));
}

/** A copy in units of 2^`unit`. */
export function inUnit(summary: Summary, unit: number): Summary {
  const { count, min, max } = summary;
  const change = summary.unit - unit;
  const origin = timesPowerOfTwo(summary.origin, change);
  const shift = timesPowerOfTwo(summary.shift, change);
  const m2 = timesPowerOfTwo(summary.m2, 2 * change);
  const m3 = timesPowerOfTwo(summary.m3, 3 * change);
  const m4 = timesPowerOfTwo(summary.m4, 4 * change);
  return { count, min, max, origin, shift, m2, m3, m4, unit };
}

export function summaryOf(value: number, count = 1): Summary {
  // NaN for an infinity, which has no deviation from its mean.
  const zero = value - value;
  return {
    count,
    min: value,
    max: value,
    origin: value,
    shift: 0,
    m2: zero,
    m3: zero,
    m4: zero,
    unit: 0,
  };
}

export function summaryOfArray(operation: string, array: MDArray, skipNaN: boolean): Summary {
  const params = { formula: 'centralMoments', lanes: oneLane(array.size, skipNaN) } as const;
  const { storage } = evaluateFormula(operation, params, [array]) as MDArray;
  const [count, origin, shift, m2, m3, m4, unit] = storage.entries(operation) as Float64Array;
  storage.dispose();
  if (count === 0) return summaryOf(0, 0);
  const min = Number(reduceAll(operation, 'min', array, skipNaN));
  const max = Number(reduceAll(operation, 'max', array, skipNaN));
  return inUnit({ count, min, max, origin, shift, m2, m3, m4, unit }, unitFor(min, max));
}

/** Adds `other` to `a`, which may be the same, by the pairwise updates of Chan and Pébay. */
export function absorb(a: Summary, other: Summary): void {
  if (other.count === 0) return;
  if (a.count === 0) {
    Object.assign(a, other);
    return;
  }
  a.min = Math.min(a.min, other.min);
  a.max = Math.max(a.max, other.max);
  const unit = unitFor(a.min, a.max);
  if (a.unit !== unit) Object.assign(a, inUnit(a, unit));
  const b = other.unit === unit ? other : inUnit(other, unit);
  const count = a.count + b.count;
  const shareA = a.count / count;
  const shareB = b.count / count;
  const delta = b.origin - a.origin + (b.shift - a.shift);
  const cross = delta * delta * a.count * shareB;
  const skewing = cross * (shareA - shareB) + 3 * (shareA * b.m2 - shareB * a.m2);
  const peaking =
    cross * (shareA * shareA - shareA * shareB + shareB * shareB) +
    6 * (shareA * shareA * b.m2 + shareB * shareB * a.m2);
  a.m4 += b.m4 + delta * (delta * peaking + 4 * (shareA * b.m3 - shareB * a.m3));
  a.m3 += b.m3 + delta * skewing;
  a.m2 += b.m2 + cross;
  // The origin follows the mean, and the shift keeps what that sum rounds off.
  const shift = a.shift + delta * shareB;
  const origin = a.origin + shift;
  const moved = origin - a.origin;
  a.shift = a.origin - (origin - moved) + (shift - moved);
  a.origin = origin;
  a.count = count;
}
