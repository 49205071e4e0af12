// A table from columns. Names reach SQL only quoted, and cells only as parameters.
import { describe } from '../../../core/describe.js';
import { mapList } from '../../../core/engine-limits.js';
import { ArgumentError, DTypeError, ShapeError } from '../../../core/errors.js';
import type { ColumnDType } from '../../column.js';
import type { NamedColumn } from '../named-columns.js';
import {
  declaredColumns,
  quote,
  type SqlDatabase,
  type SqlValue,
  withStatement,
} from './database.js';

export const IF_EXISTS = ['fail', 'replace', 'append'] as const;

const SAVEPOINT = 'mdarray_write';

function typeOf(dtype: ColumnDType): string {
  if (dtype.includes('int')) return /64|uint32/.test(dtype) ? 'BIGINT' : 'INTEGER';
  if (dtype.startsWith('float')) return 'REAL';
  const types: Partial<Record<ColumnDType, string>> = {
    bool: 'BOOLEAN',
    date: 'TIMESTAMP',
    string: 'TEXT',
  };
  // A column with no type keeps each cell as it comes.
  return types[dtype] ?? '';
}

function valueOf(place: string, cell: unknown): SqlValue {
  if (cell === null || typeof cell === 'number') return cell;
  // SQLite and its drivers may end a text at a NUL.
  if (typeof cell === 'string' && !cell.includes('\0')) return cell;
  if (typeof cell === 'boolean') return Number(cell);
  if (cell instanceof Date) return cell.toISOString();
  if (typeof cell === 'bigint' && BigInt.asIntN(64, cell) === cell) return cell;
  const expected = 'numbers, signed 64-bit integers, booleans, dates or text with no NUL';
  throw DTypeError.of(place, expected, describe(cell));
}

function execute(database: SqlDatabase, sql: string): void {
  withStatement(database, sql, (statement) => statement.run());
}

/** A savepoint is a transaction that also works within one of the caller's. */
function atomically(database: SqlDatabase, change: () => void): void {
  execute(database, `SAVEPOINT ${SAVEPOINT}`);
  try {
    change();
    execute(database, `RELEASE ${SAVEPOINT}`);
  } catch (error) {
    try {
      execute(database, `ROLLBACK TO ${SAVEPOINT}`);
      execute(database, `RELEASE ${SAVEPOINT}`);
    } catch {
      // After some failures SQLite has rolled back by itself. The first error is the one to see.
    }
    throw error;
  }
}

export function writeTable(
  operation: string,
  database: SqlDatabase,
  table: string,
  columns: readonly NamedColumn[],
  ifExists: (typeof IF_EXISTS)[number],
): void {
  const target = quote(operation, table);
  if (columns.length === 0) throw ShapeError.of(operation, 'at least one column', 'none');
  const names = columns.map(({ name }) => quote(operation, name));
  const cells = columns.map(({ place, column }) =>
    mapList(operation, column.cells(), (cell) => valueOf(place, cell)),
  );
  const exists = declaredColumns(operation, database, table).length > 0;
  if (exists && ifExists === 'fail') {
    const expected = "a new table, or ifExists: 'replace' or 'append'";
    throw ArgumentError.of(operation, expected, `${describe(table)}, which exists`);
  }

  atomically(database, () => {
    if (exists && ifExists === 'replace') execute(database, `DROP TABLE ${target}`);
    if (!exists || ifExists === 'replace') {
      const definitions = columns.map(({ column }, i) => `${names[i]} ${typeOf(column.dtype)}`);
      execute(database, `CREATE TABLE ${target} (${definitions.join(', ')})`);
    }
    const marks = names.map(() => '?').join(', ');
    const sql = `INSERT INTO ${target} (${names.join(', ')}) VALUES (${marks})`;
    withStatement(database, sql, (insert) => {
      for (let row = 0; row < cells[0].length; row++) insert.run(...cells.map((list) => list[row]));
    });
  });
}
