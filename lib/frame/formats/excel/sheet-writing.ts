// The cells of a worksheet from a frame's columns. No cell is ever given a formula.
import type * as Xlsx from '@e965/xlsx';
import { describe } from '../../../core/describe.js';
import { listOf, watchHeap } from '../../../core/engine-limits.js';
import { DTypeError, ShapeError } from '../../../core/errors.js';
import type { NamedColumn } from '../named-columns.js';
import { requireRoomToWrite } from './heap-needs.js';
import { END_OF_TIME, FIRST_TIME, isMidnight, toSerial } from './serial-dates.js';

export const MOST_ROWS = 2 ** 20;
export const MOST_COLUMNS = 2 ** 14;
const MOST_CHARACTERS = 2 ** 15 - 1;

/** Excel has no infinity. These are the words that pandas writes. */
export const INFINITIES = new Map<unknown, number>([
  ['inf', Infinity],
  ['-inf', -Infinity],
]);

const DAY_FORMAT = { code: 'yyyy-mm-dd', width: 11 };
const TIME_FORMAT = { code: 'yyyy-mm-dd hh:mm:ss', width: 20 };
// _x0041_ is how a workbook escapes A, so such text needs an escape itself.
const ESCAPE_LIKE = /_(?=x[\da-f]{4})/gi;

function textCell(place: string, text: string): Xlsx.CellObject {
  const escaped = text.replace(ESCAPE_LIKE, '_x005F_');
  if (escaped.length <= MOST_CHARACTERS) return { t: 's', v: escaped };
  const expected = `text of at most ${MOST_CHARACTERS} characters, Excel's limit`;
  throw DTypeError.of(place, expected, String(escaped.length));
}

function cellOf(place: string, value: unknown, dateFormat: string): Xlsx.CellObject {
  if (typeof value === 'string') return textCell(place, value);
  if (typeof value === 'boolean') return { t: 'b', v: value };
  if (typeof value === 'number') {
    return Number.isFinite(value)
      ? { t: 'n', v: value }
      : { t: 's', v: value > 0 ? 'inf' : '-inf' };
  }
  if (typeof value === 'bigint') {
    // As a number, it would lose digits.
    const isSafe = Number.isSafeInteger(Number(value));
    return isSafe ? { t: 'n', v: Number(value) } : textCell(place, String(value));
  }
  if (!(value instanceof Date)) {
    throw DTypeError.of(place, 'numbers, booleans, text or dates', describe(value));
  }
  if (value.getTime() < FIRST_TIME || value.getTime() >= END_OF_TIME) {
    throw DTypeError.of(place, "a date from 1900 to 9999, Excel's limits", value.toISOString());
  }
  return { t: 'n', v: toSerial(value), z: dateFormat };
}

/** @throws ShapeError past Excel's size; DTypeError for a cell that it cannot hold; MemoryError. */
export function sheetOf(
  xlsx: typeof Xlsx,
  operation: string,
  columns: readonly NamedColumn[],
  length: number,
): Xlsx.WorkSheet {
  if (length >= MOST_ROWS || columns.length > MOST_COLUMNS) {
    const expected = `at most ${MOST_ROWS - 1} rows and ${MOST_COLUMNS} columns, Excel's limits`;
    throw ShapeError.of(operation, expected, `${length} and ${columns.length}`);
  }
  const rows = listOf(operation, length + 1, () => new Array<Xlsx.CellObject>(columns.length));
  const widths: Xlsx.ColInfo[] = [];
  for (const [position, { name, place, column }] of columns.entries()) {
    const cells = column.toArray();
    const hasTimes = cells.some((cell) => cell instanceof Date && !isMidnight(cell));
    const { code, width } = hasTimes ? TIME_FORMAT : DAY_FORMAT;
    // Excel shows ### for a date that does not fit.
    if (column.dtype === 'date') widths[position] = { wch: width };
    rows[0][position] = textCell(place, name);
    for (const [row, cell] of cells.entries()) {
      if (cell !== null) rows[row + 1][position] = watchHeap(operation, cellOf(place, cell, code));
    }
  }
  requireRoomToWrite(operation, rows);
  const last = xlsx.utils.encode_cell({ r: length, c: Math.max(columns.length - 1, 0) });
  return { '!data': rows, '!ref': `A1:${last}`, '!cols': widths };
}
