import type { MDArray } from '../core/mdarray.js';
import type { Lanes } from '../primitives/reduce/lanes.js';
import { centred as centredReals } from '../primitives/reduce/real-values.js';

/** `array` less the mean of each lane, in float64, if it has integers that a double would round. */
export function centred(array: MDArray, lanes: Lanes): MDArray {
  return array.type.isBigInt ? centredReals('cov', array, lanes) : array;
}
