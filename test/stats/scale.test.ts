// A statistic is right wherever its result fits, however large or small the data are.
import { Complex, MDArray, MDMatrix, RunningStats, StatList } from '../../lib';
import { expectNear, scaled } from '../support/closeness';
import {
  correlation,
  covariance,
  deviations,
  dot,
  mean,
  moment,
  sampleDeviation,
  SCALES,
  STATISTICS,
  sum,
  X,
  Y,
} from '../support/textbook';

const times = (xs: number[], scale: number) => xs.map((x) => x * scale);
const vector = (xs: number[], scale = 1): any => MDArray.from(times(xs, scale));
const BIG = 1e308;

describe.each(SCALES)('at the scale %s', (scale) => {
  const values = times(X, scale);

  test('every statistic of a vector, a list and a lane', () => {
    const table: any = MDArray.from([X, values]);
    const columns: any = table.transpose().copy();
    for (const [name, [degree, value, argsAt]] of Object.entries(STATISTICS)) {
      const [args, expected] = [argsAt?.(scale) ?? [], scaled(value, scale, degree)];
      expectNear(vector(values)[name](...args), expected, name);
      expectNear((new StatList(values) as any)[name](...args), expected, name);
      for (const lanes of [
        table[name](...args, { axis: 1 }),
        columns[name](...args, { axis: 0 }),
      ]) {
        expectNear(lanes.get(1), expected, name);
        if (!argsAt) expectNear(lanes.get(0), value, name);
      }
      const gapped = args.map((arg) => (arg === Y ? [...Y, 1] : arg));
      expectNear(vector([...values, NaN])[name](...gapped, { skipNaN: true }), expected, name);
    }
  });

  test('many blocks', () => {
    const long = vector(Array.from({ length: 6000 }, (_, i) => values[i % 6]));
    for (const name of ['mean', 'standardDeviation', 'kurtosis', 'rms', 'harmonicMean']) {
      const [degree, value] = STATISTICS[name];
      expectNear(long[name](), scaled(value, scale, degree), name);
    }
  });

  test('both sides scaled', () => {
    const [x, y] = [vector(X, scale), vector(Y, scale)];
    expectNear(x.correlation(y), correlation(X, Y));
    expectNear(x.covariance(y), scaled(covariance(X, Y), scale, 2));
    expectNear(x.weightedMean(y), STATISTICS.weightedMean[1] * scale);
    expectNear(x.weightedRms(y), STATISTICS.weightedRms[1] * scale);
    expectNear(vector(X).weightedRms(y), STATISTICS.weightedRms[1]);
    expectNear(x.pooledMean(y), mean([...X, ...Y]) * scale);
    expectNear(x.pooledVariance(y), scaled((moment(X, 2) + moment(Y, 2)) / 2, scale, 2));
    expectNear(x.weightedSums(Y).get(0), dot(X, Y) * scale);
  });

  test('scores, descriptions and histograms', () => {
    const scores = vector(values).standardize();
    deviations(X).forEach((d, i) => expectNear(scores.get(i), d / Math.sqrt(moment(X, 2))));
    expectNear(vector(values).describe().std, sampleDeviation(X) * scale);
    const { counts, edges } = vector([-7, -1, 1, 7], scale).histogram(3);
    expect(counts.toArray()).toEqual([1, 2, 1]);
    expectNear(edges.get(2), (7 / 3) * scale);
  });

  test('complex numbers', () => {
    const z = MDArray.from(X.map((x, i) => new Complex(x * scale, Y[i] * scale)));
    expectNear(z.mean().re, mean(X) * scale);
    expectNear(z.mean().im, mean(Y) * scale);
    expectNear(z.standardDeviation(), Math.sqrt(moment(X, 2) + moment(Y, 2)) * scale);
  });

  test('the columns of a matrix', () => {
    const matrix = MDMatrix.fromMDArray(
      MDArray.from([times(deviations(X), 2.5 * scale), Y]).transpose(),
    );
    expectNear(matrix.corr().get(0, 1), correlation(X, Y));
    expectNear(matrix.cov({ sample: false }).get(0, 1), 2.5 * covariance(X, Y) * scale);
    expectNear(matrix.cov({ sample: false }).get(1, 1), moment(Y, 2));
  });

  test('lazy expressions', () => {
    expectNear(vector(values).lazy().neg().mean(), -mean(X) * scale);
    const means = MDArray.from([X, values]).lazy().neg().mean({ axis: 1 });
    expectNear(means.get(0), -mean(X));
    expectNear(means.get(1), -mean(X) * scale);
  });

  test('sparse arrays', () => {
    const dense = MDArray.from([[...values, 0, 0]]);
    for (const sparse of [dense.toYale(), dense.toList()] as any[]) {
      expectNear(sparse.mean(), (sum(X) / 8) * scale);
      expectNear(sparse.variance(), scaled(moment([...X, 0, 0], 2), scale, 2));
    }
  });

  test('RunningStats, by value, by array, merged and through JSON', () => {
    const throughJSON = (stats: RunningStats) =>
      RunningStats.fromJSON(JSON.parse(JSON.stringify(stats)));
    const half = throughJSON(new RunningStats().add(values.slice(0, 3)));
    const all: any[] = [
      values.reduce((stats, x) => throughJSON(stats.add(x)), new RunningStats()),
      new RunningStats().add(values),
      half.merge(new RunningStats().add(values.slice(3))),
    ];
    for (const [name, [degree, value]] of Object.entries(STATISTICS)) {
      if (!(name in RunningStats.prototype)) continue;
      for (const stats of all) expectNear(stats[name](), scaled(value, scale, degree), name);
    }
  });
});

