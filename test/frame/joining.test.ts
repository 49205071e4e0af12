import { ArgumentError, DTypeError, IndexError, MemoryError, ShapeError } from 'mdarray';
import { DataFrame } from 'mdarray/frame';

const left = new DataFrame({ key: ['b', null, 'a', 'b'], n: [1, 2, 3, 4] });
const right = new DataFrame({ key: ['c', 'b', null, 'b'], n: [5, 6, 7, 8] });

/** Each row as its cells, with a dash for a missing one. */
const rowsOf = (frame: DataFrame) =>
  frame
    .toRecords()
    .map((row) => Object.values(row).map((cell) => cell ?? '-'))
    .map((cells) => cells.join(''))
    .join(' ');

test.each([
  ['inner', 'b16 b18 -27 b46 b48'],
  ['left', 'b16 b18 -27 a3- b46 b48'],
  ['right', 'c-5 b16 b46 -27 b18 b48'],
  ['outer', 'a3- b16 b18 b46 b48 c-5 -27'],
] as const)('a %s join pairs repeated and missing keys', (how, expected) => {
  const joined = left.join(right, { on: 'key', how });
  expect(joined.columns).toEqual(['key', 'n_x', 'n_y']);
  expect(rowsOf(joined)).toBe(expected);
  expect(joined.data.map(({ dtype }) => dtype)).toEqual(['string', 'int32', 'int32']);
});

test('joins on the index by default', () => {
  const a = new DataFrame({ a: [1, 2] }, { index: ['q', 'p'] });
  const joined = a.join(new DataFrame({ b: [3, 4] }, { index: ['r', 'q'] }), { how: 'outer' });
  expect([joined.index, rowsOf(joined)]).toEqual([['p', 'q', 'r'], '2- 14 -3']);
});

test('takes a named level of the index as a key', () => {
  const joined = left.join(left.groupBy('key').sum(), { on: 'key', suffixes: ['', 'Total'] });
  expect([joined.columns, rowsOf(joined)]).toEqual([['key', 'n', 'nTotal'], 'b15 a33 b45']);
});

test('compares keys of different dtypes exactly', () => {
  const ids = new DataFrame({ id: [2n ** 53n + 1n, 2n ** 53n, 1n] });
  const joined = ids.join(new DataFrame({ ref: [2 ** 53, 1.5] }), { leftOn: 'id', rightOn: 'ref' });
  expect(joined.toRecords()).toEqual([{ id: 2n ** 53n, ref: 2 ** 53 }]);
});

test.each(['inner', 'outer'] as const)('refuses a %s join of 1e10 rows', (how) => {
  const frame = new DataFrame({ key: new Int32Array(1e5) });
  expect(() => frame.join(frame, { on: 'key', how })).toThrow(MemoryError);
});

test('refuses bad arguments', () => {
  expect(() => left.join(right, { on: 'id' })).toThrow(IndexError);
  expect(() => left.join(right, { leftOn: 'key' })).toThrow(ArgumentError);
  expect(() => left.join(right, { leftOn: 'key', rightOn: 'n' })).toThrow(DTypeError);
  expect(() => left.join(right, { leftOn: 'key', rightOn: ['key', 'n'] })).toThrow(ShapeError);
  expect(() => left.join(right, { on: 'key', suffixes: ['', ''] })).toThrow(ArgumentError);
  expect(() => left.join([] as never)).toThrow(ArgumentError);
});
