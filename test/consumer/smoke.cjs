// One pass through every entry point, the kernels, OpenBLAS and a background call.
const assert = require('node:assert/strict');
const { MDArray, MDMatrix, ShapeError, SparseMatrix } = require('mdarray');
const { nrm2 } = require('mdarray/blas');
const { DataFrame } = require('mdarray/frame');
const { readCsv, readNpz, writeNpz } = require('mdarray/io');

const vector = (...values) => MDMatrix.fromMDArray(MDArray.double([values.length], values));

module.exports = async function smoke(file = 'smoke.npz') {
  // Large enough for the thread pool, and repeated so that memory is collected and used again.
  const n = 1e6;
  const ramp = MDArray.double(
    [n],
    Float64Array.from({ length: n }, (_, i) => i),
  );
  for (let i = 0; i < 100; i++) assert.equal(ramp.add(i).sum(), (n * (n - 1)) / 2 + n * i);
  assert.equal(ramp.lazy().mul(2).max(), 2 * (n - 1));
  assert.throws(() => ramp.add(MDArray.ones([3])), ShapeError);

  const table = readCsv(Buffer.from('2,1\n1,3\n'));
  const x = await MDMatrix.fromMDArray(table).solveAsync(vector(4, 7));
  assert.equal(x.mdarray.round(9).toArray().join(), '1,2');
  const ones = MDMatrix.fromMDArray(MDArray.ones([300, 300]));
  assert.equal(ones.mult(ones).mdarray.sum(), 300 ** 3);
  assert.equal(nrm2(vector(3, 4)), 5);

  const sparse = SparseMatrix.fromTriplets([2, 2], [0, 1], [1, 0], [2, 3]);
  assert.equal(sparse.mult([1, 10]).toArray().join(), '20,3');

  writeNpz(file, { table }, { compress: true });
  assert.equal(readNpz(file).table.toFlatArray().join(), '2,1,1,3');
  assert.equal(new DataFrame({ age: [31, null, 7] }).col('age').mean(), 19);
};
