// Columns from a table or a query.
import { describe } from '../../../core/describe.js';
import { mapList } from '../../../core/engine-limits.js';
import { IndexError } from '../../../core/errors.js';
import type { Column } from '../../column.js';
import { columnFrom } from '../../intake.js';
import {
  type Declared,
  declaredColumns,
  quote,
  rowsOf,
  type SqlDatabase,
  type SqlValue,
  withStatement,
} from './database.js';

interface Result {
  names: string[];
  data: Column[];
}

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** A time with no zone is UTC, as in SQLite. */
function asDate(cell: unknown): Date | undefined {
  const parts = typeof cell === 'string' ? TIME.exec(cell) : null;
  if (!parts) return undefined;
  const [, day, time = '00:00', zone = 'Z'] = parts;
  const date = new Date(`${day}T${time}${zone}`);
  // Date takes 30 February for a day in March.
  const isReal = !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day);
  return isReal ? date : undefined;
}

function asBoolean(cell: unknown): boolean | undefined {
  return cell === 0 || cell === 1 ? cell === 1 : undefined;
}

const isInteger = (cell: unknown): boolean =>
  typeof cell === 'bigint' || Number.isSafeInteger(cell);

function asNumberIfSafe(cell: unknown): unknown {
  return typeof cell === 'bigint' && Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
}

/** SQLite lets any column hold anything, so a declared type counts only if every cell fits it. */
function toColumn(operation: string, given: unknown[], declared: string | null): Column {
  const type = declared?.toUpperCase() ?? '';
  const cells = mapList(operation, given, asNumberIfSafe);
  const all = (test: (cell: unknown) => boolean) => cells.every((c) => c === null || test(c));
  for (const [pattern, dtype, convert] of [
    [/^BOOL/, 'bool', asBoolean],
    [/^(DATE|TIMESTAMP)/, 'date', asDate],
  ] as const) {
    if (!pattern.test(type)) continue;
    const converted = mapList(operation, cells, (cell) => (cell === null ? null : convert(cell)));
    if (!converted.includes(undefined)) return columnFrom(operation, converted, dtype);
  }
  if (/REAL|FLOA|DOUB/.test(type) && all((cell) => typeof cell === 'number')) {
    return columnFrom(operation, cells, 'float64');
  }
  if (/CHAR|CLOB|TEXT/.test(type) && all((cell) => typeof cell === 'string')) {
    return columnFrom(operation, cells, 'string');
  }
  if (all(isInteger) && (type.includes('INT') || given.some((cell) => typeof cell === 'bigint'))) {
    const isNarrow = type !== 'BIGINT' && all((cell) => (Number(cell) | 0) === cell);
    return columnFrom(operation, cells, isNarrow ? 'int32' : 'int64');
  }
  return columnFrom(operation, cells);
}

export function readQuery(
  operation: string,
  database: SqlDatabase,
  sql: string,
  parameters: readonly SqlValue[],
  declared?: Declared[],
): Result {
  return withStatement(database, sql, (statement) => {
    // Integers keep all their digits, and lists keep columns of the same name apart.
    statement.safeIntegers?.(true);
    statement.setReadBigInts?.(true);
    if (statement.columns) {
      statement.raw?.(true);
      statement.setReturnArrays?.(true);
    }
    const rows = rowsOf(operation, statement, parameters) as Record<string, unknown>[];
    const columns =
      declared ??
      statement.columns?.() ??
      Object.keys(rows.at(0) ?? {}).map((name) => ({ name, type: null }));
    const data = columns.map(({ name, type }, position) => {
      const key = declared || Array.isArray(rows[0]) ? position : name;
      return toColumn(
        operation,
        mapList(operation, rows, (row) => row[key] ?? null),
        type,
      );
    });
    return { names: columns.map(({ name }) => name), data };
  });
}

export function readTable(operation: string, database: SqlDatabase, table: string): Result {
  const quoted = quote(operation, table);
  const declared = declaredColumns(operation, database, table);
  if (declared.length === 0) throw IndexError.of(operation, 'a table that exists', describe(table));
  // Drivers make an object of each row, and some lose a member called __proto__.
  const list = declared.map(({ name }, position) => `${quote(operation, name)} AS "${position}"`);
  return readQuery(operation, database, `SELECT ${list.join(', ')} FROM ${quoted}`, [], declared);
}
