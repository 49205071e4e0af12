import { checkChoice, checkFlag, checkInteger } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import type { TextOptions } from '../files/text.js';
import { DATE_ORDERS, DECIMAL_MARKS, type DateOrder, type DecimalMark } from './kinds.js';

/** How a CSV file is laid out. What is not given is found from the file. */
export interface CsvOptions extends TextOptions {
  /** Whether the first row holds names. By default, a row of words with no values is a header. */
  header?: boolean;
  /** One character. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** The decimal mark. If it is given, the other of the two marks may separate thousands. */
  decimal?: '.' | ',';
  /** The columns to read, in this order, by name or by index from 0. The others may hold text. */
  columns?: readonly (number | string)[];
  /** How many lines to pass over at the start of the file. */
  skipRows?: number;
  /** The order of day, month and year: 'dmy', or a pattern such as 'DD/MM/YYYY' or '%m/%d/%Y'. */
  dateFormat?: string;
  /** Whether to keep rows of bare delimiters at the end, and a nameless, empty last column. */
  keepEmpty?: boolean;
}

export const CSV_OPTIONS = [
  'header',
  'delimiter',
  'decimal',
  'encoding',
  'columns',
  'skipRows',
  'dateFormat',
  'keepEmpty',
  'limits',
] as const;

export interface Settings {
  header: boolean | undefined;
  delimiter: string | undefined;
  decimal: DecimalMark;
  columns: readonly (number | string)[] | undefined;
  skipRows: number;
  dateOrder: DateOrder;
  keepEmpty: boolean;
}

export function checkDelimiter(operation: string, delimiter: unknown): string {
  if (typeof delimiter === 'string' && /^[\t !$-*,/:-@[-`{-~]$/.test(delimiter)) return delimiter;
  const expected = "delimiter to be one ASCII character that no number holds, such as ';'";
  throw ArgumentError.of(operation, expected, describe(delimiter));
}

function checkDateFormat(operation: string, format: unknown): DateOrder {
  if (format === undefined) return undefined;
  const pattern = /^(?:([dmy])([dmy])([dmy])$|%?([dmy])+[-/. ]+%?([dmy])+[-/., ]+%?([dmy]))/;
  const letters =
    typeof format === 'string' ? pattern.exec(format.toLowerCase().replace('%b', '%m')) : null;
  const order = DATE_ORDERS.find((known) => known === letters?.slice(1).join(''));
  if (order) return order;
  const expected = "dateFormat to be like 'DD/MM/YYYY', 'MM/DD/YYYY' or 'YY-MM-DD'";
  throw ArgumentError.of(operation, expected, describe(format));
}

function checkColumns(operation: string, columns: unknown): Settings['columns'] {
  if (columns === undefined) return undefined;
  if (!Array.isArray(columns)) {
    throw ArgumentError.of(operation, 'columns to be a list', describe(columns));
  }
  return Array.from(columns as unknown[], (column) =>
    typeof column === 'string' ? column : checkInteger(operation, 'a column', column),
  );
}

export function checkSettings(operation: string, options: CsvOptions): Settings {
  const { header, delimiter } = options;
  return {
    header: header === undefined ? undefined : checkFlag(operation, 'header', header),
    delimiter: delimiter === undefined ? undefined : checkDelimiter(operation, delimiter),
    decimal: checkChoice(operation, 'decimal', options.decimal, DECIMAL_MARKS),
    columns: checkColumns(operation, options.columns),
    skipRows: checkInteger(operation, 'skipRows', options.skipRows ?? 0, 0),
    dateOrder: checkDateFormat(operation, options.dateFormat),
    keepEmpty: checkFlag(operation, 'keepEmpty', options.keepEmpty),
  };
}
