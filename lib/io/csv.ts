// Reads plain tables of numbers and ISO dates.
import { readFileSync } from 'node:fs';
import { MDArray } from '../array/index.js';
import { checkFlag, checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { ArgumentError, FormatError } from '../core/errors.js';

const OPERATION = 'readCsv';
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

function parseDate(cell: string): number {
  const match: (string | undefined)[] | null = ISO_DATE.exec(cell);
  if (!match) return NaN;
  const [, day = '', time = '00:00', zone = 'Z'] = match;
  // Date.parse takes 30 February for a day in March.
  const isRealDay = new Date(day).getUTCDate() === Number(day.slice(-2));
  return isRealDay ? Date.parse(`${day}T${time}${zone}`) / 1000 : NaN;
}

function parseCell(cell: string, line: number, column: number): number {
  if (cell === '') return NaN;
  const value = NUMBER.test(cell) ? Number(cell) : parseDate(cell);
  if (!Number.isNaN(value)) return value;
  const got = `${describe(cell)} at line ${line}, column ${column}`;
  throw FormatError.of(OPERATION, 'a number or an ISO date', got);
}

function textOf(source: unknown): string {
  if (ArrayBuffer.isView(source)) return new TextDecoder().decode(source as Uint8Array);
  if (typeof source === 'string' || source instanceof URL) return textOf(readFileSync(source));
  throw ArgumentError.of(OPERATION, 'a path, a file URL or bytes', describe(source));
}

/**
 * Reads a comma-separated table into a new 2-D array. Empty cells are NaN, and ISO dates are Unix
 * seconds in UTC. `header` skips the first line.
 * @throws FormatError, naming the line and column, for text or a row of another length.
 */
export function readCsv(
  source: string | URL | Uint8Array,
  options?: { header?: boolean },
): MDArray<'float64'> {
  const { header } = checkOptions(OPERATION, options, ['header']);
  const hasHeader = checkFlag(OPERATION, 'header', header);
  const rows = textOf(source)
    .split(/\r\n?|\n/)
    .map((text, i) => ({ line: i + 1, text }))
    .filter(({ text }) => text.trim() !== '');
  const width = rows.at(0)?.text.split(',').length ?? 0;
  if (hasHeader) rows.shift();
  const values = rows.flatMap(({ line, text }) => {
    const cells = text.split(',');
    if (cells.length !== width) {
      throw FormatError.of(OPERATION, `${width} cells`, `${cells.length} at line ${line}`);
    }
    return cells.map((cell, i) => parseCell(cell.trim(), line, i + 1));
  });
  return MDArray.double([rows.length, width], values);
}
