// Finds, fills and drops missing cells.
import { describe } from '../core/describe.js';
import { mapList } from '../core/engine-limits.js';
import { ArgumentError, IndexError } from '../core/errors.js';
import { isPlainObject } from '../core/plain-object.js';
import { MDArray } from '../index.js';
import { Column, validInBoth } from './column.js';
import { DataFrame } from './data-frame/data-frame.js';
import { compact, rowsWhere, spread } from './elements.js';
import { columnFrom, isScalar } from './intake.js';
import { type Label, labelText } from './labels.js';
import type { RowOfRecord } from './records.js';
import { labelled, Series } from './series/series.js';
import { stackColumns } from './stacking.js';

/** A row with no missing cell. */
type Complete<Row> = { [Name in keyof Row]: Exclude<Row[Name], null> };

const OPERATION = 'replaceMissing';

function gapsOf({ valid, length }: Column): MDArray<'bool'> {
  return valid ? valid.not() : MDArray.zeros('bool', [length]);
}

/** One cell, in the dtype of `column` if that is a number which it holds. */
function cellFor(column: Column, value: unknown): Column {
  const cell = columnFrom(OPERATION, [value]);
  if (!column.isNumeric || !cell.isNumeric || cell.valid) return cell;
  const stored = cell.values.cast(column.values.dtype);
  const isHeld = column.dtype.startsWith('float') || stored.eq(cell.values).all();
  return isHeld ? Column.of(stored) : cell;
}

/** Refuses what is more likely meant as options, a callback or a value for each row. */
function checkFiller(column: Column, value: unknown): void {
  const isTable = value instanceof Series || value instanceof DataFrame;
  const isCompound = isPlainObject(value) || typeof value === 'function' || !isScalar(value);
  const mayHoldAnything = column.dtype === 'object' || column.count() === 0;
  if (!isTable && (mayHoldAnything || !isCompound)) return;
  const expected = `one value for the missing ${column.dtype} cells`;
  throw ArgumentError.of(OPERATION, expected, describe(value));
}

function filled(column: Column, value: unknown): Column {
  if (!column.valid) return column;
  checkFiller(column, value);
  const present = compact(column, column.valid);
  const cells = stackColumns(OPERATION, [present, cellFor(column, value)]);
  return spread(cells, column.valid, present.length);
}

function filledByColumn({ data, columnLabels }: DataFrame<unknown>, values: object): Column[] {
  if (values instanceof Series) {
    const [cells] = labelled(OPERATION, values, columnLabels);
    return data.map((column, i) => (cells.get(i) === null ? column : filled(column, cells.get(i))));
  }
  const byName = new Map<string, unknown>(Object.entries(values));
  const names = mapList(OPERATION, columnLabels.toArray(), labelText);
  const known = new Set(names);
  for (const name of byName.keys()) {
    if (known.has(name)) continue;
    throw IndexError.of(OPERATION, `a column among ${describe(names)}`, describe(name));
  }
  return data.map((column, i) =>
    byName.has(names[i]) ? filled(column, byName.get(names[i])) : column,
  );
}

/**
 * A new frame in which the missing cells of some columns are filled, each with its own value. An
 * object gives the values by the names of the columns, and the other columns are shared. A dtype
 * widens if it cannot hold its value.
 *
 * @example
 * const df = new DataFrame({ units: [3, null], note: [null, 'late'] });
 * df.replaceMissing({ units: 0 }); // => [{ units: 3, note: null }, { units: 0, note: 'late' }]
 * @throws IndexError for an unknown name; ArgumentError for a value that is not one cell.
 */
function replaceMissing<Row, Values extends Readonly<Record<string, unknown>>>(
  this: DataFrame<Row>,
  values: Values,
): DataFrame<{
  [Name in keyof Row]: Name extends keyof Values
    ? Exclude<Row[Name], null> | RowOfRecord<Values>[Name]
    : Row[Name];
}>;
/**
 * A new frame in which the missing cells of each column have the value that a Series holds under
 * that column's label, if it holds one.
 *
 * @example
 * const df = new DataFrame({ x: [1, null, 5] });
 * df.replaceMissing(df.mean()).col('x'); // => [1, 3, 5]
 * @throws ArgumentError if the labels of the Series repeat.
 */
function replaceMissing<Row, Value>(
  this: DataFrame<Row>,
  values: Series<Value>,
): DataFrame<{ [Name in keyof Row]: Row[Name] | Value }>;
/**
 * A copy with `value` in each missing cell. A dtype widens if it cannot hold `value`.
 * @throws ArgumentError for a list or a function, except in a column of objects; MemoryError.
 */
function replaceMissing<Row, Value>(
  this: DataFrame<Row>,
  value: Value,
): DataFrame<{ [Name in keyof Row]: Exclude<Row[Name], null> | Value }>;
function replaceMissing(this: DataFrame<unknown>, value: unknown): DataFrame {
  const data =
    isPlainObject(value) || value instanceof Series
      ? filledByColumn(this, value)
      : this.data.map((column) => filled(column, value));
  return DataFrame.of(data, this.columnLabels, this.rowLabels);
}

export const seriesGaps = {
  /** A new Series that is true where a value is missing. */
  isMissing(this: Series): Series<boolean> {
    return Series.of(Column.of(gapsOf(this.column)), this.labels, this.name);
  },

  /**
   * The labels of the missing values, in a new list.
   *
   * @example
   * new Series([1, null], { index: ['Ann', 'Bo'] }).missingPositions(); // => ['Bo']
   */
  missingPositions(this: Series): Label[] {
    const labels = this.labels.take(rowsWhere(gapsOf(this.column)));
    return mapList('missingPositions', labels.toArray(), (label) => label);
  },

  /**
   * A copy with `value` for each missing one. The dtype widens if it cannot hold `value`.
   *
   * @example
   * new Series([1, null]).replaceMissing(0.5); // => [1, 0.5]
   * @throws ArgumentError for a list, a plain object or a function, unless the Series holds objects;
   * MemoryError.
   */
  replaceMissing<T, Value = T>(this: Series<T>, value: T | Value): Series<T | Value> {
    return Series.of(filled(this.column, value), this.labels, this.name);
  },

  /** A copy of the values that are not missing, with their labels. If none is, it returns `this`. */
  dropMissing<T>(this: Series<T>): Series<T> {
    return this.column.valid ? this.takeRows(rowsWhere(this.column.valid)) : this;
  },
};

export const frameGaps = {
  /** A new frame that is true where a cell is missing. */
  isMissing<Row>(this: DataFrame<Row>): DataFrame<Record<keyof Row, boolean>> {
    const data = this.data.map((column) => Column.of(gapsOf(column)));
    return DataFrame.of(data, this.columnLabels, this.rowLabels);
  },

  replaceMissing,

  /**
   * A copy of the rows that have no missing cell. If no cell is missing, it returns `this`.
   *
   * @example
   * new DataFrame({ x: [1, null, 3], y: [4, 5, null] }).dropMissing(); // => [{ x: 1, y: 4 }]
   */
  dropMissing<Row>(this: DataFrame<Row>): DataFrame<Complete<Row>> {
    const valid = this.data.map((column) => column.valid).reduce(validInBoth, undefined);
    return (valid ? this.takeRows(rowsWhere(valid)) : this) as DataFrame<Complete<Row>>;
  },
};
