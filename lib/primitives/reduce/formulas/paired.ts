// The formulas over two arrays: covariances, weighted statistics and pooled ones.
import { ONE, timesPowerOfTwo, Unbounded } from '../../../core/unbounded.js';
import { laneCount } from '../lanes.js';
import { centred, realValues } from '../real-values.js';
import {
  COMOMENTS,
  CROSS_PRODUCTS,
  SPREAD,
  squaredDeviations,
  type SummaryKind,
  VALUES,
  WEIGHTED_MOMENTS,
  WEIGHTED_SUMS,
  WEIGHTED_TOTAL,
} from '../summaries.js';
import { summarize } from '../summarize.js';
import type { Formula, FormulaOptions, Preparation } from './formula.js';

function ofPairs<Summary>(
  kind: SummaryKind<Summary>,
  finish: (summary: Summary, options: FormulaOptions) => number,
  prepare: Preparation = realValues,
  preparePartners = prepare,
): Formula {
  return (operation, options, array, other) => {
    const { lanes } = options;
    const values = prepare(operation, array, lanes);
    const partners = preparePartners(operation, other, lanes);
    const summaryOf = summarize(operation, kind, values, lanes, { partners });
    return (lane) => finish(summaryOf(lane), options);
  };
}

/** Σ(x − x̄)(y − ȳ) / (n − `ddof`). */
function covariance(ddof: number): Formula {
  return ofPairs(
    CROSS_PRODUCTS,
    ({ count, x, y, xy }) =>
      count < 2 ? NaN : timesPowerOfTwo(xy / (count - ddof), x.unit + y.unit),
    centred,
  );
}

function correlation({ x, y, xy }: ReturnType<typeof COMOMENTS.read>): number {
  const scale = Math.sqrt(x.m2) * Math.sqrt(y.m2);
  return scale === 0 ? NaN : Math.max(-1, Math.min(1, xy / scale));
}

/** The ratio of two samples' totals to their combined count. */
function pooled<Summary extends { count: number }>(
  kind: SummaryKind<Summary>,
  totalOf: (summary: Summary) => Unbounded,
  prepare: Preparation = realValues,
): Formula {
  return (operation, { lanes, otherLanes = lanes }, array, other) => {
    const first = summarize(operation, kind, prepare(operation, array, lanes), lanes);
    const second = summarize(operation, kind, prepare(operation, other, otherLanes), otherLanes);
    return (lane) => {
      const [x, y] = [first(lane), second(lane)];
      const sum = totalOf(x).add(totalOf(y));
      return sum.div(new Unbounded(x.count + y.count)).toNumber();
    };
  };
}

/** Σwx of every lane, and then Σwx². */
const weightedSums: Formula = (operation, { lanes, start, length }, array, weights) => {
  const range = { partners: realValues(operation, weights), start, length };
  const sumsOf = summarize(operation, WEIGHTED_SUMS, realValues(operation, array), lanes, range);
  const count = laneCount(lanes);
  return (at) => (at < count ? sumsOf(at).first : sumsOf(at - count).second).toNumber();
};

export const PAIRED_FORMULAS = {
  covariance: covariance(0),
  sampleCovariance: covariance(1),
  correlation: ofPairs(COMOMENTS, correlation, centred),
  pooledMean: pooled(VALUES, ({ sum, unit }) => new Unbounded(sum, unit)),
  pooledVariance: pooled(SPREAD, squaredDeviations, centred),
  weightedMean: ofPairs(WEIGHTED_TOTAL, ({ weight, first }) => first.div(weight).toNumber()),
  weightedRms: ofPairs(WEIGHTED_SUMS, ({ weight, first, second }, { legacy }) =>
    (legacy ? first.div(second) : second.div(weight).sqrt()).toNumber(),
  ),
  sampleWeightedVariance: ofPairs(
    WEIGHTED_MOMENTS,
    ({ weight, first, second }) =>
      second.sub(first.div(weight).mul(first)).div(weight.sub(ONE)).toNumber(),
    centred,
    realValues,
  ),
  weightedSums,
};
