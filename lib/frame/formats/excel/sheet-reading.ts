// A frame's columns from the cells of a worksheet.
import type * as Xlsx from '@e965/xlsx';
import {
  blankList,
  mapList,
  requireKey,
  requireList,
  SORTING_BYTES,
  watchHeap,
} from '../../../core/engine-limits.js';
import type { OpenSource } from '../../../io/files/source.js';
import type { Column } from '../../column.js';
import { columnFrom } from '../../intake.js';
import { labelText } from '../../labels.js';
import { fromSerial } from './serial-dates.js';
import { INFINITIES, MOST_COLUMNS, MOST_ROWS } from './sheet-writing.js';

type Value = string | number | boolean | Date;

/** The cells of a row that hold something. */
export interface Row {
  /** Counted from 0. */
  position: number;
  cells: [column: number, value: Value][];
}

const ADDRESS = /^[A-Z]{1,3}[1-9]\d{0,6}$/;
const NO_VALUE = /^(n\/?a|nan|null)$/i;
// An empty cell takes no room in the file, but does in the lists and the columns made of it.
const BYTES_FOR_A_CELL = 24;

/** The rows that hold something, in order. Empty text and errors, such as #N/A, count as nothing. */
export function rowsOf(
  xlsx: typeof Xlsx,
  source: OpenSource,
  sheet: Xlsx.WorkSheet,
  isFrom1904: boolean,
): Row[] {
  const { is_date: isDateFormat } = xlsx.SSF as { is_date: (format: unknown) => boolean };
  const showsDate = new Map<unknown, boolean>([[undefined, false]]);
  const { operation } = source;
  const rows = new Map<number, Row>();
  for (const address of Object.keys(sheet)) {
    if (address.startsWith('!')) continue;
    const { r, c } = xlsx.utils.decode_cell(address);
    if (!ADDRESS.test(address) || r >= MOST_ROWS || c >= MOST_COLUMNS) {
      throw source.error('its cells', 'addresses from A1 to XFD1048576', address.slice(0, 20));
    }
    const { t: type, v: value, z: format } = sheet[address] as Xlsx.CellObject;
    if (type === 'e' || value === undefined || value === '') continue;
    if (Number.isNaN(value)) throw source.error(`cell ${address}`, 'a number', 'other text');
    if (!showsDate.has(format)) showsDate.set(format, isDateFormat(format));
    const isDate = typeof value === 'number' && showsDate.get(format);
    let row = rows.get(r);
    if (!row) {
      requireKey(operation, rows.size, 'rows');
      rows.set(r, (row = { position: r, cells: [] }));
    }
    row.cells.push([c, watchHeap(operation, isDate ? fromSerial(value, isFrom1904) : value)]);
  }
  requireList(operation, rows.size, SORTING_BYTES);
  return [...rows.values()].sort((a, b) => a.position - b.position);
}

/**
 * Drops the lines of a title: lone cells above a wider row of text. A lone cell right above that
 * row is a header if it is not in the first column, for row labels have no heading.
 */
export function withoutTitle(rows: Row[]): Row[] {
  const wide = rows.findIndex(({ cells }) => cells.length > 1);
  if (wide <= 0) return rows;
  const [above, { position, cells }] = [rows[wide - 1], rows[wide]];
  const isApart = above.position < position - 1;
  const isHeading = cells.every(([, value]) => typeof value === 'string');
  const isTitle = isApart || (isHeading && above.cells[0][0] <= cells[0][0]);
  const isText = rows.slice(0, wide).some((row) => typeof row.cells[0][1] === 'string');
  return isTitle && isText ? rows.slice(wide) : rows;
}

/** Words such as n/a and inf mean something only in a column that has no other text. */
function toColumn(operation: string, cells: (Value | undefined)[]): Column {
  const isText = (cell: unknown) => typeof cell === 'string';
  const isTyped = cells.some((cell) => cell !== undefined && !isText(cell));
  if (!isTyped) return columnFrom(operation, cells);
  const meant = mapList(operation, cells, (cell) =>
    isText(cell) && NO_VALUE.test(cell) ? undefined : (INFINITIES.get(cell) ?? cell),
  );
  return columnFrom(operation, meant.some(isText) ? cells : meant);
}

/** Columns with nothing in them are left out. One with no heading is named by its letters. */
export function columnsOf(
  xlsx: typeof Xlsx,
  source: OpenSource,
  rows: Row[],
  hasHeader: boolean,
): { names: string[]; data: Column[] } {
  const header = hasHeader ? rows.at(0) : undefined;
  const first = (rows.at(0)?.position ?? 0) + (header ? 1 : 0);
  const length = (rows.at(-1)?.position ?? -1) + 1 - first;
  const used = new Set<number>();
  for (const { cells } of rows) for (const [column] of cells) used.add(column);
  source.expand(used.size * length * BYTES_FOR_A_CELL, 'its cells');

  const order = [...used].sort((a, b) => a - b);
  const lists = new Map(
    order.map((column) => [column, blankList<Value | undefined>(source.operation, length)]),
  );
  for (const { position, cells } of rows.slice(header ? 1 : 0)) {
    for (const [column, value] of cells) lists.get(column)![position - first] = value;
  }
  const headings = new Map(header?.cells);
  return {
    names: order.map((column) => labelText(headings.get(column) ?? xlsx.utils.encode_col(column))),
    data: [...lists.values()].map((cells) => toColumn(source.operation, cells)),
  };
}
