// Keeps the digits of 64-bit integers, which a double rounds from 2^53 up.
import type { MDArray } from '../core/mdarray.js';
import { cast } from './copying.js';
import { ops } from './elementwise/functions.js';

const WORD = 2 ** 32;

/** The high and the low 32 bits of 64-bit integers, as doubles that add up to them exactly. */
export function splitWords(integers: MDArray): [MDArray<'float64'>, MDArray<'float64'>] {
  const low = ops.and(integers, WORD - 1);
  return [cast(ops.sub(integers, low), 'float64'), cast(low, 'float64')];
}

/** `array` less `origin`, in float64. 64-bit integers near the origin lose no digit. */
export function offsetsFrom(array: MDArray, origin: number | MDArray): MDArray<'float64'> {
  const [high, low] = array.type.isBigInt ? splitWords(array) : [cast(array, 'float64')];
  ops.subInPlace(high, origin);
  if (low) ops.addInPlace(high, low);
  return high;
}
