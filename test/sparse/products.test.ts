import {
  Complex,
  DTypeError,
  MDArray,
  MDMatrix,
  MemoryError,
  ShapeError,
  SparseMatrix,
} from '../../lib';
import { seededRandom } from '../support/seeded-random';
import { withEachThreadCount } from '../support/threads';

const random = seededRandom(5);
const below = (limit: number) => Math.floor(random() * limit);
const several = <T>(count: number, make: (i: number) => T) =>
  Array.from({ length: count }, (_, i) => make(i));

/** Whole numbers, whose products are exact in every dtype but wrap in the narrowest. */
function denseOf(dtype: any, shape: number[], density: number): MDArray<any> {
  const draw = () => (random() < density ? below(41) - 20 : 0);
  const parts = () => MDArray.from(several(shape[0] * shape[1], draw)).reshape(shape);
  const array = dtype.startsWith('complex') ? parts().add(parts().mul(new Complex(0, 1))) : parts();
  return array.cast(dtype);
}

function sparseOf(dense: MDArray<any>): SparseMatrix<any> {
  const [rows, columns] = dense.shape;
  const matrix = SparseMatrix.zeros(dense.dtype, [rows, columns]);
  dense
    .toFlatArray()
    .forEach((value, i) => matrix.set(Math.floor(i / columns), i % columns, value));
  return matrix;
}

/** The product by elementwise operations on dense arrays. */
function expectedProduct(a: MDArray<any>, b: MDArray<any>): MDArray<any> {
  const wide = a.dtype === 'bool' ? 'int32' : a.dtype;
  const terms: any = a.cast(wide).reshape([...a.shape, 1]);
  return terms.mul(b.cast(wide)).sum({ axis: 1 }).cast(a.dtype);
}

function expectSame(actual: MDArray<any>, expected: MDArray<any>): void {
  expect([actual.dtype, actual.shape]).toEqual([expected.dtype, expected.shape]);
  expect(actual.equals(expected)).toBe(true);
}

function randomMatrix(rows: number, columns: number, count: number) {
  const indices = (limit: number) => several(count, () => below(limit));
  return SparseMatrix.fromTriplets(
    [rows, columns],
    indices(rows),
    indices(columns),
    several(count, random),
  );
}

const INTEGERS = [8, 16, 32, 64].flatMap((bits) => [`int${bits}`, `uint${bits}`]);
const INEXACT = ['float32', 'float64', 'complex64', 'complex128'];
const SIDES = [
  [1, 1, 1],
  [7, 5, 15],
  [9, 12, 2],
  [4, 6, 70],
  [0, 3, 2],
  [3, 0, 2],
  [3, 2, 0],
];

describe.each(['bool', ...INTEGERS, ...INEXACT, 'rational'])('%s', (dtype) => {
  test.each(SIDES)('%i × %i times %i columns equals the dense product', (m, k, n) => {
    const [a, b] = [denseOf(dtype, [m, k], 0.4), denseOf(dtype, [k, n], 0.4)];
    const expected = expectedProduct(a, b);
    expectSame(sparseOf(a).mult(b), expected);
    const product = sparseOf(a).mult(sparseOf(b));
    expectSame(product.toDense(), expected);
    // Looking an element up relies on sorted columns.
    const looked = several(m * n, (i) => product.get(Math.floor(i / n), i % n));
    expectSame(MDArray.from(looked, { dtype: dtype as any }).reshape([m, n]), expected);
  });
});

