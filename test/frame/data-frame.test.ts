/* eslint-disable @typescript-eslint/no-require-imports -- One program runs outside Jest. */
import { inspect } from 'node:util';
import { ArgumentError, DTypeError, IndexError, MDArray, ShapeError } from 'mdarray';
import { DataFrame, MultiIndex, Series } from 'mdarray/frame';
import { inNewProcess } from '../support/program';

const people = new DataFrame(
  { name: ['Ann', 'Bo', null], age: [31, null, 7], height: [1.7, 1.85, 1.2] },
  { index: ['a', 'b', 'c'] },
);
const tuples = [
  ['a', 1],
  ['a', 2],
  ['b', 1],
];
const nested = new DataFrame(
  [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
  ],
  {
    index: new MultiIndex(tuples, { names: ['key', 'n'] }),
    order: [
      ['x', 'p'],
      ['x', 'q'],
      ['y', 'p'],
    ],
  },
);

test('the main entry point loads none of the frame code', () => {
  const found = inNewProcess(() => {
    const { readFileSync } = require('node:fs');
    const isLoaded = () =>
      Object.keys(require.cache).some(
        (path) => path.endsWith('.js') && readFileSync(path, 'utf8').includes('missingPositions'),
      );
    const before = isLoaded();
    require('mdarray/frame');
    return [before, isLoaded()];
  });
  expect(found).toEqual([false, true]);
});

describe('construction', () => {
  test('takes every kind of column, and orders them', () => {
    const columns = {
      a: Int8Array.of(1, 2),
      b: MDArray.string([2], ['x', 'y']),
      c: new Series([true]),
      d: [0, 0],
    };
    const frame = new DataFrame(columns, { index: [0, 1], order: ['c', 'b', 'a', 'absent'] });
    expect([frame.shape, frame.columns]).toEqual([
      [2, 4],
      ['c', 'b', 'a', 'absent'],
    ]);
    expect(frame.toRecords()[1]).toEqual({ c: null, b: 'y', a: 2, absent: null });
  });

  test('fromRecords gathers the fields of all records', () => {
    const frame = DataFrame.fromRecords([{ a: 1 }, { b: 'x' }]);
    expect(frame.toRecords()).toEqual([
      { a: 1, b: null },
      { a: null, b: 'x' },
    ]);
    expect(DataFrame.fromRecords([{}, {}]).shape).toEqual([2, 0]);
  });

  test('names of Object.prototype are names like others', () => {
    const text = '[{"__proto__":{"x":1},"constructor":2},{"__proto__":null,"constructor":null}]';
    expect(JSON.stringify(DataFrame.fromRecords(JSON.parse(text)).toRecords())).toBe(text);
    expect(() => people.col('toString')).toThrow(IndexError);
  });

  test('refuses what is no table', () => {
    expect(() => new DataFrame({ a: [1], b: [1, 2] })).toThrow(/column "b": expected 1 values/);
    expect(() => new DataFrame({ a: 1 } as never)).toThrow(ArgumentError);
    expect(() => new DataFrame(null as never)).toThrow(ArgumentError);
    expect(() => new DataFrame([[1]], { order: ['a', 'b'] })).toThrow(ShapeError);
    expect(() => DataFrame.fromRecords([1] as never)).toThrow(ArgumentError);
  });

  test('empty frames work throughout', () => {
    for (const empty of [new DataFrame({}), people.head(0), people.select([])]) {
      const [rows, columns] = empty.shape;
      expect(empty.transpose().shape).toEqual([columns, rows]);
      expect(empty.concat(empty).shape).toEqual([2 * rows, columns]);
      expect(empty.corr().shape).toEqual(columns > 0 ? [2, 2] : [0, 0]);
      expect(empty.toMatrix().shape).toEqual([rows, columns > 0 ? 2 : 0]);
      expect(String(empty)).toContain(`[${rows} rows × ${columns} columns]`);
    }
    expect(new DataFrame({}).withColumn('a', [1, 2]).shape).toEqual([2, 1]);
  });
});

