// Builds the methods of the statistics that are formulas over real numbers.
import type { MDArray } from '../core/mdarray.js';
import { copyAs } from '../primitives/copy.js';
import { checkInteger } from '../core/arguments.js';
import { TYPES } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import { type Lanes, lanesOf, mapLanes, type StatisticOptions } from './lanes.js';
import { ARRAY_TYPES, type Statistic } from './signatures.js';
import type { SummaryKind } from './summaries.js';
import { summarize, type SummaryOptions } from './summarize.js';

/** `array` as the addon can read it: itself, or a rounded copy if it is rational. */
export function realValues(operation: string, array: MDArray): MDArray {
  const { type } = array;
  if (type.kind === 'rational') return copyAs(operation, array, TYPES.float64);
  if (type.isNative && type.kind !== 'complex') return array;
  throw DTypeError.of(operation, 'a real dtype', type.name);
}

/** The scalar, or the array in the real dtype that goes with `array`'s, of each lane's result. */
export function realResults(
  operation: string,
  array: MDArray,
  lanes: Lanes,
  resultOf: (lane: number) => number,
): unknown {
  return mapLanes(operation, lanes, ARRAY_TYPES.real(array.type), resultOf);
}

/** Applies `formula` to one summary of each lane. */
export function evaluate<Summary>(
  operation: string,
  array: MDArray,
  lanes: Lanes,
  kind: SummaryKind<Summary>,
  formula: (summary: Summary) => number,
  options?: SummaryOptions,
): unknown {
  const summaryOf = summarize(operation, kind, realValues(operation, array), lanes, options);
  return realResults(operation, array, lanes, (lane) => formula(summaryOf(lane)));
}

/** A statistic that takes only the usual options. */
export function statisticOf<Summary>(
  name: string,
  kind: SummaryKind<Summary>,
  formula: (summary: Summary) => number,
  parameters?: SummaryOptions,
): Statistic<'real'> {
  return function (this: MDArray, options?: StatisticOptions): unknown {
    return evaluate(name, this, lanesOf(name, this, options), kind, formula, parameters);
  } as Statistic<'real'>;
}

/** Sorts `(first?, second?, options?)`, where the options may come early. */
export function twoOptional(
  args: readonly unknown[],
): [first: unknown, second: unknown, options: StatisticOptions | undefined] {
  const last = args.length - 1;
  const optionsAt = last >= 0 && last < 2 && typeof args[last] === 'object' ? last : 2;
  const [first, second] = args.slice(0, optionsAt);
  return [first, second, args[optionsAt] as StatisticOptions | undefined];
}

/** Reads `(from?, to?, options?)`. */
export function lanesAndRange(
  operation: string,
  array: MDArray,
  args: readonly unknown[],
): { lanes: Lanes; start: number; length: number } {
  const [from, to, options] = twoOptional(args);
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
