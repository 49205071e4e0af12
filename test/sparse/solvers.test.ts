import {
  ArgumentError,
  Complex,
  DTypeError,
  LinAlgError,
  MDArray,
  MDMatrix,
  ShapeError,
  SparseMatrix,
} from '../../lib';
import { seededRandom } from '../support/seeded-random';
import { withEachThreadCount } from '../support/threads';

const METHODS = ['cg', 'bicgstab', 'gmres'] as const;
const random = seededRandom(9);
const randomVector = (length: number) => MDArray.from(Float64Array.from({ length }, random));

function tridiagonal(n: number, lower: unknown, diagonal: (i: number) => unknown, upper: unknown) {
  const dtype = lower instanceof Complex ? 'complex128' : 'float64';
  const matrix: SparseMatrix<any> = SparseMatrix.zeros(dtype, [n, n]);
  for (let i = 0; i < n; i++) {
    if (i > 0) matrix.set(i, i - 1, lower);
    matrix.set(i, i, diagonal(i));
    if (i < n - 1) matrix.set(i, i + 1, upper);
  }
  return matrix;
}

const definite = (n: number) => tridiagonal(n, -1, (i) => 2.1 + (i % 3) / 9, -1);

function fromRows(...rows: number[][]) {
  const matrix = SparseMatrix.zeros('float64', [rows.length, rows[0].length]);
  rows.forEach((row, i) => row.forEach((value, j) => matrix.set(i, j, value)));
  return matrix;
}

const norm = (vector: MDArray<any>) => Math.hypot(...(vector.abs().toFlatArray() as number[]));

function expectSolved(a: SparseMatrix<any>, b: MDArray<any>, method: (typeof METHODS)[number]) {
  const dense = MDMatrix.from(a.toDense());
  const { x, residual, iterations } = a.solve(b, { method, tolerance: 1e-10 });
  const exact = (dense.solve(b) as MDMatrix<any>).mdarray;
  expect(norm(x.sub(exact)) / norm(exact)).toBeLessThan(1e-8);
  expect(residual).toBeLessThanOrEqual(1e-10);
  expect(residual).toBeCloseTo(norm(b.sub((dense.mult(x) as MDMatrix<any>).mdarray)) / norm(b), 14);
  return iterations;
}

describe.each(METHODS)('%s', (method) => {
  test('solves real and Hermitian positive definite systems', () => {
    expect(expectSolved(definite(150), randomVector(150), method)).toBeGreaterThan(20);
    const hermitian = tridiagonal(90, new Complex(0.6, 0.8), () => 2.2, new Complex(0.6, -0.8));
    expectSolved(hermitian, randomVector(90), method);
    expectSolved(definite(9), randomVector(9).mul(new Complex(1, 2)), method);
  });

  test('solves a diagonal system in one iteration', () => {
    const a = tridiagonal(40, 0, (i) => 2 ** i, 0);
    expect(a.solve(randomVector(40), { method }).iterations).toBe(1);
  });

  test('gives zeros for zeros, and nothing for nothing', () => {
    const { x, ...figures } = definite(3).solve([0, 0, 0], { method });
    expect([x.toArray(), figures]).toEqual([[0, 0, 0], { iterations: 0, residual: 0 }]);
    expect(SparseMatrix.zeros('float64', [0, 0]).solve([], { method }).x.shape).toEqual([0]);
  });

  test.each([2 ** 700, 2 ** -700])('is indifferent to a scale of %d', (scale) => {
    const [a, b] = [definite(50), randomVector(50)];
    const { x } = a.solve(b, { method });
    expect(a.solve(b.mul(scale), { method }).x.equals(x.mul(scale))).toBe(true);
    const scaled = tridiagonal(50, -scale, (i) => scale * a.get(i, i), -scale);
    expect(scaled.solve(b, { method }).x.equals(x.div(scale))).toBe(true);
  });

  test('gives the same bits on any number of threads and in the background', async () => {
    const [a, b] = [definite(15_000), randomVector(15_000)];
    const results = withEachThreadCount(() => a.solve(b, { method }));
    results.push(await a.solveAsync(b, { method }));
    for (const { x, residual } of results) {
      expect([x.equals(results[0].x), residual]).toEqual([true, results[0].residual]);
    }
  });

  test('reports what it cannot solve', () => {
    const [a, b] = [definite(99), randomVector(99)];
    const failures = [
      [() => a.solve(b, { method, maxIterations: 3 }), /within 3 iterations/],
      [() => a.solve(b, { method, tolerance: 1e-30 }), /stopped falling/],
      [() => fromRows([1, 0], [0, NaN]).solve([0, 0], { method }), /finite/],
      [() => definite(2).solve([1, Infinity], { method }), /finite/],
      [() => fromRows([0, 0], [0, 0]).solve([1, 1], { method }), /breakdown/],
      [() => fromRows([1, 1], [1, 1]).solve([1, 2], { method }), /^solve: /],
      [() => fromRows([1e-200]).solve([1e200], { method }), /overflow/],
      [() => fromRows([1e200]).solve([1e-200], { method }), /stopped falling/],
    ] as const;
    for (const [solve, message] of failures) {
      expect(solve).toThrow(LinAlgError);
      expect(solve).toThrow(message);
    }
  });
});

