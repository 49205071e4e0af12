// Pivot tables: a grouping whose keys are spread over the rows and the columns.
import { checkOptions } from '../../core/arguments.js';
import { listOf } from '../../core/engine-limits.js';
import { bucket, NO_ROW } from '../codes/codes.js';
import type { Column } from '../column.js';
import { DataFrame } from '../data-frame/data-frame.js';
import { rowsWhere } from '../elements.js';
import { type KeyColumn, keyColumns, type KeyNames, namesOneColumn } from '../key-columns.js';
import { Labels } from '../labels.js';
import { checkRoom } from '../room.js';
import { Series } from '../series/series.js';
import { aggregateColumn, type Aggregation, checkAggregation, suits } from './aggregations.js';
import { type Grouping, groupRows, otherPositions } from './keys.js';

/** The options of `pivotTable`. */
export interface PivotOptions {
  /** The keys that label the rows. */
  index: KeyNames;
  /** The keys that label the columns. Without any, there is a column for each of `values`. */
  columns?: KeyNames;
  /**
   * The columns to aggregate; by default all the others that `agg` suits. Unless it is one name,
   * their names are the first level of the labels of the columns.
   */
  values?: KeyNames;
  /** How the cells of one combination are reduced to one. It is `'mean'` by default. */
  agg?: Aggregation;
}

const OPERATION = 'pivotTable';
/** A double and its flag. */
const CELL_BYTES = 9;

/** The positions of the columns to aggregate, in the order of their labels. */
function valuePositions(
  frame: DataFrame<unknown>,
  keys: readonly KeyColumn[],
  values: KeyNames | undefined,
  aggregation: Aggregation,
): number[] {
  const { data, columnLabels } = frame;
  const positions =
    values === undefined
      ? otherPositions(frame, keys).filter((position) => suits(aggregation, data[position]))
      : keyColumns(OPERATION, frame, values).map(({ name }) =>
          columnLabels.positionOf(OPERATION, 'column', name),
        );
  const { levels } = columnLabels.take(Int32Array.from(positions));
  const asKeys = levels.map((column) => ({ name: '', column, position: undefined }));
  return Array.from(bucket(groupRows(OPERATION, asKeys, false)).rows, (i) => positions[i]);
}

/** The groups for which some column has a result, or undefined if that is all of them. */
function groupsWithResults(results: readonly Column[]) {
  if (results.length === 0 || results.some(({ valid }) => !valid)) return undefined;
  const hasResult = results.map(({ valid }) => valid!).reduce((a, b) => a.or(b));
  return rowsWhere(hasResult);
}

/** Spreads a cell for each group over a column for each of `across`. */
function spreadAcross(result: Column, down: Grouping, across: Grouping): Column[] {
  const { rows: groups, starts } = bucket(across);
  const positions = new Int32Array(down.size);
  return listOf(OPERATION, across.size, (column) => {
    positions.fill(NO_ROW);
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      positions[down.codes[groups[at]]] = groups[at];
    }
    return result.take(positions);
  });
}

/** Each of `outer` followed by each of `inner`. */
function crossed(outer: Labels, inner: Labels): Labels {
  const places = new Int32Array(outer.length * inner.length).map((_, place) => place);
  const outers = outer.take(places.map((place) => Math.floor(place / inner.length)));
  const inners = inner.take(places.map((place) => place % inner.length));
  return Labels.of([...outers.levels, ...inners.levels], [...outer.names, ...inner.names]);
}

function withoutEmptyColumns(frame: DataFrame): DataFrame {
  return frame.takeColumns([...frame.data.keys()].filter((i) => frame.data[i].count() > 0));
}

export const pivoting = {
  /**
   * A new frame that aggregates `values` for each combination of the keys in `index` and `columns`.
   * Both axes are sorted, and have a level for each key. A combination that does not occur is
   * missing; rows and columns with nothing in them, and rows with a missing key, are left out.
   *
   * @example
   * const sales = new DataFrame({
   *   rep: ['al', 'al', 'bo'],
   *   item: ['cpu', 'cpu', 'disk'],
   *   price: [20, 40, 5],
   * });
   * sales.pivotTable({ index: 'rep', columns: 'item', values: 'price', agg: 'sum' });
   * // => [{ cpu: 60, disk: null }, { cpu: null, disk: 5 }]
   * @throws IndexError for an unknown name; DTypeError; MemoryError; ArgumentError.
   */
  pivotTable(this: DataFrame<unknown>, options: PivotOptions): DataFrame {
    const known = ['index', 'columns', 'values', 'agg'] as const;
    const { index, columns = [], values, agg = 'mean' } = checkOptions(OPERATION, options, known);
    const aggregation = checkAggregation(OPERATION, agg);
    const downKeys = keyColumns(`${OPERATION}, index`, this, index);
    const isFlat = Array.isArray(columns) && columns.length === 0;
    const acrossKeys = isFlat ? [] : keyColumns(`${OPERATION}, columns`, this, columns);
    const keys = [...downKeys, ...acrossKeys];
    // Sizes are those of the groups, and need no column of values.
    const isTally = aggregation === 'size' && values === undefined;
    const source = isTally
      ? DataFrame.of([keys[0].column], Labels.ofKeys(['size']))
      : this.takeColumns(valuePositions(this, keys, values, aggregation));

    const groups = groupRows(OPERATION, keys);
    const results = source.data.map((column, position) => {
      const series = Series.of(column, this.rowLabels, source.columnLabels.get(position));
      return aggregateColumn(OPERATION, groups, series, aggregation);
    });
    const all = DataFrame.of(results, source.columnLabels, groups.labels);
    const kept = groupsWithResults(results);
    const long = kept ? all.takeRows(kept) : all;
    if (isFlat) return withoutEmptyColumns(long);

    const levels = keys.map((key, level) => ({ ...key, column: long.rowLabels.levels[level] }));
    const down = groupRows(OPERATION, levels.slice(0, downKeys.length));
    const across = groupRows(OPERATION, levels.slice(downKeys.length));
    checkRoom(OPERATION, down.size, CELL_BYTES * across.size * results.length);
    const data = long.data.flatMap((result) => spreadAcross(result, down, across));
    const isSingle = isTally || (values !== undefined && namesOneColumn(this, values));
    const labels = isSingle ? across.labels : crossed(source.columnLabels, across.labels);
    return withoutEmptyColumns(DataFrame.of(data, labels, down.labels));
  },
};
