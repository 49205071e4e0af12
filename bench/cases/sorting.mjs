const SIZES = ['1e3', '1e6'];
const FRAME_ROWS = '5e6';

const floats = (size) => `rng.random(${Number(size)})`;
const labels = (size) => `rng.integers(0, 1000, ${Number(size)}, dtype=np.int32)`;

// Indices and counts are int64 in NumPy. The cast is not timed.
const asInt32 = (call) => ({ call, extract: 'result.astype(np.int32)' });

function race(name, inputs, ours, numpy, tolerance = 0) {
  return { name, inputs, ours, peers: { NumPy: numpy }, tolerance };
}

function argsort(name, a) {
  return race(
    `argsort ${name}`,
    { a },
    ({ a }) => a.argsort(),
    asInt32("a.argsort(kind='stable')"),
  );
}

export default [
  ...[...SIZES, FRAME_ROWS].flatMap((size) => [
    argsort(`float64 ${size}`, floats(size)),
    argsort(`int32 of 1000 values ${size}`, labels(size)),
  ]),
  ...SIZES.flatMap((size) => [
    race(
      `quantiles ${size}`,
      { a: floats(size), p: 'np.array([0.05, 0.25, 0.5, 0.75, 0.95])' },
      ({ a, p }) => a.quantiles(p),
      'np.quantile(a, p)',
      1e-15,
    ),
    race(`unique float64 ${size}`, { a: floats(size) }, ({ a }) => a.unique(), 'np.unique(a)'),
    race(`unique int32 ${size}`, { a: labels(size) }, ({ a }) => a.unique(), 'np.unique(a)'),
    race(
      `searchSorted ${size}`,
      { a: `np.sort(${floats(size)})`, values: floats(size) },
      ({ a, values }) => a.searchSorted(values),
      asInt32('a.searchsorted(values)'),
    ),
    race(
      `histogram ${size}`,
      { a: floats(size) },
      ({ a }) => a.histogram(100).counts,
      asInt32('np.histogram(a, 100)[0]'),
    ),
  ]),
];
