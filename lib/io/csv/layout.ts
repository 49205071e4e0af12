// Finds the delimiter, the header and the body of a table from its first rows.
import { addon } from '../../core/addon.js';
import { callNative } from '../../core/native.js';
import { BLANK, Kind, VALUE } from './kinds.js';
import type { Settings } from './options.js';
import { CR, LF, QUOTE, type CsvText, type Region } from './text.js';

const SAMPLE_ROWS = 64;
const FIELDS_PER_CELL = 4;
// Of two that do equally well, the earlier is less likely to be a part of the cells.
const DELIMITERS = ['\t', ';', ',', '|'];

interface Row {
  start: number;
  cells: { start: number; end: number; kinds: number }[];
}

export interface TableLayout extends Region {
  /** Undefined if there is no header. */
  names: string[] | undefined;
  /** Whether the first row ends in a delimiter. */
  hasOpenEnd: boolean;
  /** For each column, whether its quotes say that it is text. */
  isQuotedText: boolean[];
}

/** The first rows that are not empty: as many as fit in `maxHeaderBytes`, and at least one. */
function sample(text: CsvText, start: number, delimiter: string, width = 0): Row[] {
  const { operation, source } = text;
  const end = Math.min(text.bytes.length, start + source.limits.maxHeaderBytes);
  const region = text.argumentsFor({ start, end, delimiter, width, keepsEmptyRows: false });
  for (let room = 2 ** 10; ; room *= 4) {
    const out = text.scratch('float64', FIELDS_PER_CELL * room);
    const count = callNative(operation, addon.sampleCsv, ...region, SAMPLE_ROWS, out);
    const fields = out.storage.entries(operation) as Float64Array;
    const rows: Row[] = [];
    for (let i = 0; i < FIELDS_PER_CELL * count; i += FIELDS_PER_CELL) {
      if (rows.at(-1)?.start !== start + fields[i])
        rows.push({ start: start + fields[i], cells: [] });
      const cell = {
        start: start + fields[i + 1],
        end: start + fields[i + 2],
        kinds: fields[i + 3],
      };
      rows[rows.length - 1].cells.push(cell);
    }
    if (count === room && (rows.length < 4 || room < 2 ** 14)) continue;
    const isCut = end < text.bytes.length && rows.length < SAMPLE_ROWS;
    if (count === room || isCut) rows.pop();
    if (isCut && rows.length === 0) throw source.pastLimit('maxHeaderBytes', `byte ${start}`);
    return rows;
  }
}

/** The commonest width, the share of rows that have it, and the share of cells that are not text. */
function judge(rows: Row[]) {
  const widths = rows.map(({ cells }) => cells.length);
  const votes = (width: number) => widths.filter((other) => other === width).length;
  const width = widths.toSorted((a, b) => votes(b) - votes(a) || b - a).at(0) ?? 0;
  const cells = rows.flatMap((row) => row.cells);
  const values = cells.filter(({ kinds }) => kinds !== Kind.text).length / cells.length;
  return { width, regularity: votes(width) / rows.length, values };
}

function findDelimiter(text: CsvText, start: number, settings: Settings): string {
  const trial = (delimiter: string) => ({ delimiter, ...judge(sample(text, start, delimiter)) });
  const trials = DELIMITERS.filter((mark) => mark !== settings.decimal).map(trial);
  const best = trials
    .filter(({ width }) => width > 1)
    .toSorted((a, b) => b.regularity + b.values - (a.regularity + a.values))
    .at(0);
  const spaces = trial(' ');
  const fallback = settings.decimal === ',' ? ';' : ',';
  if (spaces.width <= 1) return best?.delimiter ?? fallback;
  if (best) {
    const isBetter = spaces.values > best.values && spaces.regularity >= best.regularity;
    // Tabs beside one another stand around an empty cell, unless they only align the columns.
    return isBetter && (best.delimiter !== '\t' || best.values === 0) ? ' ' : best.delimiter;
  }
  const isTable = spaces.regularity === 1 || spaces.values > 0.5;
  return isTable && spaces.values > 0 && spaces.values >= trials[0].values ? ' ' : fallback;
}