describe('mult', () => {
  const a = SparseMatrix.fromTriplets([2, 3], [0, 0, 1], [0, 2, 1], Int32Array.of(1, 2, 3));

  test('takes lists, typed arrays and views, and promotes', () => {
    expectSame(a.mult([0.5, 1, 2]), MDArray.from([4.5, 3]));
    expectSame(a.mult(Int8Array.of(1, 2, 3)), MDArray.from(Int32Array.of(7, 6)));
    const b = MDArray.seq('float64', [2, 3]).transpose();
    expect(a.mult(b).toArray()).toEqual([
      [4, 13],
      [3, 12],
    ]);
  });

  test('gives an MDMatrix for an MDMatrix', () => {
    const product = a.mult(MDMatrix.from([1, 2, 3]));
    expect(product).toBeInstanceOf(MDMatrix);
    expect(product.mdarray.toArray()).toEqual([7, 6]);
  });

  test('scales by a scalar, unless that would fill the matrix', () => {
    expect(a.mult(0.5).toDense().toFlatArray()).toEqual([0.5, 0, 1, 0, 1.5, 0]);
    expect(a.mult(2).dtype).toBe('int32');
    expect(() => a.mult(NaN)).toThrow(/toDense/);
  });

  test('lets only stored entries meet a NaN', () => {
    expect(a.mult([1, NaN, 1]).toArray()).toEqual([3, NaN]);
  });

  test('refuses what does not fit', () => {
    expect(() => a.mult([1, 2])).toThrow(ShapeError);
    expect(() => a.mult(a)).toThrow(/mult: expected as many columns on the left/);
    expect(() => a.mult(MDArray.zeros('float64', [3, 3, 3]))).toThrow(ShapeError);
    expect(() => a.mult(['a', 'b', 'c'])).toThrow(DTypeError);
  });

  test.each(['float64', 'rational'])('stores no %s sum that cancels', (dtype) => {
    const from = (...rows: number[][]) => sparseOf(MDArray.from(rows).cast(dtype as any));
    const product = from([1, 1], [1, -1], [0, 2]).mult(from([1, 1, 0], [-1, 1, 0]));
    expect(product.nnz).toBe(4);
    expect(product.toDense().cast('float64').toFlatArray()).toEqual([0, 2, 0, 2, 0, 0, -2, 2, 0]);
  });

  test('takes no memory for empty columns', () => {
    const last = 2 ** 31 - 2;
    const wide = SparseMatrix.fromTriplets(
      [3, last + 1],
      [0, 1, 2, 2],
      [last, 7, 5, last],
      [1, 2, 3, 4],
    );
    const { rowPointers, columns, values } = a.mult(wide).toCSR();
    expect(rowPointers.toArray()).toEqual([0, 2, 3]);
    expect(columns.toArray()).toEqual([5, last, 7]);
    expect(values.toArray()).toEqual([6, 9, 6]);
  });

  test.each([900, 700_000, 2 ** 31 - 1])('sorts short and long rows of %i columns', (width) => {
    const product = randomMatrix(300, 4000, 900).mult(randomMatrix(4000, width, 50_000));
    const { rowPointers, columns } = product.toCSR();
    const [pointers, all] = [rowPointers.toFlatArray(), columns.toFlatArray()];
    const rows = several(300, (i) => all.slice(pointers[i], pointers[i + 1]));
    expect(new Set(rows.map(({ length }) => length > 32)).size).toBe(2);
    expect(rows).toEqual(rows.map((row) => [...new Set(row)].sort((i, j) => i - j)));
  });

  test('refuses a product with too many entries', () => {
    const n = 50_000;
    const [zeros, counting, ones] = [() => 0, (i: number) => i, () => 1].map((f) => several(n, f));
    const column = SparseMatrix.fromTriplets([n, 1], counting, zeros, ones);
    const row = SparseMatrix.fromTriplets([1, n], zeros, counting, ones);
    expect(() => column.mult(row)).toThrow(MemoryError);
  });

  test('gives the same bits on any number of threads, and (A·B)·x = A·(B·x)', () => {
    const [left, right] = [randomMatrix(4000, 3000, 30_000), randomMatrix(3000, 600_000, 40_000)];
    const x = MDArray.from(Float64Array.from({ length: 600_000 }, random));
    const [first, ...others] = withEachThreadCount(() => left.mult(right).mult(x));
    for (const other of others) expectSame(other, first);
    expect(first.allClose(left.mult(right.mult(x)), { rtol: 1e-13, atol: 0 })).toBe(true);
  });
});
