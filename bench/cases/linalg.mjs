import { MDMatrix } from 'mdarray';

const SIZES = [4, 64, 300, 1000];
const FLOOR = 0.9;

// Both kinds of square matrix are well conditioned, so that right answers agree closely.
const OPERANDS = `
import scipy.linalg

def general(n):
    return rng.standard_normal((n, n)) + 3 * np.sqrt(n) * np.eye(n)[rng.permutation(n)]

def positive_definite(n):
    factor = general(n)
    return factor @ factor.T

def stack(make, n):
    return np.stack([make(n) for _ in range(10_000)])

def integers(n, dtype):
    return rng.integers(-1000, 1000, (n, n), dtype=dtype)
`;

const product = (operand) => ({
  inputs: { a: operand, b: operand },
  call: ({ a, b }) => a.mult(b),
  numpy: 'a @ b',
});
const solve = (a, b) => ({
  inputs: { a, b },
  call: ({ a, b }) => a.solve(b),
  numpy: 'np.linalg.solve(a, b)',
});
const inverse = (a) => ({ inputs: { a }, call: ({ a }) => a.inverse(), numpy: 'np.linalg.inv(a)' });
const cholesky = (a) => ({
  inputs: { a },
  call: ({ a }) => a.chol(),
  numpy: 'np.linalg.cholesky(a)',
});
const determinant = (a) => ({ inputs: { a }, call: ({ a }) => a.det(), numpy: 'np.linalg.det(a)' });

// Vectors are computed on both sides, but not compared where their signs are arbitrary.
const CORE = {
  product: { ...product('general(n)'), targets: { 1000: 0.95 } },
  solve: solve('general(n)', 'rng.standard_normal(n)'),
  inverse: inverse('general(n)'),
  Cholesky: cholesky('positive_definite(n)'),
  QR: {
    inputs: { a: 'general(n)' },
    call: ({ a }) => a.qr(),
    extract: ({ q, r }) => [q, r],
    numpy: { call: 'np.linalg.qr(a)', extract: '[result.Q, result.R]' },
    tolerance: 1e-10,
  },
  SVD: {
    inputs: { a: 'general(n)' },
    call: ({ a }) => a.svd(),
    extract: ({ s }) => s,
    numpy: { call: 'np.linalg.svd(a, full_matrices=False)', extract: 'result.S' },
  },
  eigh: {
    inputs: { a: 'positive_definite(n)' },
    call: ({ a }) => a.eigh(),
    extract: ({ values }) => values,
    numpy: { call: 'np.linalg.eigh(a)', extract: 'result.eigenvalues' },
  },
};

const COMPLEX = 'general(n) + 1j * rng.standard_normal((n, n))';

const FURTHER = {
  LU: {
    inputs: { a: 'general(n)' },
    call: ({ a }) => a.lu(),
    extract: ({ l, u }) => [l, u],
    scipy: { call: 'scipy.linalg.lu(a, p_indices=True)', extract: 'list(result[1:])' },
  },
  // Scaled so that the determinant stays in range.
  det: { ...determinant('general(n) / (3 * np.sqrt(n))'), tolerance: 1e-10 },
  eig: {
    sizes: [4, 64, 300],
    inputs: { a: 'general(n)' },
    call: ({ a }) => a.eig(),
    extract: ({ values }) => values.abs().sort(),
    numpy: { call: 'np.linalg.eig(a)', extract: 'np.sort(abs(result.eigenvalues))' },
    tolerance: 1e-10,
  },
  'lstsq, 4 times as tall as': {
    sizes: [4, 64, 300],
    inputs: { a: 'rng.standard_normal((4 * n, n))', b: 'rng.standard_normal(4 * n)' },
    call: ({ a, b }) => a.lstsq(b),
    extract: ({ x }) => x,
    numpy: { call: 'np.linalg.lstsq(a, b)', extract: 'result[0]' },
  },
  'int32 product': { ...product('integers(n, np.int32)'), sizes: [4, 64, 300], tolerance: 0 },
  'int64 product': { ...product('integers(n, np.int64)'), sizes: [4, 64, 300], tolerance: 0 },
  'complex product': product(COMPLEX),
  'complex solve': solve(COMPLEX, 'rng.standard_normal(n) + 0j'),
  'A·Aᵀ': {
    inputs: { a: 'general(n)' },
    call: ({ a }) => a.mult(a.transpose()),
    numpy: 'a @ a.T',
  },
};

const STACKED = {
  product: product('stack(general, n)'),
  solve: solve('stack(general, n)', 'rng.standard_normal((10_000, n, 1))'),
  inverse: inverse('stack(general, n)'),
  Cholesky: cholesky('stack(positive_definite, n)'),
  det: determinant('stack(general, n)'),
};

// On arrays, not matrices.
const matmul = (a, b, settings) => ({
  inputs: { a, b },
  prepare: (inputs) => inputs,
  call: ({ a, b }) => a.matmul(b),
  numpy: 'a @ b',
  ...settings,
});

const STACKED_MATMUL = {
  matmul: matmul('stack(general, n)', 'stack(general, n)'),
  'matmul, broadcast from 100 by 100': matmul(
    'rng.standard_normal((100, 1, n, n))',
    'rng.standard_normal((100, n, n))',
  ),
};

const LARGE_MATMUL = {
  matmul: matmul('general(n)', 'general(n)'),
  'matmul, transposed': matmul('general(n)', 'general(n)', {
    call: ({ a, b }) => a.transpose().matmul(b),
    numpy: 'a.T @ b',
  }),
};

const asMatrices = (inputs) =>
  Object.fromEntries(Object.entries(inputs).map(([name, a]) => [name, MDMatrix.fromMDArray(a)]));

function casesOf(operations, { group, sizes = SIZES, prefix = '', floor }) {
  return Object.entries(operations).flatMap(([name, operation]) => {
    const { inputs, call, extract, numpy, scipy, tolerance = 1e-12, targets } = operation;
    return (operation.sizes ?? sizes).map((n) => ({
      name: `${name} ${prefix}${n}x${n}`,
      group,
      setup: `${OPERANDS}\nn = ${n}`,
      inputs,
      ours: { prepare: operation.prepare ?? asMatrices, call, ...(extract && { extract }) },
      peers: numpy ? { NumPy: numpy } : { SciPy: scipy },
      tolerance,
      targets: { NumPy: targets?.[n] ?? floor },
    }));
  });
}

export default [
  ...casesOf(CORE, { group: 'linalg', floor: FLOOR }),
  ...casesOf(STACKED_MATMUL, {
    group: 'linalg',
    sizes: [3, 8],
    prefix: '(stack of 1e4) ',
    floor: 1.5,
  }),
  ...casesOf(LARGE_MATMUL, { group: 'linalg', sizes: [1000], floor: FLOOR }),
  ...casesOf(FURTHER, { group: 'further linalg' }),
  ...casesOf(STACKED, { group: 'further linalg', sizes: [3, 8], prefix: '(stack of 1e4) ' }),
];
