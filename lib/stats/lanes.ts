// Reads the options that all statistics share, which say how an array is cut into lanes.
import { checkAxes, checkFlag, checkInteger, checkOptions } from '../core/arguments.js';
import { ALL_AXES, Layout } from '../core/layout.js';
import type { Strided } from '../core/native.js';
import { type Lanes, oneLane } from '../primitives/reduce/lanes.js';

/** The options of a statistic that has one number for its result. */
export interface StatisticOptions {
  /** The axis or axes to work along. The result is then an array over the other axes. */
  axis?: number | readonly number[];
  /** Keeps the axes that were worked along, with length 1. The result is then an array. */
  keepDims?: boolean;
  /** Leaves NaN out, where it would otherwise make the result NaN. */
  skipNaN?: boolean;
}

/** The names in {@link StatisticOptions}. */
export const STATISTIC_OPTIONS = ['axis', 'keepDims', 'skipNaN'] as const;

export function lanesOf<Options extends StatisticOptions>(
  operation: string,
  { layout }: Pick<Strided, 'layout'>,
  options: Options | undefined,
  known: readonly (keyof Options & string)[] = STATISTIC_OPTIONS,
): Lanes {
  if (options === undefined) return oneLane(layout.size, false);
  const given: StatisticOptions = checkOptions(operation, options, known);
  const skipNaN = checkFlag(operation, 'skipNaN', given.skipNaN);
  const keepDims = checkFlag(operation, 'keepDims', given.keepDims);
  if (given.axis === undefined) {
    const result = keepDims ? new Layout(layout.shape.map(() => 1)) : undefined;
    return { axisBits: ALL_AXES, length: layout.size, result, skipNaN };
  }
  const axes = checkAxes(operation, given.axis, layout.rank);
  const shape: number[] = [];
  let axisBits = 0;
  let length = 1;
  for (let axis = 0; axis < layout.rank; axis++) {
    if (axes.includes(axis)) {
      axisBits = (axisBits | (1 << axis)) >>> 0;
      length *= layout.shape[axis];
      if (keepDims) shape.push(1);
    } else {
      shape.push(layout.shape[axis]);
    }
  }
  return { axisBits, length, result: new Layout(shape), skipNaN };
}

/**
 * `options` with every axis named if none is. A statistic then gives a 0-d array in place of a
 * number, and reads nothing into JavaScript.
 */
export function asArrayResult<Options extends StatisticOptions>(
  { layout }: Pick<Strided, 'layout'>,
  options?: Options,
): Options & { axis: number | readonly number[] } {
  return { ...options!, axis: options?.axis ?? [...layout.shape.keys()] };
}

/** Sorts `(first?, second?, options?)`, where the options may come early. */
export function twoOptional(
  first: unknown,
  second: unknown,
  third: unknown,
): [first: unknown, second: unknown, options: StatisticOptions | undefined] {
  if (third !== undefined) return [first, second, third as StatisticOptions];
  if (typeof second === 'object') return [first, undefined, second!];
  const isOptions = second === undefined && typeof first === 'object';
  return isOptions ? [undefined, undefined, first!] : [first, second, undefined];
}

/** Reads `(from?, to?, options?)`. */
export function lanesAndRange(
  operation: string,
  array: Strided,
  ...range: [unknown, unknown, unknown]
): { lanes: Lanes; start: number; length: number } {
  const [from, to, options] = twoOptional(...range);
  const lanes = lanesOf(operation, array, options);
  const n = lanes.length;
  const position = (name: string, value: unknown, least: number): number => {
    const given = checkInteger(operation, name, value, -n, n - 1);
    return checkInteger(operation, name, given < 0 ? given + n : given, least, n - 1);
  };
  const start = from === undefined ? 0 : position('from', from, 0);
  const end = to === undefined ? n : position('to', to, start) + 1;
  return { lanes, start, length: end - start };
}
