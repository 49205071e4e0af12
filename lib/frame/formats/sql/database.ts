// What we ask of a SQLite driver.
import { describe } from '../../../core/describe.js';
import { mapEach, watchHeap } from '../../../core/engine-limits.js';
import { ArgumentError } from '../../../core/errors.js';

/** A value that is bound to a parameter. */
export type SqlValue = string | number | bigint | null;

/** A prepared statement. Its `?` parameters are bound from the arguments, in order. */
export interface SqlStatement {
  /** The rows of a query, each an object with a member for each column. */
  all(...parameters: SqlValue[]): unknown[];
  /** Carries out a statement that gives no rows. */
  run(...parameters: SqlValue[]): unknown;
}

/** A synchronous SQLite connection, such as one of better-sqlite3 or of node:sqlite. */
export interface SqlDatabase {
  /** Compiles one statement. */
  prepare(sql: string): SqlStatement;
}

/** @internal What some drivers offer besides. */
export interface Statement extends SqlStatement {
  columns?(): { name: string; type: string | null }[];
  iterate?(...parameters: SqlValue[]): unknown;
  finalize?(): unknown;
  // better-sqlite3
  safeIntegers?(isOn: boolean): unknown;
  raw?(isOn: boolean): unknown;
  // node:sqlite
  setReadBigInts?(isOn: boolean): unknown;
  setReturnArrays?(isOn: boolean): unknown;
}

/** @internal */
export function checkDatabase(operation: string, database: unknown): SqlDatabase {
  if (typeof (Object(database) as Partial<SqlDatabase>).prepare === 'function') {
    return database as SqlDatabase;
  }
  throw ArgumentError.of(operation, 'a database with a prepare method', describe(database));
}

/** @internal A name as an identifier, whatever it holds. */
export function quote(operation: string, name: unknown): string {
  if (typeof name === 'string' && !name.includes('\0')) return `"${name.replaceAll('"', '""')}"`;
  throw ArgumentError.of(operation, 'a name with no NUL character', describe(name));
}

/** @internal Prepares a statement for the length of `use`. */
export function withStatement<Result>(
  database: SqlDatabase,
  sql: string,
  use: (statement: Statement) => Result,
): Result {
  const statement: Statement = database.prepare(sql);
  try {
    return use(statement);
  } finally {
    statement.finalize?.();
  }
}

/** @internal Also finds out a driver that returns promises. */
export function rowsOf(
  operation: string,
  statement: Partial<Statement>,
  parameters: readonly SqlValue[],
): object[] {
  // Nothing can watch the heap while `all` fills it.
  const each = statement.iterate?.(...parameters);
  if (Symbol.iterator in Object(each)) {
    return mapEach(operation, each as Iterable<object>, (row) => {
      for (const cell of Object.values(row)) watchHeap(operation, cell);
      return row;
    });
  }
  const rows = statement.all?.(...parameters);
  if (Array.isArray(rows)) return rows as object[];
  throw ArgumentError.of(
    operation,
    'a synchronous driver, whose all() gives a list',
    describe(rows),
  );
}

/** @internal A column as its table declares it. */
export interface Declared {
  name: string;
  type: string | null;
}

/** @internal The columns of a table or a view; none if there is no such table. */
export function declaredColumns(
  operation: string,
  database: SqlDatabase,
  table: string,
): Declared[] {
  const sql = 'SELECT name, type FROM pragma_table_xinfo(?) WHERE hidden <> 1 ORDER BY cid';
  return withStatement(database, sql, (query) => rowsOf(operation, query, [table]) as Declared[]);
}
