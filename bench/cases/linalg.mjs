import { MDMatrix } from 'mdarray';

const SIZES = [4, 64, 300, 1000];

// Both kinds of square matrix are well conditioned, so that right answers agree closely.
const OPERANDS = `
def general(n):
    return rng.standard_normal((n, n)) + 3 * np.sqrt(n) * np.eye(n)[rng.permutation(n)]

def positive_definite(n):
    factor = general(n)
    return factor @ factor.T
`;

const OPERATIONS = {
  product: {
    inputs: { a: 'general(n)', b: 'general(n)' },
    call: ({ a, b }) => a.mult(b),
    numpy: 'a @ b',
    targets: { 1000: 0.95 },
  },
  solve: {
    inputs: { a: 'general(n)', b: 'rng.standard_normal(n)' },
    call: ({ a, b }) => a.solve(b),
    numpy: 'np.linalg.solve(a, b)',
  },
  inverse: {
    inputs: { a: 'general(n)' },
    call: ({ a }) => a.inverse(),
    numpy: 'np.linalg.inv(a)',
  },
  Cholesky: {
    inputs: { a: 'positive_definite(n)' },
    call: ({ a }) => a.chol(),
    numpy: 'np.linalg.cholesky(a)',
  },
  QR: {
    inputs: { a: 'general(n)' },
    call: ({ a }) => a.qr().r,
    numpy: 'np.linalg.qr(a).R',
  },
  determinant: {
    inputs: { a: 'general(n) / (3 * np.sqrt(n))' },
    call: ({ a }) => a.det(),
    numpy: 'np.linalg.det(a)',
  },
};

const asMatrices = (inputs) =>
  Object.fromEntries(Object.entries(inputs).map(([name, a]) => [name, MDMatrix.fromMDArray(a)]));

export default Object.entries(OPERATIONS).flatMap(([name, { inputs, call, numpy, targets }]) =>
  SIZES.map((n) => ({
    name: `${name} ${n}x${n}`,
    setup: `${OPERANDS}\nn = ${n}`,
    inputs,
    ours: { prepare: asMatrices, call },
    peers: { NumPy: numpy },
    tolerance: 1e-12,
    targets: { NumPy: targets?.[n] },
  })),
);
