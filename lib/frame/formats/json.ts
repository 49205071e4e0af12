// The formats 'json' and 'jsonl'.
import {
  checkChoice,
  checkFlag,
  checkFunction,
  checkInteger,
  checkOptions,
} from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { listOf } from '../../core/engine-limits.js';
import { joinText } from '../../core/engine-text.js';
import { ArgumentError, FormatError } from '../../core/errors.js';
import type { OpenSource } from '../../io/files/source.js';
import { checkEncoding } from '../../io/files/text.js';
import { DataFrame } from '../data-frame/data-frame.js';
import { Series } from '../series/series.js';
import { sourceOf, withText } from './sources.js';
import { JsonParser } from './json-parser.js';
import { checkPaths } from './json-paths.js';
import { frameFromJson, type Reading } from './json-read.js';
import {
  type Json,
  type JsonObject,
  type LongIntegers,
  stringifyJson,
  toJsonValue,
} from './json-value.js';
import { frameToJson, jsonCells, type JsonOrient } from './json-write.js';
import type { FormatFile } from './format.js';

export interface Layout<Orient extends JsonOrient = JsonOrient> {
  /** 'records' unless given. */
  orient?: Orient;
  /**
   * For 'records' and 'index': the place of a column's cell in the record of its row, such as
   * `'$.{index}.person.age'`. `{index}` is the row's label, and `{name}` its cell in column `name`.
   */
  paths?: Readonly<Record<string, string>>;
}

/** The options for reading JSON as a frame. */
export interface JsonReadOptions extends Layout {
  /** Whether a column of nothing but ISO 8601 timestamps in UTC holds dates. True unless given. */
  dates?: boolean;
  /** As for CSV. */
  encoding?: string;
}

/** The options for writing a frame as JSON. */
export interface JsonWriteOptions extends Layout {
  /** Reshapes the value before it is written. Integers past 2^53 reach it as bigints. */
  transform?(value: Json): unknown;
  /** The spaces for each level, up to 10. With none, the text is one line. */
  indent?: number;
}

/** What each orient gives. */
export interface Oriented {
  records: JsonObject[];
  index: Record<string, JsonObject>;
  columns: Record<string, JsonObject>;
  split: { columns: Json[]; index: Json[]; data: Json[][] };
  values: Json[][];
}

export type LinesReadOptions = Omit<JsonReadOptions, 'orient'>;
export type LinesWriteOptions = Pick<Layout, 'paths'>;

const ORIENTS = ['records', 'index', 'columns', 'split', 'values'] as const;
const LINES_OPTIONS = ['paths', 'dates', 'encoding'] as const;

function checkLayout(operation: string, { orient: given, paths }: Layout) {
  const orient = checkChoice(operation, 'orient', given, ORIENTS);
  if (paths === undefined) return { orient };
  if (orient === 'records' || orient === 'index') {
    return { orient, paths: checkPaths(operation, paths) };
  }
  throw ArgumentError.of(operation, "the orient 'records' or 'index' with paths", describe(orient));
}

function readingOf(operation: string, options: JsonReadOptions, file?: OpenSource): Reading {
  checkOptions(operation, options, ['orient', ...LINES_OPTIONS]);
  checkEncoding(operation, options.encoding);
  return {
    operation,
    ...checkLayout(operation, options),
    dates: checkFlag(operation, 'dates', options.dates, true),
    error: (place, expected, got) =>
      file?.error(place, expected, got) ?? FormatError.of(`${operation}: ${place}`, expected, got),
    expand: file?.expand.bind(file),
  };
}

function valueOf(
  operation: string,
  frame: DataFrame,
  options: JsonWriteOptions,
  long: LongIntegers,
) {
  const { transform } = options as { transform?: (value: unknown) => unknown };
  if (transform !== undefined) checkFunction(operation, transform);
  const value = frameToJson(operation, frame, { ...checkLayout(operation, options), long });
  return transform ? transform(value) : value;
}

export const jsonFormat = {
  extensions: ['.json'],

  read(file: FormatFile, options: JsonReadOptions, operation: string): DataFrame {
    const reading = readingOf(operation, options, sourceOf(file));
    return frameFromJson(reading, new JsonParser(sourceOf(file), options.encoding).document());
  },

  from(value: unknown, options: JsonReadOptions, operation: string): DataFrame {
    if (value instanceof DataFrame || value instanceof Series) {
      throw ArgumentError.of(operation, 'JSON text or a parsed value', describe(value));
    }
    if (typeof value !== 'string') return frameFromJson(readingOf(operation, options), value);
    return withText(operation, value, (file) => jsonFormat.read(file, options, operation));
  },

  to(frame: DataFrame, options: Omit<JsonWriteOptions, 'indent'>, operation: string): unknown {
    checkOptions(operation, options, ['orient', 'paths', 'transform']);
    return valueOf(operation, frame, options, 'string');
  },

  serialize(frame: DataFrame, options: JsonWriteOptions, operation: string): string {
    checkOptions(operation, options, ['orient', 'paths', 'transform', 'indent']);
    const indent = ' '.repeat(checkInteger(operation, 'indent', options.indent ?? 0, 0, 10));
    const value = valueOf(operation, frame, options, 'bigint');
    const plain = 'transform' in options ? toJsonValue(operation, value, 'bigint') : value;
    return stringifyJson(operation, plain, indent);
  },
};

function writeLines(frame: DataFrame, options: LinesWriteOptions, operation: string): string {
  checkOptions(operation, options, ['paths']);
  const records = valueOf(operation, frame, options, 'bigint') as unknown[];
  const lineAt = (row: number) => `${stringifyJson(operation, records[row])}\n`;
  return joinText(operation, listOf(operation, records.length, lineAt));
}

export const jsonlFormat = {
  extensions: ['.jsonl', '.ndjson'],

  read(file: FormatFile, options: LinesReadOptions, operation: string): DataFrame {
    checkOptions(operation, options, LINES_OPTIONS);
    const reading = readingOf(operation, options, sourceOf(file));
    return frameFromJson(reading, new JsonParser(sourceOf(file), options.encoding).records());
  },

  from(text: string, options: LinesReadOptions, operation: string): DataFrame {
    return withText(operation, text, (file) => jsonlFormat.read(file, options, operation));
  },

  to: writeLines,
  serialize: writeLines,
};

export const frameJson = {
  /**
   * A copy of the rows as `to('json')` gives them, without their labels, for `JSON.stringify`.
   * @throws what `to` does.
   */
  toJSON(this: DataFrame<unknown>): JsonObject[] {
    return valueOf('toJSON', this as DataFrame, {}, 'string') as JsonObject[];
  },
};

export const seriesJson = {
  /**
   * A copy of the values as `to('json')` writes cells, without their labels, for `JSON.stringify`.
   * @throws DTypeError for a value that JSON cannot hold; MemoryError.
   */
  toJSON(this: Series): Json[] {
    return jsonCells('toJSON', this.column, 'string') as Json[];
  },
};
