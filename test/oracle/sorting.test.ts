// Sorting and the order statistics against NumPy and SciPy.
import { MDArray } from '../../lib';
import { REAL_DTYPES, expectValues, valuesOf } from '../support/elements';
import { LAYOUTS, randomArray } from '../support/layouts';
import { PATTERNS } from '../support/orderings';
import { seededRandom } from '../support/seeded-random';
import { python } from './support/python';

type Axis = number | undefined;
type Row = [ours: (a: MDArray<any>, axis: Axis) => unknown, theirs: string, tolerance?: number];

const PS = [0.9, 0, 0.31, 0.5, 1];

// In Python, `x` is `a` as float64, and `n` the length of a lane.
const BY_AXIS: Record<string, Row> = {
  sort: [(a, axis) => a.sort({ axis }), 'np.sort(a, axis)'],
  argsort: [(a, axis) => a.argsort({ axis }), "np.argsort(a, axis, kind='stable')"],
  median: [(a, axis) => a.median({ axis }), 'np.median(x, axis)'],
  quantiles: [(a, axis) => a.quantiles(PS, { axis }), 'np.quantile(x, ps, axis)', 1e-15],
  trimmedMean: [
    (a, axis) => a.trimmedMean(2, 2, { axis }),
    'stats.trim_mean(x, 2.5 / n, axis)',
    1e-13,
  ],
  winsorizedMean: [
    (a, axis) => a.winsorizedMean(1, 3, { axis }),
    'np.asarray(stats.mstats.winsorize(x, (1.5 / n, 3.5 / n), axis=axis)).mean(axis)',
    1e-13,
  ],
};

const WHOLE: Record<string, Row> = {
  unique: [(a) => a.unique(), 'np.unique(a)'],
  frequencies: [(a) => a.frequencies().frequencies, 'np.unique(a, return_counts=True)[1]'],
  searchSorted: [
    (a) => a.sort().searchSorted(a, { side: 'right' }),
    "np.sort(a, None).searchsorted(a, 'right')",
  ],
  histogram: [(a) => a.histogram(17).counts, 'np.histogram(x, 17)[0]'],
  quantileInverse: [
    (a) => a.quantileInverse(Number(a.get(0, 0))),
    "stats.percentileofscore(x.ravel(), x[0, 0], 'weak') / 100",
    1e-15,
  ],
};

const random = seededRandom(5);
const layouts = Object.values(LAYOUTS);
const arrays: MDArray<any>[] = [
  ...REAL_DTYPES.map((dtype, i) => randomArray(layouts[i % 5], dtype, [9, 301], random)),
  ...[PATTERNS.random, PATTERNS.mostlyZero].map((of) => MDArray.from(of(70_000)).reshape([50, -1])),
];

const cases = arrays.flatMap((_, array) => [
  ...Object.entries(WHOLE).map(([name, row]) => ({ name, row, array, axis: undefined })),
  ...Object.entries(BY_AXIS).flatMap(([name, row]) =>
    [undefined, 0, 1].map((axis) => ({ name, row, array, axis })),
  ),
]);

let answers: MDArray<any>[];
beforeAll(() => {
  answers = python(
    `
    from scipy import stats
    result = []
    for code, index, axis in cases:
        a = arrays[index]
        x = a.astype(float)
        n = a.size if axis is None else a.shape[axis]
        result.append(np.array(eval(code)))
    `,
    { arrays, ps: PS, cases: cases.map(({ row, array, axis }) => [row[1], array, axis]) },
  );
});

test.each(Object.keys({ ...BY_AXIS, ...WHOLE }))('%s agrees', (wanted) => {
  cases.forEach(({ name, row: [ours, , tolerance], array, axis }, i) => {
    if (name !== wanted) return;
    const label = `${name} of ${arrays[array].dtype} along ${axis}`;
    const result = ours(arrays[array], axis);
    const actual = result instanceof MDArray ? result : MDArray.double([], [result as number]);
    expect(actual.shape).toEqual(answers[i].shape);
    const expected = answers[i].cast(actual.dtype);
    if (tolerance === undefined) return expectValues(valuesOf(actual), valuesOf(expected), label);
    // A sum's error follows the size of its terms.
    const scale = Math.max(1, arrays[array].cast('float64').abs().max());
    const error = actual.cast('float64').sub(expected).abs().max() / scale;
    expect([label, error <= (actual.dtype === 'float32' ? 2 ** -23 : tolerance)]).toEqual([
      label,
      true,
    ]);
  });
});
