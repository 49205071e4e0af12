// SQLite tables and queries, through the caller's driver, whose errors pass through.
import { checkChoice, checkOptions } from '../../../core/arguments.js';
import { describe } from '../../../core/describe.js';
import { ArgumentError } from '../../../core/errors.js';
import type { DataFrame } from '../../data-frame/data-frame.js';
import {
  type IndexReadOptions,
  type IndexWriteOptions,
  frameOf,
  namedColumns,
} from '../named-columns.js';
import { checkDatabase, type SqlDatabase, type SqlValue } from './database.js';
import { readQuery, readTable } from './reading.js';
import { IF_EXISTS, writeTable } from './writing.js';

/** What to read from a database: a whole table, or a query with values for its `?` parameters. */
export type SqlReadOptions = IndexReadOptions &
  (
    | { table: string; query?: undefined; parameters?: undefined }
    | { query: string; parameters?: readonly SqlValue[]; table?: undefined }
  );

/** Where to write in a database. */
export interface SqlWriteOptions extends IndexWriteOptions {
  database: SqlDatabase;
  table: string;
  /** What to do if the table is there. 'fail' unless given. */
  ifExists?: 'fail' | 'replace' | 'append';
}

function read(
  operation: string,
  database: SqlDatabase,
  options: { [Name in keyof SqlReadOptions]?: unknown },
) {
  const { table, query, parameters } = options;
  if (typeof table === 'string' && query === undefined && parameters === undefined) {
    return readTable(operation, database, table);
  }
  if (typeof query !== 'string' || table !== undefined) {
    throw ArgumentError.of(operation, 'either the option table or query', describe(options));
  }
  if (parameters !== undefined && !Array.isArray(parameters)) {
    throw ArgumentError.of(operation, 'parameters to be a list', describe(parameters));
  }
  return readQuery(operation, database, query, (parameters ?? []) as SqlValue[]);
}

export const sqlFormat = {
  from(database: SqlDatabase, options: SqlReadOptions, operation: string): DataFrame {
    checkOptions(operation, options, ['table', 'query', 'parameters', 'index']);
    const { names, data } = read(operation, checkDatabase(operation, database), options);
    return frameOf(operation, names, data, options.index);
  },

  to(frame: DataFrame, options: SqlWriteOptions, operation: string): void {
    checkOptions(operation, options, ['database', 'table', 'ifExists', 'index']);
    writeTable(
      operation,
      checkDatabase(operation, options.database),
      options.table,
      namedColumns(operation, frame, options.index),
      checkChoice(operation, 'ifExists', options.ifExists, IF_EXISTS),
    );
  },
};
