import {
  ArgumentError,
  DTypeError,
  IndexError,
  MDArray,
  Rational,
  scope,
  ShapeError,
} from 'mdarray';
import { MultiIndex, Series } from 'mdarray/frame';

const pairs = (series: Series) => series.toArray().map((value, i) => [series.index[i], value]);

describe('construction', () => {
  test.each([
    ['int32', 'numeric', 1, -2],
    ['float64', 'numeric', 1, 2.5],
    ['float64', 'numeric', 1, 2 ** 40],
    ['float64', 'numeric', 1, -0],
    ['int64', 'numeric', 1n, 2n ** 62n + 1n],
    ['uint64', 'numeric', 1n, 2n ** 63n + 1n],
    ['bool', 'object', true, false],
    ['string', 'object', 'a', ''],
    ['date', 'object', new Date(0), new Date(1e12)],
    ['rational', 'object', new Rational(1n, 3n), new Rational(2n, 3n)],
    ['object', 'object', 1, 'one'],
    ['object', 'object', 0.5, 2n ** 62n + 1n],
  ])('%s keeps its type beside missing values', (dtype, kind, first, last) => {
    const series = new Series<unknown>([first, null, undefined, NaN, last]);
    expect([series.dtype, series.kind, series.size, series.count()]).toEqual([dtype, kind, 5, 2]);
    expect(series.toArray()).toEqual([first, null, null, null, last]);
    expect(series.missingPositions()).toEqual([1, 2, 3]);
    expect(series.isMissing().toArray()).toEqual([false, true, true, true, false]);
    expect(pairs(series.dropMissing())).toEqual([
      [0, first],
      [4, last],
    ]);
    expect(series.replaceMissing(first).toArray()).toEqual([first, first, first, first, last]);
    expect(series.replaceMissing(first).dtype).toBe(dtype);
  });

  test('copies typed arrays and views', () => {
    const data = Float32Array.of(1, NaN, 3);
    const all = [new Series(data), new Series(MDArray.wrap(data).flip())];
    data.fill(0);
    expect(all.map((series) => [series.dtype, ...series])).toEqual([
      ['float32', 1, null, 3],
      ['float32', 3, null, 1],
    ]);
  });

  test('takes a dtype by any name, and aligns a Series to the index', () => {
    expect(new Series([1, null], { dtype: 'long' }).toArray()).toEqual([1n, null]);
    expect(new Series(Float64Array.of(1, NaN), { dtype: 'int8' }).toArray()).toEqual([1, null]);
    const source = new Series([1, 2], { index: ['a', 'b'] });
    expect(new Series(source, { index: ['b', 'c'] }).toArray()).toEqual([2, null]);
  });

  test('refuses what does not fit', () => {
    expect(() => new Series('abc')).toThrow(ArgumentError);
    expect(() => new Series([1], { index: ['a', 'b'] })).toThrow(ShapeError);
    expect(() => new Series(MDArray.double([2, 2]))).toThrow(ShapeError);
    expect(() => new Series([1], { dtype: 'string' })).toThrow(DTypeError);
    expect(() => new Series([1], { dtype: 'date' })).toThrow(DTypeError);
    expect(() => new Series(['a'], { dtype: 'int32' })).toThrow(DTypeError);
    expect(() => new Series([1], { label: 1 } as never)).toThrow(ArgumentError);
    expect(() => new MultiIndex([['a', 1], ['b']])).toThrow(ShapeError);
  });

  test('outlives a scope in which it was used', () => {
    const series = scope(() => new Series([1, null, 3], { index: ['a', 'b', 'c'] }));
    scope(() => [series.get('c'), series.index, series.sum()].length);
    expect([series.get('c'), series.sum(), series.index]).toEqual([3, 4, ['a', 'b', 'c']]);
  });
});

test('get tells labels of different types apart, and gathers those that repeat', () => {
  const series = new Series([1, 2, 3, 4, 5], { index: [5, '5', new Date(5), 'x', 'x'] });
  expect([5, 5n, '5', new Date(5)].map((label) => series.get(label))).toEqual([1, 1, 2, 3]);
  expect(series.get<Series>('x').toArray()).toEqual([4, 5]);
  expect(() => series.get('y')).toThrow(IndexError);
  expect(() => new Series([1]).get(-1)).toThrow(IndexError);
});

test('replaceMissing widens only where it must', () => {
  const bytes = new Series([1, null], { dtype: 'int8' });
  const filled = [7, 300, 0.5, 'none'].map((value) => bytes.replaceMissing(value));
  expect(filled.map((series) => series.dtype)).toEqual(['int8', 'int32', 'float64', 'object']);
  expect(filled.map((series) => series.get(1))).toEqual([7, 300, 0.5, 'none']);
});

