// Excel workbooks, one sheet at a time.
import type * as Xlsx from '@e965/xlsx';
import { checkFlag, checkInteger, checkOptions } from '../../../core/arguments.js';
import { describe } from '../../../core/describe.js';
import { ArgumentError, IndexError } from '../../../core/errors.js';
import type { OpenSource } from '../../../io/files/source.js';
import type { DataFrame } from '../../data-frame/data-frame.js';
import { requireOptional } from '../../optional.js';
import { parseWith } from '../library-errors.js';
import {
  type IndexReadOptions,
  type IndexWriteOptions,
  frameOf,
  namedColumns,
} from '../named-columns.js';
import type { FormatFile } from '../format.js';
import { sourceOf } from '../sources.js';
import { checkedPackage } from './package.js';
import { columnsOf, type Row, rowsOf, withoutTitle } from './sheet-reading.js';
import { sheetOf } from './sheet-writing.js';

/** The options for reading a workbook. */
export interface ExcelReadOptions extends IndexReadOptions {
  /** The name of a sheet, or its position from 0. The first unless given. */
  sheet?: string | number;
  /** Whether a row names the columns, as by default. Otherwise their letters do. */
  header?: boolean;
  /** How many rows of the sheet to pass over. Unless given, a title above the header is. */
  skipRows?: number;
}

/** The options for writing a workbook. */
export interface ExcelWriteOptions extends IndexWriteOptions {
  /** The name of the sheet. 'Sheet1' unless given. */
  sheet?: string;
}

const SHEET_NAME = /^(?!')[^\p{Cc}\\/?*[\]:]+(?<!')$/u;
const LONGEST_SHEET_NAME = 31;
const ONLY_VALUES = { cellFormula: false, cellHTML: false, cellText: false, cellNF: true };

const load = (operation: string) => requireOptional<typeof Xlsx>(operation, '@e965/xlsx');

function readRows(xlsx: typeof Xlsx, source: OpenSource, wanted: string | number): Row[] {
  const book = xlsx.read(checkedPackage(source), { ...ONLY_VALUES, sheets: wanted });
  const names = book.SheetNames;
  const name = typeof wanted === 'number' ? names.at(wanted) : names.find((n) => n === wanted);
  if (name === undefined && names.length > 0) {
    throw IndexError.of(source.operation, `a sheet among ${describe(names)}`, describe(wanted));
  }
  // SheetJS leaves out a sheet that it cannot parse.
  const sheet = book.Sheets[name ?? ''] as Xlsx.WorkSheet | undefined;
  if (typeof sheet !== 'object' || sheet === Object.prototype) {
    throw source.error(`sheet ${describe(name ?? wanted)}`, 'cells', 'a missing or damaged part');
  }
  return rowsOf(xlsx, source, sheet, book.Workbook?.WBProps?.date1904 === true);
}

export const excelFormat = {
  extensions: ['.xlsx'],

  read(file: FormatFile, options: ExcelReadOptions, operation: string): DataFrame {
    const known = ['sheet', 'header', 'skipRows', 'index'] as const;
    const { sheet = 0, header, skipRows, index } = checkOptions(operation, options, known);
    if (typeof sheet !== 'string') checkInteger(operation, 'sheet, unless a name,', sheet, 0);
    const hasHeader = checkFlag(operation, 'header', header, true);
    const skipped = checkInteger(operation, 'skipRows', skipRows ?? 0, 0);
    const [xlsx, source] = [load(operation), sourceOf(file)];

    const all = parseWith(source, 'an .xlsx workbook', () => readRows(xlsx, source, sheet));
    const rows =
      hasHeader && skipRows === undefined
        ? withoutTitle(all)
        : all.filter(({ position }) => position >= skipped);
    const { names, data } = columnsOf(xlsx, source, rows, hasHeader);
    return frameOf(operation, names, data, index);
  },

  serialize(frame: DataFrame, options: ExcelWriteOptions, operation: string): Uint8Array {
    const { sheet = 'Sheet1', index } = checkOptions(operation, options, ['sheet', 'index']);
    if (typeof sheet !== 'string' || sheet.length > LONGEST_SHEET_NAME || !SHEET_NAME.test(sheet)) {
      const expected = `a sheet name of 1 to ${LONGEST_SHEET_NAME} characters without \\ / ? * [ ] :`;
      throw ArgumentError.of(operation, expected, describe(sheet));
    }
    const xlsx = load(operation);
    const cells = sheetOf(xlsx, operation, namedColumns(operation, frame, index), frame.shape[0]);
    const book = { SheetNames: [sheet], Sheets: { [sheet]: cells } };
    return xlsx.write(book, { type: 'buffer', bookSST: true, compression: true }) as Uint8Array;
  },
};