/** Text that does not begin as a number does, nor as a spreadsheet's error. */
function isWord(text: CsvText, { start, end, kinds }: Row['cells'][number]): boolean {
  const opening = text.cell(start, Math.min(end, start + 16));
  return kinds === Kind.text && !/^(?:[-+.$]*\d|#[A-Z/0]+[!?])/.test(opening);
}

const filledCells = (row: Row) => row.cells.filter(({ kinds }) => !(kinds & BLANK)).length;

function looksLikeHeader(text: CsvText, { cells }: Row): boolean {
  return cells.some((cell) => isWord(text, cell)) && !cells.some(({ kinds }) => kinds & VALUE);
}

/** The count of rows of a title. Only a header below them shows that they are not damaged data. */
function countTitleRows(text: CsvText, rows: Row[], width: number): number {
  for (const [i, row] of rows.entries()) {
    const filled = filledCells(row);
    const isFull = row.cells.length === width && filled >= Math.max(2, width - 1);
    if (isFull) return looksLikeHeader(text, row) ? i : 0;
    const hasValues = row.cells.some(({ kinds }) => kinds & VALUE);
    const mayBeHeader = filled > 1 && !hasValues && filled >= width - 1;
    const isProse =
      row.cells[0].kinds === Kind.text && (filled === 1 || isWord(text, row.cells[0]));
    if (mayBeHeader || !isProse || filled > 2) return 0;
  }
  return 0;
}

/** The end of the last line that has more than delimiters. */
function endOfRows(text: CsvText, start: number, delimiter: string): number {
  const filler = [LF, CR, ...Buffer.from(` \t${delimiter}`)];
  let end = text.bytes.length;
  while (end > start && filler.includes(text.bytes[end - 1])) end--;
  return end === start ? start : text.nextLine(end);
}

/** NumPy writes its header as a comment. */
function commentedHeader(text: CsvText, start: number, row: Row, delimiter: string) {
  const lines = text.cell(start, row.start).trimEnd();
  const last = lines.slice(Math.max(lines.lastIndexOf('\n'), lines.lastIndexOf('\r')) + 1);
  if (!last.startsWith('#') || row.cells.some(({ kinds }) => kinds === Kind.text)) return undefined;
  const names = last
    .slice(1)
    .trim()
    .split(delimiter === ' ' ? /\s+/ : delimiter);
  return names.length === row.cells.length ? names.map((name) => name.trim()) : undefined;
}

/**
 * Quotes mark a column as text where they are a choice: around all its cells, not for a delimiter
 * in them, and neither around its name nor around every other column too.
 */
function findQuotedText(text: CsvText, [header, ...body]: Row[], delimiter: string): boolean[] {
  type Cell = Row['cells'][number];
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

export function findLayout(text: CsvText, settings: Settings): TableLayout {
  const size = text.bytes.length;
  let start = 0;
  for (let i = 0; i < settings.skipRows && start < size; i++) start = text.nextLine(start);
  // Excel's own way to name the delimiter.
  const declared = /^"?sep=([\t ,;|:])"?[\r\n]/i.exec(text.cell(start, start + 8))?.[1];
  if (declared) start = text.nextLine(start);
  const delimiter = settings.delimiter ?? declared ?? findDelimiter(text, start, settings);
  const usualWidth = judge(sample(text, start, delimiter)).width;
  const rows = sample(text, start, delimiter, usualWidth);
  const first = rows.at(settings.header === false ? 0 : countTitleRows(text, rows, usualWidth));

  let names: string[] | undefined;
  let isQuotedText: boolean[] = [];
  if (first && settings.header) names = commentedHeader(text, start, first, delimiter);
  if (first && !names && (settings.header ?? looksLikeHeader(text, first))) {
    names = first.cells.map((cell) => text.cell(cell.start, cell.end).trim());
    const last = first.cells[first.cells.length - 1];
    const rest = text.nextLine(last.end);
    if (
      text.bytes[last.start - 1] === QUOTE &&
      !/^"[ \t\r\n]*$/.test(text.bytes.toString('latin1', last.end, rest))
    ) {
      throw text.error(
        last.start,
        names.length - 1,
        'a closing quote at the end of the cell',
        'none',
      );
    }
    start = rest;
    isQuotedText = findQuotedText(text, rows.slice(rows.indexOf(first)), delimiter);
  }
  const end = settings.keepEmpty && first ? size : endOfRows(text, start, delimiter);
  const width = first?.cells.length ?? 0;
  const hasOpenEnd = first?.cells[width - 1].kinds === Kind.empty;
  return { start, end, delimiter, width, keepsEmptyRows: true, names, hasOpenEnd, isQuotedText };
}
