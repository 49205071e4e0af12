// MDArray's statistics, on the values that are not missing.
import { ArgumentError } from '../../core/errors.js';
import { isPlainObject } from '../../core/plain-object.js';
import { arityOf, withArity } from '../../core/surplus.js';
import { type Description, type Frequencies, MDArray, scope } from '../../index.js';
import { type ListStatistics, listStatistics } from '../../stats/list-statistics.js';
import { rankStatistics } from '../../stats/order/ranks.js';
import { Column, validInBoth } from '../column.js';
import {
  columnOf,
  compact,
  elementsOf,
  isShortInteger,
  narrowed,
  rowsWhere,
  spread,
} from '../elements.js';
import { seriesSorting } from '../sorting.js';
import { labelled, Series } from './series.js';

type WithPartner = {
  [Name in keyof ListStatistics]: (
    other: Iterable<unknown>,
    options?: Parameters<ListStatistics[Name]>[1],
  ) => ReturnType<ListStatistics[Name]>;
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

/** NaN is missing here, so the arrays' `skipNaN: false` cannot be had where there is any. */
function checkSkipping(name: string, valid: unknown, args: readonly unknown[]): void {
  if (!valid || !args.some((each) => isPlainObject(each) && each.skipNaN === false)) return;
  throw ArgumentError.of(
    name,
    'no missing values with skipNaN: false',
    'some, which it would skip',
  );
}

function ofValues(name: string, column: Column, args: readonly unknown[] = []): unknown {
  checkSkipping(name, column.valid, args);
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
    checkSkipping(name, valid, args);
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

/** An empty array refuses the statistics of ranks, but a Series with no values gives NaN. */
function ofRanks(name: string, column: Column, args: readonly unknown[]): unknown {
  if (column.count() > 0) return ofValues(name, column, args);
  // They all take the options of `median`, which checks them.
  MDArray.from([0]).median(args.find(isPlainObject));
  return name === 'quantiles' ? call(MDArray.from([NaN]), name, [args[0]]) : NaN;
}

/** A statistic that takes a partner for each value. */
function paired<Name extends keyof WithPartner>(name: Name): WithPartner[Name] {
  return function (this: Series, other: unknown, options: unknown) {
    return ofPairs(name, this.column, labelled(name, other, this.labels)[0], [options]);
  } as WithPartner[Name];
}

/** A statistic that takes a second sample, of any size. */
function pooled<Name extends keyof WithPartner>(name: Name): WithPartner[Name] {
  return function (this: Series, other: unknown, options: unknown) {
    const [sample] = labelled(name, other);
    checkSkipping(name, sample.valid, [options]);
    return ofValues(name, this.column, [presentElements(sample), options]);
  } as WithPartner[Name];
}

/** Each skips missing values, and throws a DTypeError for values that it has no meaning for. */
export const seriesStatistics = {
  /** How many values are not missing. */
  count(this: Series): number {
    return this.column.count();
  },

  /** The sum of the values, which is 0 if there are none. 64-bit integers give a bigint. */
  sum<T>(this: Series<T>): Total<T> {
    return ofValues('sum', this.column) as Total<T>;
  },

  /** The product of the values, which is 1 if there are none. 64-bit integers give a bigint. */
  product<T>(this: Series<T>): Total<T> {
    return widened(this.column).product() as Total<T>;
  },

  /** The least number, text or date. With no values, it is NaN for numbers and otherwise null. */
  min<T>(this: Series<T>): Extreme<T> {
    return extreme('min', this.column) as Extreme<T>;
  },

  /** The greatest number, text or date. With no values, it is NaN for numbers and otherwise null. */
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

  /**
   * The standard deviation as pandas gives it: the root of the variance that divides by n − 1.
   * `standardDeviation` divides by n, and `sampleStandardDeviation` also corrects for bias.
   *
   * @example
   * new Series([2, null, 4, 6]).std(); // => 2
   */
  std(this: Series): number {
    return ofValues('standardDeviation', this.column, [{ ddof: 1 }]) as number;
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

  /**
   * A new Series of running sums. Missing values stay so.
   *
   * @example
   * new Series([1, null, 2]).cumsum(); // => [1, null, 3]
   */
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

  /**
   * The covariance Σ(x − x̄)(y − ȳ) / n, over the rows that have both values. A Series is aligned by
   * label, and an array goes by position.
   *
   * @example
   * new Series([1, 2, 3, null]).covariance([2, 4, 6, 8]); // => 1.333…
   * @throws ShapeError for an array of another length; DTypeError.
   */
  covariance: paired('covariance'),

  /** Like `covariance`, but it divides by n − 1. */
  sampleCovariance: paired('sampleCovariance'),

  /** Pearson's r. It takes the same pairs as `covariance`, and throws the same errors. */
  correlation: paired('correlation'),

  /**
   * The weighted mean Σwx / Σw, over the rows that have a value and a weight. A Series of weights is
   * aligned by label.
   * @throws ShapeError for an array of another length; DTypeError.
   */
  weightedMean: paired('weightedMean'),

  /** The root of Σwx² / Σw. It takes weights and throws as `weightedMean` does. */
  weightedRms: paired('weightedRms'),

  /** The sample variance, where each weight is a count. It throws as `weightedMean` does. */
  sampleWeightedVariance: paired('sampleWeightedVariance'),

  /** A new vector of Σwx and Σwx². It takes weights and throws as `weightedMean` does. */
  weightedSums: paired('weightedSums'),

  /** The mean of both samples together, whose sizes may differ. @throws DTypeError. */
  pooledMean: pooled('pooledMean'),

  /** The mean of both samples' population variances, weighted by size. @throws DTypeError. */
  pooledVariance: pooled('pooledVariance'),
};

function forwarded(name: string): unknown {
  const compute = name in rankStatistics ? ofRanks : ofValues;
  const arity = arityOf(Reflect.get(MDArray.prototype, name) as () => unknown);
  return withArity(arity, function (this: Series, ...args: unknown[]) {
    return compute(name, this.column, args);
  });
}

/** All the statistics of a list of numbers that a Series does not define in its own way. */
export const forwardedStatistics = Object.fromEntries(
  Object.keys(listStatistics)
    .filter((name) => !(name in seriesStatistics || name in seriesSorting))
    .map((name) => [name, forwarded(name)]),
) as Omit<ListStatistics, keyof typeof seriesStatistics | keyof typeof seriesSorting>;
