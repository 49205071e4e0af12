// MDArray's statistics, on the values that are not missing.
import { methodsNamed } from '../core/assemble.js';
import { type Description, type Frequencies, MDArray, scope, type StatList } from '../index.js';
import { sampleDeviation } from '../stats/sample-deviation.js';
import { Column, validInBoth } from './column.js';
import {
  columnOf,
  compact,
  elementsOf,
  isShortInteger,
  narrowed,
  rowsWhere,
  spread,
} from './elements.js';
import { labelled, Series } from './series.js';

const OF_VALUES = [
  'all',
  'any',
  'autoCorrelation',
  'countNonzero',
  'durbinWatson',
  'geometricMean',
  'harmonicMean',
  'histogram',
  'kurtosis',
  'lag1',
  'mean',
  'meanDeviation',
  'moment',
  'moment3',
  'moment4',
  'rms',
  'sampleKurtosis',
  'sampleKurtosisStandardError',
  'sampleSkew',
  'sampleSkewStandardError',
  'sampleStandardDeviation',
  'sampleVariance',
  'skew',
  'split',
  'standardDeviation',
  'standardError',
  'sumOfInversions',
  'sumOfLogarithms',
  'sumOfPowerDeviations',
  'sumOfPowers',
  'sumOfSquaredDeviations',
  'sumOfSquares',
  'variance',
] as const;

/** An empty array refuses these; a Series with no values gives NaN. */
const OF_ORDER = [
  'median',
  'quantile',
  'quantileInverse',
  'rankInterpolated',
  'trimmedMean',
  'winsorizedMean',
] as const;

/** These take a partner for each value. */
const OF_PAIRS = [
  'correlation',
  'covariance',
  'sampleCovariance',
  'sampleWeightedVariance',
  'weightedMean',
  'weightedRms',
  'weightedSums',
] as const;

/** These take a second sample, of any size. */
const OF_SAMPLES = ['pooledMean', 'pooledVariance'] as const;

type Forwarded = Pick<StatList, (typeof OF_VALUES | typeof OF_ORDER)[number] | 'quantiles'>;

type WithPartner = {
  [Name in (typeof OF_PAIRS | typeof OF_SAMPLES)[number]]: (
    other: Iterable<unknown>,
    options?: Parameters<StatList[Name]>[1],
  ) => ReturnType<StatList[Name]>;
};

type Total<T> = T extends number | boolean ? number : unknown extends T ? number : T;
type Extreme<T> = T extends number | boolean ? number : unknown extends T ? number : T | null;

const NO_DESCRIPTION: Description = {
  count: 0,
  mean: NaN,
  std: NaN,
  min: NaN,
  '25%': NaN,
  '50%': NaN,
  '75%': NaN,
  max: NaN,
};

/** Text and dates come as themselves, so that the statistics of numbers refuse them. */
function presentElements(column: Column): MDArray {
  const isCoded = column.dtype === 'string' || column.dtype === 'date';
  return isCoded ? elementsOf(compact(column, column.valid)) : column.present();
}

function call(array: MDArray, name: string, args: readonly unknown[]): unknown {
  return (array as unknown as Record<string, (...args: unknown[]) => unknown>)[name](...args);
}

function ofValues(name: string, column: Column, args: readonly unknown[] = []): unknown {
  return scope(() => call(presentElements(column), name, args));
}

/** @internal A statistic of the rows in which both columns have a value. */
export function ofPairs(
  name: string,
  a: Column,
  b: Column,
  args: readonly unknown[] = [],
): unknown {
  return scope(() => {
    const valid = validInBoth(a.valid, b.valid);
    const [x, y] = [a, b].map((column) => elementsOf(compact(column, valid)));
    return call(x, name, [y, ...args]);
  });
}

function extreme(name: 'min' | 'max', column: Column): unknown {
  const { dtype, dictionary } = column;
  if (column.count() === 0) return isShortInteger(column) || dtype.startsWith('float') ? NaN : null;
  if (dtype === 'date') return new Date(column.present()[name]() as number);
  if (!dictionary) return ofValues(name, column);
  const used = Column.ofCodes(column.present().unique() as MDArray<'int32'>, dictionary);
  return elementsOf(used)
    .sort()
    .get(name === 'min' ? 0 : -1);
}

function positionOfExtreme(name: 'argmin' | 'argmax', column: Column): number {
  const place = (column.dtype === 'date' ? column.present() : presentElements(column))[name]();
  return column.valid ? rowsWhere(column.valid).get(place) : place;
}

/** Short integers go through float64, so that they neither wrap nor turn into bigints. */
function widened(column: Column): MDArray {
  return isShortInteger(column) ? column.present().cast('float64') : presentElements(column);
}

function transformed<T>(name: 'cumsum' | 'cumprod' | 'standardize', series: Series): Series<T> {
  const { column } = series;
  const result = call(widened(column), name, []) as MDArray;
  const isWhole = name !== 'standardize' && isShortInteger(column);
  const cells = columnOf(name, isWhole ? narrowed(result) : result);
  return Series.of(spread(cells, column.valid), series.labels, series.name);
}

