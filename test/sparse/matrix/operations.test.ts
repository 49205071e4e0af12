import { METHODS } from '../../../lib/array/elementwise/functions.js';
import { type DType, MDArray, ShapeError, SparseMatrix } from '../../../lib/index.js';

const A = MDArray.from([
  [0, 2, 0, -1],
  [0, 0, 0, 0],
  [3, 4, 5, 6],
]);
const B = MDArray.from([
  [1, 2, 0, 0],
  [0, 0, -7, 0],
  [0, 0, 0, 2],
]);

function expectSame(matrix: SparseMatrix, dense: MDArray): void {
  expect([matrix.dtype, matrix.shape]).toEqual([dense.dtype, dense.shape]);
  expect(matrix.toDense().equals(dense, { equalNaN: true })).toBe(true);
  expect(matrix.nnz).toBe(dense.ne(0).countNonzero());
  const places = Array.from(matrix.storedEntries(), ([[i, j]]) => i * matrix.columns + j);
  expect(places).toEqual(places.toSorted((p, q) => p - q));
}

function call(receiver: unknown, name: string, ...args: unknown[]): unknown {
  return (receiver as Record<string, (...args: unknown[]) => unknown>)[name](...args);
}

/** The result of a dense method; undefined if it refuses the operands. */
function attempt(receiver: MDArray, name: string, args: unknown[]): MDArray | undefined {
  try {
    return call(receiver, name, ...args) as MDArray;
  } catch {
    return undefined;
  }
}

describe.each<DType>(['float64', 'int16', 'bool', 'complex64', 'rational'])('%s', (dtype) => {
  const [a, b] = [A.cast(dtype), B.cast(dtype)];
  const [p, q] = [a.toYale(), b.toYale()];

  test('every elementwise method equals the dense one or refuses', () => {
    for (const { name, op } of METHODS) {
      for (const other of [2, b]) {
        const args = [other, 3].slice(0, op.arity - 1);
        const expected = attempt(a, name, args);
        const run = (): unknown => call(p, name, ...args.map((arg) => (arg === b ? q : arg)));
        if (!expected) expect(run).toThrow();
        else if (expected.ne(0).get(1, 0)) expect(run).toThrow(/toDense\(\) or toList\(\)/);
        else expectSame(run() as SparseMatrix, expected);
      }
    }
  });

  test('broadcasts a dense operand', () => {
    for (const other of [B, [1, 0, 3, 4], [[1], [2], [3]]]) expectSame(p.mul(other), a.mul(other));
  });

  test('rearranges', () => {
    expectSame(p.transpose(), a.transpose());
    for (const axis of [0, 1]) expectSame(p.concat([q, B], axis), a.concat([b, B], axis));
    for (const text of ['::-1, ::-2', '1:, 1:3', '0:0', '::2, 3:0:-1', ':, 2:2']) {
      expectSame(p.view(text), a.view(text));
    }
    expectSame(p.row(-1), a.region('2, :'));
    expectSame(p.column(1), a.region(':, 1'));
    const blocks = a.reshape([3, 1, 4, 1]).mul(b.reshape([1, 3, 1, 4]));
    expectSame(p.kron(q), blocks.reshape([9, 16]));
    for (const k of [-9, -1, 0, 2]) {
      const isUpper = MDArray.fromFunction('bool', [3, 4], (i, j) => j - i >= k);
      expectSame(p.triu(k), a.mul(isUpper));
      expectSame(p.tril(k - 1), a.mul(isUpper.not()));
    }
    expect(p.trace()).toEqual(a.diagonal().sum());
    expect([p.equals(a), p.equals(p.cast('object')), p.equals(q)]).toEqual([true, true, false]);
  });

  test.each(['sum', 'mean', 'min', 'max', 'variance'])('%s equals the dense one', (name) => {
    expect(typeof call(p, name)).toBe(typeof call(a, name));
    for (const options of [{ axis: 0 }, { axis: -1, keepDims: true }, { axis: [0, 1] }]) {
      const [actual, expected] = [p, a].map((each) => call(each, name, options) as MDArray);
      expect([actual.dtype, actual.shape]).toEqual([expected.dtype, expected.shape]);
      expect(actual.allClose(expected, { rtol: 1e-6 })).toBe(true);
    }
  });
});

test('an in-place method that throws has changed nothing', () => {
  const matrix = A.cast('int32').toYale();
  expect(() => matrix.addInPlace(1)).toThrow(/turns 0 into 1/);
  expect(() => matrix.mulInPlace(0.5)).toThrow(/int32/);
  expect(() => matrix.addInPlace(SparseMatrix.eye(3))).toThrow(ShapeError);
  expect(matrix.equals(A)).toBe(true);
  expect(matrix.subInPlace(matrix).nnz).toBe(0);
});

test('mapStored drops the zeros that it makes', () => {
  const mapped = B.toYale().mapStored((value, [i]) => value * i, { dtype: 'int8' });
  expect([mapped.dtype, mapped.toObject()]).toEqual(['int8', { 1: { 2: -7 }, 2: { 3: 4 } }]);
});

test('works with no rows or no columns', () => {
  for (const shape of [
    [0, 3],
    [3, 0],
  ]) {
    const [matrix, dense] = [SparseMatrix.zeros(shape), MDArray.zeros(shape)];
    expectSame(matrix.add(matrix).transpose().triu(), dense.transpose());
    expect(matrix.mean({ axis: 0 }).toArray()).toEqual(dense.mean({ axis: 0 }).toArray());
  }
});
