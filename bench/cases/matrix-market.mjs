import { readMatrixMarket, writeMatrixMarket } from 'mdarray/io';

const RANDOM = "sp.random_array((100_000, 100_000), density=1e-4, format='csr', rng=rng)";
const MATRICES = {
  'real 1e6': { matrix: RANDOM },
  'symmetric 1e6': { matrix: `(half := ${RANDOM}) + half.T`, symmetry: 'symmetric' },
  'integer 1e6': { matrix: `(${RANDOM} * 1000).ceil().astype(np.int64)` },
  'array 1e6': { matrix: 'rng.standard_normal((1000, 1000))' },
};

// Matrices are compared through their product with a vector. SciPy's reader stops at triplets,
// whereas ours goes on to compress the rows.
const fileOf = ({ matrix, symmetry = 'general' }) => ({
  setup: `
import os, scipy.io, scipy.sparse as sp
matrix = ${matrix}
file = os.path.join(directory, 'matrix.mtx')
scipy.io.mmwrite(file, matrix, symmetry='${symmetry}')`,
  inputs: { path: 'file', x: 'rng.standard_normal(matrix.shape[1])' },
  targets: { SciPy: 0.7 },
  tolerance: 1e-12,
});
const probe = (m, { x }) => (m.stype === 'dense' ? m.mul(x).sum({ axis: 1 }) : m.mult(x));

export default [
  ...Object.entries(MATRICES).map(([name, definition]) => ({
    name: `read, ${name}`,
    ...fileOf(definition),
    ours: { call: ({ path }) => readMatrixMarket(path), extract: probe },
    peers: { SciPy: { call: 'scipy.io.mmread(path)', extract: 'result @ x' } },
  })),
  {
    name: 'write, real 1e6',
    ...fileOf(MATRICES['real 1e6']),
    ours: {
      prepare: ({ path, x }) => ({ matrix: readMatrixMarket(path), copy: `${path}.ours.mtx`, x }),
      call: ({ matrix, copy }) => writeMatrixMarket(copy, matrix),
      extract: (_, inputs) => probe(readMatrixMarket(inputs.copy), inputs),
    },
    peers: {
      SciPy: {
        call: "scipy.io.mmwrite(path + '.peer.mtx', matrix, symmetry='general')",
        extract: "scipy.io.mmread(path + '.peer.mtx') @ x",
      },
    },
  },
];
