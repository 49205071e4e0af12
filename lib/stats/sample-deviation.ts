import type { MDArray } from '../core/mdarray.js';
import { isWellInRange } from '../core/unbounded.js';

/** The root of the sample variance of the `count` values of `array`, even if that is out of range. */
export function sampleDeviation(array: MDArray, count: number, skipNaN = false): number {
  const variance = array.sampleVariance({ skipNaN });
  if (isWellInRange(variance)) return Math.sqrt(variance);
  return array.standardDeviation({ skipNaN }) * Math.sqrt(count / (count - 1));
}
