// The passes over a delimited table. A place is an offset into its text.
import {
  array,
  binding,
  bits,
  enumeration,
  fields,
  flag,
  integer,
  number,
  output,
  record,
  span,
  task,
} from '../scripts/contract/kinds.mjs';

export const namespace = 'text';

/** What a cell was found to be. */
export const CellKind = bits(
  'empty',
  'missing', // NA and its like.
  'missingOrText', // "", "NA" or None: missing among numbers, but text among text.
  'text',
  'bool',
  'integer',
  'long', // An integer beyond int32.
  'float',
  'date',
  'pointMark', // 1.5 or 1,234,567: the decimal mark is a point.
  'commaMark', // 1,5 or 1.234.567: it is a comma.
  'eitherPoint', // 1.234
  'eitherComma', // 1,234
  'dayFirst',
  'monthFirst',
  'eitherOrder', // 01/02/2020
  'unfit', // A value that the integer type asked for does not have.
  'month', // 2020-01: a date in an array, but it may also be a label.
);

/**
 * What a cell becomes. Each takes eight bytes: `float` is a double that rounds well to a float, and
 * `place` is where the cell starts, or -1 if it is missing.
 */
export const CellFormat = enumeration('double', 'float', 'signed', 'unsigned', 'place');
export const DecimalMark = enumeration('unknown', 'point', 'comma');
export const DateOrder = enumeration('unknown', 'dayFirst', 'monthFirst', 'yearFirst');
// prettier-ignore
export const CsvFault = enumeration(
  'none', 'refusedCell', 'badQuote', 'shortRow', 'longRow', 'changedText',
);

export const SampleFields = fields('rowStart', 'start', 'end', 'kinds');
/** Whole rows that one thread can read. A list of them is closed by one that marks the end. */
export const ChunkFields = fields('start', 'firstRow');
/** `target` is the column of the output, or -1 to pass over this one. */
export const PlanFields = fields('target', 'format', 'mark', 'order', 'refusedKinds');
export const FaultFields = fields('start', 'end', 'column');

const count = integer(0, 2 ** 31 - 1);

/** `width` is the cells in a row, or 0 while that is unknown. */
export const CsvTable = record({
  text: span('uint8_t'),
  delimiter: integer(1, 127),
  width: count,
  keepsEmptyRows: flag,
});

/** Describes the cells of the first rows, as far as there is room, and returns how many. */
export const sampleCsv = binding(
  { table: CsvTable, rows: count, cells: output(span('double')) },
  number,
);

/** Returns the count of rows. */
export const chunkCsv = task({ table: CsvTable, chunks: output(span('int64_t')) }, number);

export const parseCsv = task(
  {
    table: CsvTable,
    chunks: span('int64_t'),
    targets: count,
    plans: span('int32_t'),
    isByColumn: flag,
    integerBits: integer(1, 64),
    out: output(array),
    kinds: output(span('int32_t')),
    fault: output(span('double')),
  },
  CsvFault,
);

/** Numbers the distinct cells at `places`, gives the start and end of each, and returns how many. */
export const encodeCsv = binding(
  {
    table: CsvTable,
    places: span('int64_t'),
    codes: output(span('int32_t')),
    spans: output(span('double')),
  },
  number,
);
