// The statistics of two arrays: covariances, weighted statistics and pooled ones.
import { annotate } from '../core/surplus.js';
import { allocate, viewOf } from '../core/create.js';
import { type ArrayInput, asArray } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { checkFlag } from '../core/arguments.js';
import { describeShape } from '../core/describe.js';
import { TYPES } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { ALL_AXES, Layout, sameShape } from '../core/layout.js';
import { ONE, timesPowerOfTwo, Unbounded } from '../core/unbounded.js';
import { centred } from './centring.js';
import { lanesAndRange, realValues } from './formula.js';
import {
  laneCount,
  type Lanes,
  lanesOf,
  layoutThrough,
  mapLanes,
  runsAlong,
  STATISTIC_OPTIONS,
  type StatisticOptions,
} from './lanes.js';
import type { LegacyOption, RangeArguments, Statistic } from './signatures.js';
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
} from './summaries.js';
import { summarize } from './summarize.js';

type OfTwo = Statistic<'double', [other: ArrayInput]>;
type Weighted<Extra = unknown> = Statistic<'double', [weights: ArrayInput], Extra>;

/** What is done to each side before it is summarized. */
type Preparation = (array: MDArray, lanes: Lanes) => MDArray;

const unchanged: Preparation = (array) => array;

/** `input` as a view whose lanes match those of `array`. */
function partnersOf(operation: string, array: MDArray, lanes: Lanes, input: unknown): MDArray {
  const other = realValues(operation, asArray(operation, input));
  const { shape } = array.layout;
  if (sameShape(other.layout.shape, shape)) return other;
  if (other.size === lanes.length) {
    if (lanes.axisBits === ALL_AXES) return other;
    if (other.ndim === 1) {
      const [step] = other.layout.strides;
      return viewOf(
        other,
        layoutThrough(shape, (axis) => runsAlong(lanes, axis), step),
      );
    }
  }
  const expected = `a second array of shape ${describeShape(shape)}, or a list of ${lanes.length}`;
  throw ShapeError.of(operation, expected, `shape ${describeShape(other.shape)}`);
}

function evaluatePairs<Summary>(
  operation: string,
  array: MDArray,
  other: unknown,
  lanes: Lanes,
  kind: SummaryKind<Summary>,
  formula: (summary: Summary) => number,
  [prepare, preparePartners] = [unchanged, unchanged],
): unknown {
  const partners = preparePartners(partnersOf(operation, array, lanes, other), lanes);
  const values = prepare(realValues(operation, array), lanes);
  const summaryOf = summarize(operation, kind, values, lanes, { partners });
  return mapLanes(operation, lanes, TYPES.float64, (lane) => formula(summaryOf(lane)));
}

function ofPairs<Summary>(
  name: string,
  kind: SummaryKind<Summary>,
  formula: (summary: Summary) => number,
  preparations?: [Preparation, Preparation],
): OfTwo {
  return function (this: MDArray, other: unknown, options?: StatisticOptions): unknown {
    const lanes = lanesOf(name, this, options);
    return evaluatePairs(name, this, other, lanes, kind, formula, preparations);
  } as OfTwo;
}

/** Σ(x − x̄)(y − ȳ) / (n − `lost`). */
function covariance(name: string, lost: number): OfTwo {
  return ofPairs(
    name,
    CROSS_PRODUCTS,
    ({ count, x, y, xy }) =>
      count < 2 ? NaN : timesPowerOfTwo(xy / (count - lost), x.unit + y.unit),
    [centred, centred],
  );
}

function correlation({ x, y, xy }: ReturnType<typeof COMOMENTS.read>): number {
  const scale = Math.sqrt(x.m2) * Math.sqrt(y.m2);
  return scale === 0 ? NaN : Math.max(-1, Math.min(1, xy / scale));
}

/** The ratio of two samples' totals to their combined count. */
function pooled<Summary extends { count: number }>(
  name: string,
  kind: SummaryKind<Summary>,
  totalOf: (summary: Summary) => Unbounded,
  prepare = unchanged,
): OfTwo {
  return function (this: MDArray, input: unknown, options?: StatisticOptions): unknown {
    const other = realValues(name, asArray(name, input));
    const lanes = lanesOf(name, this, options);
    const otherLanes = lanesOf(name, other, options);
    if (options?.axis !== undefined && !sameShape(lanes.result!.shape, otherLanes.result!.shape)) {
      const expected = `a second array that differs from ${describeShape(this.shape)} only along the axis`;
      throw ShapeError.of(name, expected, `shape ${describeShape(other.shape)}`);
    }
    const first = summarize(name, kind, prepare(realValues(name, this), lanes), lanes);
    const second = summarize(name, kind, prepare(other, otherLanes), otherLanes);
    return mapLanes(name, lanes, TYPES.float64, (lane) => {
      const [x, y] = [first(lane), second(lane)];
      return totalOf(x)
        .add(totalOf(y))
        .div(new Unbounded(x.count + y.count))
        .toNumber();
    });
  } as OfTwo;
}

