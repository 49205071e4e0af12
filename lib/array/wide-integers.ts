// Keeps the digits of 64-bit integers, which a double rounds from 2^53 up.
import { type ElementType, holds, isWhole, TYPES } from '../core/dtype.js';
import { asView, fromNested, fromValues } from './intake.js';
import type { MDArray } from '../core/mdarray.js';

const WORD = 2 ** 32;

/** Whether different integers can round to `value`. */
export function isBeyondDoubles(value: unknown): boolean {
  return isWhole(value) && !Number.isSafeInteger(Number(value));
}

/** Whether a real array in native storage has an element of magnitude 2^53 or more. */
export function reachesBeyondDoubles(array: MDArray): boolean {
  if (array.size === 0) return false;
  const ends = [array.min({ skipNaN: true }), array.max({ skipNaN: true })];
  return ends.some((end) => Math.abs(Number(end)) >= 2 ** 53);
}

/** The high and the low 32 bits of 64-bit integers, as doubles that add up to them exactly. */
export function splitWords(integers: MDArray): [MDArray<'float64'>, MDArray<'float64'>] {
  const array = integers as MDArray<'int64'>;
  const low = array.and(WORD - 1);
  return [array.sub(low).cast('float64'), low.cast('float64')];
}

/** `array` less `origin`, in float64. 64-bit integers near the origin lose no digit. */
export function offsetsFrom(array: MDArray, origin: number | MDArray): MDArray<'float64'> {
  const base = origin as number | MDArray<'float64'>;
  if (!array.type.isBigInt) return array.cast('float64').subInPlace(base);
  const [high, low] = splitWords(array);
  return high.subInPlace(base).addInPlace(low);
}

/**
 * `asArray` for values that are to be compared with elements of dtype `beside`. A list whose own
 * dtype would round either side takes a 64-bit dtype that holds it, or else `object`.
 */
export function asComparable(operation: string, value: unknown, beside: ElementType): MDArray {
  const view = asView(operation, value);
  if (view) return view;
  const natural = fromNested(operation, value, undefined);
  const isExact = beside.isBigInt || !beside.isNative;
  if (natural.type !== TYPES.float64 || !isExact || !reachesBeyondDoubles(natural)) return natural;
  const items = fromNested(operation, value, TYPES.object);
  const values = items.toFlatArray();
  const candidates = beside.isBigInt ? [beside, TYPES.int64, TYPES.uint64] : [];
  const type = candidates.find((candidate) =>
    values.every((item) => isWhole(item) && holds(candidate, item)),
  );
  return type ? fromValues(operation, values, type, items.layout) : items;
}
