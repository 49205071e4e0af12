import { MDMatrix } from 'mdarray';
import { dot, gemm, gemv, gesdd } from 'mdarray/blas';

const VECTOR = 'rng.standard_normal(n)';
const MATRIX = 'rng.standard_normal((n, n))';

const ROUTINES = {
  dot: {
    sizes: [16, 100_000],
    inputs: { x: VECTOR, y: VECTOR },
    call: ({ x, y }) => dot(x, y),
    scipy: 'blas.ddot(x, y)',
  },
  gemv: {
    sizes: [8, 1000],
    inputs: { a: MATRIX, x: VECTOR, y: VECTOR },
    call: ({ a, x, y }) => gemv(a, x, y),
    prepare: 'fa = np.asfortranarray(a); out = y.copy()',
    scipy: 'blas.dgemv(1.0, fa, x, 0.0, out, overwrite_y=1)',
  },
  gemm: {
    sizes: [8, 500],
    inputs: { a: MATRIX, b: MATRIX, c: MATRIX },
    call: ({ a, b, c }) => gemm(a, b, c),
    prepare: 'fa, fb, out = map(np.asfortranarray, (a, b, c))',
    scipy: 'blas.dgemm(1.0, fa, fb, 0.0, out, overwrite_c=1)',
  },
  gesdd: {
    sizes: [200],
    inputs: { a: MATRIX },
    call: ({ a }) => gesdd(a).s,
    prepare: 'fa = np.asfortranarray(a); length = int(lapack.dgesdd_lwork(n, n)[0])',
    scipy: 'lapack.dgesdd(fa, lwork=length)[1]',
  },
};

// Copies, because the routines write into their operands.
const asMatrices = (inputs) =>
  Object.fromEntries(
    Object.entries(inputs).map(([name, a]) => [name, MDMatrix.fromMDArray(a.copy())]),
  );

// SciPy gets column-major operands and its output ready-made, so that it need not copy either.
export default Object.entries(ROUTINES).flatMap(([name, { sizes, inputs, call, prepare, scipy }]) =>
  sizes.map((n) => ({
    name: `${name} ${n}`,
    setup: `from scipy.linalg import blas, lapack\nn = ${n}`,
    inputs,
    ours: { prepare: asMatrices, call },
    peers: { SciPy: { prepare, call: scipy } },
    tolerance: 1e-11,
  })),
);
