// The float64 headline cases again, beside numpy-ts and ml-matrix.
import { MDArray } from 'mdarray';
import { loadPeer } from '../peers/load.mjs';
import elementwise from './elementwise.mjs';
import linalg from './linalg.mjs';
import statistics from './statistics.mjs';

const np = await loadPeer('numpy-ts');
const ml = await loadPeer('ml-matrix');

const NUMPY_TS = {
  add: ({ a, b }) => np.add(a, b),
  mul: ({ a, b }) => np.multiply(a, b),
  exp: ({ a }) => np.exp(a),
  sin: ({ a }) => np.sin(a),
  sum: ({ a }) => np.sum(a),
  variance: ({ a }) => np.variance(a),
  sort: ({ a }) => np.sort(a),
  product: ({ a, b }) => np.matmul(a, b),
  inverse: ({ a }) => np.linalg.inv(a),
  Cholesky: ({ a }) => np.linalg.cholesky(a),
};
const ML_MATRIX = {
  product: ({ a, b }) => a.mmul(b),
  inverse: ({ a }) => ml.inverse(a),
  Cholesky: ({ a }) => new ml.CholeskyDecomposition(a).lowerTriangularMatrix,
};
const SELECTED = /^\w+ (float64 )?(1e3|1e6|4x4|64x64|300x300)$/;

const converting = (convert) => (inputs) =>
  Object.fromEntries(Object.entries(inputs).map(([name, a]) => [name, convert(a)]));
const build = (shape, values) => MDArray.build('float64', shape, Float64Array.from(values));

// Its WebAssembly heap is reclaimed promptly only by `dispose`, so each result frees the last.
let lastResult;
let operands = [];
const numpyTs = (call) => ({
  prepare(inputs) {
    for (const operand of operands) operand.dispose();
    const converted = converting((a) => np.array(Array.from(a.toTypedArray())).reshape(...a.shape))(
      inputs,
    );
    operands = Object.values(converted);
    return converted;
  },
  call(inputs) {
    lastResult?.dispose?.();
    lastResult = call(inputs);
    return lastResult;
  },
  extract: (result) =>
    typeof result === 'number' ? result : build([...result.shape], result.data),
});

const mlMatrix = (call) => ({
  prepare: converting((a) => ml.Matrix.from1DArray(...a.shape, a.toTypedArray())),
  call,
  extract: (result) => build([result.rows, result.columns], result.to1DArray()),
});

export default Object.entries({ elementwise, statistics, linalg }).flatMap(([family, cases]) =>
  cases.flatMap((each) => {
    const [operation] = each.name.split(' ');
    if (!SELECTED.test(each.name) || !(operation in NUMPY_TS)) return [];
    const peers = { 'numpy-ts': numpyTs(NUMPY_TS[operation]) };
    if (operation in ML_MATRIX) peers['ml-matrix'] = mlMatrix(ML_MATRIX[operation]);
    // These peers promise no error bounds; the check is that they compute the same thing.
    return { ...each, group: `${family} in JavaScript`, peers, tolerance: 1e-9 };
  }),
);
