// Statistics of the numeric columns.
import { splitWords } from '../../array/wide-integers.js';
import { type Description, MDArray } from '../../index.js';
import { Column } from '../column.js';
import { DataFrame } from './data-frame.js';
import { asDoubles, exceedsDoubles } from '../elements.js';
import { Labels } from '../labels.js';
import { numericPart } from '../reshaping.js';
import { ofPairs } from '../series/statistics.js';
import { Series } from '../series/series.js';

type NumericFrame = DataFrame<Record<string, number | null>>;

const DESCRIBED: readonly (keyof Description)[] = [
  'count',
  'mean',
  'std',
  'min',
  '25%',
  '50%',
  '75%',
  'max',
];

function doubles(values: readonly number[]): Column {
  return Column.of(MDArray.double([values.length], values));
}

function byColumn(
  frame: DataFrame<unknown>,
  statistic: (series: Series) => unknown,
): Series<number> {
  const { data, columnLabels } = numericPart(frame);
  const values = data.map((column) => Number(statistic(Series.of(column)) ?? NaN));
  return Series.of(doubles(values), columnLabels);
}

/** Products of 64-bit integers would wrap, and end up in float64 anyway. */
function unbounded(series: Series): Series {
  return series.dtype.endsWith('int64') ? Series.of(Column.of(asDoubles(series.column))) : series;
}

/** A sum of 64-bit integers neither wraps nor is rounded before the end. */
function unboundedSum(series: Series): unknown {
  if (!series.dtype.endsWith('int64')) return series.sum();
  const [high, low] = splitWords(series.column.present());
  return (
    (high
      .div(2 ** 32)
      .cast('int64')
      .sum() <<
      32n) +
    low.cast('uint64').sum()
  );
}

function pairwise(frame: DataFrame<unknown>, name: 'cov' | 'corr'): NumericFrame {
  const { data, columnLabels } = numericPart(frame);
  let table: MDArray<'float64'>;
  if (data.length > 0 && data.every((column) => !column.valid && !exceedsDoubles(column))) {
    table = frame.toMatrix()[name]().mdarray;
  } else {
    const statistic = name === 'cov' ? 'sampleCovariance' : 'correlation';
    table = MDArray.double([data.length, data.length]);
    for (let i = 0; i < data.length; i++) {
      for (let j = 0; j <= i; j++) {
        const value = ofPairs(statistic, data[i], data[j]) as number;
        table.set(i, j, value).set(j, i, value);
      }
    }
  }
  const columns = data.map((_, i) => Column.of(table.row(i).copy()));
  return DataFrame.of(columns, columnLabels, columnLabels);
}

/** Each skips missing cells, gives new float64 values, and leaves out all but numeric columns. */
export const frameStatistics = {
  /**
   * A new Series of the mean of each numeric column.
   *
   * @example
   * new DataFrame({ name: ['Ann', 'Bo'], x: [1, 2], y: [5, null] }).mean(); // => [1.5, 5]
   */
  mean(this: DataFrame<unknown>): Series<number> {
    return byColumn(this, (series) => series.mean());
  },

  /** A new Series of the sum of each numeric column. */
  sum(this: DataFrame<unknown>): Series<number> {
    return byColumn(this, unboundedSum);
  },

  /** A new Series of the product of each numeric column. */
  product(this: DataFrame<unknown>): Series<number> {
    return byColumn(this, (series) => unbounded(series).product());
  },

  /** A new Series of the least value of each numeric column. */
  min(this: DataFrame<unknown>): Series<number> {
    return byColumn(this, (series) => series.min());
  },

  /** A new Series of the greatest value of each numeric column. */
  max(this: DataFrame<unknown>): Series<number> {
    return byColumn(this, (series) => series.max());
  },

  /** A new Series of the standard deviation of each numeric column, which divides by n − 1. */
  std(this: DataFrame<unknown>): Series<number> {
    return byColumn(this, (series) => series.std());
  },

  /** A new Series of how many cells of each numeric column are not missing. */
  count(this: DataFrame<unknown>): Series<number> {
    return byColumn(this, (series) => series.count());
  },

  /**
   * A new frame with the rows count, mean, std, min, 25%, 50%, 75% and max of each numeric column.
   *
   * @example
   * new DataFrame({ x: [1, 2, 3] }).describe().col('x'); // => [3, 2, 1, 1, 1.5, 2, 2.5, 3]
   */
  describe(this: DataFrame<unknown>): NumericFrame {
    const { data, columnLabels } = numericPart(this);
    const descriptions = data.map((column) => Series.of(column).describe());
    const columns = descriptions.map((each) => doubles(DESCRIBED.map((name) => each[name])));
    return DataFrame.of(columns, columnLabels, Labels.ofKeys(DESCRIBED));
  },

  /**
   * A new frame of covariances, which divide by n − 1. Each pair uses the rows that both have.
   *
   * @example
   * new DataFrame({ x: [1, 2, 3], y: [2, 4, 6] }).cov().col('y'); // => [2.000…, 4.000…]
   */
  cov(this: DataFrame<unknown>): NumericFrame {
    return pairwise(this, 'cov');
  },

  /** A new frame of Pearson's correlations. Each pair uses the rows that both have. */
  corr(this: DataFrame<unknown>): NumericFrame {
    return pairwise(this, 'corr');
  },
};
