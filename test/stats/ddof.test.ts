import { ArgumentError, Complex, MDArray, Rational, RunningStats, StatList } from '../../lib';

// The expected values are those of NumPy 2's var, std, nanvar and nanstd.
const GRID = [
  [1.0, 2.0, 4.0],
  [0.0, 0.0, 0.0],
  [3.0, 0.0, -8.5],
];
const GAPS = [
  [1.0, NaN, 4.0],
  [NaN, NaN, 2.0],
  [3.0, 0.0, -8.5],
];

const CASES = [
  {
    ddof: 0,
    all: 11.333333333333334,
    rows: [1.5555555555555554, 0.0, 23.722222222222225],
    columnRoots: [1.247219128924647, 0.9428090415820634, 5.212165257037297],
    skipping: [2.25, 0.0, 23.722222222222225],
    complex: 5.875,
    whole: 4.666666666666667,
  },
  {
    ddof: 0.5,
    all: 12.0,
    rows: [1.8666666666666665, 0.0, 28.46666666666667],
    columnRoots: [1.3662601021279464, 1.0327955589886446, 5.709640969448079],
    skipping: [3.0, 0.0, 28.46666666666667],
    complex: 6.714285714285714,
    whole: 5.6,
  },
  {
    ddof: 1,
    all: 12.75,
    rows: [2.333333333333333, 0.0, 35.583333333333336],
    columnRoots: [1.5275252316519468, 1.1547005383792517, 6.383572667401852],
    skipping: [4.5, NaN, 35.583333333333336],
    complex: 7.833333333333333,
    whole: 7.0,
  },
  {
    ddof: 2,
    all: 14.571428571428571,
    rows: [4.666666666666666, 0.0, 71.16666666666667],
    columnRoots: [2.160246899469287, 1.632993161855452, 9.027735042633894],
    skipping: [NaN, NaN, 71.16666666666667],
    complex: 11.75,
    whole: 14.0,
  },
  {
    ddof: 3,
    all: 17.0,
    rows: [Infinity, NaN, Infinity],
    columnRoots: [Infinity, Infinity, Infinity],
    skipping: [NaN, NaN, NaN],
    complex: 23.5,
    whole: Infinity,
  },
  {
    ddof: 4.5,
    all: 22.666666666666668,
    rows: [Infinity, NaN, Infinity],
    columnRoots: [Infinity, Infinity, Infinity],
    skipping: [NaN, NaN, NaN],
    complex: Infinity,
    whole: Infinity,
  },
  {
    ddof: 9,
    all: Infinity,
    rows: [Infinity, NaN, Infinity],
    columnRoots: [Infinity, Infinity, Infinity],
    skipping: [NaN, NaN, NaN],
    complex: Infinity,
    whole: Infinity,
  },
];

function expectNear(actual: number | Iterable<unknown>, expected: number | number[], digits = 12) {
  const near = (x: number): unknown => (Number.isFinite(x) ? expect.closeTo(x, digits) : x);
  expect(typeof actual === 'number' ? [actual] : [...actual]).toEqual([expected].flat().map(near));
}

describe.each(CASES)('with ddof $ddof', ({ ddof, all, rows, columnRoots, ...others }) => {
  const grid = MDArray.from(GRID);
  const complex = MDArray.from([new Complex(1, 2), new Complex(0, -3), 0, 4], {
    dtype: 'complex128',
  });
  const whole = MDArray.from([0n, 1n, 5n], { dtype: 'int64' });
  const skipping = { ddof, axis: 1, skipNaN: true };

  test('dense arrays of every kind agree with NumPy', () => {
    expectNear(grid.variance({ ddof }), all);
    expectNear(grid.variance({ ddof, axis: 1 }), rows);
    expectNear(grid.cast('float32').variance({ ddof, axis: 1 }), rows, 4);
    expectNear(grid.standardDeviation({ ddof, axis: 0 }), columnRoots);
    expectNear(MDArray.from(GAPS).variance(skipping), others.skipping);
    expectNear(MDArray.from(GAPS).cast('complex128').variance(skipping), others.skipping);
    expectNear(complex.variance({ ddof }), others.complex);
    expectNear(complex.standardDeviation({ ddof }), Math.sqrt(others.complex));
    const fractions = MDArray.from([0, 1, 5].map((n) => new Rational(n)));
    for (const array of [whole, whole.add(2n ** 62n), fractions]) {
      expectNear(array.variance({ ddof, skipNaN: true }), others.whole);
    }
  });

  test.each([2 ** 1000, 2 ** -1000])('values times %d have that many times the root', (scale) => {
    expectNear(grid.mul(scale).standardDeviation({ ddof, axis: 0 }).div(scale), columnRoots);
    const stats = new RunningStats().add(grid.mul(scale));
    expectNear(stats.standardDeviation({ ddof }) / scale, Math.sqrt(all));
  });

  test('StatList and RunningStats agree with NumPy', () => {
    for (const values of [new StatList(grid), new RunningStats().add(grid)]) {
      expectNear(values.variance({ ddof }), all);
      expectNear(values.standardDeviation({ ddof }), Math.sqrt(all));
    }
  });

  test('sparse arrays agree with NumPy', () => {
    const gaps = MDArray.from(GAPS);
    expectNear(grid.toYale().variance({ ddof }), all);
    expectNear(grid.toYale().variance({ ddof, axis: 1 }), rows);
    expectNear(gaps.toYale().variance(skipping), others.skipping);
    expectNear(grid.toList().variance({ ddof, axis: 1 }).toDense(), rows);
    expectNear(gaps.toList({ defaultValue: NaN }).variance(skipping).toDense(), others.skipping);
    expectNear(complex.toList().variance({ ddof }), others.complex);
    expectNear(
      whole
        .add(2n ** 62n)
        .toList()
        .variance({ ddof, skipNaN: true }),
      others.whole,
    );
  });
});

test('no values have no variance', () => {
  expect(MDArray.zeros([0]).variance({ ddof: 1 })).toBeNaN();
  expect(new RunningStats().variance({ ddof: 1 })).toBeNaN();
  expect(MDArray.zeros([0, 2]).toYale().variance({ ddof: 1 })).toBeNaN();
});

test.each([-1, NaN, '1', 1n, null, true])('ddof %p is refused', (ddof) => {
  const a = MDArray.from(GRID);
  for (const values of [a, new StatList(a), new RunningStats().add(a), a.toYale(), a.toList()]) {
    expect(() => (values as RunningStats).variance({ ddof } as never)).toThrow(ArgumentError);
  }
});

test('the other statistics refuse ddof', () => {
  const [a, options] = [MDArray.from(GRID), { ddof: 1 } as never];
  expect(() => a.sampleVariance(options)).toThrow(ArgumentError);
  expect(() => a.toYale().mean(options)).toThrow(ArgumentError);
  expect(() => a.toList().sum(options)).toThrow(ArgumentError);
});
