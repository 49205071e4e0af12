// A frame's rows in groups.
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { assemble } from '../../core/assemble.js';
import { describe } from '../../core/describe.js';
import { mapList, numberList } from '../../core/engine-limits.js';
import { ArgumentError } from '../../core/errors.js';
import { MDArray } from '../../index.js';
import { bucket, type Buckets, tally } from '../codes/codes.js';
import { Column } from '../column.js';
import { type AnyRow, DataFrame } from '../data-frame/data-frame.js';
import { checkCount } from '../filtering.js';
import { type KeyColumn, keyColumns, type KeyNames } from '../key-columns.js';
import { type Label, Labels, labelText } from '../labels.js';
import { Series } from '../series/series.js';
import { aggregateColumn, type Aggregation, checkAggregation, suits } from './aggregations.js';
import { type Grouping, groupRows, otherPositions } from './keys.js';

/** The options of `groupBy`. */
export interface GroupOptions {
  /** Whether rows with a missing key are left out, as by default, or form groups of their own. */
  dropMissing?: boolean;
}

type Aggregations = Aggregation | readonly Aggregation[];

/** One column of a result. */
interface Task {
  readonly position: number;
  readonly aggregation: Aggregation;
}

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

const isByColumn = (how: unknown): how is Record<string, unknown> =>
  typeof how === 'object' && how !== null && !isList(how);

const nameOf = (aggregation: Aggregation) =>
  typeof aggregation === 'string' ? aggregation : aggregation.name || 'function';

/**
 * The rows of a frame in groups, sorted by key. Its statistics skip missing cells, and give a new
 * frame with a row for each group, labelled by the key.
 */
export class GroupBy<Row = AnyRow> {
  private buckets?: Buckets;

  /** @internal */
  constructor(
    private readonly frame: DataFrame<Row>,
    private readonly keys: readonly KeyColumn[],
    private readonly grouping: Grouping,
  ) {}

  /**
   * A new list that pairs each group's key with the positions of its rows. Several keys form a
   * tuple.
   *
   * @example
   * new DataFrame({ k: ['b', 'a', 'b'] }).groupBy('k').groups; // => [['a', [1]], ['b', [0, 2]]]
   */
  get groups(): [key: Label, rowPositions: number[]][] {
    const keys = this.grouping.labels.toArray();
    return mapList('groups', keys, (key, group) => {
      const rows = this.rowsOf(group);
      return [key, numberList('groups', rows.length, (i) => rows[i])];
    });
  }

  /** A copy of the rows with this key. @throws IndexError if there are none. */
  getGroup(key: Label): DataFrame<Row> {
    const group = this.grouping.labels.positionOf('getGroup', 'group', key);
    return this.frame.takeRows(this.rowsOf(group));
  }

  /** A copy of each group's first rows, in the frame's order. @throws ArgumentError. */
  head(count?: number): DataFrame<Row> {
    const n = checkCount('head', count);
    return this.rowsWhere((place, size) => place < (n < 0 ? size + n : n));
  }

  /** A copy of each group's last rows, in the frame's order. @throws ArgumentError. */
  tail(count?: number): DataFrame<Row> {
    const n = checkCount('tail', count);
    return this.rowsWhere((place, size) => place >= (n < 0 ? -n : size - n));
  }

  /** A new Series of how many rows each group has. */
  size(): Series<number> {
    const sizes = tally(this.grouping).subarray(0, -1);
    return Series.of(Column.of(MDArray.wrap(sizes)), this.grouping.labels);
  }

  /** A new frame of how many cells of each column are not missing. */
  count(): DataFrame<Record<string, number>> {
    return this.statistic('count');
  }

  /** A new frame of each column's first cell that is not missing. */
  first(): DataFrame {
    return this.statistic('first');
  }

  /** A new frame of each column's last cell that is not missing. */
  last(): DataFrame {
    return this.statistic('last');
  }

  /** A new frame of the least cells of the columns that have an order, text and dates included. */
  min(): DataFrame {
    return this.statistic('min');
  }

  /** Like `min`, for the greatest cells. */
  max(): DataFrame {
    return this.statistic('max');
  }

  /**
   * A new frame of the sums of the numeric columns. A group with no cell gives 0. Sums of integers
   * are exact: they are `float64`, or 64-bit integers if the column is or a sum passes 2^53.
   * @throws DTypeError for a sum of integers that 64 bits cannot hold.
   */
  sum(): DataFrame {
    return this.statistic('sum');
  }

  /** A new frame of the numeric columns' products, in `float64`; 1 where a group has no cell. */
  product(): DataFrame<Record<string, number | null>> {
    return this.statistic('product');
  }

  /** A new frame of the means of the numeric columns. */
  mean(): DataFrame<Record<string, number | null>> {
    return this.statistic('mean');
  }

