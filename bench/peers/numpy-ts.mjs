// numpy-ts is fastest while its arrays are in its WebAssembly heap, and falls back to JavaScript
// once that is full. So the heap is ample, the operands are made in it, and each result is disposed.
import { loadPeer } from './load.mjs';

const np = await loadPeer('numpy-ts');
np.configureWasm({ maxMemory: 2 ** 30 });

const OPERATIONS = {
  add: ({ a, b }) => np.add(a, b),
  mul: ({ a, b }) => np.multiply(a, b),
  div: ({ a, b }) => np.divide(a, b),
  gt: ({ a, b }) => np.greater(a, b),
  exp: ({ a }) => np.exp(a),
  log: ({ a }) => np.log(a),
  sin: ({ a }) => np.sin(a),
  tanh: ({ a }) => np.tanh(a),
  pow: ({ a, b }) => np.power(a, b),
  row: ({ a, row }) => np.add(a, row),
  transposed({ a }) {
    const view = a.transpose();
    const copy = view.copy();
    view.dispose();
    return copy;
  },
  sum: ({ a, axis }) => np.sum(a, axis),
  mean: ({ a }) => np.mean(a),
  max: ({ a }) => np.max(a),
  variance: ({ a }) => np.variance(a),
  standardDeviation: ({ a, axis }) => np.std(a, axis),
  median: ({ a }) => np.median(a),
  sort: ({ a }) => np.sort(a),
  product: ({ a, b }) => np.matmul(a, b),
  solve: ({ a, b }) => np.linalg.solve(a, b),
  inverse: ({ a }) => np.linalg.inv(a),
  Cholesky: ({ a }) => np.linalg.cholesky(a),
  QR: ({ a }) => np.linalg.qr(a),
  SVD: ({ a }) => np.linalg.svd(a, false),
  eigh: ({ a }) => np.linalg.eigh(a),
};
const COMPARED_PARTS = { QR: 'r', SVD: 's', eigh: 'w' };

function convert(input) {
  if (typeof input === 'number') return input;
  const array = np.zeros([...input.shape], input.dtype);
  array.data.set(input.toTypedArray());
  return array;
}

/** Frees an array, or each array in an object. */
function dispose(value) {
  if (typeof value !== 'object') return;
  if (value.dispose) value.dispose();
  else Object.values(value).forEach(dispose);
}

let operands;
let lastResult;

/** The side for an operation, if there is one. Its `extract` gives the elements in row order. */
export function numpyTs(operation) {
  const call = OPERATIONS[operation];
  const part = COMPARED_PARTS[operation];
  if (!call) return undefined;
  return {
    prepare(inputs) {
      dispose(operands);
      operands = Object.fromEntries(Object.entries(inputs).map(([key, a]) => [key, convert(a)]));
      return operands;
    },
    call(inputs) {
      dispose(lastResult);
      lastResult = call(inputs);
      return lastResult;
    },
    extract: (result) =>
      typeof result === 'number' ? [result] : (part ? result[part] : result).data,
  };
}
