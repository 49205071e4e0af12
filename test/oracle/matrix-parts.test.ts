import { Complex, MDArray, MDMatrix, Random, Rational } from '../../lib';
import { python } from './support/python';

// By the expression that must give the same, for stacks `a` (of squares) and `b` and a vector `v`.
const CASES = {
  'np.kron(a[0], b[0])': ({ a, b }) => first(a).kron(first(b)),
  'np.kron(a, b[0])': ({ a, b }) => a.kron(first(b)),
  'np.kron(v, b[0])': ({ v, b }) => v.kron(first(b)),
  'np.outer(v, b[0, 1])': ({ v, b }) => v.multOuter(first(b).row(1)),
  'np.linalg.matrix_power(a, 5)': ({ a }) => a.pow(5),
  'np.linalg.matrix_power(a, -2)': ({ a }) => a.pow(-2),
  'np.linalg.matrix_power(a, 0)': ({ a }) => a.pow(0),
  'np.linalg.trace(b)': ({ b }) => b.trace(),
  'np.linalg.matrix_norm(b, ord=1)': ({ b }) => b.norm1(),
  'np.linalg.matrix_norm(b.mT, ord=1)': ({ b }) => b.transpose().norm1(),
  'np.linalg.matrix_norm(b, ord=np.inf)': ({ b }) => b.normInfinity(),
  'np.linalg.matrix_norm(b)': ({ b }) => b.normF(),
  'np.array([np.linalg.norm(v, p) for p in (1, 2, np.inf)])': ({ v }) => [
    v.norm1(),
    v.vectorNorm2(),
    v.normInfinity(),
  ],
  'np.array([np.cov(m, rowvar=False) for m in b])': ({ b }) => b.cov(),
  'np.cov(b[0], rowvar=False, bias=True)': ({ b }) => first(b).cov({ sample: false }),
  'np.array([np.corrcoef(m, rowvar=False) for m in b])': ({ b }) => b.corr(),
  'np.triu(b, -2)': ({ b }) => b.triu(-2),
  'np.tril(b.mT, 1)': ({ b }) => b.transpose().tril(1),
  'b.conj().mT': ({ b }) => b.conjugateTranspose(),
  'scipy.linalg.block_diag(a[0], v, b[0])': ({ a, b, v }) =>
    MDMatrix.blockDiagonal(first(a), v, first(b)),
};

const first = (stack) => MDMatrix.fromMDArray(stack.mdarray.slice(0, 0));
const TOLERANCES = { float32: 1e-5, float64: 1e-13, complex64: 1e-5, complex128: 1e-13 };

test('products, norms and parts agree with NumPy', () => {
  const random = new Random(1);
  const sets = Object.keys(TOLERANCES).map((dtype) => {
    const part = (shape) => MDArray.random('float64', shape, { seed: random }).sub(0.5);
    const draw = (shape) => part(shape).mul(new Complex(0, 1)).add(part(shape)).cast(dtype);
    return {
      a: draw([2, 5, 5]).add(MDMatrix.eye(dtype, 5).mult(3)),
      b: draw([2, 101, 11]),
      v: draw([9]),
    };
  });
  const expected = python(
    'import scipy.linalg\nresult = [[eval(e, {"np": np, "scipy": scipy, **s}) for e in cases] for s in sets]',
    { sets, cases: Object.keys(CASES) },
  );
  sets.forEach((set, i) => {
    const inputs = Object.fromEntries(
      Object.entries(set).map(([name, a]) => [name, MDMatrix.fromMDArray(a)]),
    );
    Object.entries(CASES).forEach(([name, compute], j) => {
      const [actual, wanted] = [MDArray.from(compute(inputs)), expected[i][j]];
      const isClose =
        actual.sub(wanted).abs().max() <= TOLERANCES[set.a.dtype] * wanted.abs().max();
      expect([name, set.a.dtype, actual.shape, isClose]).toEqual([
        name,
        set.a.dtype,
        wanted.shape,
        true,
      ]);
    });
  });
});

test("quaternions agree with SciPy's", () => {
  const [rotations, quaternions] = python(`
    from scipy.spatial.transform import Rotation
    r = Rotation.random(200, rng=1)
    result = [r.as_matrix(), r.as_quat(canonical=True, scalar_first=True)]
  `);
  expect(
    MDMatrix.fromMDArray(rotations).quaternion().mdarray.sub(quaternions).abs().max(),
  ).toBeLessThan(1e-15);
});

test("exact work agrees with Python's fractions", () => {
  const cases = python(`
    import random
    from fractions import Fraction
    random.seed(1)

    def gauss_jordan(a, b):
        m, det = np.hstack([a, b]), Fraction(1)
        for k in range(len(a)):
            p = next(i for i in range(k, len(a)) if m[i, k])
            m[[k, p]] = m[[p, k]]
            det *= m[k, k] if p == k else -m[k, k]
            m[k] = m[k] / m[k, k]
            for i in set(range(len(a))) - {k}:
                m[i] = m[i] - m[i, k] * m[k]
        return str(det), text(m[:, len(a):])

    def draw(m, n):
        return np.array([[Fraction(random.randint(-9, 9), random.randint(1, 9)) for _ in range(n)] for _ in range(m)])

    def text(m):
        return [[str(x) for x in row] for row in m]

    result = []
    for n in (3, 7, 20):
        a, b = draw(n, n), draw(n, 2)
        a[0, 0] = Fraction(0)
        result.append([text(a), text(b), text(a @ a @ a), *gauss_jordan(a, b)])
  `);
  const parse = (rows) => MDMatrix.from(rows.map((row) => row.map((x) => Rational.from(x))));
  const text = (m) => m.mdarray.cast('string').toArray();
  for (const [a, b, ...expected] of cases) {
    const m = parse(a);
    expect([text(m.pow(3)), String(m.det()), text(m.solve(parse(b)))]).toEqual(expected);
  }
});
