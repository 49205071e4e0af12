// The headline cases again, beside numpy-ts and ml-matrix wherever they have the operation.
import { MDArray } from 'mdarray';
import { GROUP_TARGETS } from '../harness/report.mjs';
import { mlMatrix } from '../peers/ml-matrix.mjs';
import { numpyTs } from '../peers/numpy-ts.mjs';
import elementwise from './elementwise.mjs';
import linalg from './linalg.mjs';
import statistics from './statistics.mjs';

// At 300x300, one SVD or eigh of numpy-ts takes from seconds to half a minute.
const SELECTED =
  / (1e3|1e6|4x4|64x64|axis \d|float\d+ 1000x1000)$|^(product|solve|inverse|Cholesky|QR) 300x300$/;

// These peers promise no error bounds; the check is that they compute the same thing.
const TOLERANCES = { float64: 1e-9, float32: 1e-5 };

function ourElements(side, operation) {
  const { extract = (result) => result, ...steps } =
    typeof side === 'object' ? side : { call: side };
  return {
    ...steps,
    extract(result) {
      const value = operation === 'QR' ? result.r : extract(result);
      return typeof value === 'number' ? [value] : (value.mdarray ?? value).toTypedArray();
    },
  };
}

/** Makes every side's result a float64 vector. The signs of the rows of R are arbitrary. */
const comparable = (side, operation) => ({
  ...side,
  extract(result) {
    const elements = Float64Array.from(side.extract(result));
    const vector = MDArray.build('float64', [elements.length], elements);
    return operation === 'QR' ? vector.abs() : vector;
  },
});

function besideJavaScript({ group, ...definition }) {
  const [operation] = definition.name.split(' ');
  const dtype = definition.name.includes('float32') ? 'float32' : 'float64';
  const peers = Object.entries({
    'numpy-ts': numpyTs(operation),
    'ml-matrix': dtype === 'float64' && mlMatrix(operation),
  }).filter(([, side]) => side);
  if (peers.length === 0) return [];
  return {
    ...definition,
    group: `${group} in JavaScript`,
    ours: comparable(ourElements(definition.ours, operation), operation),
    peers: Object.fromEntries(peers.map(([peer, side]) => [peer, comparable(side, operation)])),
    tolerance: TOLERANCES[dtype],
  };
}

export default [
  ...elementwise,
  ...statistics.map((each) => ({ ...each, group: 'statistics' })),
  ...linalg,
]
  .filter(({ name, group }) => group in GROUP_TARGETS && SELECTED.test(name))
  .flatMap(besideJavaScript);
