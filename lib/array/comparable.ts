// Keeps comparisons exact where a double would round a 64-bit integer.
import { type ElementType, holds, isWhole, TYPES } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { reduceAll } from '../primitives/reduce/reduce.js';
import { toFlatArray } from './export.js';
import { asDense, fromNested, fromValues } from './intake.js';

/** Whether different integers can round to `value`. */
export function isBeyondDoubles(value: unknown): boolean {
  return isWhole(value) && !Number.isSafeInteger(Number(value));
}

/** The least and the greatest element of a real, native array that has some. NaN is left out. */
export function extremesOf(array: MDArray): (number | bigint)[] {
  const extreme = (name: 'min' | 'max') => reduceAll(name, name, array, true) as number | bigint;
  return [extreme('min'), extreme('max')];
}

/** Whether a real array in native storage has an element of magnitude 2^53 or more. */
export function reachesBeyondDoubles(array: MDArray): boolean {
  return array.size > 0 && extremesOf(array).some((end) => Math.abs(Number(end)) >= 2 ** 53);
}

/**
 * `asArray` for values that are to be compared with elements of dtype `beside`. A list whose own
 * dtype would round either side takes a 64-bit dtype that holds it, or else `object`.
 */
export function asComparable(operation: string, value: unknown, beside: ElementType): MDArray {
  const view = asDense(operation, value);
  if (view) return view;
  const natural = fromNested(operation, value, undefined);
  const isExact = beside.isBigInt || !beside.isNative;
  if (natural.type !== TYPES.float64 || !isExact || !reachesBeyondDoubles(natural)) return natural;
  const items = fromNested(operation, value, TYPES.object);
  const values = toFlatArray(items);
  const candidates = beside.isBigInt ? [beside, TYPES.int64, TYPES.uint64] : [];
  const type = candidates.find((candidate) =>
    values.every((item) => isWhole(item) && holds(candidate, item)),
  );
  return type ? fromValues(operation, values, type, items.layout) : items;
}
