// Runs the addon's order statistics.
import { allocate } from '../../core/create.js';
import { asArray } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { addon, type Kernel } from '../../core/addon.js';
import { describeShape } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { callNative, type Strided } from '../../core/native.js';
import { realValues } from '../formula.js';
import { type Lanes, lanesOf, type StatisticOptions } from '../lanes.js';

declare module '../../core/addon.js' {
  interface Addon {
    orderStatistic: Kernel;
  }
}

// In the order of `OrderStatistic` in native/kernels/sort/order_statistics.h.
const STATISTICS = [
  'quantiles',
  'trimmedMean',
  'winsorizedMean',
  'rankInterpolated',
  'quantileInverse',
] as const;

export type OrderStatistic = (typeof STATISTICS)[number];

/** An operand that must have one axis. */
export function asList(operation: string, noun: string, value: unknown): MDArray {
  const list = asArray(operation, value);
  if (list.ndim === 1) return list;
  throw ShapeError.of(operation, `a list of ${noun}`, `shape ${describeShape(list.shape)}`);
}

/** A new float64 vector of a user's list of numbers. */
export function copyOfNumbers(operation: string, noun: string, value: unknown): MDArray<'float64'> {
  return copyAs(operation, realValues(operation, asList(operation, noun, value)), TYPES.float64);
}

export function nonEmptyLanes(
  operation: string,
  array: MDArray,
  options: StatisticOptions | undefined,
): Lanes {
  const lanes = lanesOf(operation, array, options);
  if (lanes.length > 0) return lanes;
  throw ArgumentError.of(operation, 'at least one element', `shape ${describeShape(array.shape)}`);
}

export function vectorOf(operation: string, numbers: readonly number[]): MDArray<'float64'> {
  const vector = allocate(operation, TYPES.float64, new Layout([numbers.length]));
  for (let i = 0; i < numbers.length; i++) vector.storage.write(operation, i, numbers[i]);
  return vector;
}

export function computeInto(
  operation: string,
  statistic: OrderStatistic,
  target: Strided,
  array: MDArray,
  lanes: Lanes,
  parameters: Strided,
): void {
  callNative(
    operation,
    addon.orderStatistic,
    STATISTICS.indexOf(statistic),
    Number(lanes.skipNaN),
    lanes.axisBits,
    target,
    realValues(operation, array),
    parameters,
  );
}
