// Moves 64-bit integers near zero, for the statistics that depend only on their differences.
import type { MDArray } from '../core/mdarray.js';
import { isBeyondDoubles, offsetsFrom, reachesBeyondDoubles } from '../array/wide-integers.js';
import { type Lanes, runsAlong } from './lanes.js';

/**
 * `array` less the mean of each lane, in float64, if it has integers that a double would round;
 * else `array` itself.
 */
export function centred(array: MDArray, lanes: Lanes): MDArray {
  if (!array.type.isBigInt || !reachesBeyondDoubles(array)) return array;
  const axis = [...array.shape.keys()].filter((each) => runsAlong(lanes, each));
  return offsetsFrom(array, array.mean({ axis, keepDims: true }));
}

/** `array` and `point` with the same differences, and no integer near `point` that a double rounds. */
export function about(array: MDArray, point: number): [array: MDArray, point: number] {
  return array.type.isBigInt && isBeyondDoubles(point)
    ? [offsetsFrom(array, point), 0]
    : [array, point];
}
