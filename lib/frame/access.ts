// Values, rows and columns by label.
/* eslint-disable @typescript-eslint/no-unnecessary-type-parameters -- Only the caller knows what a label finds. */
import { describe } from '../core/describe.js';
import { listOf } from '../core/engine-limits.js';
import { ArgumentError, ShapeError } from '../core/errors.js';
import { isPlainObject } from '../core/plain-object.js';
import { annotate } from '../core/surplus.js';
import { stackLabels } from './alignment.js';
import type { Column } from './column.js';
import { type AnyRow, DataFrame } from './data-frame/data-frame.js';
import { columnFrom, isScalar } from './intake.js';
import { type Key, type Label, Labels } from './labels.js';
import { recordMaker } from './records.js';
import { labelled, Series } from './series/series.js';
import { stackColumns } from './stacking.js';

/** The values of a column with cells of type `Cell`. */
type SeriesOf<Cell> = Series<Exclude<Cell, null | undefined>>;

/** One position, or the positions under a label together with the levels that remain. */
type Match = number | { positions: Int32Array; labels: Labels };

function match(operation: string, noun: string, all: Labels, given: readonly Label[]): Match {
  const tuple = given.flat();
  const found = all.locate(operation, noun, tuple);
  const isWhole = tuple.length === all.depth;
  if (isWhole && found.length === 1) return found[0];
  const positions = Int32Array.from(found);
  return { positions, labels: all.take(positions).dropLevels(isWhole ? 0 : tuple.length) };
}

/**
 * The value with a label, or null if that value is missing. If the label repeats, or you give only
 * the first levels of a hierarchical one, the result is a new Series. Write `get<Series>(…)` to
 * tell TypeScript so.
 *
 * @example
 * new Series([31, 7], { index: ['Ann', 'Cy'] }).get('Cy'); // => 7
 * @throws IndexError if there is no such label.
 */
function get<T>(this: Series<T>, ...label: Label[]): T | null;
function get<Result extends Series>(this: Series, ...label: Label[]): Result;
function get(this: Series, ...label: Label[]): unknown {
  const found = match('get', 'label', this.labels, label);
  if (typeof found === 'number') return this.column.get(found);
  return Series.of(this.column.take(found.positions), found.labels, this.name);
}

/**
 * The column with a label, as a Series that shares its cells. If the label repeats, or you give
 * only the first levels of a hierarchical one, the result is a frame. Write `col<DataFrame>(…)` to
 * tell TypeScript so.
 *
 * @example
 * new DataFrame({ name: ['Ann', 'Cy'], age: [31, 7] }).col('age'); // => [31, 7]
 * @throws IndexError if there is no such column.
 */
function col<Row, Name extends keyof Row>(this: DataFrame<Row>, name: Name): SeriesOf<Row[Name]>;
function col<Result extends Series | DataFrame = Series>(
  this: DataFrame<unknown>,
  ...label: Label[]
): Result;
function col(this: DataFrame<unknown>, ...label: Label[]): Series | DataFrame {
  const found = match('col', 'column', this.columnLabels, label);
  if (typeof found === 'number') {
    return Series.of(this.data[found], this.rowLabels, this.columnLabels.get(found));
  }
  const data = Array.from(found.positions, (position) => this.data[position]);
  return DataFrame.of(data, found.labels, this.rowLabels);
}

/**
 * A copy of the row with a label, as a Series in the dtype that its cells share. If the label
 * repeats, or you give only the first levels of a hierarchical one, the result is a frame. Write
 * `row<DataFrame>(…)` to tell TypeScript so.
 *
 * @example
 * new DataFrame({ x: [1, 2], y: [3, 4] }, { index: ['p', 'q'] }).row('q'); // => [2, 4]
 * @throws IndexError if there is no such row.
 */
function row<Result extends Series | DataFrame = Series>(
  this: DataFrame<unknown>,
  ...label: Label[]
): Result;
function row(this: DataFrame<unknown>, ...label: Label[]): Series | DataFrame {
  const found = match('row', 'row', this.rowLabels, label);
  const positions = typeof found === 'number' ? Int32Array.of(found) : found.positions;
  const data = this.data.map((column) => column.take(positions));
  if (typeof found !== 'number') return DataFrame.of(data, this.columnLabels, found.labels);
  return Series.of(stackColumns('row', data), this.columnLabels, this.rowLabels.get(found));
}

/**
 * A frame that shares the named columns, in the order given. Pass the names as one list, or as
 * separate arguments. The first levels of a hierarchical label stand for all the columns under them.
 *
 * @example
 * new DataFrame({ x: [1], y: [2], z: [3] }).select('z', 'x').columns; // => ['z', 'x']
 * @throws IndexError if there is no such column.
 */
