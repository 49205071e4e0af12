import { type MDArray, SparseMatrix } from '../../lib';
import { python } from './support/python';

type Triplets = [shape: [number, number], rows: MDArray, columns: MDArray, values: MDArray];
const matrixOf = (triplets: Triplets): SparseMatrix<any> => SparseMatrix.fromTriplets(...triplets);

const PRELUDE = `
import scipy.sparse as sp, scipy.sparse.linalg as sla
rng = np.random.default_rng(3)

def draw(dtype, shape):
    if np.dtype(dtype).kind in 'iu':
        limits = np.iinfo(dtype)
        return rng.integers(limits.min, limits.max, shape, dtype)
    values = rng.random(shape) + 1j * rng.random(shape)
    return (values if np.dtype(dtype).kind == 'c' else values.real).astype(dtype)

def random_matrix(dtype, shape, density):
    a = sp.random_array(shape, density=density, format='csr', rng=rng)
    return sp.csr_array((draw(dtype, a.nnz), a.indices, a.indptr), shape)

def triplets(a):
    a = a.tocoo()
    return [a.shape, a.row, a.col, a.data]
`;

function expectClose(actual: MDArray<any>, expected: MDArray<any>, rtol: number): void {
  expect([actual.dtype, actual.shape]).toEqual([expected.dtype, expected.shape]);
  const isClose = rtol ? actual.allClose(expected, { rtol, atol: 0 }) : actual.equals(expected);
  expect(isClose).toBe(true);
}

test('products equal those of SciPy', () => {
  const tolerances = {
    ...{ int8: 0, uint16: 0, int32: 0, int64: 0 },
    ...{ float32: 1e-6, float64: 1e-15, complex64: 1e-6, complex128: 1e-15 },
  };
  const cases = python(
    `${PRELUDE}
result = []
for dtype in dtypes:
    a, b = random_matrix(dtype, (3000, 900), 0.01), random_matrix(dtype, (900, 400), 0.02)
    x, dense, c = draw(dtype, 900), draw(dtype, (900, 11)), a @ b
    result.append([triplets(a), triplets(b), x, dense, a @ x, a @ dense, c.toarray(), c.nnz])
`,
    { dtypes: Object.keys(tolerances) },
  );
  Object.values(tolerances).forEach((rtol, i) => {
    const [left, right, x, dense, byVector, byDense, bySparse, count] = cases[i];
    const a = matrixOf(left);
    expectClose(a.mult(x as MDArray), byVector, rtol);
    expectClose(a.mult(dense as MDArray), byDense, rtol);
    const product = a.mult(matrixOf(right));
    expectClose(product.toDense(), bySparse, rtol);
    expect(product.nnz).toBe(count);
  });
});

test('the solvers find what SuperLU does, in about as many iterations as SciPy', () => {
  const cases = python(`${PRELUDE}
result = []
for dtype in ['float64', 'complex128']:
    for method in ['cg', 'bicgstab', 'gmres']:
        noise = random_matrix(dtype, (1600, 1600), 0.0005) / 40
        a = -sla.LaplacianNd((40, 40), boundary_conditions='dirichlet').tosparse() + noise
        if method == 'cg':
            a = a + noise.conj().T
        a = sp.csr_array(a + sp.diags_array(rng.random(1600) / 4))
        b, steps = draw(dtype, 1600), []
        options = {'restart': 30, 'callback_type': 'pr_norm'} if method == 'gmres' else {}
        jacobi = sp.diags_array(1 / a.diagonal())
        getattr(sla, method)(a, b, rtol=1e-11, M=jacobi, callback=steps.append, **options)
        result.append([method, triplets(a), b, sla.spsolve(a, b), len(steps)])
`);
  expect(cases).toHaveLength(6);
  for (const [method, a, b, expected, steps] of cases) {
    const { x, iterations } = matrixOf(a).solve(b as MDArray, { method, tolerance: 1e-11 });
    expectClose(x, expected, 1e-9);
    expect(Math.abs(iterations - steps)).toBeLessThanOrEqual(method === 'cg' ? 1 : 0.15 * steps);
  }
});
