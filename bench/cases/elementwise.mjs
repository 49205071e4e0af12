const SIZES = ['10', '1e3', '1e5', '1e6', '1e7'];
const EPSILON = { float64: 2 ** -52, float32: 2 ** -23 };
const LEAST_RATIO = 0.8;
const ADD_TARGETS = { '1e6': 1, '1e7': 2 };

// Without `ulps`, IEEE 754 fixes the result and the two sides must agree exactly.
const CORE = {
  add: { ours: ({ a, b }) => a.add(b), numpy: 'a + b', targets: { float64: ADD_TARGETS } },
  mul: { ours: ({ a, b }) => a.mul(b), numpy: 'a * b' },
  div: { ours: ({ a, b }) => a.div(b), numpy: 'a / b' },
  gt: { ours: ({ a, b }) => a.gt(b), numpy: 'a > b' },
  exp: { ours: ({ a }) => a.exp(), numpy: 'np.exp(a)', ulps: 4, operands: ['a'] },
  log: { ours: ({ a }) => a.log(), numpy: 'np.log(a)', ulps: 4, operands: ['a'] },
  sin: { ours: ({ a }) => a.sin(), numpy: 'np.sin(a)', ulps: 4, operands: ['a'] },
  tanh: { ours: ({ a }) => a.tanh(), numpy: 'np.tanh(a)', ulps: 4, operands: ['a'] },
  pow: { ours: ({ a, b }) => a.pow(b), numpy: 'a ** b', ulps: 4 },
};

const floats = (shape, dtype = 'float64') => `rng.uniform(0.1, 4, ${shape}).astype('${dtype}')`;

function overSizes(name, { ours, numpy, ulps = 0, targets, operands = ['a', 'b'] }) {
  return Object.keys(EPSILON).flatMap((dtype) =>
    SIZES.map((size) => ({
      name: `${name} ${dtype} ${size}`,
      inputs: Object.fromEntries(operands.map((key) => [key, floats(Number(size), dtype)])),
      ours,
      peers: { NumPy: numpy },
      tolerance: ulps * EPSILON[dtype],
      targets: { NumPy: targets?.[dtype]?.[size] ?? LEAST_RATIO },
    })),
  );
}

const layouts = Object.keys(EPSILON).flatMap((dtype) => [
  {
    name: `row broadcast ${dtype} 1000x1000`,
    inputs: { a: floats('(1000, 1000)', dtype), row: floats(1000, dtype) },
    ours: ({ a, row }) => a.add(row),
    peers: { NumPy: 'a + row' },
    targets: { NumPy: LEAST_RATIO },
  },
  {
    name: `transposed copy ${dtype} 1000x1000`,
    inputs: { a: floats('(1000, 1000)', dtype) },
    ours: ({ a }) => a.transpose().copy(),
    peers: { NumPy: 'a.T.copy()' },
    targets: { NumPy: LEAST_RATIO },
  },
]);

const FURTHER_SIZE = 100_000;
const OPERANDS = {
  float64: floats(FURTHER_SIZE),
  int32: `rng.integers(1, 30, ${FURTHER_SIZE}, 'int32')`,
  complex128: `${floats(FURTHER_SIZE)} + 1j * ${floats(FURTHER_SIZE)}`,
};

// A sample of each other family. Complex results are compared by their imaginary parts.
const further = [
  ['float64', 'mul by a scalar', ({ a }) => a.mul(2.5), 'a * 2.5'],
  ['float64', 'floor', ({ a }) => a.floor(), 'np.floor(a)'],
  ['float64', 'round', ({ a }) => a.round(2), 'np.round(a, 2)'],
  ['float64', 'clip', ({ a }) => a.clip(1, 3), 'np.clip(a, 1, 3)'],
  ['float64', 'mod', ({ a, b }) => a.mod(b), 'a % b'],
  ['float64', 'hypot', ({ a, b }) => a.hypot(b), 'np.hypot(a, b)', 4],
  ['float64', 'lgamma', ({ a }) => a.lgamma(), 'scipy.special.gammaln(a)', 4],
  ['int32', 'floorDiv', ({ a, b }) => a.floorDiv(b), 'a // b'],
  ['int32', 'xor', ({ a, b }) => a.xor(b), 'a ^ b'],
  ['int32', 'shiftLeft', ({ a, b }) => a.shiftLeft(b), 'a << b'],
  ['complex128', 'abs', ({ a }) => a.abs(), 'np.abs(a)', 4],
  [
    'complex128',
    'mul',
    { call: ({ a, b }) => a.mul(b), extract: (z) => z.imag() },
    { call: 'a * b', extract: 'result.imag' },
    4,
  ],
].map(([dtype, name, ours, numpy, ulps = 0]) => ({
  name: `${name} ${dtype} 1e5`,
  inputs: { a: OPERANDS[dtype], b: OPERANDS[dtype] },
  ours,
  peers: { NumPy: numpy },
  tolerance: ulps * EPSILON.float64,
}));

const core = [...Object.entries(CORE).flatMap(([name, row]) => overSizes(name, row)), ...layouts];
const sqrt = overSizes('sqrt', { ours: ({ a }) => a.sqrt(), numpy: 'np.sqrt(a)', operands: ['a'] });

export default [
  ...core.map((each) => ({ ...each, group: 'elementwise' })),
  ...[...sqrt, ...further].map((each) => ({ ...each, group: 'elementwise, further' })),
];
