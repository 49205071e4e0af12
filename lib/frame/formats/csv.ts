// The formats 'csv' and 'tsv'.
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { joinText } from '../../core/engine-text.js';
import { readOpenCsvColumns, type CsvColumn } from '../../io/csv/columns.js';
import { CSV_OPTIONS, type CsvOptions } from '../../io/csv/options.js';
import { Column } from '../column.js';
import { DataFrame } from '../data-frame/data-frame.js';
import { columnFrom } from '../intake.js';
import { Labels } from '../labels.js';
import { unguardColumn, unguardFormula } from './csv-guard.js';
import { type CsvWriteOptions, delimitedBlocks } from './csv-write.js';
import type { IndexReadOptions } from './named-columns.js';
import { sourceOf, withText } from './sources.js';
import { BLOCKS, type FormatFile, withInherited } from './format.js';
import { labelledBy } from './row-labels.js';

/** The options for reading CSV or TSV as a frame. */
export interface CsvReadOptions extends Omit<CsvOptions, 'limits' | 'header'>, IndexReadOptions {
  /** Whether the first row holds names. True unless given. */
  header?: boolean;

  /** Whether to remove the apostrophes that writing adds. True unless given. */
  guardFormulas?: boolean;
}

export interface DelimitedFormat {
  extensions: readonly string[];
  read(file: FormatFile, options: CsvReadOptions, operation: string): DataFrame;
  from(text: string, options: CsvReadOptions, operation: string): DataFrame;
  to(frame: DataFrame, options: CsvWriteOptions, operation: string): string;
  serialize(frame: DataFrame, options: CsvWriteOptions, operation: string): string;
  /** @internal */
  [BLOCKS](frame: DataFrame, options: CsvWriteOptions, operation: string): Iterable<string>;
}

const OPENING_BYTES = 2 ** 16;
const OPTIONS = [
  ...CSV_OPTIONS.filter((name) => name !== 'limits'),
  'index',
  'guardFormulas',
] as const;

function unguarded(operation: string, read: CsvColumn): Column {
  if (!read.dictionary) return Column.fromCsv(read);
  const dictionary = unguardColumn(operation, read.dictionary);
  const column = Column.fromCsv({ ...read, dictionary });
  // Another writer may have both =a and '=a, which are now one text with two codes.
  const isChanged = read.dictionary.some((text, code) => text !== dictionary[code]);
  return isChanged ? columnFrom(operation, column.toArray(), 'string') : column;
}

/** Without a `delimiter`, reading finds it and writing takes a comma. */
function delimited(extensions: readonly string[], delimiter?: string): DelimitedFormat {
  const read = (file: FormatFile, options: CsvReadOptions, operation: string) => {
    checkOptions(operation, options, OPTIONS);
    const { index, guardFormulas, ...layout } = withInherited(options);
    const guards = checkFlag(operation, 'guardFormulas', guardFormulas, true);
    const source = sourceOf(file);
    // A .tsv file without a tab may have been saved with commas.
    if (delimiter && source.read(0, Math.min(source.size, OPENING_BYTES)).includes(delimiter)) {
      layout.delimiter ??= delimiter;
    }
    const columns = readOpenCsvColumns(source, layout);
    const frame = DataFrame.of(
      columns.map((column) => (guards ? unguarded(operation, column) : Column.fromCsv(column))),
      Labels.ofKeys(columns.map(({ name }) => (guards ? unguardFormula(name) : name))),
    );
    return labelledBy(operation, frame, index);
  };
  const blocks = (frame: DataFrame, options: CsvWriteOptions, operation: string) =>
    delimitedBlocks(operation, frame, options, delimiter ?? ',');
  const write = (frame: DataFrame, options: CsvWriteOptions, operation: string) =>
    joinText(operation, blocks(frame, options, operation));
  return {
    extensions,
    read,
    from: (text, options, operation) =>
      withText(operation, text, (file) => read(file, options, operation)),
    to: write,
    serialize: write,
    [BLOCKS]: blocks,
  };
}

export const csvFormat = delimited(['.csv']);
export const tsvFormat = delimited(['.tsv', '.tab'], '\t');
