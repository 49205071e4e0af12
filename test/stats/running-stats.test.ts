import {
  ArgumentError,
  Complex,
  DTypeError,
  FormatError,
  MDArray,
  Rational,
  RunningStats,
  StatList,
} from '../../lib';

// Mean 5; the deviations' second, third and fourth powers add up to 32, 42 and 356.
const VALUES = [2, 4, 4, 4, 5, 5, 7, 9];
const EXPECTED = {
  mean: 5,
  variance: 4,
  sampleVariance: 32 / 7,
  standardDeviation: 2,
  skew: 42 / 8 / 8,
  kurtosis: 356 / 8 / 16 - 3,
  min: 2,
  max: 9,
};
const NAMES = Object.keys(EXPECTED) as (keyof typeof EXPECTED)[];

const throughJSON = (stats: RunningStats) =>
  RunningStats.fromJSON(JSON.parse(JSON.stringify(stats)));
const oneByOne = (values: number[], options?: { skipNaN: boolean }) =>
  values.reduce((stats, value) => stats.add(value, options), new RunningStats());

const WAYS: Record<string, (values: number[], options?: { skipNaN: boolean }) => RunningStats> = {
  'one by one': oneByOne,
  'at once': (values, options) => new RunningStats().add(MDArray.from(values).flip(), options),
  'in parts': (values, options) =>
    throughJSON(new RunningStats().add(values.slice(0, 3), options).add([]))
      .merge(throughJSON(new RunningStats()))
      .merge(throughJSON(new RunningStats().add(new StatList(values.slice(3)), options))),
};

describe.each(Object.entries(WAYS))('values added %s', (_, summarise) => {
  test.each([0, 1e15])('give the moments at an offset of %d', (offset) => {
    const stats = summarise(VALUES.map((value) => value + offset));
    expect(stats.count).toBe(8);
    for (const name of NAMES) {
      const moves = name === 'mean' || name === 'min' || name === 'max';
      expect(stats[name]() - (moves ? offset : 0)).toBeCloseTo(EXPECTED[name], 12);
    }
  });

  test('propagate NaN, unless it is skipped', () => {
    const values = [NaN, NaN, NaN, ...VALUES, NaN];
    expect(NAMES.map((name) => summarise(values)[name]())).toEqual(NAMES.map(() => NaN));
    const stats = summarise(values, { skipNaN: true });
    expect(stats.count).toBe(8);
    for (const name of NAMES) expect(stats[name]()).toBeCloseTo(EXPECTED[name], 12);
  });

  test('keep an infinite mean', () => {
    const stats = summarise([1, Infinity, 2, 3]);
    expect([stats.mean(), stats.min(), stats.variance()]).toEqual([Infinity, 1, NaN]);
  });

  test('have no spread if they are all the same', () => {
    const stats = summarise(Array<number>(7).fill(0.1));
    expect([stats.mean(), stats.variance(), stats.skew()]).toEqual([0.1, 0, NaN]);
  });
});

test('it takes every real dtype, and may be merged with itself', () => {
  const stats = new RunningStats()
    .add(2n)
    .add(Int8Array.of(4, 4, 4))
    .add(MDArray.long([2], [5, 5]));
  stats.add(MDArray.from([new Rational(7), new Rational(9)])).merge(stats);
  expect([stats.count, stats.min(), stats.max()]).toEqual([16, 2, 9]);
  expect(stats.kurtosis()).toBeCloseTo(EXPECTED.kurtosis, 12);
});

test('with no values it has no statistics, and bad input adds none', () => {
  const stats = new RunningStats();
  for (const bad of ['1', null, [1, '2'], MDArray.from([new Complex(1, 1)])]) {
    expect(() => stats.add(bad as never)).toThrow(DTypeError);
  }
  expect(() => stats.merge({} as never)).toThrow(ArgumentError);
  expect([stats.count, stats.mean(), stats.variance(), stats.sampleVariance()]).toEqual([
    0,
    NaN,
    NaN,
    NaN,
  ]);
  expect(() => stats.min()).toThrow(ArgumentError);
});

test('version 1 of the JSON form stays readable, and damage is refused', () => {
  const json = {
    version: 1,
    count: 8,
    min: 2,
    max: 9,
    origin: 5,
    shift: 0,
    m2: 32,
    m3: 42,
    m4: 356,
  };
  expect(RunningStats.fromJSON(json).skew()).toBe(EXPECTED.skew);
  expect(RunningStats.fromJSON(json).toJSON()).toEqual(json);
  for (const damage of [
    { version: 2 },
    { count: -1 },
    { count: '8' },
    { m2: -1 },
    { min: 10 },
    { m3: null },
    { m4: '3' },
  ]) {
    expect(() => RunningStats.fromJSON({ ...json, ...damage })).toThrow(FormatError);
  }
  expect(() => RunningStats.fromJSON(null)).toThrow(FormatError);
});
