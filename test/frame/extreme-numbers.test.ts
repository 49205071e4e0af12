// The statistics of frames at extreme scales, and on integers that a double would round.
import { MDArray } from '../../lib';
import { DataFrame, Series, tTest } from '../../lib/frame';
import { expectNear } from '../support/closeness';
import { correlation, covariance, mean, sampleDeviation, SCALES, X, Y } from '../support/textbook';

const B = 2n ** 62n;
const frameOf = (x: unknown[]): any =>
  new DataFrame({ k: x.map(() => 1), x, y: Y.slice(0, x.length) });
const ofGroup = (frame: any, name: string): number =>
  frame.groupBy('k')[name]().col('x').toArray()[0];

function expectSpread(frame: any, scale: number): void {
  const expected = sampleDeviation(X) * scale;
  expectNear(frame.col('x').std(), expected);
  expectNear(frame.col('x').describe().std, expected);
  expectNear(ofGroup(frame, 'std'), expected);
  expectNear(frame.corr().col('x').toArray()[2], correlation(X, Y));
  expectNear(frame.cov().col('x').toArray()[2], covariance(X, Y) * 1.2 * scale);
}

test.each(SCALES)('at the scale %s', (scale) => {
  const frame = frameOf(X.map((x) => x * scale));
  expectSpread(frame, scale);
  expectNear(ofGroup(frame, 'mean'), mean(X) * scale);
  expectNear(ofGroup(frame, 'median'), 4.5 * scale);
});

test('totals of a group that leave the range and come back', () => {
  expectNear(ofGroup(frameOf([1e308, 1e308, null, -1e308]), 'sum'), 1e308);
  expectNear(ofGroup(frameOf([1e200, 1e200, 1e-300]), 'product'), 1e100);
  expectNear(ofGroup(frameOf([1e-200, 1e-200, 1e300]), 'product'), 1e-100);
});

test('the spread of 64-bit integers is that of their differences', () => {
  const wide = (xs: number[]) => xs.map((x) => B + BigInt(2 * x));
  expectSpread(frameOf(wide(X)), 2);
  expectNear(ofGroup(frameOf([B + 1n, null, B + 3n]), 'std'), Math.SQRT2);
  expectNear(tTest(wide(X), wide(Y)).meanDifference, 2 * (mean(X) - mean(Y)));
});

test('the sum of a 64-bit column is rounded only at the end', () => {
  expect(
    frameOf([B + 1n, null, -B])
      .sum()
      .toArray()[1],
  ).toBe(1);
  expect(frameOf([B, B, B, B]).sum().toArray()[1]).toBe(2 ** 64);
});

test('int64 and uint64 labels align exactly', () => {
  const labelled = (dtype: 'int64' | 'uint64', labels: bigint[]): any =>
    new Series([1, 2], { index: MDArray.from(labels, { dtype }) } as any);
  const sums = labelled('int64', [B + 1n, B + 2n]).add(labelled('uint64', [B + 2n, B + 3n]));
  expect(sums.toArray()).toEqual([null, 3, null]);
});

test('64-bit integers are compared with floats exactly', () => {
  const [integers, floats] = [new Series([B + 1n, B, null]), new Series([2 ** 62, 2 ** 62, 0.5])];
  expect(integers.eq(floats).toArray()).toEqual([false, true, null]);
  expect(floats.lt(integers).toArray()).toEqual([true, false, null]);
});
