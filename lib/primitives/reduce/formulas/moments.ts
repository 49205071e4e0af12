// The formulas over the deviations from the mean.
import { allocate } from '../../../core/create.js';
import { TYPES } from '../../../core/dtype.js';
import { Layout } from '../../../core/layout.js';
import type { MDArray } from '../../../core/mdarray.js';
import { timesPowerOfTwo } from '../../../core/unbounded.js';
import { laneCount, type Lanes, repeatAlongLanes, writeResults } from '../lanes.js';
import { centred, foldAll } from '../real-values.js';
import {
  type CentralMoments,
  DISTANCES,
  MOMENTS,
  SPREAD,
  type SummaryKind,
  VALUES,
} from '../summaries.js';
import { summarize } from '../summarize.js';
import { type Formula, type FormulaOptions, ofSummary } from './formula.js';

type SecondMoment = Pick<CentralMoments, 'count' | 'm2' | 'unit'>;

/** What a variance divides by. With none left, NumPy's `var` divides by 0 and `nanvar` gives NaN. */
export function degreesOfFreedom(count: number, ddof: number, skipsNaN: boolean): number {
  if (count > ddof) return count - ddof;
  return skipsNaN ? NaN : 0;
}

export function varianceOf({ m2, unit }: SecondMoment, divisor: number): number {
  return timesPowerOfTwo(m2 / divisor, 2 * unit);
}

export function deviationOf({ m2, unit }: SecondMoment, divisor: number): number {
  return timesPowerOfTwo(Math.sqrt(m2 / divisor), unit);
}

export function sampleVarianceOf(spread: SecondMoment): number {
  return spread.count < 2 ? NaN : varianceOf(spread, spread.count - 1);
}

/** What makes √(sample variance) unbiased for normal data: 1/c₄, which Colt estimates past 30. */
function unbiasingFactor(n: number): number {
  if (n > 30) return 1 + 1 / (4 * (n - 1));
  // Γ((k − 1)/2) / Γ(k/2), from k = 2 up.
  let ratio = Math.sqrt(Math.PI);
  for (let k = 2; k < n; k++) ratio = 2 / ((k - 1) * ratio);
  return Math.sqrt((n - 1) / 2) * ratio;
}

export function sampleDeviationOf({ count, m2, unit }: SecondMoment): number {
  const root = Math.sqrt(sampleVarianceOf({ count, m2, unit: 0 }));
  return timesPowerOfTwo(unbiasingFactor(count) * root, unit);
}

export function skewOf({ count, m2, m3 }: CentralMoments): number {
  return m3 / m2 / Math.sqrt(m2 / count);
}

export function kurtosisOf({ count, m2, m4 }: CentralMoments): number {
  return m4 / m2 / (m2 / count) - 3;
}

function sampleSkewOf(moments: CentralMoments): number {
  const n = moments.count;
  return n < 3 ? NaN : (skewOf(moments) * Math.sqrt(n * (n - 1))) / (n - 2);
}

function sampleKurtosisOf(moments: CentralMoments): number {
  const n = moments.count;
  return n < 4 ? NaN : (((n + 1) * kurtosisOf(moments) + 6) * (n - 1)) / ((n - 2) * (n - 3));
}

function skewError(n: number): number {
  return n < 3 ? NaN : Math.sqrt((6 * n * (n - 1)) / ((n - 2) * (n + 1) * (n + 3)));
}

function kurtosisError(n: number): number {
  if (n < 4) return NaN;
  return Math.sqrt((24 * n * (n - 1) ** 2) / ((n - 3) * (n - 2) * (n + 3) * (n + 5)));
}

/** A statistic that depends only on the differences between the values. */
function ofDeviations<Summary>(
  kind: SummaryKind<Summary>,
  finish: (summary: Summary, options: FormulaOptions) => number,
): Formula {
  return ofSummary(kind, finish, centred);
}

/** A number for each lane, as a view that repeats it along the lane. */
export function perLane(
  operation: string,
  array: MDArray,
  lanes: Lanes,
  valueOf: (lane: number) => number,
): MDArray {
  const results = allocate(operation, TYPES.float64, new Layout([laneCount(lanes)]));
  writeResults(operation, results, valueOf);
  return repeatAlongLanes(results, array, lanes);
}

const meanDeviation: Formula = (operation, { lanes }, array) => {
  const values = centred(operation, array, lanes);
  const spreadOf = summarize(operation, SPREAD, values, lanes);
  const partners = perLane(operation, values, lanes, (lane) => {
    const { origin, shift, unit } = spreadOf(lane);
    return timesPowerOfTwo(origin + shift, unit);
  });
  const distancesOf = summarize(operation, DISTANCES, values, lanes, { partners });
  return (lane) => {
    const { count, absolute, unit } = distancesOf(lane);
    return timesPowerOfTwo(absolute / count, unit);
  };
};

/** The order of the results of `centralMoments`. */
export const MOMENT_FIELDS = ['count', 'origin', 'shift', 'm2', 'm3', 'm4', 'unit'] as const;

/** Of one lane that has all the elements. */
const centralMoments: Formula = (operation, { lanes }, array) => {
  const values = centred(operation, array, lanes);
  const moments = summarize(operation, MOMENTS, values, lanes)(0);
  if (array.type.isBigInt && values !== array) {
    moments.shift += moments.origin;
    moments.origin = foldAll(operation, 'mean', array);
  }
  return (field) => moments[MOMENT_FIELDS[field]];
};

export const MOMENT_FORMULAS = {
  centralMoments,
  meanDeviation,
  sampleVariance: ofDeviations(SPREAD, sampleVarianceOf),
  sampleStandardDeviation: ofDeviations(SPREAD, sampleDeviationOf),
  standardError: ofDeviations(SPREAD, ({ count, m2, unit }) =>
    timesPowerOfTwo(Math.sqrt(m2) / count, unit),
  ),
  sumOfSquaredDeviations: ofDeviations(SPREAD, ({ count, m2, unit }, { legacy }) =>
    timesPowerOfTwo(legacy ? (m2 / count) * (count - 1) : m2, 2 * unit),
  ),
  moment3: ofDeviations(MOMENTS, ({ count, m3, unit }) => timesPowerOfTwo(m3 / count, 3 * unit)),
  moment4: ofDeviations(MOMENTS, ({ count, m4, unit }) => timesPowerOfTwo(m4 / count, 4 * unit)),
  skew: ofDeviations(MOMENTS, skewOf),
  kurtosis: ofDeviations(MOMENTS, kurtosisOf),
  sampleSkew: ofDeviations(MOMENTS, sampleSkewOf),
  sampleKurtosis: ofDeviations(MOMENTS, sampleKurtosisOf),
  sampleSkewStandardError: ofSummary(VALUES, ({ count }) => skewError(count)),
  sampleKurtosisStandardError: ofSummary(VALUES, ({ count }) => kurtosisError(count)),
};