test.each([2 ** 125, 2 ** -146])('float32 at the scale %s', (scale) => {
  const single: any = MDArray.from(times(X, scale), { dtype: 'float32' });
  for (const [name, [degree, value, argsAt]] of Object.entries(STATISTICS)) {
    expectNear(single[name](...(argsAt?.(scale) ?? [])), scaled(value, scale, degree), name);
  }
  const matrix = MDMatrix.fromMDArray(
    MDArray.from([times(X, scale), Y], { dtype: 'float32' }).transpose(),
  );
  expectNear(matrix.corr().get(0, 1) as number, correlation(X, Y), 'corr', 1e-6);
});

test('sums and products that leave the range and come back', () => {
  const there = vector([BIG, BIG, BIG, BIG, -BIG, -BIG, -BIG]);
  expectNear(there.sum(), BIG);
  expectNear(there.lazy().sum(), BIG);
  expectNear(there.cumsum().get(-1), BIG);
  expectNear(vector([1e-200, 1e-200, 1e300]).cumprod().get(-1), 1e-100);
  expectNear(
    MDArray.from([1e200, 1e200, 1e-300].map((x) => new Complex(0, x))).product().im,
    -1e100,
  );
  expect(vector([BIG, BIG, -Infinity]).sum()).toBe(-Infinity);
  expect(vector([BIG, BIG]).sum()).toBe(Infinity);
});

test('constant data have no spread, however large', () => {
  const constant = vector(Array(7).fill(1.7), BIG);
  expect(constant.variance()).toBe(0);
  expect(constant.sampleWeightedVariance([1, 2, 3, 4, 5, 6, 7])).toBe(0);
  expect(constant.reshape([1, 7]).toYale().variance()).toBe(0);
  expect(constant.skew()).toBeNaN();
});

test('a huge value that does not count leaves small ones their digits', () => {
  const x = vector([1e300, 1e-200, 3e-200]);
  expectNear(x.weightedMean([0, 1, 1]), 2e-200);
  expectNear(x.weightedRms([0, 1, 1]), Math.sqrt(5) * 1e-200);
  expectNear(x.correlation([NaN, 2, 1], { skipNaN: true }), -1);
  expectNear(x.harmonicMean(), 2.25e-200);
});

test('a high power whose sum overflows, but not its mean', () => {
  expect(vector([2, 2, 2, -2, 2, 2, 2, -2]).moment(1023, 0)).toBe(2 ** 1022);
});

describe('the JSON of RunningStats', () => {
  test('keeps the meaning of its fields when it needs a scaled copy of them', () => {
    const json = new RunningStats().add([2 ** 400, 3 * 2 ** 400]).toJSON();
    expect(json).toMatchObject({ version: 1, m2: 2 ** 801, m4: 'Infinity' });
    expect(Number(json.origin) + Number(json.shift)).toBe(2 ** 401);
    const plain = { ...json, scaled: undefined };
    expect(
      RunningStats.fromJSON(plain)
        .add(2 ** 401)
        .variance(),
    ).toBe(2 ** 801 / 3);
  });

  test('has no such copy where the fields suffice', () => {
    expect(new RunningStats().add([1e60, 3e60]).toJSON()).not.toHaveProperty('scaled');
  });

  test.each([null, {}, { unit: 0.5 }, { m2: -1 }])('refuses a copy damaged by %j', (damage) => {
    const json: any = new RunningStats().add([1e200, 3e200]).toJSON();
    const isPartial = damage && Object.keys(damage).length > 0;
    const copy = isPartial ? { ...json.scaled, ...damage } : damage;
    expect(() => RunningStats.fromJSON({ ...json, scaled: copy })).toThrow(/fromJSON/);
  });
});