export const forwardedStatistics = {
  ...methodsNamed(OF_VALUES, (name, { column }: Series, args) => ofValues(name, column, args)),
  ...methodsNamed(OF_ORDER, (name, { column }: Series, args) =>
    column.count() > 0 ? ofValues(name, column, args) : NaN,
  ),
  ...methodsNamed(['quantiles'], (name, { column }: Series, args) =>
    column.count() > 0 ? ofValues(name, column, args) : call(MDArray.from([NaN]), name, [args[0]]),
  ),
  ...methodsNamed(OF_PAIRS, (name, { column, labels }: Series, [other, ...args]) =>
    ofPairs(name, column, labelled(name, other, labels)[0], args),
  ),
  ...methodsNamed(OF_SAMPLES, (name, { column }: Series, [other, ...args]) =>
    ofValues(name, column, [presentElements(labelled(name, other)[0]), ...args]),
  ),
};

/** Each skips missing values, and throws a DTypeError for values that it has no meaning for. */
export const seriesStatistics = {
  /** How many values are not missing. */
  count(this: Series): number {
    return this.column.count();
  },

  /** The sum: 0 with no values, and a bigint for 64-bit integers. */
  sum<T>(this: Series<T>): Total<T> {
    return ofValues('sum', this.column) as Total<T>;
  },

  /** The product: 1 with no values, and a bigint for 64-bit integers. */
  product<T>(this: Series<T>): Total<T> {
    return widened(this.column).product() as Total<T>;
  },

  /** The least value, also of text and dates. With none, NaN for numbers and otherwise null. */
  min<T>(this: Series<T>): Extreme<T> {
    return extreme('min', this.column) as Extreme<T>;
  },

  /** The greatest value, also of text and dates. With none, NaN for numbers and otherwise null. */
  max<T>(this: Series<T>): Extreme<T> {
    return extreme('max', this.column) as Extreme<T>;
  },

  /** The position of the first least value. @throws ArgumentError with no values. */
  argmin(this: Series): number {
    return positionOfExtreme('argmin', this.column);
  },

  /** The position of the first greatest value. @throws ArgumentError with no values. */
  argmax(this: Series): number {
    return positionOfExtreme('argmax', this.column);
  },

  /** The root of the sample variance, without `sampleStandardDeviation`'s correction of bias. */
  std(this: Series): number {
    return scope(() => sampleDeviation(presentElements(this.column), this.column.count()));
  },

  /** The count, mean, sample standard deviation, extremes and quartiles. */
  describe(this: Series): Description {
    const { column } = this;
    return column.count() > 0
      ? (ofValues('describe', column) as Description)
      : { ...NO_DESCRIPTION };
  },

  /** The distinct values in ascending order, and their counts, as new vectors. */
  frequencies(this: Series): Frequencies {
    return ofValues('frequencies', this.column) as Frequencies;
  },

  /** A new Series of running sums. Missing values stay so. */
  cumsum<T>(this: Series<T>): Series<Total<T>> {
    return transformed('cumsum', this);
  },

  /** A new Series of running products. Missing values stay so. */
  cumprod<T>(this: Series<T>): Series<Total<T>> {
    return transformed('cumprod', this);
  },

  /** A new Series, standardized as `MDArray` does it. Missing values stay so. */
  standardize(this: Series): Series<number> {
    return transformed('standardize', this);
  },
};

type SeriesStatistics = typeof seriesStatistics;
declare module './series.js' {
  interface Series extends SeriesStatistics, Forwarded {
    /**
     * Σ(x − x̄)(y − ȳ) / n, over the rows that have both values. A Series is aligned by label.
     * @throws ShapeError for an array of another length; DTypeError.
     */
    covariance: WithPartner['covariance'];
    /** Like `covariance`, but it divides by n − 1. */
    sampleCovariance: WithPartner['sampleCovariance'];
    /** Pearson's r, of the pairs that `covariance` takes. It throws the same. */
    correlation: WithPartner['correlation'];
    /**
     * Σwx / Σw, over the rows that have a value and a weight. A Series is aligned by label.
     * @throws ShapeError for an array of another length; DTypeError.
     */
    weightedMean: WithPartner['weightedMean'];
    /** √(Σwx² / Σw), with weights as `weightedMean` takes them. It throws the same. */
    weightedRms: WithPartner['weightedRms'];
    /** The sample variance, with counts as the weights of `weightedMean`. It throws the same. */
    sampleWeightedVariance: WithPartner['sampleWeightedVariance'];
    /** A new vector of Σwx and Σwx², with weights as `weightedMean` takes them. It throws the same. */
    weightedSums: WithPartner['weightedSums'];
    /** The mean of both samples together, whose sizes may differ. @throws DTypeError. */
    pooledMean: WithPartner['pooledMean'];
    /** The mean of both samples' population variances, weighted by size. @throws DTypeError. */
    pooledVariance: WithPartner['pooledVariance'];
  }
}
