// LAPACK's scaled test ratios, in plain JavaScript, for real and complex matrices alike.
// A dense matrix here is { rows, columns, re, im }, row-major. Any operand may be an MDMatrix.
import { MDArray, MDMatrix } from 'mdarray';

export const INEXACT_DTYPES = ['float32', 'float64', 'complex64', 'complex128'];

/** A ratio below this passes, as in LAPACK's own tests. */
export const THRESHOLD = 30;

export const epsilonOf = (dtype) =>
  ['float32', 'complex64'].includes(dtype) ? 2 ** -23 : 2 ** -52;

/** `entry(i, j)` gives [re, im]. */
export function build(rows, columns, entry) {
  const [re, im] = [new Float64Array(rows * columns), new Float64Array(rows * columns)];
  for (let k = 0; k < re.length; k++) [re[k], im[k]] = entry(Math.floor(k / columns), k % columns);
  return { rows, columns, re, im };
}

/** A vector becomes a column. */
export function dense(a) {
  if (a.re) return a;
  const [rows, columns = 1] = a.shape;
  return build(rows, columns, (i, j) => {
    const value = a.shape.length === 1 ? a.get(i) : a.get(i, j);
    return typeof value === 'object' ? [value.re, value.im] : [Number(value), 0];
  });
}

export const eye = (n) => build(n, n, (i, j) => [Number(i === j), 0]);

export function adjoint(matrix) {
  const a = dense(matrix);
  return build(a.columns, a.rows, (i, j) => [a.re[j * a.columns + i], -a.im[j * a.columns + i]]);
}

/** The product of all the factors. */
export const times = (...factors) =>
  factors.map(dense).reduce(({ rows, columns: inner, re: ar, im: ai }, b) => {
    if (inner !== b.rows) throw new Error(`${inner} columns meet ${b.rows} rows`);
    const { columns, re: br, im: bi } = b;
    return build(rows, columns, (i, j) => {
      let re = 0;
      let im = 0;
      for (let left = i * inner, right = j; right < br.length; left++, right += columns) {
        re += ar[left] * br[right] - ai[left] * bi[right];
        im += ar[left] * bi[right] + ai[left] * br[right];
      }
      return [re, im];
    });
  });

export function minus(left, right) {
  const [a, b] = [dense(left), dense(right)];
  expect([a.rows, a.columns]).toEqual([b.rows, b.columns]);
  return { ...a, re: a.re.map((x, k) => x - b.re[k]), im: a.im.map((x, k) => x - b.im[k]) };
}

/** The largest column sum of |re| + |im|. */
export function norm1(matrix) {
  const { columns, re, im } = dense(matrix);
  const { abs } = Math;
  const sums = new Float64Array(columns);
  for (let k = 0; k < re.length; k++) sums[k % columns] += abs(re[k]) + abs(im[k]);
  return Math.max(0, ...sums);
}

function ratio(error, scale, { rows, columns }, dtype) {
  return error === 0 ? 0 : error / scale / (Math.max(rows, columns) * epsilonOf(dtype));
}

/** ‖A − the product of the factors‖ / (n·ε·‖A‖). */
export const factorRatio = (a, ...factors) =>
  ratio(norm1(minus(a, times(...factors))), norm1(a), a, a.dtype);

/** ‖I − Qᴴ·Q‖ / (n·ε). */
export const orthogonalityRatio = (q) =>
  ratio(norm1(minus(eye(q.columns), times(adjoint(q), q))), 1, q, q.dtype);

/** ‖B − A·X‖ / (n·ε·‖A‖·‖X‖). */
export const solutionRatio = (a, x, b) =>
  ratio(norm1(minus(b, times(a, x))), norm1(a) * norm1(x), a, a.dtype ?? x.dtype);

/** Whether every element for which `isOutside(i, j)` holds is exactly 0. */
export function isZeroWhere(matrix, isOutside) {
  const { columns, re, im } = dense(matrix);
  return re.every(
    (x, k) => !isOutside(Math.floor(k / columns), k % columns) || (x === 0 && im[k] === 0),
  );
}

/** Rounds a dense matrix to an MDMatrix. A real dtype drops the imaginary parts. */
export function toMatrix({ rows, columns, re, im }, dtype) {
  const isComplex = dtype.startsWith('complex');
  const parts = isComplex ? [...re].flatMap((x, k) => [x, im[k]]) : re;
  const array = MDArray.zeros(dtype, [rows, columns]);
  array.data.set(parts);
  return MDMatrix.fromMDArray(array);
}

/** Elements spread evenly over (−1, 1), each times `scale(i, j)`. */
export function randomMatrix(dtype, rows, columns, seed = 1, scale = (_i, _j) => 1) {
  let state = seed * 7919;
  const next = () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1;
  const entry = (i, j) => [next() * scale(i, j), next() * scale(i, j)];
  return toMatrix(build(rows, columns, entry), dtype);
}

/** A random matrix whose rank, but for rounding, is `rank`. */
export const lowRankMatrix = (dtype, rows, columns, rank) =>
  toMatrix(times(randomMatrix(dtype, rows, rank, 2), randomMatrix(dtype, rank, columns, 3)), dtype);
