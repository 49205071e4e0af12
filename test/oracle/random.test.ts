import { MDArray, Random } from '../../lib';
import { python } from './support/python';

const SEEDS = [0, 42, 2 ** 32, 2n ** 200n + 12345n, [1, 0, 2 ** 40, 4, 5]];

// One stream runs through all of these. Odd counts leave half of a 64-bit draw for the next.
const DRAWS: [numpy: string, ours: (random: Random) => MDArray][] = [
  ['rng.random(50_001)', (random) => random.uniform(50_001)],
  ['rng.integers(-5, 12, 1001, np.int32)', (random) => random.integers(-5, 12, 1001)],
  ['rng.uniform(-3, 7.5, (3, 5))', (random) => random.uniform([3, 5], { low: -3, high: 7.5 })],
  ['rng.random(7, np.float32)', (seed) => MDArray.random('float32', 7, { seed })],
  ...[
    [3n, 4n],
    [0n, 3n * 2n ** 30n],
    [0n, 2n ** 32n],
    [-1n, 2n ** 32n],
    [-(2n ** 62n), 2n ** 63n],
    [-(2n ** 63n), 2n ** 63n],
  ].map(([low, high]): (typeof DRAWS)[number] => [
    `rng.integers(${low}, ${high}, 99)`,
    (random) => random.integers(low, high, 99, { dtype: 'int64' }),
  ]),
  ...[0, 1, 2, 64, 65, 5000].map((length): (typeof DRAWS)[number] => [
    `rng.permutation(${length}).astype(np.int32)`,
    (random) => random.permutation(length),
  ]),
  [
    'rng.permutation(np.arange(60.).reshape(3, 20), axis=1)',
    (seed) => MDArray.seq([3, 20]).shuffle({ seed, axis: 1 }),
  ],
];

test('the streams are those of NumPy', () => {
  const ours = SEEDS.map((seed) => {
    const random = new Random(seed);
    return [DRAWS.map(([, draw]) => draw(random)), random.normal(100_000), random.uniform()];
  });
  const compared = python(
    `
    result = 0
    for seed, (draws, normal, last) in zip(seeds, ours):
        rng = np.random.default_rng(seed)
        for code, actual in zip(codes, draws):
            np.testing.assert_array_equal(actual, eval(code), err_msg=code, strict=True)
            result += 1
        np.testing.assert_allclose(normal, rng.normal(size=100_000), rtol=1e-13)
        assert last == rng.random()
    `,
    { seeds: SEEDS, ours, codes: DRAWS.map(([code]) => code) },
  );
  expect(compared).toBe(SEEDS.length * DRAWS.length);
});
