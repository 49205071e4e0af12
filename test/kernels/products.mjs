import { MDMatrix } from 'mdarray';
import { expectValues } from './expect.mjs';
import { FLOATS, sample, stored, wrap } from './samples.mjs';

const matrixOf = (values, shape) => MDMatrix.fromMDArray(wrap(values, shape));

// Rows, depth and columns: the fixed small sizes, the direct kernels, and then OpenBLAS.
const SIZES = [
  ...[2, 3, 4, 5, 8, 9, 17].map((n) => [n, n, n]),
  [1, 33, 7],
  [7, 33, 1],
  [13, 6, 35],
  [130, 3, 131],
];

export function matrixProducts() {
  for (const dtype of ['int32', 'int64', ...FLOATS]) {
    // Integers wrap; floats are whole and small, so that their sums are exact.
    const draw = (n) => stored(dtype, sample(FLOATS.includes(dtype) ? 'uint8' : dtype, n));
    for (const [m, k, n] of SIZES) {
      const [a, b] = [draw(m * k), draw(k * n)];
      const exact = Array.from({ length: m * n }, (_, at) => {
        const [i, j] = [Math.floor(at / n), at % n];
        let sum = 0n;
        for (let l = 0; l < k; l++) sum += BigInt(a[i * k + l]) * BigInt(b[l * n + j]);
        return sum;
      });
      const product = matrixOf(a, [m, k]).mult(matrixOf(b, [k, n]));
      expectValues(`product of ${[m, k, n]} ${dtype}`, product.mdarray, stored(dtype, exact));
    }
  }
}

/** The matrix min(i, j), whose eigenvalues are known in closed form. */
export async function factorizations() {
  for (const n of [2, 3, 4, 9, 33, 70]) {
    const matrix = MDMatrix.fromFunction('float64', [n, n], (i, j) => Math.min(i, j) + 1);
    const angle = (k) => ((2 * k + 1) * Math.PI) / (4 * n + 2);
    const spectrum = Array.from({ length: n }, (_, k) => 0.25 / Math.sin(angle(k)) ** 2);
    expectValues(`singular values of ${n}`, matrix.svd().s, spectrum, 1e-11);
    expectValues(`eigenvalues of ${n}`, matrix.eigh().values, spectrum.toReversed(), 1e-11);

    const rowSums = MDMatrix.fromFunction('float64', [n], (i) => (i + 1) * (n - i / 2));
    const solution = await matrix.solveAsync(rowSums);
    expectValues(`solution of ${n}`, solution.mdarray, Array(n).fill(1), 1e-11);
  }
}
