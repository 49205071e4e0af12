// Finds the delimiter that cuts the first rows into the most table-like cells.
import { Kind } from './kinds.js';
import type { Settings } from './options.js';
import { type Cell, hasValues, type Row, sample, usualWidth } from './sample.js';
import { type CsvText, QUOTE } from './text.js';

// Of two that do equally well, the earlier is less likely to be a part of the cells.
const DELIMITERS = ['\t', ';', ',', '|'];

const isNoText = ({ kinds }: Cell) => kinds !== Kind.text;

/** The rows of the usual width, their share of all, and the share of cells that are not text. */
function judge(rows: Row[]) {
  const width = usualWidth(rows);
  const regular = rows.filter(({ cells }) => cells.length === width);
  let [count, valueCount] = [0, 0];
  for (const { cells } of rows) {
    count += cells.length;
    for (const cell of cells) if (isNoText(cell)) valueCount++;
  }
  const values = valueCount / count;
  return { rows, width, regular, regularity: regular.length / rows.length, values };
}

type Trial = ReturnType<typeof judge> & { delimiter: string };

/** Whether the rows end in nothing but values, below names enough for them. */
function hasNamedValues({ rows, width }: Trial): boolean {
  const at = rows.findLastIndex(({ cells }) => !cells.every(isNoText));
  return at >= 0 && at < rows.length - 1 && !hasValues(rows[at]) && rows[at].cells.length >= width;
}

/** Whether `rival` is only a part of the numbers, or of the alignment, in a table cut by spaces. */
function prefersSpaces(text: CsvText, spaces: Trial, rival: Trial): boolean {
  if (spaces.values <= rival.values || spaces.regularity < rival.regularity) return false;
  // Tabs beside one another stand around an empty cell, unless they only align the columns.
  if (rival.delimiter === '\t')
    return rival.values === 0 && (spaces.values > 0.5 || hasNamedValues(spaces));
  const holdsRival = ({ start, end, kinds }: Cell) =>
    kinds === Kind.text &&
    text.bytes[start - 1] !== QUOTE &&
    text.cell(start, end).includes(rival.delimiter);
  return !spaces.regular.some(({ cells }) => cells.some(holdsRival));
}

export function findDelimiter(text: CsvText, start: number, settings: Settings): string {
  const trial = (delimiter: string): Trial => ({
    delimiter,
    ...judge(sample(text, start, delimiter)),
  });
  const trials = DELIMITERS.filter((mark) => mark !== settings.decimal).map(trial);
  const best = trials
    .filter(({ width }) => width > 1)
    .toSorted((a, b) => b.regularity + b.values - (a.regularity + a.values))
    .at(0);
  const spaces = trial(' ');
  const fallback = settings.decimal === ',' ? ';' : ',';
  if (spaces.width <= 1) return best?.delimiter ?? fallback;
  if (best) return prefersSpaces(text, spaces, best) ? ' ' : best.delimiter;
  const { regularity, values } = spaces;
  const isTable = regularity === 1 || (values > 0.5 && regularity >= 0.5) || hasNamedValues(spaces);
  return isTable && values > 0 && values >= trials[0].values ? ' ' : fallback;
}
