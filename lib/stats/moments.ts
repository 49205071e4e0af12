// The statistics of the deviations from the mean.
import { allocate } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { copyAs } from '../primitives/copy.js';
import { offsetsFrom, reachesBeyondDoubles } from '../array/wide-integers.js';
import { checkFlag } from '../core/arguments.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { timesPowerOfTwo } from '../core/unbounded.js';
import { centred } from './centring.js';
import { evaluate, realResults, realValues, statisticOf } from './formula.js';
import {
  laneCount,
  type Lanes,
  lanesOf,
  repeatAlongLanes,
  STATISTIC_OPTIONS,
  type StatisticOptions,
} from './lanes.js';
import { ARRAY_TYPES, type LegacyOption, type RealDType, type Statistic } from './signatures.js';
import { DISTANCES, MOMENTS, SPREAD, type Spread, type SummaryKind, VALUES } from './summaries.js';
import { summarize } from './summarize.js';

/** `m3` and `m4` are the sums of those powers of the deviations from the mean. */
export interface CentralMoments extends Spread {
  m3: number;
  m4: number;
}

type SecondMoment = Pick<CentralMoments, 'count' | 'm2' | 'unit'>;

/**
 * The moments of all elements, in one pass.
 * @throws DTypeError unless the elements are real.
 */
export function centralMoments(
  operation: string,
  array: MDArray,
  skipNaN: boolean,
): CentralMoments {
  const lanes = lanesOf(operation, array, { skipNaN });
  const values = realValues(operation, array);
  if (!values.type.isBigInt || !reachesBeyondDoubles(values)) {
    return summarize(operation, MOMENTS, values, lanes)(0);
  }
  const origin = (values as MDArray<'int64'>).mean();
  const offsets = summarize(operation, MOMENTS, offsetsFrom(values, origin), lanes)(0);
  return { ...offsets, origin, shift: offsets.origin + offsets.shift };
}

export function variance({ count, m2, unit }: SecondMoment): number {
  return timesPowerOfTwo(m2 / count, 2 * unit);
}

export function standardDeviation({ count, m2, unit }: SecondMoment): number {
  return timesPowerOfTwo(Math.sqrt(m2 / count), unit);
}

export function sampleVariance({ count, m2, unit }: SecondMoment): number {
  return count < 2 ? NaN : timesPowerOfTwo(m2 / (count - 1), 2 * unit);
}

/** What makes √(sample variance) unbiased for normal data: 1/c₄, which Colt estimates past 30. */
function unbiasingFactor(n: number): number {
  if (n > 30) return 1 + 1 / (4 * (n - 1));
  // Γ((k − 1)/2) / Γ(k/2), from k = 2 up.
  let ratio = Math.sqrt(Math.PI);
  for (let k = 2; k < n; k++) ratio = 2 / ((k - 1) * ratio);
  return Math.sqrt((n - 1) / 2) * ratio;
}

export function sampleStandardDeviation({ count, m2, unit }: SecondMoment): number {
  const root = Math.sqrt(sampleVariance({ count, m2, unit: 0 }));
  return timesPowerOfTwo(unbiasingFactor(count) * root, unit);
}

export function skew({ count, m2, m3 }: CentralMoments): number {
  return m3 / m2 / Math.sqrt(m2 / count);
}

export function kurtosis({ count, m2, m4 }: CentralMoments): number {
  return m4 / m2 / (m2 / count) - 3;
}

function sampleSkew(moments: CentralMoments): number {
  const n = moments.count;
  return n < 3 ? NaN : (skew(moments) * Math.sqrt(n * (n - 1))) / (n - 2);
}

function sampleKurtosis(moments: CentralMoments): number {
  const n = moments.count;
  return n < 4 ? NaN : (((n + 1) * kurtosis(moments) + 6) * (n - 1)) / ((n - 2) * (n - 3));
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
  name: string,
  kind: SummaryKind<Summary>,
  formula: (summary: Summary) => number,
): Statistic<'real'> {
  return function (this: MDArray, options?: StatisticOptions): unknown {
    const lanes = lanesOf(name, this, options);
    return evaluate(name, centred(this, lanes), lanes, kind, formula);
  } as Statistic<'real'>;
}

/** A number for each lane, as a view that repeats it along the lane. */
function perLane(
  operation: string,
  array: MDArray,
  lanes: Lanes,
  valueOf: (lane: number) => number,
): MDArray<'float64'> {
  const results = allocate(operation, TYPES.float64, new Layout([laneCount(lanes)]));
  const values = results.storage.entries(operation);
  for (let lane = 0; lane < results.size; lane++) values[lane] = valueOf(lane);
  return repeatAlongLanes(results, array, lanes) as MDArray<'float64'>;
}

function meanDeviation(this: MDArray, options?: StatisticOptions): unknown {
  const name = 'meanDeviation';
  const lanes = lanesOf(name, this, options);
  const values = centred(realValues(name, this), lanes);
  const spreadOf = summarize(name, SPREAD, values, lanes);
  const partners = perLane(name, values, lanes, (lane) => {
    const { origin, shift, unit } = spreadOf(lane);
    return timesPowerOfTwo(origin + shift, unit);
  });
  const distancesOf = summarize(name, DISTANCES, values, lanes, { partners });
  return realResults(name, this, lanes, (lane) => {
    const { count, absolute, unit } = distancesOf(lane);
    return timesPowerOfTwo(absolute / count, unit);
  });
}

