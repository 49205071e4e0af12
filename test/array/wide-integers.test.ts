// 64-bit integers keep the digits that a double would round, and sequences of integers never wrap.
import { ArgumentError, expr, MDArray, MDMatrix, RunningStats } from '../../lib';
import { expectNear } from '../support/closeness';
import { correlation, deviations, moment, STATISTICS, X, Y } from '../support/textbook';

const B = 2n ** 62n;
const TOP = 2n ** 64n - 1n;
const of = (dtype: string, values: bigint[]): any =>
  MDArray.from(values, { dtype: dtype as 'int64' });
const fifty = (dtype: string, first = B) =>
  of(
    dtype,
    Array.from({ length: 50 }, (_, i) => first + BigInt(i)),
  );

describe.each(['int64', 'uint64'])('among %s values from 2^62', (dtype) => {
  const a = fifty(dtype);

  test('searchSorted is exact for values in any form', () => {
    for (const values of [[B + 20n], of('int64', [B + 20n]), of('uint64', [B + 20n])]) {
      expect(a.searchSorted(values).toArray()).toEqual([20]);
      expect(a.searchSorted(values, { side: 'right' }).toArray()).toEqual([21]);
    }
    const mixed = [-1n, B + 7n, TOP, TOP + 1n, 0.5, Infinity, NaN];
    expect(a.searchSorted(mixed).toArray()).toEqual([0, 7, 50, 50, 0, 50, 50]);
    expect(a.searchSorted([B + 7n, TOP]).toArray()).toEqual([7, 50]);
    expect(a.searchSorted(of('int64', [-1n, B + 7n])).toArray()).toEqual([0, 7]);
    expect(a.searchSorted(Float64Array.of(2 ** 62), { side: 'right' }).toArray()).toEqual([1]);
  });

  test('split and histogram cut between neighbours', () => {
    expect(a.split([B + 20n, TOP]).map((part: MDArray) => part.size)).toEqual([20, 30, 0]);
    expect(() => a.split([B + 2n, B + 1n, TOP])).toThrow(ArgumentError);
    expect(a.histogram([B, B + 20n, B + 30n]).counts.toArray()).toEqual([20, 11]);
    expect(() => a.histogram([B + 1n, B])).toThrow(ArgumentError);
    expect(a.histogram(5).counts.toArray()).toEqual([10, 10, 10, 10, 10]);
    expect(a.histogram(2, { range: [0, 2 ** 62] }).counts.toArray()).toEqual([0, 1]);
    expect(of(dtype, [B, B]).histogram(3).counts.toArray()).toEqual([0, 2, 0]);
  });

  test('comparisons with lists are exact', () => {
    const pair = of(dtype, [B + 1n, B + 1n]);
    expect(a.eq([2 ** 62]).countNonzero()).toBe(1);
    expect(pair.gt([B, TOP]).toArray()).toEqual([true, false]);
    expect(pair.lazy().gt([B, TOP]).eval().toArray()).toEqual([true, false]);
    expect(pair.gt([B, 0.5]).toArray()).toEqual([true, true]);
    expect(pair.equals([2 ** 62, 2 ** 62])).toBe(false);
    expect(MDArray.from([2 ** 62, 2 ** 62]).equals(pair)).toBe(false);
    expect(pair.allClose([B, B], { rtol: 0, atol: 0.5 })).toBe(false);
    expect(pair.allClose([B, B], { rtol: 0, atol: 1 })).toBe(true);
  });

  test('ranks and moments about a point', () => {
    expect(a.rankInterpolated(2 ** 62)).toBe(1);
    expect(a.moment(1, 2 ** 62)).toBe(24.5);
  });
});

test('searchSorted at the ends of the dtypes, and among doubles', () => {
  expect(of('uint64', [TOP - 1n, TOP]).searchSorted(TOP + 1n)).toBe(2);
  expect(of('int64', [-2n * B]).searchSorted(-2n * B - 1n, { side: 'right' })).toBe(0);
  expect(MDArray.from([2 ** 62]).searchSorted(B + 1n)).toBe(1);
  expect(of('uint64', [TOP - 1n, 1n]).equals([TOP, 1n])).toBe(false);
});

describe.each([
  ['int64', B + 500n],
  ['int64', -2n * B],
  ['uint64', TOP - 20n],
])('the spread of %s values near %s', (dtype, first) => {
  const values = X.map((x) => first + BigInt(2 * x));
  const a = of(dtype, values);
  const ofDifferences = /ariance$|Deviation|Error|moment\d|kew|urtosis|lag1|orrelation/;

  test('is that of their differences', () => {
    const table = of(dtype, [...values, ...values.map((x) => x - first)]).reshape([2, 6]);
    for (const [name, [degree, value, argsAt]] of Object.entries(STATISTICS)) {
      if (!ofDifferences.test(name)) continue;
      const [args, expected] = [argsAt?.(2) ?? [], value * 2 ** degree];
      expectNear(a[name](...args), expected, name, 1e-11);
      for (const each of table[name](...args, { axis: 1 }).toArray())
        expectNear(each, expected, name, 1e-11);
    }
    expectNear(MDArray.from(Y).correlation(a), correlation(X, Y));
    expectNear(a.standardize().get(0), deviations(X)[0] / Math.sqrt(moment(X, 2)));
  });

  test('also in RunningStats', () => {
    const byValue = values.reduce((stats, x) => stats.add(x), new RunningStats());
    for (const stats of [byValue, new RunningStats().add(a), new RunningStats().add(values)]) {
      expectNear(stats.variance(), 4 * moment(X, 2));
      expectNear(stats.mean(), Number(first));
    }
  });
});

