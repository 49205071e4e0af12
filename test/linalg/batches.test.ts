// The functions of lib/linalg on batches of any rank, held to the equations that define them.
import { LinAlgError, MDArray, MDMatrix } from 'mdarray';
import {
  cholesky,
  hessenberg,
  lu,
  qr,
  solveFromLu,
  solveFromQr,
} from '../../lib/linalg/factorizations';
import { exactDeterminant } from '../../lib/linalg/exact/determinant';
import { determinant, elementNorm, logDeterminant } from '../../lib/linalg/measures';
import { matrixPower } from '../../lib/linalg/power';
import { kronecker } from '../../lib/linalg/products';
import { invert, leastSquares, planSolve, solve, solveOnLeft } from '../../lib/linalg/solvers';
import {
  eig,
  eigh,
  matrixRank,
  measureSpectrum,
  pseudoInvert,
  singularValues,
  svd,
} from '../../lib/linalg/spectra';
import { triangle } from '../../lib/linalg/triangle';
import { intercept } from '../../lib/primitives/primitive';

const op = 'test';
let seed = 0;
const noise = (shape: number[]): any => MDArray.random(shape, { seed: ++seed }).sub(0.5);
const eye = (n: number): any => MDMatrix.eye(n).mdarray;
const t = (a: any) => a.transpose(-1, -2);

/** The product by its definition. */
const times = (a: any, b: any) => a.expandDims(-1).mul(b.expandDims(-3)).sum({ axis: -2 });

function expectClose(actual: any, expected: any): void {
  expect(actual.shape).toEqual(expected.shape);
  expect(actual.sub(expected).abs().lt(1e-11).all()).toBe(true);
}

/** Each lays out the batch of what `make` gives in its own way. */
const BATCHES: Record<string, (make: (batch: number[]) => any) => any> = {
  'two axes': (make) => make([2, 3]),
  'three axes': (make) => make([2, 1, 3]),
  transposed: (make) => make([3, 2, 2]).transpose(0, 2),
  reversed: (make) => make([4, 3]).view('::-2, ::-1, :, :'),
  'column-major': (make) => t(t(make([2, 3])).copy()),
  broadcast: (make) => {
    const one = make([3]);
    return one.broadcastTo([2, ...one.shape]);
  },
  empty: (make) => make([2, 0, 3]),
};

// Orders on either side of the fixed-size kernels.
describe.each(Object.keys(BATCHES).flatMap((name) => [3, 20].map((n) => [name, n] as const)))(
  'a batch (%s) of order %d',
  (name, n) => {
    const regular = (batch: number[]) => noise([...batch, n, n]).add(eye(n).mul(n));
    const a = BATCHES[name](regular);
    const tall = BATCHES[name]((batch) => noise([...batch, 2 * n, n]));
    const positive = BATCHES[name]((batch) => ((m) => m.add(t(m)))(regular(batch)));
    const batch = a.shape.slice(0, -2);
    const identity = eye(n).broadcastTo(a.shape);
    // Right-hand sides that add an axis, and stretch over the others.
    const sides = (rows: number) => noise([2, ...batch.map(() => 1), rows, 2]);
    const stretched = (b: any) => b.broadcastTo([2, ...batch, ...b.shape.slice(-2)]);
    const b = sides(n);

    test('systems', async () => {
      expectClose(times(a, solve(op, a, b)), stretched(b));
      expectClose(
        times(a, (await planSolve(op, a, b, 'general').runAsync(undefined)).x),
        stretched(b),
      );
      expectClose(times(a, solveFromLu(op, lu(op, a), b)), stretched(b));
      expectClose(times(a, solveFromQr(op, qr(op, a), b)), stretched(b));
      expectClose(times(solveOnLeft(op, a, t(b)), a), t(stretched(b)));
      expectClose(times(positive, solve(op, positive, b, 'positiveDefinite')), stretched(b));
      for (const side of ['lower', 'upper'] as const) {
        expectClose(times(triangle(op, a, side), solve(op, a, b, side)), stretched(b));
      }
      const v = noise([n]);
      expectClose(
        a.mul(solve(op, a, v).expandDims(-2)).sum({ axis: -1 }),
        v.broadcastTo([...batch, n]),
      );
    });

    test('least squares', () => {
      const y = sides(2 * n);
      const { x, rank, residuals } = leastSquares(op, tall, y);
      const misfit = times(tall, x).sub(y);
      expectClose(times(t(tall), misfit), MDArray.zeros([2, ...batch, n, 2]));
      expectClose(residuals, misfit.square().sum({ axis: -2 }));
      expectClose(rank, MDArray.initWith([2, ...batch], n));
      expectClose(times(t(tall), times(tall, solve(op, tall, y))), times(t(tall), y));
    });

    test('inverses and powers', () => {
      expectClose(times(invert(op, a), a), identity);
      expectClose(times(invert(op, tall), tall), identity);
      expectClose(times(pseudoInvert(op, tall), tall), identity);
      expectClose(matrixPower(op, a, 0), identity);
      expectClose(times(matrixPower(op, a, -2), times(a, a)), identity);
    });

    test('factorizations', () => {
      const { l, u, order, isSingular } = lu(op, a);
      expectClose(times(l, u), times(order.expandDims(-1).eq(MDArray.arange(n)), a));
      expect([isSingular.dtype, isSingular.shape, isSingular.any()]).toEqual([
        'int32',
        batch,
        false,
      ]);
      for (const { q, r } of [qr(op, tall), qr(op, tall, true)]) expectClose(times(q, r), tall);
      const root = cholesky(op, positive);
      expectClose(times(root, t(root)), positive);
      const { h, q } = hessenberg(op, a);
      expectClose(times(times(q, triangle(op, h, 'upper', -1)), t(q)), a);
    });

    test('spectra', () => {
      const { u, s, vh } = svd(op, tall);
      expectClose(times(u.mul(s.expandDims(-2)), vh), tall);
      expectClose(singularValues(op, tall), s);
      const { norm2, condition } = measureSpectrum(op, tall);
      expectClose(norm2, s.view('..., 0'));
      expectClose(condition.mul(s.view('..., -1')), norm2);
      expectClose(matrixRank(op, tall), MDArray.initWith(batch, n));
      for (const [matrix, { values, vectors }] of [
        [a, eig(op, a)],
        [positive, eigh(op, positive)],
      ]) {
        expectClose(times(matrix, vectors), vectors.mul(values.expandDims(-2)));
      }
    });

    test('determinants and norms', () => {
      const product = a.mul(eye(n)).sum({ axis: -1 }).log().sum({ axis: -1 });
      const upper = t(triangle(op, a, 'upper'));
      expectClose(determinant(op, upper).log(), product);
      expectClose(logDeterminant(op, upper).log, product);
      expectClose(
        elementNorm(op, tall, 'frobenius'),
        tall
          .square()
          .sum({ axis: [-2, -1] })
          .sqrt(),
      );
      expectClose(elementNorm(op, tall, 'one'), tall.abs().sum({ axis: -2 }).max({ axis: -1 }));
    });
  },
);

