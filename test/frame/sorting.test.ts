import { ArgumentError, DTypeError, IndexError } from 'mdarray';
import { DataFrame, Series } from 'mdarray/frame';

const people = new DataFrame(
  { city: ['b', 'A', null, 'b', 'a'], age: [30, null, 20, 40, 30] },
  { index: ['p', 'q', 'r', 's', 't'] },
);

test('keeps labels and ties, with missing cells last in either direction', () => {
  expect(people.sort('age').index).toEqual(['r', 'p', 't', 's', 'q']);
  expect(people.sort('age', { ascending: false }).index).toEqual(['s', 'p', 't', 'r', 'q']);
  const mixed = people.sort(['city', 'age'], { ascending: [true, false] });
  expect(mixed.index).toEqual(['q', 't', 's', 'p', 'r']);
});

test('key functions see only the cells that are there', () => {
  const sorted = people.sort(['city', 'age'], { by: { city: (city) => city.toLowerCase() } });
  expect(sorted.index).toEqual(['t', 'q', 'p', 's', 'r']);
  const words = new Series(['ccc', null, 'b', 'aa']);
  expect(words.sort({ by: (word) => word.length }).toArray()).toEqual(['b', 'aa', 'ccc', null]);
});

test.each([
  ['int32 at its limits', [-(2 ** 31), 0, 2 ** 31 - 1]],
  ['int64 past 2^53', [-(2n ** 63n), 2n ** 62n, 2n ** 62n + 1n]],
  ['uint64', [1n, 2n ** 63n, 2n ** 64n - 1n]],
  ['floats', [-Infinity, 0.5, Infinity]],
  ['booleans', [false, true]],
  ['dates', [new Date(-1), new Date(5)]],
  ['mixed cells', [1.5, 2, new Date(0), 'a']],
])('orders %s', (_, ascending: unknown[]) => {
  const descending = ascending.toReversed();
  for (const gaps of [[], [null]]) {
    expect(new Series([...gaps, ...descending]).sort().toArray()).toEqual([...ascending, ...gaps]);
    const sorted = new Series([...gaps, ...ascending]).sort({ ascending: false });
    expect(sorted.toArray()).toEqual([...descending, ...gaps]);
  }
});

test('sorts nothing, and takes __proto__ and toString as names', () => {
  expect(new DataFrame({ a: new Int32Array(0) }).sort('a').shape).toEqual([0, 1]);
  const frame = new DataFrame({ ['__proto__']: [2, 1], toString: [1, 2] });
  expect(frame.sort(['__proto__', 'toString']).index).toEqual([1, 0]);
});

test('refuses bad arguments', () => {
  expect(() => people.sort('height')).toThrow(IndexError);
  expect(() => people.sort([])).toThrow(ArgumentError);
  expect(() => people.sort('age', { ascending: [true, false] })).toThrow(ArgumentError);
  expect(() => people.sort('age', { by: { city: String } })).toThrow(ArgumentError);
  expect(() => new Series([{}, {}]).sort()).toThrow(DTypeError);
});
