// Matrix arithmetic on nested arrays, to check the library against.
import { MDArray, MDMatrix } from 'mdarray';

export const EPSILON = { float32: 2 ** -23, float64: 2 ** -52 };

export const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));

export const identity = (n) => table(n, n, (i, j) => Number(i === j));

export const transposed = (a) => table(a[0].length, a.length, (i, j) => a[j][i]);

export const product = (a, b) =>
  table(a.length, b[0].length, (i, j) => b.reduce((sum, row, k) => sum + a[i][k] * row[j], 0));

export const difference = (a, b) => table(a.length, a[0].length, (i, j) => a[i][j] - b[i][j]);

/** The Frobenius norm. */
export const norm = (a) => Math.sqrt(a.flat().reduce((sum, value) => sum + value * value, 0));

/** Whole numbers from -9 to 9, which every dtype holds exactly. */
export function digits(rows, columns, seed = 1) {
  let state = seed * 7919;
  return table(rows, columns, () => ((state = (state * 48271) % 2147483647) % 19) - 9);
}

/** A well-conditioned matrix that cannot be factored without pivoting. */
export function regular(n, seed = 1) {
  const noise = digits(n, n, seed);
  return table(n, n, (i, j) => (j === (i + 1) % n ? 10 * n : i === j ? 0 : noise[i][j]));
}

export function positiveDefinite(n, seed = 1) {
  const factor = regular(n, seed);
  return product(factor, transposed(factor));
}

export const matrix = (values, dtype = 'float64') => MDMatrix.from(values, { dtype });

/** Makes a matrix with these strides and offset, in a buffer that holds 77 everywhere else. */
const laidOut = (place) => (values, dtype) => {
  const shape = [values.length, values[0].length];
  const { strides, offset } = place(...shape);
  const { data } = MDArray.initWith(dtype, [6 * (shape[0] + 2) * (shape[1] + 2)], 77);
  const view = MDArray.wrap(data, shape, { strides, offset });
  values.forEach((row, i) => row.forEach((value, j) => view.set(i, j, value)));
  return MDMatrix.fromMDArray(view);
};

export const LAYOUTS = {
  packed: matrix,
  transposed: laidOut((m) => ({ strides: [1, m], offset: 0 })),
  padded: laidOut((_, n) => ({ strides: [n + 3, 1], offset: 1 })),
  strided: laidOut((_, n) => ({ strides: [4 * n, 2], offset: 3 })),
  reversed: laidOut((m, n) => ({ strides: [-n, -1], offset: m * n - 1 })),
};

export function expectClose(actual, expected, tolerance = 1e-13) {
  const wanted = MDArray.from(expected, { dtype: 'float64' });
  expect(actual.shape).toEqual(wanted.shape);
  const values = [actual.toArray()].flat(3);
  expect(norm(difference([values], [expected.flat(2)]))).toBeLessThanOrEqual(tolerance);
}