function select<Row, Name extends keyof Row>(
  this: DataFrame<Row>,
  ...names: Name[] | [names: readonly Name[]]
): DataFrame<Pick<Row, Name>>;
function select(this: DataFrame<unknown>, ...labels: Key[] | [labels: readonly Label[]]): DataFrame;
function select(this: DataFrame<unknown>, ...given: unknown[]): DataFrame {
  const labels = given.length === 1 && Array.isArray(given[0]) ? (given[0] as unknown[]) : given;
  const locate = (label: unknown) => this.columnLabels.locate('select', 'column', [label].flat());
  return this.takeColumns(labels.flatMap(locate));
}

function newColumn(
  operation: string,
  frame: DataFrame<unknown>,
  values: unknown,
): [Column, Labels] {
  const { rowLabels } = frame;
  if (typeof values === 'function') {
    const recordAt = recordMaker(operation, frame);
    const compute = values as (row: AnyRow, position: number) => unknown;
    const cells = listOf(operation, rowLabels.length, (i) => compute(recordAt(i), i));
    return [columnFrom(operation, cells), rowLabels];
  }
  if (isScalar(values) && !(values instanceof DataFrame)) {
    return [columnFrom(operation, [values]).take(new Int32Array(rowLabels.length)), rowLabels];
  }
  // The first column of an empty frame decides on the rows.
  const isBlank = frame.data.length === 0 && rowLabels.length === 0;
  return labelled(operation, values, isBlank ? undefined : rowLabels);
}

type WithColumn<Row, Name extends string, Cell> = string extends keyof Row | Name
  ? AnyRow
  : { [Each in keyof Row | Name]: Each extends Name ? Cell : Row[Each & keyof Row] };

/** A value for each row, a function that gives it, or one value for all. */
type ColumnInput<Row, Cell> = ((row: Row, position: number) => Cell) | Iterable<Cell> | Cell;

/**
 * A frame with one column added at the end, or replaced in its place. The other columns are shared.
 * Give a value for each row, one value for all rows, or a function that gets each row's record and
 * position. A Series is aligned to the rows by label.
 *
 * @example
 * const sales = new DataFrame({ units: [2, 3], price: [10, 20] });
 * sales.withColumn('total', (row) => row.units * row.price).col('total'); // => [20, 60]
 * sales.withColumn('shop', 'Oslo').col('shop'); // => ['Oslo', 'Oslo']
 * @throws ShapeError for another number of values or of levels; IndexError if the name repeats.
 */
function withColumn<Row, Name extends string, Cell>(
  this: DataFrame<Row>,
  name: Name,
  values: ((row: Row, position: number) => Cell) | (object & Iterable<Cell>),
): DataFrame<WithColumn<Row, Name, Cell>>;
function withColumn<Row, Name extends string, Cell extends Key>(
  this: DataFrame<Row>,
  name: Name,
  value: Cell,
): DataFrame<WithColumn<Row, Name, Cell>>;
function withColumn<Row>(
  this: DataFrame<Row>,
  label: Label,
  values: ColumnInput<Row, Key>,
): DataFrame;
function withColumn(this: DataFrame<unknown>, label: Label, values: unknown): DataFrame {
  const operation = 'withColumn';
  const { data, columnLabels } = this;
  const tuple = [label].flat();
  if (tuple.some((key) => isPlainObject(key) || typeof key === 'function' || !isScalar(key))) {
    throw ArgumentError.of(operation, 'a label, and then the values', describe(label));
  }
  if (tuple.length === 0 || (data.length > 0 && tuple.length !== columnLabels.depth)) {
    throw ShapeError.of(operation, `a label of ${columnLabels.depth} level(s)`, describe(label));
  }
  const [column, rowLabels] = newColumn(operation, this, values);
  if (columnLabels.find(tuple).length > 0) {
    const position = columnLabels.positionOf(operation, 'column', tuple);
    return DataFrame.of(data.with(position, column), columnLabels, rowLabels);
  }
  const names = tuple.length === columnLabels.depth ? columnLabels.names : undefined;
  const added = Labels.of(
    tuple.map((key) => columnFrom(operation, [key])),
    names,
  );
  return DataFrame.of([...data, column], stackLabels(operation, [columnLabels, added]), rowLabels);
}

export const seriesAccess = { get };
export const frameAccess = { col, row, select, withColumn };

const VARIADIC = { arity: Infinity };
annotate(seriesAccess, { get: VARIADIC });
annotate(frameAccess, { col: VARIADIC, row: VARIADIC, select: VARIADIC });
