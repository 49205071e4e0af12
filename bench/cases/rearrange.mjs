import { MDArray, Random } from 'mdarray';

const values = (size) => `rng.random(${size})`;
const order = (size) => `rng.permutation(${size}).astype(np.int32)`;
const mask = (size, share) => `rng.random(${size}) < ${share}`;
const MILLION = 1e6;

const race = (name, inputs, ours, numpy) => ({ name, inputs, ours, peers: { NumPy: numpy } });

/** Both sides start from one seed, and their first results are compared. */
function draw(name, call, numpy, { tolerance = 0, extract = 'result' } = {}) {
  const ours = { prepare: () => new Random(1), call };
  const NumPy = { prepare: 'stream = np.random.default_rng(1)', call: numpy, extract };
  return { name, inputs: {}, ours, peers: { NumPy }, tolerance, group: 'random' };
}

const pair = { a: values(MILLION), b: values(MILLION) };
const twins = { a: values(MILLION), b: 'a.copy()' };
const half = mask(MILLION, 0.5);

export default [
  ...['1e3', '1e6', '5e6'].map((size) =>
    race(
      `take ${size}`,
      { a: values(Number(size)), i: order(Number(size)) },
      ({ a, i }) => a.take(i),
      'a.take(i)',
    ),
  ),
  race(
    'take rows 1e5x10',
    { a: values('(100000, 10)'), i: order(1e5) },
    ({ a, i }) => a.take(i, 0),
    'a.take(i, 0)',
  ),
  race(
    'take columns 1000x1000',
    { a: values('(1000, 1000)'), i: order(1000) },
    ({ a, i }) => a.take(i, 1),
    'a.take(i, 1)',
  ),
  ...[0.01, 0.5, 0.99].map((share) =>
    race(
      `select ${share} of 1e6`,
      { a: values(MILLION), m: mask(MILLION, share) },
      ({ a, m }) => a.select(m),
      'a[m]',
    ),
  ),
  race(
    'assign indices 1e6',
    { ...pair, i: order(MILLION) },
    ({ a, b, i }) => a.assign(i, b),
    'a.__setitem__(i, b) or a',
  ),
  race(
    'assign mask 1e6',
    { a: values(MILLION), m: half },
    ({ a, m }) => a.assign(m, 0),
    'a.__setitem__(m, 0) or a',
  ),
  race(
    'where 1e6',
    { ...pair, m: half },
    ({ a, b, m }) => MDArray.where(m, a, b),
    'np.where(m, a, b)',
  ),
  race('nonzero 1e6', { m: half }, ({ m }) => m.nonzero()[0], {
    call: 'm.nonzero()[0]',
    extract: 'np.int32(result)',
  }),
  race('concat 1e6', pair, ({ a, b }) => a.concat(b), 'np.concatenate([a, b])'),
  race('tile 1e3 x1000', { a: values(1000) }, ({ a }) => a.tile(1000), 'np.tile(a, 1000)'),
  race('repeat 1e6 x2', { a: values(MILLION) }, ({ a }) => a.repeat(2), 'a.repeat(2)'),
  race('equals 1e6', twins, ({ a, b }) => Number(a.equals(b)), 'int(np.array_equal(a, b))'),
  race('allClose 1e6', twins, ({ a, b }) => Number(a.allClose(b)), 'int(np.allclose(a, b))'),
  draw('uniform 1e6', (random) => random.uniform(MILLION), `stream.random(${MILLION})`),
  draw('normal 1e6', (random) => random.normal(MILLION), `stream.normal(size=${MILLION})`, {
    tolerance: 1e-13,
  }),
  draw(
    'integers 1e6',
    (random) => random.integers(0, 1000, MILLION),
    `stream.integers(0, 1000, ${MILLION}, np.int32)`,
  ),
  draw(
    'permutation 1e6',
    (random) => random.permutation(MILLION),
    `stream.permutation(${MILLION})`,
    { extract: 'np.int32(result)' },
  ),
];
