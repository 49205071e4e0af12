const SIZES = ['1e3', '1e6', '1e7'];
const MATRIX_SIDE = 1000;

const WHOLE = {
  sum: { ours: ({ a }) => a.sum(), numpy: 'a.sum()' },
  mean: { ours: ({ a }) => a.mean(), numpy: 'a.mean()' },
  max: { ours: ({ a }) => a.max(), numpy: 'a.max()', tolerance: 0 },
  variance: { ours: ({ a }) => a.variance(), numpy: 'a.var()' },
  kurtosis: {
    ours: ({ a }) => a.kurtosis(),
    // NumPy has no kurtosis. This is SciPy's formula, without its checks of the arguments.
    numpy: '((s := np.square(a - a.mean())) * s).mean() / s.mean() ** 2 - 3',
  },
  median: { ours: ({ a }) => a.median(), numpy: 'np.median(a)' },
  sort: { ours: ({ a }) => a.sort(), numpy: 'np.sort(a)', tolerance: 0 },
};

const BY_AXIS = {
  sum: { ours: ({ a, axis }) => a.sum({ axis }), numpy: 'a.sum(axis)' },
  standardDeviation: { ours: ({ a, axis }) => a.standardDeviation({ axis }), numpy: 'a.std(axis)' },
};

function statistic(name, inputs, { ours, numpy, tolerance = 1e-13 }) {
  return { name, inputs, ours, peers: { NumPy: numpy }, targets: { NumPy: 0.9 }, tolerance };
}

export default [
  ...Object.entries(WHOLE).flatMap(([name, row]) =>
    SIZES.map((size) => statistic(`${name} ${size}`, { a: `rng.random(${Number(size)})` }, row)),
  ),
  ...Object.entries(BY_AXIS).flatMap(([name, row]) =>
    ['0', '1'].map((axis) =>
      statistic(
        `${name} ${MATRIX_SIDE}x${MATRIX_SIDE} axis ${axis}`,
        { a: `rng.random((${MATRIX_SIDE}, ${MATRIX_SIDE}))`, axis },
        row,
      ),
    ),
  ),
];
