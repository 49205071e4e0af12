import { DTypeError, IndexError, MDArray, Random, scope, StatList } from '../../lib';
import { listStatistics } from '../../lib/stats/list-statistics';

test('it grows, shrinks and changes in place', () => {
  const list = scope(() => new StatList(new Set([1, 2])));
  list.add(3).insert(0, 0).insert(4, 5).insert(-1, 4).set(-1, 6);
  expect([...list]).toEqual([0, 1, 2, 3, 4, 6]);
  expect([list.removeAt(1), list.pop(), list.get(-1), list.size]).toEqual([1, 6, 4, 4]);
  list
    .addAll(MDArray.seq('int8', [2, 2]).transpose())
    .addAll(list)
    .reverse()
    .trimToSize();
  expect([...list]).toEqual([3, 1, 2, 0, 4, 3, 2, 0, 3, 1, 2, 0, 4, 3, 2, 0]);
  expect([list.clear().pop(), list.size]).toEqual([undefined, 0]);
});

test('it shares nothing with its source or its copies', () => {
  const source = Float64Array.of(1, 2);
  const list = new StatList(source);
  source[0] = 9;
  list.toMDArray().fill(9);
  list.mdarray.dispose();
  expect([...list]).toEqual([1, 2]);
});

test('spare capacity never shows', () => {
  const list = new StatList();
  for (const value of [1, 2, 2, 2, 5, 99]) list.add(value);
  list.pop();
  expect([list.median(), list.min(), list.max(), list.sum()]).toEqual([2, 1, 5, 12]);
  expect([list.indexOf(2), list.lastIndexOf(2), list.indexOf(99), list.lastIndexOf(0)]).toEqual([
    1, 3, -1, -1,
  ]);
  expect([0, 2, 3, 99].map((value) => list.binarySearch(value))).toEqual([-1, 1, -5, -6]);
  expect([...list.mdarray.data]).toEqual([1, 2, 2, 2, 5]);
  expect(() => list.get(5)).toThrow(IndexError);
  const expected = new Random(3).permutation([1, 2, 2, 2, 5]).toArray();
  expect([...list.shuffle({ seed: 3 })]).toEqual(expected);
});

test('statistics see the current values, and take lists as operands', () => {
  const list = new StatList([1, 2, 3]);
  expect(list.mean()).toBe(2);
  expect(list.set(0, 4).mean()).toBe(3);
  expect(list.weightedMean(new StatList([1, 1, 0]))).toBe(3);
  expect(list.sort().toArray()).toEqual([2, 3, 4]);
  expect(list.add(NaN).mean({ skipNaN: true })).toBe(3);
  expect([...list]).toEqual([4, 2, 3, NaN]);
});

test('each statistic that it forwards exists', () => {
  const names = Object.keys(listStatistics);
  expect(names).toHaveLength(61);
  expect(names.filter((name) => !(name in MDArray.prototype))).toEqual([]);
});

test('bad input changes nothing', () => {
  const list = new StatList([1]);
  expect(() => list.add('2' as never)).toThrow(DTypeError);
  expect(() => list.addAll([2, '3'])).toThrow(DTypeError);
  expect(() => list.insert(0, null as never)).toThrow(DTypeError);
  expect(() => list.insert(2, 0)).toThrow(IndexError);
  expect(() => list.removeAt(1)).toThrow(IndexError);
  expect(() => new StatList(5 as never)).toThrow(DTypeError);
  expect([...list]).toEqual([1]);
});
