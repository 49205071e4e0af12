const SIZES = ['10', '1e3', '1e5', '1e6', '1e7'];
const EPSILON = { float64: 2 ** -52, float32: 2 ** -23 };
const ADD_TARGETS = { '1e3': 0.8, '1e5': 0.8, '1e6': 1, '1e7': 2 };

// Without `ulps`, IEEE 754 fixes the result and the two sides must agree exactly.
const OPERATIONS = {
  add: { ours: ({ a, b }) => a.add(b), numpy: 'a + b', targets: { float64: ADD_TARGETS } },
  mul: { ours: ({ a, b }) => a.mul(b), numpy: 'a * b' },
  div: { ours: ({ a, b }) => a.div(b), numpy: 'a / b' },
  gt: { ours: ({ a, b }) => a.gt(b), numpy: 'a > b' },
  sqrt: { ours: ({ a }) => a.sqrt(), numpy: 'np.sqrt(a)' },
  exp: { ours: ({ a }) => a.exp(), numpy: 'np.exp(a)', ulps: 4 },
  log: { ours: ({ a }) => a.log(), numpy: 'np.log(a)', ulps: 4 },
};

export default Object.entries(OPERATIONS).flatMap(([name, { ours, numpy, ulps = 0, targets }]) =>
  Object.keys(EPSILON).flatMap((dtype) =>
    SIZES.map((size) => {
      const operand = `rng.uniform(0.1, 4, ${Number(size)}).astype('${dtype}')`;
      return {
        name: `${name} ${dtype} ${size}`,
        inputs: { a: operand, b: operand },
        ours,
        peers: { NumPy: numpy },
        tolerance: ulps * EPSILON[dtype],
        targets: { NumPy: targets?.[dtype]?.[size] },
      };
    }),
  ),
);