test('fractions stay exact on batches that broadcast', () => {
  const a = MDArray.build('rational', [2, 1, 2, 2], [2, 1, 1, 1, 0, 3, 2, 0]);
  const b = MDArray.build('int8', [2, 2, 1], [1, 0, 1, 1]);
  const texts = (array: MDArray) => [array.shape, array.toFlatArray().join(' ')];
  expect(texts(solve(op, a, b))).toEqual([[2, 2, 2, 1], '1 -1 0 1 0 1/3 1/2 1/3']);
  expect(texts(invert(op, a))).toEqual([[2, 1, 2, 2], '1 -1 -1 2 0 1/2 1/3 0']);
  expect(texts(determinant(op, a))).toEqual([[2, 1], '1 -6']);
  expect(texts(matrixRank(op, triangle(op, a, 'lower')))).toEqual([[2, 1], '2 1']);
  const large = MDArray.build('int64', [2, 2, 1, 1], [1n, 2n ** 60n + 1n, 3n, 4n]).transpose(0, 1);
  expect(exactDeterminant(op, large, 'bigint').toArray()).toEqual([
    [1n, 3n],
    [2n ** 60n + 1n, 4n],
  ]);
});

test('Kronecker products pair up as other products do', () => {
  const product = kronecker(op, MDArray.build([2, 1, 1, 2], [1, 2, 3, 4]), MDArray.seq([2, 2, 1]));
  expect(product.shape).toEqual([2, 2, 2, 2]);
  expect(product.toFlatArray()).toEqual([0, 0, 1, 2, 2, 4, 3, 6, 0, 0, 3, 4, 6, 8, 9, 12]);
});

test('one matrix gives arrays with no axes', () => {
  const a = MDArray.from([
    [3, 0],
    [0, 4],
  ]);
  const results = [determinant(op, a), matrixRank(op, a), elementNorm(op, a, 'frobenius')];
  expect(results.map((result) => [result.shape, result.get()])).toEqual([
    [[], 12],
    [[], 2],
    [[], 5],
  ]);
});

test('a whole batch is one call of one primitive', () => {
  const [a, b] = [noise([2, 3, 4, 4]), noise([5, 1, 1, 4, 2])];
  const all = [solve, leastSquares].map((f) => () => f(op, a, b));
  const unary = [invert, lu, qr, cholesky, hessenberg, eig, eigh, svd, determinant, matrixRank];
  for (const call of [...all, ...unary.map((f) => () => f(op, a))]) {
    const names: string[] = [];
    intercept((_, { name }) => names.push(name), call as () => unknown);
    expect(names).toEqual(['routine']);
  }
});

test('one bad matrix, or batches that do not fit, fail the call', () => {
  const a = eye(2).broadcastTo([2, 3, 2, 2]).copy();
  expect(() => solve(op, a, noise([2, 2, 1]))).toThrow('batch axes that broadcast together');
  expect(() => cholesky(op, noise([2, 2, 2, 3]))).toThrow('a square matrix');
  expect(() => solve(op, a, MDArray.from(['a', 'b']))).toThrow('a numeric dtype');
  a.set(1, 2, 1, 1, 0);
  expect(() => invert(op, a)).toThrow(LinAlgError);
});