describe('operators', () => {
  test('align by label', () => {
    const a = new Series([1, 2, 3], { index: ['c', 'a', 'b'] });
    const b = new Series([10, 20], { index: ['d', 'c'] });
    expect(pairs(a.add(b))).toEqual([
      ['a', null],
      ['b', null],
      ['c', 21],
      ['d', null],
    ]);
    expect(pairs(a.rsub([5, null, 5]))).toEqual([
      ['c', 4],
      ['a', null],
      ['b', 2],
    ]);
    expect(() => a.add([1])).toThrow(ShapeError);
    expect(() => a.add(new Series([1, 2], { index: ['a', 'a'] }))).toThrow(ArgumentError);
  });

  test('take 1n for the label 1, but no date for its time', () => {
    const under = (...index: (number | bigint | Date)[]) => new Series([1, 2], { index });
    expect(under(2, 1).add(under(2n, 1n)).toArray()).toEqual([2, 4]);
    expect(
      under(2, 1)
        .add(under(new Date(2), new Date(1)))
        .count(),
    ).toBe(0);
  });

  test('never wrap short integers', () => {
    const series = new Series([100_000, null]);
    expect([series.add(1).dtype, series.mul(series).dtype]).toEqual(['int32', 'float64']);
    expect(series.mul(series).toArray()).toEqual([1e10, null]);
    expect(series.pow(-1).toArray()).toEqual([1e-5, null]);
    expect(series.mod(0).toArray()).toEqual([null, null]);
    expect(new Series(Array(70).fill(2)).product()).toBe(2 ** 70);
  });

  test('do not divide by a missing integer', () => {
    expect(new Series([7n, 7n]).mod(new Series([4n, null])).toArray()).toEqual([3n, null]);
  });

  test('work on text and dates', () => {
    const text = new Series(['b', null, 'a']);
    expect(text.eq('a').toArray()).toEqual([false, null, true]);
    expect(text.add(text).toArray()).toEqual(['bb', null, 'aa']);
    expect(text.add('!').toArray()).toEqual(['b!', null, 'a!']);
    const days = new Series([new Date(1), null, new Date(9)]);
    expect(days.gt(new Date(5)).toArray()).toEqual([false, null, true]);
    expect(() => days.gt(5)).toThrow(DTypeError);
    expect(() => text.mul(2)).toThrow(DTypeError);
  });

  test('have three-valued logic', () => {
    const a = new Series([true, false, null, null]);
    const b = new Series([null, null, null, true]);
    expect(a.and(b).toArray()).toEqual([null, false, null, null]);
    expect(a.or(b).toArray()).toEqual([true, null, null, true]);
    expect(a.and(false).toArray()).toEqual([false, false, false, false]);
    expect(a.not().toArray()).toEqual([false, true, null, null]);
    expect(() => new Series([1]).not()).toThrow(DTypeError);
  });
});

describe('statistics', () => {
  const series = new Series([null, 4, 2, null, 6]);

  test('skip missing values', () => {
    expect([series.sum(), series.mean(), series.std(), series.median()]).toEqual([12, 4, 2, 4]);
    expect([series.min(), series.argmin(), series.argmax(), series.quantile(0.25)]).toEqual([
      2, 2, 4, 3,
    ]);
    expect(series.variance()).toBeCloseTo(8 / 3, 14);
    expect(series.cumsum().toArray()).toEqual([null, 4, 6, null, 12]);
    expect(series.weightedMean([9, 1, 3, 9, null])).toBe(2.5);
    expect(series.pooledMean([0, null])).toBe(3);
  });

  test('take ddof', () => {
    expect([series.variance({ ddof: 1 }), series.standardDeviation({ ddof: 1 })]).toEqual([4, 2]);
    expect(series.variance({ ddof: 2 })).toBe(8);
  });

  test('of no values', () => {
    for (const none of [new Series([]), new Series([null], { dtype: 'int32' })]) {
      expect([none.sum(), none.product(), none.describe().count]).toEqual([0, 1, 0]);
      expect([none.mean(), none.std(), none.median(), none.max()]).toEqual([NaN, NaN, NaN, NaN]);
    }
  });

  test('of text and dates are the extremes alone', () => {
    const text = new Series(['a', 'c', null, 'b']).tail(3);
    const days = new Series([new Date(9), null, new Date(1)]);
    expect([text.min(), text.max(), days.min()]).toEqual(['b', 'c', new Date(1)]);
    expect(() => text.mean()).toThrow(DTypeError);
    expect(() => days.sum()).toThrow(DTypeError);
  });
});

test('with no values, quantiles are NaN as each quantile is', () => {
  const series = new Series<number>([null, null]);
  expect(series.quantiles([0, 0.5]).toArray()).toEqual([NaN, NaN]);
  expect(() => series.quantiles([2])).toThrow('a probability from 0 to 1');
});
