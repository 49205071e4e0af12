// A frame as delimited text that reads back as it was.
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { listOf, mapList } from '../../core/engine-limits.js';
import { joinText, requireRewrite } from '../../core/engine-text.js';
import { FormatError } from '../../core/errors.js';
import { readCsvColumns } from '../../io/csv/columns.js';
import { checkDelimiter } from '../../io/csv/options.js';
import type { Column } from '../column.js';
import type { DataFrame } from '../data-frame/data-frame.js';
import { usedTexts } from '../elements.js';
import { columnFrom } from '../intake.js';
import { cellTexts, textMaker } from './cell-text.js';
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
const SPLIT_OR_DOUBLED = /[ "]/g;

function quote(operation: string, text: string, delimiter: string): string {
  requireRewrite(operation, text, SPLIT_OR_DOUBLED);
  const isPlain = !NEEDS_QUOTES.test(text) && !text.includes(delimiter);
  if (isPlain && !text.split(' ').some(resemblesValue)) return text;
  return `"${text.replaceAll('"', '""')}"`;
}

/** Rows are made into text about this many cells at a time, so that the heap never holds them all. */
const BLOCK_CELLS = 2 ** 14;

/** How one column is written. */
interface Writer {
  /** Whether it has text, all of which a reader might take for values. */
  readonly isDoubtful: boolean;
  /** Gives the fields of some rows, with an apostrophe before every text if `mustMark`. */
  fields(mustMark: boolean): (rows: Int32Array) => string[];
}

function valueWriter(operation: string, column: Column, delimiter: string): Writer {
  const textsOf = textMaker(operation, column);
  const fieldOf = (text: string | null) => (text?.includes(delimiter) ? `"${text}"` : (text ?? ''));
  return { isDoubtful: false, fields: () => (rows) => textsOf(column.take(rows)).map(fieldOf) };
}

function textWriter(operation: string, column: Column, delimiter: string, guards: boolean): Writer {
  const coded = column.dictionary
    ? column
    : columnFrom(operation, cellTexts(operation, column), 'string');
  const { codes, used } = usedTexts(operation, coded);
  return {
    isDoubtful: guards && used.length > 0 && used.every(resemblesValue),
    fields(mustMark) {
      const guarded = guards ? guardColumn(operation, used, mustMark) : used;
      const quoted = listOf(operation, used.length, (code) =>
        quote(operation, guarded[code], delimiter),
      );
      return (rows) => Array.from(rows, (row) => (codes[row] < 0 ? '' : quoted[codes[row]]));
    },
  };
}

/** Those of the `doubtful` columns that quotes alone do not keep as text. */
function misread(
  operation: string,
  blocks: Iterable<string>,
  doubtful: number[],
  options: object,
): number[] {
  const bytes = Buffer.concat(Array.from(blocks, (block) => Buffer.from(block)));
  try {
    const columns = readCsvColumns(operation, bytes, { ...options, columns: doubtful });
    return doubtful.filter((_, i) => columns[i].type !== 'text');
  } catch (error) {
    // Such as 1,234, which is ambiguous as a number.
    if (error instanceof FormatError) return doubtful;
    throw error;
  }
}

/** @internal The text in blocks of whole lines, each made when it is asked for. */
export function delimitedBlocks(
  operation: string,
  frame: DataFrame,
  options: CsvWriteOptions | undefined,
  usualDelimiter: string,
): Iterable<string> {
  const given = checkOptions(operation, options, ['delimiter', 'header', 'index', 'guardFormulas']);
  const delimiter = checkDelimiter(operation, given.delimiter ?? usualDelimiter);
  const header = checkFlag(operation, 'header', given.header, true);
  const guards = checkFlag(operation, 'guardFormulas', given.guardFormulas, true);
  const { names, data } = storedColumns(operation, frame, given.index);
  if (data.length === 0) return [''];

  const writers = mapList(operation, data, (column) =>
    column.isNumeric || column.dtype === 'bool' || column.dtype === 'date'
      ? valueWriter(operation, column, delimiter)
      : textWriter(operation, column, delimiter, guards),
  );
  const titles = mapList(operation, names, (name) =>
    quote(operation, guards ? guardFormula(name) : name, delimiter),
  );

  function* blocks(toMark: readonly number[]): Generator<string> {
    const sources = mapList(operation, writers, (writer, column) =>
      writer.fields(toMark.includes(column)),
    );
    yield header ? `${joinText(operation, titles, delimiter)}\n` : '';
    const { length } = frame.rowLabels;
    const step = Math.ceil(BLOCK_CELLS / data.length);
    for (let start = 0; start < length; start += step) {
      const rows = new Int32Array(Math.min(step, length - start)).map((_, i) => start + i);
      const fields = mapList(operation, sources, (fieldsAt) => fieldsAt(rows));
      const lines = listOf(operation, rows.length, (i) => {
        const line = joinText(
          operation,
          fields.map((column) => column[i]),
          delimiter,
        );
        // Readers pass over a row with nothing in it.
        return line.length < fields.length ? `NA${line}\n` : `${line}\n`;
      });
      yield joinText(operation, lines);
    }
  }

  const doubtful = [...data.keys()].filter((column) => writers[column].isDoubtful);
  // One column shows no delimiter, so a reader assumes a comma.
  const layout = { delimiter: data.length > 1 ? delimiter : ',', header };
  return blocks(doubtful.length > 0 ? misread(operation, blocks([]), doubtful, layout) : []);
}
