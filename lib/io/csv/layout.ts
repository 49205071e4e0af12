// Finds the delimiter, the header and the body of a table from its first rows.
import { requireHeap } from '../../core/memory/heap.js';
import { CR, LF } from '../files/text.js';
import { findDelimiter } from './delimiter.js';
import { commentedNames, endOfHeader, findQuotedText, namesIn } from './header.js';
import { Kind } from './kinds.js';
import type { Settings } from './options.js';
import { sample, usualWidth } from './sample.js';
import type { CsvText, Region } from './text.js';
import { countTitleRows, looksLikeHeader } from './title.js';

// What a column's name and plan take on the heap, with the Maps and Sets that hold them.
const COLUMN_BYTES = 320;

export interface TableLayout extends Region {
  /** Undefined if there is no header. */
  names: string[] | undefined;
  /** Whether the last column may be only the trace of a delimiter that ends each row. */
  hasOpenEnd: boolean;
  /** For each column, whether its quotes say that it is text. */
  isQuotedText: boolean[];
}

/** The end of the last line that has more than delimiters. */
function endOfRows(text: CsvText, start: number, delimiter: string): number {
  const filler = [LF, CR, ...Buffer.from(` \t${delimiter}`)];
  let end = text.bytes.length;
  while (end > start && filler.includes(text.bytes[end - 1])) end--;
  return end === start ? start : text.nextLine(end);
}

export function findLayout(text: CsvText, settings: Settings): TableLayout {
  const size = text.bytes.length;
  let start = 0;
  for (let i = 0; i < settings.skipRows && start < size; i++) start = text.nextLine(start);
  // Excel's own way to name the delimiter.
  const declared = /^"?sep=([\t ,;|:])"?[\r\n]/i.exec(text.cell(start, start + 8))?.[1];
  if (declared) start = text.nextLine(start);
  const delimiter = settings.delimiter ?? declared ?? findDelimiter(text, start, settings);
  const usual = usualWidth(sample(text, start, delimiter));
  const sampled = sample(text, start, delimiter, usual);
  const rows = sampled.slice(
    countTitleRows(text, sampled, { delimiter, width: usual }, settings.header),
  );
  const first = rows.at(0);
  requireHeap(text.operation, COLUMN_BYTES * Math.max(first?.cells.length ?? 0, usual));

  let names: string[] | undefined;
  let isQuotedText: boolean[] = [];
  const needsNames = settings.header ?? settings.columns?.some((name) => typeof name === 'string');
  if (first && needsNames) names = commentedNames(text, start, first, delimiter);
  if (first && !names && (settings.header ?? looksLikeHeader(text, first))) {
    start = endOfHeader(text, first);
    names = namesIn(text, first, rows.slice(1), delimiter);
    isQuotedText = findQuotedText(text, rows, delimiter);
  }
  const end = settings.keepEmpty && first ? size : endOfRows(text, start, delimiter);
  const width = names?.length ?? first?.cells.length ?? 0;
  const hasOpenEnd =
    first !== undefined &&
    (width > first.cells.length || first.cells[width - 1].kinds === Kind.empty);
  return { start, end, delimiter, width, keepsEmptyRows: true, names, hasOpenEnd, isQuotedText };
}
