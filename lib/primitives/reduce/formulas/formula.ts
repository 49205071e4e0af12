// What a formula is, and the usual way to make one.
import type { MDArray } from '../../../core/mdarray.js';
import type { Lanes } from '../lanes.js';
import { realValues } from '../real-values.js';
import type { SummaryKind } from '../summaries.js';
import { summarize } from '../summarize.js';

/** The arguments of a statistic, once they are checked. Each formula reads those that it has. */
export interface FormulaOptions {
  readonly lanes: Lanes;
  /** The lanes of a second sample. */
  readonly otherLanes?: Lanes;
  /** The part of each lane that counts. */
  readonly start?: number;
  readonly length?: number;
  /** For sums of (x − centre)^exponent. */
  readonly exponent?: number;
  readonly centre?: number;
  readonly lag?: number;
  /** Asks for the faulty value that Colt gives. */
  readonly legacy?: boolean;
}

/** Summarizes the lanes, and returns a function that gives the result at each row-major position. */
export type Formula = (
  operation: string,
  options: FormulaOptions,
  array: MDArray,
  other: MDArray,
) => (position: number) => number;

/** Turns an array into what the addon summarizes. */
export type Preparation = (operation: string, array: MDArray, lanes: Lanes) => MDArray;

/** The formula that applies `finish` to one summary of each lane. */
export function ofSummary<Summary>(
  kind: SummaryKind<Summary>,
  finish: (summary: Summary, options: FormulaOptions) => number,
  prepare: Preparation = realValues,
): Formula {
  return (operation, options, array) => {
    const { lanes } = options;
    const summaryOf = summarize(operation, kind, prepare(operation, array, lanes), lanes, options);
    return (lane) => finish(summaryOf(lane), options);
  };
}
