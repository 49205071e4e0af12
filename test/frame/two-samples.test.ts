import { ArgumentError, DTypeError, MDArray } from 'mdarray';
import { levene, Series, tTest } from 'mdarray/frame';
import { twoSidedTail } from '../../lib/frame/inference/student';

const a = [1, 2, 3, 4, 5, 6, 7];
const b = a.map((value) => 11 * value);
const near = (value: number) => expect.closeTo(value, 4);

test('1…7 against 11 times as much', () => {
  expect(tTest(a, b)).toEqual({
    pooled: { t: near(-4.4353), df: 12, p: near(0.0008) },
    welch: { t: near(-4.4353), df: near(6.0992), p: near(0.0042) },
    meanDifference: -40,
    cohensD: near(-2.3708),
  });
  expect(levene(a, b)).toEqual({ f: near(13.6192), df: [1, 12], p: near(0.0031) });
});

test.each([
  ['an array with missing values', [null, ...a, NaN, undefined]],
  ['a typed array', Int8Array.from(a)],
  ['an MDArray', MDArray.from([...a, NaN])],
  ['a Series', new Series([...a, null], { dtype: 'int32' })],
])('a sample may be %s, and is left as it was', (_, sample: Iterable<unknown>) => {
  const before = [...sample];
  expect(tTest(sample, b)).toEqual(tTest(a, b));
  expect(levene(b, sample)).toEqual(levene(b, a));
  expect([...sample]).toEqual(before);
});

test.each([
  ['huge', (value: number) => value * 1e300],
  ['tiny', (value: number) => value * 1e-300],
  ['far from zero', (value: number) => value + 1e14],
])('values that are %s give the same statistics', (_, change) => {
  const [x, y] = [[1, 2, 4], b];
  const [movedX, movedY] = [x.map(change), y.map(change)];
  expect(tTest(movedX, movedY).welch.p).toBeCloseTo(tTest(x, y).welch.p, 14);
  expect(levene(movedX, movedY).f).toBeCloseTo(levene(x, y).f, 12);
});

test('the tails match the closed forms for 1 and 2 degrees of freedom', () => {
  for (const t of [0, 0.3, 1, 1.5, 40, 1e9, 1e150]) {
    const root = Math.sqrt(2 + t * t);
    expect(twoSidedTail(-t, 1) / ((2 / Math.PI) * Math.atan(1 / t))).toBeCloseTo(1, 12);
    expect(twoSidedTail(t, 2) / (2 / root / (root + t))).toBeCloseTo(1, 12);
  }
});

test('samples that allow no inference give NaN', () => {
  const pooled = { t: NaN, df: 3, p: NaN };
  expect(tTest([0.1, 0.1, 0.1], [0.3, 0.3])).toMatchObject({ pooled, cohensD: NaN });
  expect(tTest([0, 0, 0], [0, 0])).toMatchObject({ pooled, meanDifference: 0 });
  expect(tTest([1, 2, Infinity], [1, 2])).toMatchObject({ pooled });
  expect(levene([0.1, 0.7], [0.2, 1.3])).toEqual({ f: NaN, df: [1, 2], p: NaN });
  expect(tTest([5, 5, 5], a).welch.df).toBe(6);
});

test.each([tTest, levene])('%p refuses what is not a sample', (run) => {
  expect(() => run([], b)).toThrow(ArgumentError);
  expect(() => run(a, [1, null])).toThrow(/two or more values .* got 1/);
  expect(() => run(['1', '2'], b)).toThrow(DTypeError);
  expect(() => run(5 as never, b)).toThrow(run.name);
});
