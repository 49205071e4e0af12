// Tells a header, and a title above it, from the rows of data.
import { namesIn } from './header.js';
import { BLANK, Kind, VALUE } from './kinds.js';
import { type Cell, hasValues, type Row } from './sample.js';
import type { CsvText, Region } from './text.js';

type Cut = Pick<Region, 'delimiter' | 'width'>;

/** Text that does not begin as a number does, nor as a spreadsheet's error. */
function isWord(text: CsvText, { start, end, kinds }: Cell): boolean {
  const opening = text.cell(start, Math.min(end, start + 16));
  return kinds === Kind.text && !/^(?:[-+.$]*\d|#[A-Z/0]+[!?])/.test(opening);
}

const filledCells = (row: Row) => row.cells.filter(({ kinds }) => !(kinds & BLANK)).length;

export function looksLikeHeader(text: CsvText, row: Row): boolean {
  return row.cells.some((cell) => isWord(text, cell)) && !hasValues(row);
}

/** Whether a word heads a column of values, as in `year,2019,2020`. */
function namesValues(text: CsvText, [row, ...body]: Row[]): boolean {
  return row.cells.some(
    (cell, column) =>
      isWord(text, cell) &&
      body.length > 0 &&
      body.every(({ cells }) => (cells.at(column)?.kinds ?? 0) & VALUE),
  );
}

function followsBlankLine(text: CsvText, above: Row, row: Row): boolean {
  const between = text.bytes.toString('latin1', above.cells.at(-1)!.end, row.start);
  const ends = /\r+\n?|\n/g;
  const first = ends.exec(between)?.[0] ?? '';
  // Returns before a line feed belong to it.
  return first.endsWith('\r\r') || ends.test(between);
}

/** A title of a cell or two on each line, above the first row that fills the table's width. */
function countShortRows(text: CsvText, rows: Row[], width: number, hasHeader: boolean): number {
  for (const [i, row] of rows.entries()) {
    const filled = filledCells(row);
    if (row.cells.length === width && filled >= Math.max(2, width - 1)) {
      const isHeader =
        looksLikeHeader(text, row) || (hasHeader && namesValues(text, rows.slice(i)));
      return isHeader ? i : 0;
    }
    const mayBeHeader = filled > 1 && !hasValues(row) && filled >= width - 1;
    const isProse =
      row.cells[0].kinds === Kind.text && (filled === 1 || isWord(text, row.cells[0]));
    if (mayBeHeader || !isProse || filled > 2) return 0;
  }
  return 0;
}

/** A title of any shape, where no line of it could be a row of the values below the header. */
function countForeignRows(text: CsvText, rows: Row[], { delimiter, width }: Cut): number {
  const at = rows.findLastIndex((row) => looksLikeHeader(text, row));
  if (at < 1 || at === rows.length - 1) return 0;
  const [title, header, body] = [rows.slice(0, at), rows[at], rows.slice(at + 1)];
  if (namesIn(text, header, body, delimiter).length !== width) return 0;
  const isSetOff =
    followsBlankLine(text, title[at - 1], header) && !followsBlankLine(text, header, body[0]);
  if (body.some(({ cells }) => cells.some(({ kinds }) => kinds === Kind.text))) {
    return isSetOff && title.every(({ cells }) => cells.length !== width) ? at : 0;
  }
  const isForeign = (row: Row) => {
    const { cells } = row;
    if (cells.length !== width)
      return cells.length === 1 || cells.some((cell) => isWord(text, cell));
    const isComment = text.cell(row.start, row.start + 1) === '#';
    return looksLikeHeader(text, row) && (isSetOff || isComment);
  };
  return title.every(isForeign) ? at : 0;
}

/** The count of rows of a title. Only a header below them shows that they are not damaged data. */
export function countTitleRows(
  text: CsvText,
  rows: Row[],
  cut: Cut,
  header: boolean | undefined,
): number {
  if (header === false) return 0;
  return (
    countForeignRows(text, rows, cut) || countShortRows(text, rows, cut.width, header === true)
  );
}
