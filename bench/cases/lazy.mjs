// Each expression is built inside the timing.
const FORMULAS = {
  'a*b + 2c - a/b': {
    of: (a, b, c) => a.mul(b).add(c.mul(2)).sub(a.div(b)),
    numpy: 'a * b + 2 * c - a / b',
    numexpr: 'a * b + 2 * c - a / b',
  },
  'sqrt(a^2 + b^2 + c^2)': {
    of: (a, b, c) => a.square().add(b.square()).add(c.square()).sqrt(),
    numpy: 'np.sqrt(a**2 + b**2 + c**2)',
    numexpr: 'sqrt(a**2 + b**2 + c**2)',
  },
  'sum((a - b)^2)': {
    of: (a, b) => a.sub(b).square(),
    isSummed: true,
    numpy: '((a - b)**2).sum()',
    numexpr: 'sum((a - b)**2)',
  },
};

function race(name, { of, isSummed, numpy, numexpr }, size) {
  const values = `rng.uniform(0.1, 4, ${Number(size)})`;
  return {
    name: `${name} ${size}`,
    setup: 'import numexpr',
    inputs: { a: values, b: values, c: values },
    ours: isSummed
      ? ({ a, b }) => of(a.lazy(), b.lazy()).sum()
      : ({ a, b, c }) => of(a.lazy(), b.lazy(), c.lazy()).eval(),
    peers: {
      NumPy: numpy,
      eager: isSummed ? ({ a, b }) => of(a, b).sum() : ({ a, b, c }) => of(a, b, c),
      numexpr: `numexpr.evaluate('${numexpr}', {'a': a, 'b': b, 'c': c})`,
    },
    // numexpr adds from left to right.
    tolerance: isSummed ? 1e-11 : 0,
  };
}

const over = (sizes, fields) =>
  Object.entries(FORMULAS).flatMap(([name, formula]) =>
    sizes.map((size) => ({ ...race(name, formula, size), ...fields })),
  );

export default [
  ...over(['1e6', '1e7'], { targets: { NumPy: 3, eager: 1 } }),
  ...over(['1e3', '1e5'], { group: 'lazy, small' }),
];
