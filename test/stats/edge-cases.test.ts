import { ArgumentError, Complex, DTypeError, MDArray, Rational, ShapeError } from '../../lib';
import { expectValues, valuesOf } from '../support/elements';
import { LAYOUTS, randomArray } from '../support/layouts';
import { seededRandom } from '../support/seeded-random';
import { withEachThreadCount } from '../support/threads';

const of = (...values: number[]): any => MDArray.double([values.length], values);
const words = (text: string) => text.trim().split(/\s+/);

/** Checks statistics of `array`, those of two arrays with itself as the other. */
function expectAll(array: any, names: string, expected: unknown) {
  const ofTwo = /^pooled|[cC]ovariance|^correlation|eighted/;
  for (const name of words(names)) {
    expect([name, ofTwo.test(name) ? array[name](array) : array[name]()]).toEqual([name, expected]);
  }
}

describe('with little data', () => {
  test('none gives empty sums, and NaN for the moments', () => {
    expectAll(of(), 'sum sumOfSquares sumOfInversions sumOfLogarithms countNonzero', 0);
    expectAll(of(), 'product', 1);
    expectAll(of(), 'any', false);
    expectAll(of(), 'all', true);
    expectAll(
      of(),
      `mean variance sampleVariance sampleStandardDeviation standardError skew kurtosis
      meanDeviation moment3 moment4 rms geometricMean harmonicMean lag1 durbinWatson covariance
      sampleCovariance correlation weightedMean sampleWeightedVariance pooledMean pooledVariance`,
      NaN,
    );
    expect(of().cumsum().shape).toEqual([0]);
    expect(MDArray.zeros([2, 0]).kurtosis({ axis: 1 }).toArray()).toEqual([NaN, NaN]);
  });

  test.each(words('min max argmin argmax'))('%s needs an element', (name) => {
    expect(() => of()[name]()).toThrow(ArgumentError);
  });

  test('one value does not vary, and is no sample', () => {
    expectAll(of(3), 'variance standardDeviation', 0);
    expectAll(of(3), 'sampleVariance sampleStandardDeviation covariance sampleCovariance', NaN);
    expectAll(of(3), 'lag1 durbinWatson', NaN);
  });

  test('sample skew needs three values, and sample kurtosis four', () => {
    expectAll(of(1, 4), 'sampleSkew sampleSkewStandardError', NaN);
    expectAll(of(1, 4, 9), 'sampleKurtosis sampleKurtosisStandardError', NaN);
  });
});

test.each([3, 100, 5000])('%d equal values have no shape and no correlation', (n) => {
  const constant = MDArray.initWith('float64', [n], 0.1);
  expectAll(constant, 'skew kurtosis sampleSkew sampleKurtosis correlation lag1', NaN);
  expectAll(constant, 'variance covariance meanDeviation', 0);
  expect(constant.autoCorrelation(2)).toBeNaN();
});

test('zeros and signs', () => {
  expectAll(of(2, 0, -0), 'geometricMean harmonicMean', 0);
  expectAll(of(2, -1), 'geometricMean', NaN);
  expectAll(of(2, -1), 'harmonicMean', -4);
  expect(of(2, -3, 4).product()).toBe(-24);
  expect(of(2, -0, 4).product()).toBe(-0);
  expect(of(0, 5).sumOfPowers(0)).toBe(2);
  expect(of(3, 5).sumOfPowerDeviations(-2, 1)).toBe(1 / 4 + 1 / 16);
});

test('a product is right whatever its partial products are', () => {
  const seesaw = Array.from({ length: 5000 }, (_, i) => 2 ** (i % 2 ? 900 : -900));
  expect(of(...seesaw).product()).toBe(1);
  expect(of(0, ...Array(99).fill(1e300)).product()).toBe(0);
  expect(of(1e300, -1e300).product()).toBe(-Infinity);
  expect(of(5e-324, 4).product()).toBe(2e-323);
  for (const other of [0, NaN]) expect(of(Infinity, other).product()).toBeNaN();
});

test('a large offset costs no digits', () => {
  const x = of(1e9 + 1, 1e9 + 2, 1e9 + 3);
  const actual = [x.covariance(x), x.kurtosis(), x.sampleWeightedVariance([1, 2, 1])];
  expectValues(actual, [2 / 3, -1.5, 2 / 3], 'statistics', 1e-14);
});

test('counts past 32-bit products do not overflow', () => {
  const x = MDArray.zeros([50_000]);
  const errors = [x.sampleSkewStandardError(), x.sampleKurtosisStandardError()];
  expectValues(errors, [Math.sqrt(6 / x.size), Math.sqrt(24 / x.size)], 'errors', 1e-4);
});

