// A CSV file as named columns, each of its own type.
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { checkOptions } from '../../core/arguments.js';
import { native } from '../../core/contract/calls.js';
import { TYPES, type DType } from '../../core/dtype.js';
import { listOf, mapList } from '../../core/engine-limits.js';
import { Layout } from '../../core/layout.js';
import type { Strided } from '../../core/native.js';
import { type OpenSource, type Source, withSource } from '../files/source.js';
import { readSettled } from './conventions.js';
import { Kind, NUMBER, VALUE } from './kinds.js';
import { checkSettings, CSV_OPTIONS, type CsvOptions, type Settings } from './options.js';
import { runSteps, Table, type Plan, type Steps } from './table.js';
import { CsvText } from './text.js';

const DTYPES = {
  bool: 'bool',
  int32: 'int32',
  int64: 'int64',
  float64: 'float64',
  date: 'float64',
  text: 'int32',
} as const;

export type CsvColumnType = keyof typeof DTYPES;

export interface CsvColumn {
  /** Distinct, and never blank. */
  name: string;
  type: CsvColumnType;
  /** Unix seconds for dates, and codes for text. A missing cell is NaN, 0, or the code -1. */
  values: MDArray;
  /** False where a cell is missing. Among text, a quoted "NA" or "" is not. */
  valid: MDArray<'bool'>;
  /** For text: the string of each code, in the order of first appearance. */
  dictionary?: string[];
}

function typeOf(kinds: number): CsvColumnType {
  const found = kinds & (VALUE | Kind.text | Kind.month);
  if (found === 0) return kinds & Kind.missingOrText ? 'text' : 'float64';
  if (found === Kind.bool) return 'bool';
  if (found === Kind.date) return 'date';
  if (found & ~NUMBER) return 'text';
  if (found & Kind.float) return 'float64';
  return found & Kind.long ? 'int64' : 'int32';
}

/** Room for whole columns, one after another. */
function columnsOf(table: Table, dtype: DType, count: number) {
  const slots = table.text.scratch(dtype, table.rows * count);
  const layout = new Layout([table.rows]);
  const column = (i: number): Strided => ({ ...slots, layout, offset: i * table.rows });
  return { output: { slots, isByColumn: true, integerBits: 64 }, column };
}

function entriesOf(operation: string, { storage, offset, layout }: Strided) {
  return storage.entries(operation).subarray(offset, offset + layout.size);
}

/** A column from the first pass, in which every cell is a double. */
function fromDoubles(
  operation: string,
  name: string,
  type: CsvColumnType,
  doubles: Strided,
): CsvColumn {
  const values = allocate<DType>(operation, TYPES[DTYPES[type]], doubles.layout);
  const valid = allocate(operation, TYPES.bool, doubles.layout);
  if (type === 'text') return { name, type, values, valid };
  const numbers = entriesOf(operation, doubles) as Float64Array;
  const flags = entriesOf(operation, valid) as Uint8Array;
  for (let row = 0; row < numbers.length; row++) flags[row] = Number.isNaN(numbers[row]) ? 0 : 1;
  if (type !== 'int64') (entriesOf(operation, values) as Float64Array).set(numbers);
  return { name, type, values, valid };
}

function encodeText(
  { text, layout }: Table,
  column: CsvColumn,
  places: Strided,
  spans: Strided,
): void {
  const { operation } = text;
  const table = text.tableOf(layout);
  const length = native.encodeCsv(operation, { table, places, codes: column.values, spans });
  const bounds = entriesOf(operation, spans) as Float64Array;
  column.dictionary = listOf(operation, length, (code) => {
    const [start, end] = [layout.start + bounds[2 * code], layout.start + bounds[2 * code + 1]];
    return text.cell(start, end);
  });
  const codes = entriesOf(operation, column.values) as Int32Array;
  const flags = entriesOf(operation, column.valid) as Uint8Array;
  for (let row = 0; row < codes.length; row++) flags[row] = codes[row] < 0 ? 0 : 1;
}

function* readColumns(text: CsvText, settings: Settings): Steps<CsvColumn[]> {
  const { operation } = text;
  const table = yield* Table.open(text, settings);
  const { decimal: mark, dateOrder: order } = settings;
  const selection = [...new Set(yield* table.selection())];
  const guesses = selection.map((column): Plan => ({ column, slot: 'double', mark, order }));
  const doubles = columnsOf(table, 'float64', guesses.length);
  const typeAt = (kinds: number, i: number) =>
    table.layout.isQuotedText[selection[i]] ? 'text' : typeOf(kinds);
  const isText = (kinds: number, i: number) => typeAt(kinds, i) === 'text';
  const { plans, kinds } = yield* readSettled(table, guesses, doubles.output, isText);
  const columns = mapList(operation, selection, (column, i) =>
    fromDoubles(operation, table.names[column], typeAt(kinds[i], i), doubles.column(i)),
  );

  // A double holds neither text nor every int64, so these take a second pass.
  const rest = [...columns.keys()].filter((i) => ['text', 'int64'].includes(columns[i].type));
  if (rest.length === 0) return columns;
  const exact = columnsOf(table, 'int64', rest.length);
  const replans = rest.map((i): Plan => ({
    ...plans[i],
    slot: isText(kinds[i], i) ? 'place' : 'signed',
  }));
  yield* table.read(replans, exact.output);
  const spans = text.scratch('float64', 2 * table.rows);
  rest.forEach((i, target) => {
    if (isText(kinds[i], i)) {
      encodeText(table, columns[i], exact.column(target), spans);
    } else {
      const integers = entriesOf(operation, exact.column(target)) as BigInt64Array;
      (entriesOf(operation, columns[i].values) as BigInt64Array).set(integers);
    }
  });
  return columns;
}

/**
 * Reads a table into new columns, whose types come from all their cells. Unlike in `readCsv`, the
 * first row is a header unless `header` is false.
 * @throws what `readCsv` does, but never for text.
 * @internal
 */
export function readCsvColumns(
  operation: string,
  source: Source,
  options?: CsvOptions,
): CsvColumn[] {
  const given = checkOptions(operation, options, CSV_OPTIONS);
  return withSource(operation, source, given.limits, (open) => readOpenCsvColumns(open, given));
}

/** @internal {@link readCsvColumns} for a source that is open, which it closes. */
export function readOpenCsvColumns(source: OpenSource, options: CsvOptions): CsvColumn[] {
  const { operation } = source;
  const settings = checkSettings(operation, options);
  const text = new CsvText(source);
  try {
    text.load(options.encoding);
    return runSteps(operation, readColumns(text, { ...settings, header: settings.header ?? true }));
  } finally {
    text.close();
  }
}
