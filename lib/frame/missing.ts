// Finds, fills and drops missing cells.
import { mapList } from '../core/engine-limits.js';
import { MDArray } from '../index.js';
import { Column, validInBoth } from './column.js';
import { DataFrame } from './data-frame.js';
import { compact, rowsWhere, spread } from './elements.js';
import { columnFrom } from './intake.js';
import type { Label } from './labels.js';
import { Series } from './series.js';
import { stackColumns } from './stacking.js';

/** A row with no missing cell. */
type Complete<Row> = { [Name in keyof Row]: Exclude<Row[Name], null> };

function gapsOf({ valid, length }: Column): MDArray<'bool'> {
  return valid ? valid.not() : MDArray.zeros('bool', [length]);
}

/** One cell, in the dtype of `column` if that is a number which it holds. */
function cellFor(operation: string, column: Column, value: unknown): Column {
  const cell = columnFrom(operation, [value]);
  if (!column.isNumeric || !cell.isNumeric || cell.valid) return cell;
  const stored = cell.values.cast(column.values.dtype);
  const isHeld = column.dtype.startsWith('float') || stored.eq(cell.values).all();
  return isHeld ? Column.of(stored) : cell;
}

function filled(column: Column, value: unknown): Column {
  const operation = 'replaceMissing';
  if (!column.valid) return column;
  const present = compact(column, column.valid);
  const cells = stackColumns(operation, [present, cellFor(operation, column, value)]);
  return spread(cells, column.valid, present.length);
}

export const seriesGaps = {
  /** A new Series that is true where a value is missing. */
  isMissing(this: Series): Series<boolean> {
    return Series.of(Column.of(gapsOf(this.column)), this.labels, this.name);
  },

  /** The labels of the missing values, in a new list. */
  missingPositions(this: Series): Label[] {
    const labels = this.labels.take(rowsWhere(gapsOf(this.column)));
    return mapList('missingPositions', labels.toArray(), (label) => label);
  },

  /**
   * A copy with `value` for each missing one. The dtype widens if it cannot hold `value`.
   * @throws MemoryError.
   */
  replaceMissing<T, Value = T>(this: Series<T>, value: T | Value): Series<T | Value> {
    return Series.of(filled(this.column, value), this.labels, this.name);
  },

  /** The values that are not missing, with their labels: a copy, or this Series if that is all. */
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

  /**
   * A copy with `value` in each missing cell. A dtype widens if it cannot hold `value`.
   * @throws MemoryError.
   */
  replaceMissing<Row, Value>(
    this: DataFrame<Row>,
    value: Value,
  ): DataFrame<{ [Name in keyof Row]: Exclude<Row[Name], null> | Value }> {
    const data = this.data.map((column) => filled(column, value));
    return DataFrame.of(data, this.columnLabels, this.rowLabels);
  },

  /** The rows with no missing cell: a copy, or this frame if that is all. */
  dropMissing<Row>(this: DataFrame<Row>): DataFrame<Complete<Row>> {
    const valid = this.data.map((column) => column.valid).reduce(validInBoth, undefined);
    return (valid ? this.takeRows(rowsWhere(valid)) : this) as DataFrame<Complete<Row>>;
  },
};

type SeriesGaps = typeof seriesGaps;
declare module './series.js' {
  interface Series extends SeriesGaps {}
}

type FrameGaps = typeof frameGaps;
declare module './data-frame.js' {
  interface DataFrame extends FrameGaps {}
}
