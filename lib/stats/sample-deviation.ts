import type { MDArray } from '../core/mdarray.js';
import { checkReal } from '../primitives/reduce/real-values.js';
import { standardDeviation } from './reductions.js';

/** The root of the sample variance. */
export function sampleDeviation(array: MDArray, _count?: number, skipNaN = false): number {
  checkReal('sampleVariance', array.type);
  return standardDeviation(array, { ddof: 1, skipNaN });
}
