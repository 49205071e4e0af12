import { MDMatrix } from 'mdarray';

const SIZES = [4, 64, 1000];

// Our call and NumPy's, on a symmetric matrix `a`, a vector `v` and a 2x2 matrix `block`.
const OPERATIONS = {
  norm1: [({ a }) => a.norm1(), 'np.linalg.norm(a, 1)'],
  normInfinity: [({ a }) => a.normInfinity(), 'np.linalg.norm(a, np.inf)'],
  normF: [({ a }) => a.normF(), 'np.linalg.norm(a)'],
  trace: [({ a }) => a.trace(), 'np.trace(a)'],
  triu: [({ a }) => a.triu(), 'np.triu(a)'],
  isSymmetric: [({ a }) => a.isSymmetric({ tolerance: 0 }), 'np.array_equal(a, a.T)'],
  multOuter: [({ v }) => v.multOuter(v), 'np.outer(v, v)'],
  kron: [({ a, block }) => block.kron(a), 'np.kron(block, a)'],
  'pow(5)': [({ a }) => a.pow(5), 'np.linalg.matrix_power(a, 5)'],
  cov: [({ a }) => a.cov(), 'np.cov(a, rowvar=False)'],
  corr: [({ a }) => a.corr(), 'np.corrcoef(a, rowvar=False)'],
};

const prepare = (inputs) =>
  Object.fromEntries(Object.entries(inputs).map(([name, a]) => [name, MDMatrix.fromMDArray(a)]));

export default Object.entries(OPERATIONS).flatMap(([name, [call, numpy]]) =>
  SIZES.map((n) => ({
    name: `${name} ${n}x${n}`,
    setup: `n = ${n}\nhalf = rng.random((n, n))`,
    inputs: { a: 'half + half.T', v: 'rng.random(n)', block: 'rng.random((2, 2))' },
    ours: { prepare, call },
    peers: { NumPy: numpy },
    tolerance: 1e-12,
  })),
);