test.each([B - 1n, B, B + 1n, -B - 1n, 10n ** 400n])(
  'doubles are compared with the bigint %s itself',
  (n) => {
    const values = [-(2 ** 62), 2 ** 62 - 512, 2 ** 62, 2 ** 62 + 1024, Infinity, NaN];
    const a = MDArray.from(values);
    expect(a.lt(n).toArray()).toEqual(values.map((x) => x < n));
    expect(a.le(n).toArray()).toEqual(values.map((x) => x <= n));
    expect(a.gt(n).toArray()).toEqual(values.map((x) => x > n));
    expect(a.ge(n).toArray()).toEqual(values.map((x) => x >= n));
    expect(a.eq(n).toArray()).toEqual(values.map((x) => x >= n && x <= n));
    expect(a.ne(n).toArray()).toEqual(values.map((x) => !(x >= n && x <= n)));
    expect(expr`${n} < ${a}`.eval().toArray()).toEqual(values.map((x) => n < x));
    expect(expr`${n} >= ${a}`.eval().toArray()).toEqual(values.map((x) => n >= x));
  },
);

test('a bigint is rounded once on its way to float32', () => {
  const [half, step] = [2n ** 38n, 2 ** 39];
  const stored = MDArray.build('float32', [3], [B + half, B + half + 1n, -B - half - 1n]);
  expect(stored.toArray()).toEqual([2 ** 62, 2 ** 62 + step, -(2 ** 62) - step]);
});

test('the symmetry of a matrix of int64', () => {
  const matrix = (above: bigint, below: bigint) =>
    MDMatrix.from([
      [0n, above],
      [below, 0n],
    ]);
  expect(matrix(B + 1n, B).isSymmetric()).toBe(false);
  expect(matrix(B + 1n, B).isSymmetric({ tolerance: 1 })).toBe(true);
  expect(matrix(B + 1n, B + 1n).isHermitian()).toBe(true);
  expect(matrix(B + 1n, -B).isSkewSymmetric()).toBe(false);
  expect(matrix(B + 1n, -B - 1n).isSkewSymmetric()).toBe(true);
});

test('the variance of sparse 64-bit integers', () => {
  const dense = of('int64', [B + 1n, B + 3n]).reshape([1, 2]);
  expect(dense.toYale().variance()).toBe(1);
  expect(
    dense
      .toList({ defaultValue: B + 1n })
      .variance({ axis: 1 })
      .get(0),
  ).toBe(1);
});

test('the covariance of a matrix of int64', () => {
  const matrix = MDMatrix.fromMDArray(fifty('int64').reshape([50, 1]));
  expectNear(matrix.cov().get(0, 0) as number, (50 * 51) / 12);
});

describe('sequences', () => {
  test.each<[string, () => unknown]>([
    ['linspace above', () => MDArray.linspace('int32', 0, 1e10, 3)],
    ['linspace below', () => MDArray.linspace('uint8', -0.5, 1, 3)],
    ['linspace of int64', () => MDArray.linspace('int64', 0, 2 ** 63, 3)],
    ['typedArange', () => MDArray.typedArange('int8', 0, 129)],
    ['typedArange of int64', () => MDArray.typedArange('int64', 2n * B - 1n, 2n * B + 1n)],
    ['typedArange of uint64', () => MDArray.typedArange('uint64', -1, 1)],
    ['typedArange from bigints', () => MDArray.typedArange('int32', B, B + 2n)],
  ])('%s refuses to wrap', (_, make) => {
    expect(make).toThrow(ArgumentError);
  });

  test('reach the ends of a dtype', () => {
    expect(MDArray.linspace('int8', -128, 127.5, 2).toArray()).toEqual([-128, 127]);
    expect(MDArray.linspace('int8', 1, 1000, 1).toArray()).toEqual([1]);
    expect(MDArray.typedArange('uint8', 0, 300, 200).toArray()).toEqual([0, 200]);
    expect(MDArray.typedArange('uint64', TOP, TOP + 1n).toArray()).toEqual([TOP]);
  });

  test('are exact beyond 2^53', () => {
    expect(MDArray.linspace('int64', 0, 2 ** 62, 4).toArray()).toEqual([
      0n,
      B / 3n,
      (2n * B) / 3n,
      B,
    ]);
    expect(MDArray.linspace('int64', 0, -(2 ** 62), 4).get(1)).toBe(-B / 3n - 1n);
    expect(MDArray.typedArange('int64', B + 1n, B + 5n, 1.5).toArray()).toEqual([
      B + 1n,
      B + 2n,
      B + 4n,
    ]);
    expect(MDArray.typedArange('rational', B, B + 2n).get(1).numerator).toBe(B + 1n);
  });
});
