// ml-matrix holds a Float64Array for each row, so a vector is fastest as a single row.
import { loadPeer } from './load.mjs';

const ml = await loadPeer('ml-matrix');
const { Matrix } = ml;

const DIRECTIONS = ['column', 'row'];
const POPULATION = { unbiased: false };

// Several times faster than `clone()` and the static methods, which copy through a generator.
const copy = (a) => Matrix.zeros(a.rows, a.columns).add(a);

const OPERATIONS = {
  add: ({ a, b }) => copy(a).add(b),
  mul: ({ a, b }) => copy(a).mul(b),
  div: ({ a, b }) => copy(a).div(b),
  exp: ({ a }) => copy(a).exp(),
  log: ({ a }) => copy(a).log(),
  sin: ({ a }) => copy(a).sin(),
  tanh: ({ a }) => copy(a).tanh(),
  pow: ({ a, b }) => copy(a).pow(b),
  row: ({ a, row }) => copy(a).addRowVector(row),
  transposed: ({ a }) => a.transpose(),
  sum: ({ a, axis }) => a.sum(DIRECTIONS[axis]),
  mean: ({ a }) => a.mean(),
  max: ({ a }) => a.max(),
  variance: ({ a }) => a.variance(POPULATION),
  standardDeviation: ({ a, axis }) => a.standardDeviation(DIRECTIONS[axis], POPULATION),
  sort: ({ a }) => copy(a).sortRows(),
  product: ({ a, b }) => a.mmul(b),
  solve: ({ a, b }) => ml.solve(a, b),
  inverse: ({ a }) => ml.inverse(a),
  Cholesky: ({ a }) => new ml.CholeskyDecomposition(a).lowerTriangularMatrix,
  QR({ a }) {
    const { orthogonalMatrix, upperTriangularMatrix } = new ml.QrDecomposition(a);
    return { orthogonalMatrix, upperTriangularMatrix };
  },
  // These two compute the vectors as they are constructed.
  SVD: ({ a }) => new ml.SingularValueDecomposition(a).diagonal,
  eigh: ({ a }) => new ml.EigenvalueDecomposition(a, { assumeSymmetric: true }).realEigenvalues,
};

function convert(input) {
  if (typeof input === 'number') return input;
  const [rows, columns] = [1, ...input.shape].slice(-2);
  return Matrix.from1DArray(rows, columns, input.toTypedArray());
}

/** The side for an operation, if there is one. Its `extract` gives the elements in row order. */
export function mlMatrix(operation) {
  const call = OPERATIONS[operation];
  if (!call) return undefined;
  return {
    prepare(inputs) {
      const operands = Object.fromEntries(
        Object.entries(inputs).map(([key, a]) => [key, convert(a)]),
      );
      if (operation === 'solve') operands.b = operands.b.transpose();
      return operands;
    },
    call,
    extract(result) {
      if (typeof result === 'number') return [result];
      const compared = result.upperTriangularMatrix ?? result;
      return Matrix.isMatrix(compared) ? compared.to1DArray() : compared;
    },
  };
}