  /** A new frame of the medians of the numeric columns. */
  median(): DataFrame<Record<string, number | null>> {
    return this.statistic('median');
  }

  /** A new frame of the standard deviations of the numeric columns, dividing by n − 1. */
  std(): DataFrame<Record<string, number | null>> {
    return this.statistic('std');
  }

  /**
   * A new frame with a row for each group. Give a statistic's name, or a function of a group's cells,
   * to apply it to every column that it suits. Give an object to choose for each column by name.
   * A list of aggregations adds a level to the labels of the columns.
   *
   * @example
   * const sales = new DataFrame({ rep: ['bo', 'al', 'bo'], price: [30, 20, 40] });
   * const groups = sales.groupBy('rep');
   * groups.aggregate({ price: ['min', 'max'] }).col('price', 'max'); // => [20, 40]
   * groups.aggregate((cells) => cells.size).col('price'); // => [1, 2]
   * @throws IndexError for an unknown column; DTypeError for a mean of text, say; ArgumentError.
   */
  aggregate(how: Aggregations | { readonly [Name in keyof Row]?: Aggregations }): DataFrame {
    const operation = 'aggregate';
    const listed = (given: unknown) =>
      Array.from(isList(given) ? given : [given], (each) => checkAggregation(operation, each));
    if (!isByColumn(how)) {
      return this.run(operation, this.tasksFor(listed(how)), isList(how));
    }
    const entries = Object.entries(how);
    if (entries.length === 0) throw ArgumentError.of(operation, 'aggregations', describe(how));
    const { columnLabels } = this.frame;
    const byText = new Map(columnLabels.toArray().map((label) => [labelText(label), label]));
    const tasks = entries.flatMap(([name, given]) => {
      const position = columnLabels.positionOf(operation, 'column', byText.get(name) ?? name);
      return listed(given).map((aggregation) => ({ position, aggregation }));
    });
    return this.run(operation, tasks, Object.values(how).some(isList));
  }

  private statistic<Result>(name: Aggregation & string): DataFrame<Result> {
    return this.run(name, this.tasksFor([name]), false);
  }

  private tasksFor(aggregations: readonly Aggregation[]): Task[] {
    return otherPositions(this.frame, this.keys).flatMap((position) =>
      aggregations
        .filter((aggregation) => suits(aggregation, this.frame.data[position]))
        .map((aggregation) => ({ position, aggregation })),
    );
  }

  private run<Result>(operation: string, tasks: Task[], addsLevel: boolean): DataFrame<Result> {
    const { data, columnLabels, rowLabels } = this.frame;
    const results = tasks.map(({ position, aggregation }) => {
      const series = Series.of(data[position], rowLabels, columnLabels.get(position));
      return aggregateColumn(operation, this.grouping, series, aggregation);
    });
    let labels = columnLabels.take(Int32Array.from(tasks, ({ position }) => position));
    if (addsLevel) {
      const added = Labels.ofKeys(tasks.map(({ aggregation }) => nameOf(aggregation)));
      labels = Labels.of([...labels.levels, ...added.levels], [...labels.names, undefined]);
    }
    return DataFrame.of(results, labels, this.grouping.labels);
  }

  private rowsOf(group: number): Int32Array {
    const { rows, starts } = (this.buckets ??= bucket(this.grouping));
    return rows.slice(starts[group], starts[group + 1]);
  }

  /** The rows chosen by their place within their group, and by its size. */
  private rowsWhere(isChosen: (place: number, size: number) => boolean): DataFrame<Row> {
    const { codes, size } = this.grouping;
    const sizes = tally(this.grouping);
    const seen = new Int32Array(size);
    const rows = new Int32Array(codes.length);
    let count = 0;
    codes.forEach((code, row) => {
      if (code < size && isChosen(seen[code]++, sizes[code])) rows[count++] = row;
    });
    return this.frame.takeRows(rows.slice(0, count));
  }
}

assemble(GroupBy);

export const grouping = {
  /**
   * Groups the rows by one or more columns. It copies no cells.
   *
   * @example
   * const sales = new DataFrame({ rep: ['bo', 'al', 'bo'], price: [30, 20, 40] });
   * const means = sales.groupBy('rep').mean(); // => [{ price: 20 }, { price: 35 }]
   * means.index; // => ['al', 'bo']
   * @throws IndexError for an unknown name; DTypeError for keys with no order; ArgumentError.
   */
  groupBy<Row>(this: DataFrame<Row>, names: KeyNames, options?: GroupOptions): GroupBy<Row> {
    const { dropMissing } = checkOptions('groupBy', options, ['dropMissing']);
    const dropsMissing = checkFlag('groupBy', 'dropMissing', dropMissing, true);
    const keys = keyColumns('groupBy', this, names);
    return new GroupBy(this, keys, groupRows('groupBy', keys, dropsMissing));
  },
};