describe.each(['bicgstab', 'gmres'] as const)('%s', (method) => {
  test('solves unsymmetric systems', () => {
    expectSolved(
      tridiagonal(120, -1.2, () => 2.3, -0.8),
      randomVector(120),
      method,
    );
    const complex = tridiagonal(80, new Complex(1, 0.5), (i) => new Complex(i % 2, 3), -1);
    expectSolved(complex, randomVector(80), method);
  });

  test.each([0, 1e-17])('takes %d on the diagonal', (zero) => {
    const a = fromRows([zero, 2, 1], [3, zero, 1], [1, 1, 4]);
    expectSolved(a, MDArray.from([1, 2, 3]), method);
  });
});

describe('solve', () => {
  test('works in double precision, and gives an MDMatrix for an MDMatrix', () => {
    const a = SparseMatrix.fromTriplets([2, 2], [0, 1], [0, 1], Int32Array.of(2, 4));
    const { x } = a.solve(MDMatrix.from(Float32Array.of(1, 1)));
    expect([x.dtype, x.mdarray.toArray()]).toEqual(['float64', [0.5, 0.25]]);
  });

  test('refuses bad arguments', () => {
    const a = definite(2);
    expect(() => fromRows([1, 2]).solve([1])).toThrow(/square/);
    expect(() => a.solve([1, 2, 3])).toThrow(ShapeError);
    expect(() => a.solve([[1], [2]])).toThrow(ShapeError);
    expect(() => a.solve(['a', 'b'])).toThrow(DTypeError);
    const bad = [{ method: 'lu' }, { tolerance: 0 }, { tolerance: NaN }, { maxIterations: 0.5 }];
    for (const options of [...bad, { tol: 1 }]) {
      expect(() => a.solve([1, 2], options as never)).toThrow(ArgumentError);
    }
  });
});

describe('solveAsync', () => {
  test('solves the system as it was at the call', async () => {
    const [a, b] = [definite(20_000), randomVector(20_000)];
    const { x } = a.solve(b);
    const pending = [a.solveAsync(b), a.solveAsync(b)];
    a.set(19_999, 19_999, NaN).set(0, 5, 1);
    b.fill(NaN).dispose();
    for (const result of await Promise.all(pending)) expect(result.x.equals(x)).toBe(true);
  });

  test('rejects, and does not throw', async () => {
    await expect(definite(2).solveAsync([1])).rejects.toThrow(ShapeError);
    await expect(definite(2).solveAsync([1, NaN])).rejects.toThrow(/^solveAsync: expected finite/);
  });
});