function weightedRms(
  this: MDArray,
  weights: unknown,
  options?: StatisticOptions & LegacyOption,
): unknown {
  const name = 'weightedRms';
  const lanes = lanesOf(name, this, options, [...STATISTIC_OPTIONS, 'legacy']);
  const legacy = checkFlag(name, 'legacy', options?.legacy);
  return evaluatePairs(name, this, weights, lanes, WEIGHTED_SUMS, ({ weight, first, second }) =>
    (legacy ? first.div(second) : second.div(weight).sqrt()).toNumber(),
  );
}

/**
 * A new array [Σwx, Σwx²], from `from` to `to`, both included. With `axis` or `keepDims`, these two
 * are its first axis.
 * @throws ShapeError for weights of another length; ArgumentError for a range outside the data.
 */
function weightedSums(
  this: MDArray,
  weights: ArrayInput,
  ...range: [...RangeArguments, options?: StatisticOptions]
): MDArray<'float64'> {
  const name = 'weightedSums';
  const { lanes, start, length } = lanesAndRange(name, this, range);
  const partners = partnersOf(name, this, lanes, weights);
  const sumsOf = summarize(name, WEIGHTED_SUMS, realValues(name, this), lanes, {
    partners,
    start,
    length,
  });
  const count = laneCount(lanes);
  const result = allocate(
    name,
    TYPES.float64,
    Layout.of(name, [2, ...(lanes.result?.shape ?? [])]),
  );
  const values = result.storage.entries(name);
  for (let lane = 0; lane < count; lane++) {
    const { first, second } = sumsOf(lane);
    values[lane] = first.toNumber();
    values[count + lane] = second.toNumber();
  }
  return result;
}

export const paired = {
  /**
   * Σ(x − x̄)(y − ȳ) / n, where `np.cov` divides by n − 1. NaN below two pairs.
   * @throws ShapeError for another length; DTypeError, IndexError
   */
  covariance: covariance('covariance', 0),
  /** The covariance that divides by n − 1. @throws ShapeError for another length; DTypeError */
  sampleCovariance: covariance('sampleCovariance', 1),
  /** Pearson's r; NaN for constant data. @throws ShapeError for another length; DTypeError */
  correlation: ofPairs('correlation', COMOMENTS, correlation, [centred, centred]),
  /** The mean of both samples together, whose sizes may differ. @throws DTypeError, IndexError */
  pooledMean: pooled('pooledMean', VALUES, ({ sum, unit }) => new Unbounded(sum, unit)),
  /**
   * The mean of the two population variances, weighted by size. The textbook divides the same sums
   * of squares by n₁ + n₂ − 2, and this by n₁ + n₂.
   * @throws DTypeError, IndexError
   */
  pooledVariance: pooled('pooledVariance', SPREAD, squaredDeviations, centred),
  /** Σwx / Σw. @throws ShapeError for weights of another length; DTypeError, IndexError */
  weightedMean: ofPairs('weightedMean', WEIGHTED_TOTAL, ({ weight, first }) =>
    first.div(weight).toNumber(),
  ),
  /** √(Σwx² / Σw); with `legacy`, Σwx / Σwx². @throws ShapeError for weights of another length */
  weightedRms: weightedRms as Weighted<LegacyOption>,
  /**
   * The sample variance with weights that are counts, as NumPy's `fweights`: it divides by Σw − 1.
   * @throws ShapeError for weights of another length; DTypeError, IndexError
   */
  sampleWeightedVariance: ofPairs(
    'sampleWeightedVariance',
    WEIGHTED_MOMENTS,
    ({ weight, first, second }) =>
      second.sub(first.div(weight).mul(first)).div(weight.sub(ONE)).toNumber(),
    [centred, unchanged],
  ),
  weightedSums,
};

annotate(paired, { weightedSums: { arity: 4 } });