test('rows and columns by hierarchical label', () => {
  expect(nested.row<DataFrame>('a').index).toEqual([1, 2]);
  expect(nested.row('a', 2).toArray()).toEqual([2, 5, 8]);
  expect(nested.row(['a', 2]).name).toEqual(['a', 2]);
  expect(nested.col<DataFrame>('x').columns).toEqual(['p', 'q']);
  expect(nested.col('y', 'p').get('b', 1)).toBe(9);
  expect(nested.select(['y', ['x', 'q']]).columns).toEqual([
    ['y', 'p'],
    ['x', 'q'],
  ]);
  expect(() => nested.row('b', 2)).toThrow(IndexError);
  expect(() => nested.withColumn('z', 0)).toThrow(ShapeError);
  expect(() => people.col('weight')).toThrow(
    'col: expected a column among ["name", "age", "height"], got "weight"',
  );
});

test('filter takes masks and predicates', () => {
  expect(people.filter(people.col('age').gt(5)).index).toEqual(['a', 'c']);
  expect(people.filter([false, true, null]).index).toEqual(['b']);
  expect(people.filter((row, position) => row.height > 1.5 && position > 0).index).toEqual(['b']);
  expect(people.col('age').filter((age) => age === null).index).toEqual(['b']);
  expect(() => people.filter([true])).toThrow(ShapeError);
  expect(() => people.filter([0, 1, 2])).toThrow(DTypeError);
});

test('withColumn adds or replaces, and leaves the frame as it was', () => {
  const changed = people
    .withColumn('age', new Series([1], { index: ['c'] }))
    .withColumn('tall', (row) => row.height > 1.8)
    .withColumn('town', 'Oslo');
  expect(changed.columns).toEqual(['name', 'age', 'height', 'tall', 'town']);
  expect(changed.row('c').toArray()).toEqual([null, 1, 1.2, false, 'Oslo']);
  expect(people.row('c').toArray()).toEqual([null, 7, 1.2]);
});

test('concat keeps dtypes where a frame lacks a column', () => {
  const both = people.concat(new DataFrame({ name: ['Cy'] }), { ignoreIndex: true });
  expect(both.index).toEqual([0, 1, 2, 3]);
  expect(both.col('name').toArray()).toEqual(['Ann', 'Bo', null, 'Cy']);
  expect(both.col('age').dtype).toBe('int32');
  expect(() => people.concat(nested)).toThrow(ShapeError);
  expect(() => people.concat([1] as never)).toThrow(ArgumentError);
});

test('toMatrix copies the numeric columns', () => {
  expect(people.toMatrix().toArray()).toEqual([
    [31, 1.7],
    [NaN, 1.85],
    [7, 1.2],
  ]);
});

test('the covariances of proportional columns', () => {
  const d = new Series([1, 2, 2, 3, 3, 4, 5, 6, 7]);
  const cov = new DataFrame({ d, e: d.mul(2), f: d.mul(10) }).cov();
  const expected = [
    [4, 8, 40],
    [8, 16, 80],
    [40, 80, 400],
  ];
  expect([cov.index, cov.columns]).toEqual([
    ['d', 'e', 'f'],
    ['d', 'e', 'f'],
  ]);
  expect(cov.toMatrix().toArray()).toEqual(
    expected.map((row) => row.map((x) => expect.closeTo(x, 12))),
  );
});

describe('printing', () => {
  const lines = (table: unknown) => String(table).split('\n');

  test('aligns the cells', () => {
    expect(lines(people)).toEqual([
      '   name   age  height',
      'a  Ann     31    1.70',
      'b  Bo    null    1.85',
      'c  null     7    1.20',
    ]);
    expect(lines(nested)).toEqual([
      '        x     y',
      'key  n  p  q  p',
      'a    1  1  4  7',
      '     2  2  5  8',
      'b    1  3  6  9',
    ]);
  });

  test('abridges both ways', () => {
    expect(lines(people.toString({ maxRows: 2, maxColumns: 2, precision: 0 }))).toEqual([
      '   name  …  height',
      'a  Ann   …       2',
      '…  …     …       …',
      'c  null  …       1',
      '[3 rows × 3 columns]',
    ]);
    expect(lines(new Series(new Int32Array(1e5)))).toHaveLength(22);
  });

  test('escapes control characters, and counts wide ones twice', () => {
    const frame = new DataFrame({ a: ['日本', 'x\ny'], b: [new Date(0), null] });
    expect(lines(frame)).toEqual(['   a     b', '0  日本  1970-01-01', '1  x\\ny  null']);
    expect(inspect(new Series(['\x1b[2J']))).toBe('Series<string> [1]\n0  \\u001b[2J');
  });
});
