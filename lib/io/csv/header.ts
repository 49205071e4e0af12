// What the header of a table says of its columns.
import { atOnce } from '../../core/background/steps.js';
import { mapList } from '../../core/engine-limits.js';
import { Kind, VALUE } from './kinds.js';
import type { Cell, Row } from './sample.js';
import { type CsvText, QUOTE } from './text.js';

const endsInDelimiter = ({ cells }: Row): boolean => cells.at(-1)!.kinds === Kind.empty;

/** Where columns are aligned with spaces, a single one may lie within a name: `Adj Close`. */
function alignedNames(text: CsvText, { cells }: Row): string[] {
  return text.cell(cells[0].start, cells.at(-1)!.end).split(/[ \t]{2,}|\t/);
}

/** The names in `header`, fitted to the width of the `body` where that cannot shift one. */
export function namesIn(text: CsvText, header: Row, body: Row[], delimiter: string): string[] {
  const names = mapList(text.operation, header.cells, (cell) =>
    text.cell(cell.start, cell.end).trim(),
  );
  const width = body.at(0)?.cells.length;
  if (width === names.length || body.some(({ cells }) => cells.length !== width)) return names;
  if (delimiter === ' ') {
    const aligned = alignedNames(text, header);
    return aligned.length === width && !aligned.join().includes('"') ? aligned : names;
  }
  // Some programs end only the header in a delimiter, and some only the other rows.
  if (width === names.length - 1 && endsInDelimiter(header)) return names.slice(0, -1);
  return width === names.length + 1 && body.every(endsInDelimiter) ? [...names, ''] : names;
}

/** Where the line after the header starts. */
export function endOfHeader(text: CsvText, { cells }: Row): number {
  const last = cells.at(-1)!;
  const end = text.nextLine(last.end);
  const isQuoted = text.bytes[last.start - 1] === QUOTE;
  if (!isQuoted || /^"[ \t\r\n]*$/.test(text.bytes.toString('latin1', last.end, end))) return end;
  throw atOnce(
    text.error(last.start, cells.length - 1, 'a closing quote at the end of the cell', 'none'),
  );
}

/** NumPy writes its header as a comment. */
export function commentedNames(
  text: CsvText,
  start: number,
  row: Row,
  delimiter: string,
): string[] | undefined {
  const lines = text.cell(start, row.start).trimEnd();
  const last = lines.slice(Math.max(lines.lastIndexOf('\n'), lines.lastIndexOf('\r')) + 1);
  if (!last.startsWith('#') || row.cells.some(({ kinds }) => kinds === Kind.text)) return undefined;
  const names = last
    .slice(1)
    .trim()
    .split(delimiter === ' ' ? /\s+/ : delimiter, row.cells.length + 1);
  return names.length === row.cells.length ? names.map((name) => name.trim()) : undefined;
}

/**
 * Quotes mark a column as text where they are a choice: around all its cells, not for a delimiter
 * in them, and neither around its name nor around every other column too.
 */
export function findQuotedText(
  text: CsvText,
  [header, ...body]: Row[],
  delimiter: string,
): boolean[] {
  const isQuoted = ({ start }: Cell) => text.bytes[start - 1] === QUOTE;
  const isBare = (cell: Cell) => !isQuoted(cell) && !(cell.kinds & (Kind.empty | Kind.missing));
  const isByChoice = (cell: Cell) =>
    (cell.kinds & VALUE) !== 0 && !text.cell(cell.start, cell.end).includes(delimiter);
  if (header.cells.length > 1 && !body.some(({ cells }) => cells.some(isBare))) return [];
  return header.cells.map((name, column) => {
    const cells = body.flatMap((row) => row.cells.at(column) ?? []);
    return !isQuoted(name) && !cells.some(isBare) && cells.some(isByChoice);
  });
}
