import { inspect } from 'node:util';
import {
  ArgumentError,
  DTypeError,
  IndexError,
  MDArray,
  MemoryError,
  Rational,
  scope,
  ShapeError,
  SparseMatrix,
} from '../../../lib/index.js';
import { seededRandom } from '../../support/seeded-random.js';

function listsOf(matrix: SparseMatrix): unknown[][] {
  const { rowPointers, columns, values } = matrix.toCSR();
  return [rowPointers.toFlatArray(), columns.toFlatArray(), values.toFlatArray()];
}

describe('fromTriplets', () => {
  test.each(['int8', 'uint16', 'float32', 'int64', 'complex128', 'rational'] as const)(
    'sorts %s entries, adds repeats and drops zeros',
    (dtype) => {
      const [rows, columns] = [Int32Array.of(2, 0, 2, 0, 1), [3, 1, 0, 1, 2]];
      const matrix = SparseMatrix.fromTriplets([3, 4], rows, columns, [1, 2, 3, 4, 0], { dtype });
      expect(matrix.dtype).toBe(dtype);
      expect(listsOf(matrix.cast('float64'))).toEqual([
        [0, 1, 1, 3],
        [1, 0, 3],
        [6, 3, 1],
      ]);
    },
  );

  test('sorts a long row', () => {
    const columns = Array.from({ length: 400 }, (_, k) => (k * 37) % 200);
    const matrix = SparseMatrix.fromTriplets([1, 200], new Int8Array(400), columns, columns);
    expect(matrix.toDense().toFlatArray()).toEqual(Array.from({ length: 200 }, (_, j) => 2 * j));
  });

  test.each([
    [[2], [0], [1], IndexError],
    [[-1], [0], [1], IndexError],
    [[0], [2 ** 32], [1], IndexError],
    [[0], [NaN], [1], IndexError],
    [[0, 0.5, 1], [0, 0, 0], [1, 1, 1], IndexError],
    [[0, 1], [0], [1], ShapeError],
    [[0], [0], [[1]], ShapeError],
    [[true], [0], [1], DTypeError],
    [[0], [0], ['a'], DTypeError],
    [[0, 0], [0, 0], [{}, {}], DTypeError],
  ])('refuses rows %j, columns %j, values %j', (rows, columns, values, error) => {
    expect(() => SparseMatrix.fromTriplets([2, 2], rows, columns, values)).toThrow(error);
  });
});

describe('fromCSR', () => {
  test('sorts columns in a copy, and takes what toCSR gives', () => {
    const values = Float64Array.of(1, 2, 3);
    const matrix = SparseMatrix.fromCSR([2, 3], [0, 2, 3], Int32Array.of(2, 0, 1), values);
    expect([...values]).toEqual([1, 2, 3]);
    values.fill(9);
    expect(SparseMatrix.fromCSR(matrix.toCSR()).toObject()).toEqual({
      0: { 0: 2, 2: 1 },
      1: { 1: 3 },
    });
  });

  test.each([
    [[0, 2, 1, 2], [0, 1], ArgumentError],
    [[1, 1, 1, 2], [0, 1], ArgumentError],
    [[0, 1, 1, 1], [0, 1], ArgumentError],
    [[0, 1, 2, 3], [0, 1], IndexError],
    [[0, 1, 2, 2], [0, 3], IndexError],
    [[0, 1, 2], [0, 1], ShapeError],
  ])('refuses pointers %j with columns %j', (pointers, columns, error) => {
    expect(() => SparseMatrix.fromCSR([3, 3], pointers, columns, [1, 1])).toThrow(error);
  });
});

describe('set', () => {
  test.each(['float64', 'int8', 'rational', 'object'] as const)('follows dense %s', (dtype) => {
    const random = seededRandom(3);
    const below = (limit: number): number => Math.floor(random() * limit);
    const matrix: SparseMatrix = SparseMatrix.zeros(dtype, [9, 11]);
    const dense: MDArray = MDArray.initWith(dtype, [9, 11], 0);
    for (let step = 1; step <= 600; step++) {
      const [i, j, value] = [below(9), below(11), [0, 256, 1, -2][below(4)]];
      matrix.set(i, j, value);
      dense.set(i, j, value);
      expect([matrix.get(i, j), matrix.get(i, i)]).toEqual([dense.get(i, j), dense.get(i, i)]);
      expect(matrix.nnz).toBe(dense.ne(0).countNonzero());
      expect(matrix.capacity).toBeGreaterThanOrEqual(matrix.nnz);
      if (step % 75 === 0) expect(matrix.toArray()).toEqual(dense.toArray());
    }
  });

  test('outlives the scope in which it ran', () => {
    const matrix = SparseMatrix.eye('rational', 2);
    scope(() => void matrix.set(0, -1, new Rational(1, 3)).mulInPlace(2).set(1, 0, 5));
    expect(matrix.toDense().toFlatArray().join()).toBe('2,2/3,5,2');
  });

  test('leaves copies and iterators alone', () => {
    const matrix = SparseMatrix.eye(1);
    const [copy, entries] = [matrix.copy(), matrix.storedEntries()];
    matrix.set(0, 0, 7);
    expect([copy.get(0, 0), ...entries]).toEqual([1, [[0, 0], 1]]);
  });

  test('refuses a bad index or value', () => {
    const matrix = SparseMatrix.zeros([2, 2]);
    expect(() => matrix.set(2, 0, 1)).toThrow(IndexError);
    expect(() => matrix.set(0, 0, 'a' as never)).toThrow(DTypeError);
    expect(matrix.nnz).toBe(0);
  });
});

test('a matrix too large to be dense works by its entries', () => {
  const matrix = SparseMatrix.zeros([1e5, 1e5]).set(7, 99_999, 5);
  expect(() => matrix.toDense()).toThrow(MemoryError);
  expect(() => SparseMatrix.zeros([1, 2 ** 31])).toThrow(MemoryError);
  expect(matrix.add(matrix.transpose()).mean()).toBe(1e-9);
  expect(matrix.mul(MDArray.arange(1e5)).max({ axis: 1 }).get(7)).toBe(499_995);
  expect(inspect(matrix)).toBe('SparseMatrix<float64> [100000, 100000], 1 stored\n  [7, 99999]  5');
});
