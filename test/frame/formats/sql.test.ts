import { ArgumentError, DTypeError, IndexError } from 'mdarray';
import { DataFrame, Series, type SqlDatabase } from 'mdarray/frame';
import { Database } from 'node-sqlite3-wasm';
import { everyKind, HOSTILE_TEXT, hostileFrame, typedCells } from '../support/typed-cells';

let sqlite: Database;
beforeEach(() => (sqlite = new Database()));
afterEach(() => sqlite.close());

// This driver takes its parameters as one list.
const database: SqlDatabase = {
  prepare(sql) {
    const statement = sqlite.prepare(sql);
    return {
      all: (...parameters) => statement.all(parameters),
      run: (...parameters) => statement.run(parameters),
      finalize() {
        try {
          statement.finalize();
        } catch {
          // It throws the error of the last step again.
        }
      },
    };
  },
};
const table = 't';
const numbers = (...a: number[]) => new DataFrame({ a });
const stored = () => sqlite.all('SELECT a FROM t').map(({ a }) => a);

test.each([
  ['every kind', everyKind, table],
  ['no rows', () => everyKind().takeRows(new Int32Array(0)), table],
  ['hostile text', hostileFrame, HOSTILE_TEXT[4]],
])('%s survives', (_, make, table) => {
  make().to('sql', { database, table });
  expect(typedCells(DataFrame.from('sql', database, { table }))).toEqual(typedCells(make()));
});

test('binds the parameters of a query', () => {
  new DataFrame({ a: [1, 2], b: ['x', "' OR 1 --"] }).to('sql', { database, table });
  const query = 'SELECT b, a * 1.5 AS c FROM t WHERE b = ?';
  const frame = DataFrame.from('sql', database, { query, parameters: ["' OR 1 --"], index: 'b' });
  expect([frame.index, frame.toRecords()]).toEqual([["' OR 1 --"], [{ c: 3 }]]);
});

test('a declared type counts only if every cell fits', () => {
  sqlite.exec(`CREATE TABLE t (a BOOLEAN, b DATE, c DATETIME);
    INSERT INTO t VALUES (2, '2023-02-30', '2024-01-02 03:04:05')`);
  expect(DataFrame.from('sql', database, { table }).toRecords()).toEqual([
    { a: 2, b: '2023-02-30', c: new Date('2024-01-02T03:04:05Z') },
  ]);
});

test('fails, appends or replaces', () => {
  numbers(1).to('sql', { database, table });
  expect(() => numbers(2).to('sql', { database, table: 'T' })).toThrow(/"T", which exists/);
  numbers(3).to('sql', { database, table, ifExists: 'append' });
  expect(stored()).toEqual([1, 3]);
  numbers(4).to('sql', { database, table, ifExists: 'replace' });
  expect(stored()).toEqual([4]);
});

test('a failed write changes nothing', () => {
  sqlite.exec('CREATE TABLE t (a UNIQUE); INSERT INTO t VALUES (1)');
  expect(() => numbers(2, 1).to('sql', { database, table, ifExists: 'append' })).toThrow(/UNIQUE/);
  const replace = (frame: DataFrame<any>) => () =>
    frame.to('sql', { database, table, ifExists: 'replace' });
  expect(replace(new DataFrame({ b: [1], B: [2] }))).toThrow(/duplicate column/);
  expect(replace(new DataFrame({ a: new Series([2n ** 63n], { dtype: 'uint64' }) }))).toThrow(
    DTypeError,
  );
  expect(replace(new DataFrame({ a: ['x\0y'] }))).toThrow(DTypeError);
  expect([stored(), sqlite.inTransaction]).toEqual([[1], false]);
});

test("takes part in the caller's transaction", () => {
  sqlite.exec('BEGIN');
  numbers(1).to('sql', { database, table });
  sqlite.exec('ROLLBACK');
  expect(() => DataFrame.from('sql', database, { table })).toThrow(IndexError);
});

test('refuses wrong arguments, and a driver that returns promises', () => {
  const run = jest.fn();
  const later: any = { prepare: () => ({ all: () => Promise.resolve([]), run }) };
  expect(() => numbers(1).to('sql', { database: later, table })).toThrow(/synchronous/);
  expect(run).not.toHaveBeenCalled();
  expect(() => numbers(1).to('sql', { database, table: 'a\0b' })).toThrow(ArgumentError);
  expect(() => DataFrame.from('sql', {} as any, { table })).toThrow(ArgumentError);
  expect(() => DataFrame.from('sql', database, {} as any)).toThrow(ArgumentError);
});