function sumOfSquaredDeviations(this: MDArray, options?: StatisticOptions & LegacyOption): unknown {
  const name = 'sumOfSquaredDeviations';
  const lanes = lanesOf(name, this, options, [...STATISTIC_OPTIONS, 'legacy']);
  const legacy = checkFlag(name, 'legacy', options?.legacy);
  return evaluate(name, centred(this, lanes), lanes, SPREAD, ({ count, m2, unit }) =>
    timesPowerOfTwo(legacy ? (m2 / count) * (count - 1) : m2, 2 * unit),
  );
}

/**
 * A new array of (x − mean) / standardDeviation: flattened, or of this shape with `axis`. Skipped
 * NaNs stay where they are.
 * @throws DTypeError unless the elements are real; IndexError.
 */
function standardize<Self extends MDArray>(
  this: Self,
  options?: Omit<StatisticOptions, 'keepDims'>,
): MDArray<RealDType<Self['dtype']>> {
  const name = 'standardize';
  const lanes = lanesOf(name, this, options, ['axis', 'skipNaN']);
  const values = centred(realValues(name, this), lanes);
  const spreadOf = summarize(name, SPREAD, values, lanes);
  const scores = copyAs(name, values, TYPES.float64);
  let unscaled = 0;
  while (unscaled < laneCount(lanes) && spreadOf(unscaled).unit === 0) unscaled++;
  if (unscaled < laneCount(lanes)) {
    scores.ldexpInPlace(perLane(name, values, lanes, (lane) => -spreadOf(lane).unit).cast('int32'));
  }
  scores.subInPlace(perLane(name, values, lanes, (lane) => spreadOf(lane).origin));
  scores.subInPlace(perLane(name, values, lanes, (lane) => spreadOf(lane).shift));
  scores.divInPlace(
    perLane(name, values, lanes, (lane) => Math.sqrt(spreadOf(lane).m2 / spreadOf(lane).count)),
  );
  const type = ARRAY_TYPES.real(this.type);
  const result: MDArray = type === scores.type ? scores : copyAs(name, scores, type);
  if (!lanes.result) result.layout = new Layout([result.size]);
  return result as MDArray<RealDType<Self['dtype']>>;
}

export const moments = {
  /** The variance that divides by n − 1; NaN below two values. @throws DTypeError, IndexError */
  sampleVariance: ofDeviations('sampleVariance', SPREAD, sampleVariance),
  /**
   * The estimate of σ that is unbiased for normal data. NumPy's `std(ddof=1)` is the root of
   * {@link sampleVariance}; this is that times 1/c₄(n), or times 1 + 1/(4(n − 1)) above 30 values.
   * @throws DTypeError, IndexError
   */
  sampleStandardDeviation: ofDeviations('sampleStandardDeviation', SPREAD, sampleStandardDeviation),
  /**
   * √(variance / n), from the population variance. SciPy's `sem` uses the sample variance.
   * @throws DTypeError, IndexError
   */
  standardError: ofDeviations('standardError', SPREAD, ({ count, m2, unit }) =>
    timesPowerOfTwo(Math.sqrt(m2) / count, unit),
  ),
  /** Σ(x − mean)²; with `legacy`, that times (n − 1)/n. @throws DTypeError, IndexError */
  sumOfSquaredDeviations: sumOfSquaredDeviations as Statistic<'real', [], LegacyOption>,
  /** The mean distance from the mean. @throws DTypeError, IndexError */
  meanDeviation: meanDeviation as Statistic<'real'>,
  /** The third central moment, Σ(x − mean)³ / n. @throws DTypeError, IndexError */
  moment3: ofDeviations('moment3', MOMENTS, ({ count, m3, unit }) =>
    timesPowerOfTwo(m3 / count, 3 * unit),
  ),
  /** The fourth central moment, Σ(x − mean)⁴ / n. @throws DTypeError, IndexError */
  moment4: ofDeviations('moment4', MOMENTS, ({ count, m4, unit }) =>
    timesPowerOfTwo(m4 / count, 4 * unit),
  ),
  /** The biased skewness, as SciPy's; NaN for constant data. @throws DTypeError, IndexError */
  skew: ofDeviations('skew', MOMENTS, skew),
  /** The biased excess kurtosis, as SciPy's; NaN for constant data. @throws DTypeError, IndexError */
  kurtosis: ofDeviations('kurtosis', MOMENTS, kurtosis),
  /** {@link skew} corrected for bias; NaN below three values. @throws DTypeError, IndexError */
  sampleSkew: ofDeviations('sampleSkew', MOMENTS, sampleSkew),
  /** {@link kurtosis} corrected for bias; NaN below four values. @throws DTypeError, IndexError */
  sampleKurtosis: ofDeviations('sampleKurtosis', MOMENTS, sampleKurtosis),
  /** The standard error of {@link sampleSkew} for n normal values. @throws DTypeError, IndexError */
  sampleSkewStandardError: statisticOf('sampleSkewStandardError', VALUES, ({ count }) =>
    skewError(count),
  ),
  /** The standard error of {@link sampleKurtosis} for n normal values. @throws DTypeError, IndexError */
  sampleKurtosisStandardError: statisticOf('sampleKurtosisStandardError', VALUES, ({ count }) =>
    kurtosisError(count),
  ),
  standardize,
};
