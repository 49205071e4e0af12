// A frame as delimited text that reads back as it was.
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { FormatError } from '../../core/errors.js';
import { readCsvColumns } from '../../io/csv/columns.js';
import { checkDelimiter } from '../../io/csv/options.js';
import type { Column } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import { cellTexts } from './cell-text.js';
import { guardColumn, guardFormula, resemblesValue } from './csv-guard.js';
import { storedColumns } from './row-labels.js';

/** The options for writing a frame as CSV or TSV. */
export interface CsvWriteOptions {
  /** One character, in place of the format's own. */
  delimiter?: string;
  /** Whether the first row holds the names. True unless given. */
  header?: boolean;
  /** Whether row labels come first. Unless given, they do unless they are nameless integers. */
  index?: boolean;
  /** Whether text that a spreadsheet would run gets an apostrophe before it. True unless given. */
  guardFormulas?: boolean;
}

// Any delimiter that a reader may guess, a comment's mark, and the spaces that it trims.
const NEEDS_QUOTES = /[",;|\t\r\n]|^[#\s]|\s$/;

function quote(text: string, delimiter: string): string {
  const isPlain = !NEEDS_QUOTES.test(text) && !text.includes(delimiter);
  if (isPlain && !text.split(' ').some(resemblesValue)) return text;
  return `"${text.replaceAll('"', '""')}"`;
}

const holdsText = ({ isNumeric, dtype }: Column) =>
  !isNumeric && dtype !== 'bool' && dtype !== 'date';

/** Those of the `doubtful` columns that quotes alone do not keep as text. */
function misread(operation: string, text: string, doubtful: number[], options: object): number[] {
  try {
    const columns = readCsvColumns(operation, Buffer.from(text), { ...options, columns: doubtful });
    return doubtful.filter((_, i) => columns[i].type !== 'text');
  } catch (error) {
    // Such as 1,234, which is ambiguous as a number.
    if (error instanceof FormatError) return doubtful;
    throw error;
  }
}

/** @internal */
export function writeDelimited(
  operation: string,
  frame: DataFrame,
  options: CsvWriteOptions | undefined,
  usualDelimiter: string,
): string {
  const given = checkOptions(operation, options, ['delimiter', 'header', 'index', 'guardFormulas']);
  const delimiter = checkDelimiter(operation, given.delimiter ?? usualDelimiter);
  const header = checkFlag(operation, 'header', given.header, true);
  const guards = checkFlag(operation, 'guardFormulas', given.guardFormulas, true);
  const { names, data } = storedColumns(operation, frame, given.index);
  if (data.length === 0) return '';
  const cells = data.map((column) => cellTexts(operation, column));
  const distinct = data.map((column, i) =>
    holdsText(column) ? [...new Set(cells[i])].filter((text) => text !== null) : undefined,
  );

  const fieldsOf = (column: number, mustMark: boolean): string[] => {
    const texts = distinct[column];
    if (!texts) {
      return cells[column].map((text) => (text?.includes(delimiter) ? `"${text}"` : (text ?? '')));
    }
    const guarded = guards ? guardColumn(texts, mustMark) : texts;
    const fields = new Map(texts.map((text, i) => [text, quote(guarded[i], delimiter)]));
    return cells[column].map((text) => (text === null ? '' : fields.get(text)!));
  };
  const fields = data.map((_, column) => fieldsOf(column, false));
  const titles = names.map((name) => quote(guards ? guardFormula(name) : name, delimiter));
  const assemble = (): string => {
    const lines = header ? [`${titles.join(delimiter)}\n`] : [];
    for (let row = 0; row < frame.rowLabels.length; row++) {
      const line = fields.map((column) => column[row]).join(delimiter);
      // Readers pass over a row with nothing in it.
      lines.push(line.length < fields.length ? `NA${line}\n` : `${line}\n`);
    }
    return lines.join('');
  };

  const text = assemble();
  const doubtful = [...data.keys()].filter(
    (column) => distinct[column]?.length && distinct[column].every(resemblesValue),
  );
  if (!guards || doubtful.length === 0) return text;
  // One column shows no delimiter, so a reader assumes a comma.
  const layout = { delimiter: data.length > 1 ? delimiter : ',', header };
  const toMark = misread(operation, text, doubtful, layout);
  for (const column of toMark) fields[column] = fieldsOf(column, true);
  return toMark.length === 0 ? text : assemble();
}
