import { LinAlgError, MDMatrix, ShapeError } from 'mdarray';
import {
  difference,
  digits,
  EPSILON,
  expectClose,
  LAYOUTS,
  matrix,
  norm,
  product,
  transposed,
} from './support/reference.js';

const line = [
  [1, 0],
  [1, 1],
  [1, 2],
];

describe('lstsq', () => {
  test('fits a line', () => {
    const { x, rank, residuals } = matrix(line).lstsq([6, 0, 0]);
    expectClose(x, [5, -3]);
    expect(rank).toBe(2);
    expectClose(residuals, [6]);
  });

  test('gives the shortest solution where there are many', () => {
    expectClose(matrix([[3, 4]]).lstsq([25]).x, [3, 4]);
    const { x, rank, residuals } = matrix([
      [1, 2],
      [1, 2],
    ]).lstsq([4, 6]);
    expectClose(x, [1, 2]);
    expect(rank).toBe(1);
    expectClose(residuals, [2]);
  });

  test('the rank does not depend on the units of a column', () => {
    const { x, rank } = matrix(line.map(([one, t]) => [one * 1e100, t * 1e-100])).lstsq([6, 0, 0]);
    expect(rank).toBe(2);
    expectClose(x.mdarray.mul([1e100, 1e-100]), [5, -3]);
  });

  test('rounding errors do not raise the rank of a tiny matrix', () => {
    const outer = (k, i, j) => Math.sin(4 * k + i + 1) * Math.cos(7 * k * k + j);
    const { rank } = MDMatrix.fromFunction([5000, 2, 2], outer).lstsq([1, 1]);
    expect(rank.max()).toBe(1);
  });

  test('a stack has a rank for each matrix', () => {
    const stack = matrix([
      line,
      [
        [1, 0],
        [1, 0],
        [1, 0],
      ],
    ]);
    const { x, rank, residuals } = stack.lstsq([[6], [0], [0]]);
    expectClose(x, [
      [[5], [-3]],
      [[2], [0]],
    ]);
    expect([rank.dtype, rank.toArray()]).toEqual(['int32', [2, 1]]);
    expectClose(residuals, [[6], [24]]);
    expectClose(stack.lstsq([6, 0, 0]).residuals, [6, 24]);
  });

  test.each([
    [2, 2],
    [2, 0],
    [0, 2],
  ])('%ix%i zeros have rank 0', (m, n) => {
    const { x, rank, residuals } = MDMatrix.zeros([m, n]).lstsq(MDMatrix.ones([m]));
    expect([x.toArray(), rank, residuals.toArray()]).toEqual([Array(n).fill(0), 0, [m]]);
  });

  test('refuses wrong shapes and non-finite values', () => {
    expect(() => matrix(line).lstsq([1, 2])).toThrow(ShapeError);
    expect(() => matrix([1, 2]).lstsq([1, 2])).toThrow(ShapeError);
    expect(() => matrix(line).lstsq([1, NaN, 3])).toThrow(LinAlgError);
    expect(() => matrix([[Infinity], [1]]).lstsq([1, 2])).toThrow(LinAlgError);
  });
});

test('solve fits a tall system, unless its columns are dependent', () => {
  expectClose(matrix(line).solve([6, 0, 0]), [5, -3]);
  expect(() => MDMatrix.ones([3, 2]).solve([1, 2, 3])).toThrow(LinAlgError);
});

describe.each(['float32', 'float64', 'int32'])('in %s', (dtype) => {
  describe.each([
    [30, 6, 6],
    [6, 30, 6],
    [20, 9, 4],
    [9, 20, 4],
    [5, 1, 1],
  ])('%ix%i of rank %i', (m, n, rank) => {
    const a = product(digits(m, rank, 1), digits(rank, n, 2));
    const tolerance = 100 * (EPSILON[dtype] ?? EPSILON.float64);

    test.each(Object.entries(LAYOUTS))(
      '%s: the residual is orthogonal to the columns',
      (_, layout) => {
        const b = digits(m, 2, 3);
        const fit = layout(a, dtype).lstsq(layout(b, dtype));
        const x = fit.x.toArray();
        const residual = difference(product(a, x), b);
        const scale = norm(a) * norm(x) + norm(b);
        expect(fit.rank).toBe(rank);
        expect(norm(product(transposed(a), residual))).toBeLessThan(tolerance * norm(a) * scale);
        const squares = transposed(residual).map((column) => norm(column) ** 2);
        expectClose(fit.residuals, squares, tolerance * scale * norm(b));
      },
    );

    test.each(Object.entries(LAYOUTS))("%s: inverse meets Penrose's conditions", (_, layout) => {
      const x = layout(a, dtype).inverse().toArray();
      const [ax, xa] = [product(a, x), product(x, a)];
      const pairs = [
        [product(ax, a), a],
        [product(xa, x), x],
        [transposed(ax), ax],
        [transposed(xa), xa],
      ];
      for (const [actual, expected] of pairs) {
        const error = norm(difference(actual, expected)) / norm(expected);
        expect(error).toBeLessThan(tolerance * norm(a) * norm(x));
      }
    });
  });
});
