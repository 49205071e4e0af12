// Some of the rows, with their labels.
import { checkInteger } from '../core/arguments.js';
import { DTypeError } from '../core/errors.js';
import { annotate } from '../core/surplus.js';
import { MDArray } from '../index.js';
import type { DataFrame } from './data-frame/data-frame.js';
import { rowsWhere } from './elements.js';
import type { Labels } from './labels.js';
import { recordMaker } from './records.js';
import { labelled, type Series } from './series/series.js';

/** A boolean for each row, or a function that says whether to keep one. */
export type Condition<Item> = Iterable<unknown> | ((item: Item, position: number) => unknown);

/** `items` is called only for a predicate, and gives the reader of what it is to see. */
function keptRows<Item>(
  labels: Labels,
  condition: Condition<Item>,
  items: () => (position: number) => Item,
): MDArray<'int32'> {
  if (typeof condition === 'function') {
    const itemAt = items();
    const flags = new Uint8Array(labels.length).map((_, i) => (condition(itemAt(i), i) ? 1 : 0));
    return rowsWhere(MDArray.wrap(flags).ne(0));
  }
  const [mask] = labelled('filter', condition, labels);
  if (mask.count() === 0) return MDArray.int([0]);
  if (mask.dtype !== 'bool') throw DTypeError.of('filter', 'a mask of booleans', mask.dtype);
  // Missing cells hold false.
  return rowsWhere(mask.values as MDArray<'bool'>);
}

/** @internal The argument of `head` or `tail`. */
export function checkCount(operation: string, count: unknown = 5): number {
  return checkInteger(operation, 'count', count);
}

/** The positions of the rows at one end. A negative count leaves that many out at the other. */
function endRows(operation: 'head' | 'tail', { length }: Labels, count: unknown): MDArray<'int32'> {
  const wanted = checkCount(operation, count);
  const kept = wanted < 0 ? Math.max(length + wanted, 0) : Math.min(wanted, length);
  return MDArray.seq('int32', [kept]).addInPlace(operation === 'head' ? 0 : length - kept);
}

export const seriesFiltering = {
  /**
   * A copy of the values for which a mask or a predicate is true. A Series as the mask is aligned by
   * label, and its missing values count as false.
   *
   * @example
   * const ages = new Series([31, null, 7]);
   * ages.filter(ages.gt(18)); // => [31]
   * @throws ShapeError for a mask of another length; DTypeError unless it holds booleans.
   */
  filter<T>(this: Series<T>, condition: Condition<T | null>): Series<T> {
    const items = () => {
      const values = this.column.cells() as ArrayLike<T | null>;
      return (position: number) => values[position];
    };
    return this.takeRows(keptRows(this.labels, condition, items));
  },

  /**
   * A copy of the first `count` values, 5 by default. A negative count gives all but that many.
   * @throws ArgumentError unless `count` is an integer.
   */
  head<T>(this: Series<T>, count?: number): Series<T> {
    return this.takeRows(endRows('head', this.labels, count));
  },

  /** A copy of the last `count` values. It counts and throws as `head` does. */
  tail<T>(this: Series<T>, count?: number): Series<T> {
    return this.takeRows(endRows('tail', this.labels, count));
  },
};

export const frameFiltering = {
  /**
   * A copy of the rows for which a mask is true, or for which a function of the row's record is. The
   * rows keep their labels. A Series as the mask is aligned by label, and its missing values count
   * as false. A mask is far quicker than a function.
   *
   * @example
   * const people = new DataFrame({ age: [31, 7] });
   * people.filter(people.col('age').gt(18)); // => [{ age: 31 }]
   * people.filter((row) => row.age < 18).index; // => [1]
   * @throws ShapeError for a mask of another length; DTypeError unless it holds booleans.
   */
  filter<Row>(this: DataFrame<Row>, condition: Condition<Row>): DataFrame<Row> {
    const items = () => recordMaker('filter', this) as (position: number) => Row;
    return this.takeRows(keptRows(this.rowLabels, condition, items));
  },

  /**
   * A copy of the first `count` rows, 5 by default. A negative count gives all but that many.
   *
   * @example
   * new DataFrame({ x: [1, 2, 3] }).head(-1); // => [{ x: 1 }, { x: 2 }]
   * @throws ArgumentError unless `count` is an integer.
   */
  head<Row>(this: DataFrame<Row>, count?: number): DataFrame<Row> {
    return this.takeRows(endRows('head', this.rowLabels, count));
  },

  /** A copy of the last `count` rows. It counts and throws as `head` does. */
  tail<Row>(this: DataFrame<Row>, count?: number): DataFrame<Row> {
    return this.takeRows(endRows('tail', this.rowLabels, count));
  },
};

const OF_ROWS = { implied: { axis: 0 } };
for (const topic of [seriesFiltering, frameFiltering]) {
  annotate(topic, { filter: OF_ROWS, head: OF_ROWS, tail: OF_ROWS });
}