test('results follow the current values, which they leave alone', () => {
  const x = of(1, 2, 4);
  expect([x.sumOfInversions(0, 1), x.sumOfInversions(-2)]).toEqual([1.5, 0.75]);
  x.standardize();
  expect(x.set(0, 3).mean()).toBe(3);
});

test('positions are the first, in row-major order', () => {
  const reversed = of(7, 1, 7, 1).flip(0);
  expect([reversed.argmin(), reversed.argmax()]).toEqual([0, 1]);
  expect(of(1, NaN, 9, NaN).argmax()).toBe(1);
  expect(of(NaN, -Infinity).argmax({ skipNaN: true })).toBe(1);
  expect(() => of(NaN).argmin({ skipNaN: true })).toThrow(ArgumentError);
  expect(MDArray.long([2], [2n ** 60n, 2n ** 60n + 1n]).argmax()).toBe(1);
});

test('bad arguments are refused', () => {
  const x = of(1, 2, 3);
  for (const lag of [-1, 3, 0.5]) expect(() => x.autoCorrelation(lag)).toThrow(ArgumentError);
  expect(() => x.sumOfLogarithms(0, 3)).toThrow(ArgumentError);
  expect(() => x.sumOfLogarithms(2, 1)).toThrow(ArgumentError);
  expect(() => x.moment(1.5, 0)).toThrow(ArgumentError);
  expect(() => x.rms({ legacy: true })).toThrow(ArgumentError);
  expect(() => x.covariance([1, 2])).toThrow(ShapeError);
  expect(() => x.weightedMean([1, 2, 3, 4])).toThrow(ShapeError);
  expect(() => x.cast('complex128').skew()).toThrow(DTypeError);
  for (const name of words('sum skew cumsum')) {
    expect(() => (MDArray.string([1], ['a']) as any)[name]()).toThrow(DTypeError);
  }
  expect(x.pooledMean([10])).toBe(4);
});

test('lists, ranges and second samples work by axis', () => {
  const x = MDArray.double([2, 3], [1, 2, 4, 3, 8, 2]);
  expect(x.weightedMean([1, 3], { axis: 0 }).toFlatArray()).toEqual([2.5, 6.5, 2.5]);
  expect(x.weightedMean([0, 0, 0, 0, 1, 1])).toBe(5);
  expect(x.weightedSums([1, 2, 3], 1, 2, { axis: 1 }).toFlatArray()).toEqual([16, 22, 56, 140]);
  expect(x.sumOfInversions({ axis: 1 }).get(0)).toBe(1.75);
  expect(x.pooledMean([[5], [3]], { axis: 1 }).toFlatArray()).toEqual([3, 4]);
  expect(() => x.pooledMean([[5]], { axis: 1 })).toThrow(ShapeError);
  expect(x.standardize({ axis: 0 }).toFlatArray()).toEqual([-1, -1, 1, 1, 1, -1]);
  expect(x.standardize().shape).toEqual([6]);
});

test('rationals are exact', () => {
  const x = MDArray.build(
    'rational',
    [2, 2],
    [2, 3, -4, 5].map((d) => new Rational(1, d)),
  );
  expect([x.sum(), x.product(), x.min(), x.max()].join()).toBe('47/60,-1/120,-1/4,1/2');
  expect(x.sum({ axis: 0 }).toFlatArray().join()).toBe('1/4,8/15');
  expect(x.cumprod({ axis: 0 }).toFlatArray().join()).toBe('1/2,1/3,-1/8,1/15');
  expect(x.argmin({ axis: 0 }).toArray()).toEqual([1, 1]);
  expect(x.all({ axis: 1 }).toArray()).toEqual([true, true]);
  expect(x.mean()).toBeCloseTo(47 / 240, 15);
});

test('complex scalars are Complex', () => {
  const z = MDArray.build('complex64', [2], [new Complex(1, 2), new Complex(1, -3)]);
  expect([z.sum(), z.product(), z.min(), z.mean()].join()).toBe('2-1i,7-1i,1-3i,1-0.5i');
});

test('threads change no bit', () => {
  const random = seededRandom();
  const [x, y]: any[] = [0, 1].map(() => randomArray(LAYOUTS.inset, 'float64', [300, 600], random));
  const [alone, ...shared] = withEachThreadCount(() =>
    [undefined, 0, 1].flatMap((axis) => {
      const options = { axis, keepDims: true };
      const results = [x.kurtosis(options), x.correlation(y, options), x.lag1(options)];
      results.push(x.argmax(options), x.sampleWeightedVariance(y, options));
      return results.flatMap((result) => valuesOf(result));
    }),
  );
  for (const values of shared) expectValues(values, alone, 'results');
});
