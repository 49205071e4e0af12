// Closely spaced sizes, to expose a cliff at any threshold. It runs only when named.
import { MDMatrix } from 'mdarray';

const STEP = 1.6;

function sizes(least, greatest) {
  const length = Math.ceil(Math.log(greatest / least) / Math.log(STEP)) + 1;
  return Array.from({ length }, (_, i) => Math.round(least * STEP ** i));
}

const OPERATIONS = {
  add: { ours: ({ a, b }) => a.add(b), peers: { NumPy: 'a + b' } },
  exp: { ours: ({ a }) => a.exp(), peers: { NumPy: 'np.exp(a)' }, tolerance: 4 * 2 ** -52 },
  sum: { ours: ({ a }) => a.sum(), peers: { NumPy: 'a.sum()' }, tolerance: 1e-13 },
  sort: { ours: ({ a }) => a.sort(), peers: { NumPy: 'np.sort(a)' } },
};

const PRODUCT = {
  ours: {
    prepare: ({ a, b }) => ({ a: MDMatrix.fromMDArray(a), b: MDMatrix.fromMDArray(b) }),
    call: ({ a, b }) => a.mult(b),
  },
  peers: { NumPy: 'a @ b' },
  tolerance: 1e-12,
};

function swept(name, operation, shape) {
  const operand = `rng.random((${shape}))`;
  const inputs = { a: operand, b: operand };
  return { ...operation, name: `${name} ${shape.join('x')}`, group: `sweep of ${name}`, inputs };
}

export default [
  ...Object.entries(OPERATIONS).flatMap(([name, operation]) =>
    sizes(4, 1e7).map((size) => swept(name, operation, [size])),
  ),
  ...sizes(2, 1200).map((side) => swept('product', PRODUCT, [side, side])),
];
