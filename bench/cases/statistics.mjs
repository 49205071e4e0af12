const SIZES = ['1e3', '1e6', '1e7'];
const MATRIX_SIDE = 1000;

const WHOLE = {
  sum: { ours: ({ a }) => a.sum(), numpy: 'a.sum()' },
  mean: { ours: ({ a }) => a.mean(), numpy: 'a.mean()' },
  max: { ours: ({ a }) => a.max(), numpy: 'a.max()', tolerance: 0 },
  variance: { ours: ({ a }) => a.variance(), numpy: 'a.var()' },
};

const BY_AXIS = {
  sum: { ours: ({ a, axis }) => a.sum({ axis }), numpy: 'a.sum(axis)' },
  standardDeviation: { ours: ({ a, axis }) => a.standardDeviation({ axis }), numpy: 'a.std(axis)' },
};

function statistic(name, inputs, { ours, numpy, tolerance = 1e-13 }) {
  return { name, inputs, ours, peers: { NumPy: numpy }, tolerance };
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
