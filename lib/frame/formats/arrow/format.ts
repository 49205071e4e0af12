// Apache Arrow: IPC files and streams, and Tables in memory.
import type * as Arrow from 'apache-arrow';
import { checkFlag, checkOptions } from '../../../core/arguments.js';
import { describe } from '../../../core/describe.js';
import { ArgumentError, FormatError, IndexError } from '../../../core/errors.js';
import { requireHeap } from '../../../core/memory/heap.js';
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
import { decodeColumn } from './decode.js';
import { encodeColumn } from './encode.js';
import { readIpc } from './ipc.js';

/** A `Table` of apache-arrow, as far as it can be described without that package. */
export interface ArrowTable {
  /** The number of rows. */
  readonly numRows: number;
  /** The number of columns. */
  readonly numCols: number;
  /** Has a field for each column. */
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  /** The column of that name, or null. */
  getChild(name: string): Iterable<unknown> | null;
  /** An object for each row. */
  toArray(): unknown[];
}

/** The options for reading Arrow data. */
export interface ArrowReadOptions extends IndexReadOptions {
  /** The names of the columns to read, in order. All unless given. */
  columns?: readonly string[];
}

/** The options for making a Table. */
export interface ArrowTableOptions extends IndexWriteOptions {
  /** Stores text as codes into a dictionary, which is smaller where it repeats. */
  dictionary?: boolean;
}

/** The options for writing Arrow data. */
export interface ArrowWriteOptions extends ArrowTableOptions {
  /** Writes the IPC stream format in place of the file format. */
  stream?: boolean;
}

// What apache-arrow builds for a column that it holds and writes.
const LIBRARY_COLUMN_BYTES = 3072;

const load = (operation: string) => requireOptional<typeof Arrow>(operation, 'apache-arrow');

function choose(operation: string, names: string[], columns: unknown): number[] {
  if (columns === undefined) return [...names.keys()];
  if (!Array.isArray(columns)) {
    throw ArgumentError.of(operation, 'columns to be a list of names', describe(columns));
  }
  const positions = new Map<unknown, number>(names.map((name, position) => [name, position]));
  return Array.from(columns, (name: unknown) => {
    const position = positions.get(name);
    if (position !== undefined) return position;
    throw IndexError.of(operation, `a column among ${describe(names)}`, describe(name));
  });
}

function toFrame(
  operation: string,
  { schema, batches }: { schema: Arrow.Schema; batches: Arrow.RecordBatch[] },
  { columns, index }: ArrowReadOptions,
  source?: OpenSource,
): DataFrame {
  const arrow = load(operation);
  const names = schema.fields.map((field) => (field.name as string | null) ?? '');
  const chosen = choose(operation, names, columns);
  const data = chosen.map((position) => {
    const place = `column ${describe(names[position])}`;
    const refuse = (expected: string, got: string): never => {
      throw (
        source?.error(place, expected, got) ??
        FormatError.of(`${operation}: ${place}`, expected, got)
      );
    };
    const expand = (bytes: number): void => source?.expand(bytes, place);
    const chunks = batches.map((batch) => batch.data.children[position]);
    const type = schema.fields[position].type as Arrow.DataType;
    return decodeColumn({ operation, arrow, refuse, expand }, type, chunks);
  });
  const rows = batches.reduce((sum, batch) => sum + batch.numRows, 0);
  return frameOf(
    operation,
    chosen.map((position) => names[position]),
    data,
    index,
    rows,
  );
}

function toTable(operation: string, frame: DataFrame, options: ArrowTableOptions): Arrow.Table {
  const keepsCodes = checkFlag(operation, 'dictionary', options.dictionary);
  const arrow = load(operation);
  const columns = namedColumns(operation, frame, options.index);
  requireHeap(operation, LIBRARY_COLUMN_BYTES * columns.length);
  const children = columns.map(({ place, column }) =>
    encodeColumn(arrow, place, column, keepsCodes),
  );
  const fields = columns.map(({ name }, i) => new arrow.Field(name, children[i].type, true));
  const schema = new arrow.Schema(fields);
  const length = frame.rowLabels.length;
  const data = arrow.makeData({ type: new arrow.Struct(fields), length, children });
  return new arrow.Table(schema, [new arrow.RecordBatch(schema, data)]);
}

export const arrowFormat = {
  extensions: ['.arrow', '.feather', '.ipc'],

  read(file: FormatFile, options: ArrowReadOptions, operation: string): DataFrame {
    checkOptions(operation, options, ['columns', 'index']);
    const [arrow, source] = [load(operation), sourceOf(file)];
    return parseWith(source, 'Arrow IPC data', () =>
      toFrame(operation, readIpc(arrow, source), options, source),
    );
  },

  from(table: ArrowTable, options: ArrowReadOptions, operation: string): DataFrame {
    checkOptions(operation, options, ['columns', 'index']);
    // Not instanceof: the caller may have the package's other build.
    const { schema, batches } = Object(table) as Partial<Arrow.Table>;
    if (!schema || !Array.isArray(batches)) {
      throw ArgumentError.of(operation, 'a Table of apache-arrow', describe(table));
    }
    return toFrame(operation, { schema, batches }, options);
  },

  to(frame: DataFrame, options: ArrowTableOptions, operation: string): ArrowTable {
    return toTable(operation, frame, checkOptions(operation, options, ['index', 'dictionary']));
  },

  serialize(frame: DataFrame, options: ArrowWriteOptions, operation: string): Uint8Array {
    const { stream } = checkOptions(operation, options, ['index', 'dictionary', 'stream']);
    const layout = checkFlag(operation, 'stream', stream) ? 'stream' : 'file';
    return load(operation).tableToIPC(toTable(operation, frame, options), layout);
  },
};
