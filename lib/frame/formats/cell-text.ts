// Cells as text, for the formats that have nothing else.
import { listOf } from '../../core/engine-limits.js';
import { formatFloat32, formatNumber } from '../../io/csv/write.js';
import { type Column, DAY } from '../column.js';
import { doublesOf } from '../elements.js';
import { stringifyJson, toJsonValue } from './json-value.js';

function formatterOf(operation: string, column: Column): (cell: never) => string {
  if (column.dtype === 'date') {
    const isDaily = doublesOf(column).every((time) => Number.isNaN(time) || time % DAY === 0);
    return (date: Date) => (isDaily ? date.toISOString().split('T')[0] : date.toISOString());
  }
  if (column.dtype === 'float32' || column.dtype === 'float64') {
    const format = column.dtype === 'float32' ? formatFloat32 : formatNumber;
    // The point keeps a column of whole floats from being read as integers.
    return (value: number) => format(value).replace(/^-?\d+$/, '$&.0');
  }
  if (column.dtype !== 'object') return String;
  return (cell: unknown) => {
    const value = toJsonValue(operation, cell, 'bigint');
    return typeof value === 'string' ? value : stringifyJson(operation, value);
  };
}

/**
 * @internal Gives the text of each cell, in full, for any part of `column`; null for a missing one.
 * Objects are JSON.
 */
export function textMaker(operation: string, column: Column): (part: Column) => (string | null)[] {
  const format = formatterOf(operation, column);
  return (part) => {
    const cells = part.cells();
    return listOf(operation, cells.length, (row) =>
      cells[row] === null ? null : format(cells[row] as never),
    );
  };
}

/** @internal The text of every cell of a column. */
export function cellTexts(operation: string, column: Column): (string | null)[] {
  return textMaker(operation, column)(column);
}
