import { ArgumentError, LinAlgError, MDMatrix, ShapeError } from 'mdarray';
import {
  difference,
  digits,
  EPSILON,
  expectClose,
  identity,
  LAYOUTS,
  matrix,
  norm,
  positiveDefinite,
  product,
  regular,
  table,
  transposed,
} from './support/reference.js';

const FORMS = {
  general: regular,
  lower: (n, seed) =>
    digits(n, n, seed).map((row, i) => row.map((v, j) => (j < i ? v : j === i ? 10 * n : 0))),
  upper: (n, seed) => transposed(FORMS.lower(n, seed)),
  positiveDefinite,
};

/** ‖A·X − B‖ in units of the rounding error that a stable method may make. */
const scaledResidual = (a, x, b) =>
  norm(difference(product(a, x.toArray()), b)) / (norm(a) * norm(x.toArray()) * EPSILON[x.dtype]);

describe.each([
  ['float64', 'float64'],
  ['float32', 'float32'],
  ['int32', 'float64'],
  ['int64', 'float64'],
])('%s is solved in %s', (dtype, resultDType) => {
  describe.each(Object.entries(LAYOUTS))('%s', (_, layout) => {
    test.each(Object.keys(FORMS))('solve, %s', (form) => {
      for (const [n, count] of [
        [1, 1],
        [4, 1],
        [5, 3],
        [33, 2],
      ]) {
        const [a, b] = [FORMS[form](n, 1), digits(n, count, 2)];
        const [left, right] = [layout(a, dtype), layout(b, dtype)];
        const x = left.solve(right, { form });
        expect(x.dtype).toBe(resultDType);
        expect(scaledResidual(a, x, b)).toBeLessThan(4);
        expectClose(left.mdarray.cast('float64'), a, 0);
        expectClose(right.mdarray.cast('float64'), b, 0);
      }
    });

    test.each([1, 2, 7, 33])('inverse of order %i', (n) => {
      const x = layout(regular(n), dtype).inverse();
      expect(x.dtype).toBe(resultDType);
      expect(scaledResidual(regular(n), x, identity(n))).toBeLessThan(4);
    });

    test.each([1, 2, 7, 33])('chol of order %i', (n) => {
      const a = positiveDefinite(n);
      const lower = layout(a, dtype).chol();
      const upper = layout(a, dtype).chol({ upper: true });
      expect([lower.dtype, upper.dtype]).toEqual([resultDType, resultDType]);
      for (const l of [lower.toArray(), transposed(upper.toArray())]) {
        expect(l.every((row, i) => row.slice(i + 1).every((value) => value === 0))).toBe(true);
        const error = norm(difference(product(l, transposed(l)), a));
        expect(error / (norm(a) * EPSILON[resultDType])).toBeLessThan(4);
      }
    });
  });
});

describe('solve', () => {
  const a = matrix([
    [2, 1],
    [1, 3],
  ]);

  test('keeps the shape of the right-hand side', () => {
    expectClose(a.solve([4, 7]), [1, 2]);
    expectClose(a.solve([[4], [7]]), [[1], [2]]);
  });

  test('a triangular form reads only its triangle', () => {
    expectClose(
      matrix([
        [2, NaN],
        [1, 4],
      ]).solve([2, 9], { form: 'lower' }),
      [1, 2],
    );
    expectClose(
      matrix([
        [2, 1],
        [NaN, 4],
      ]).solve([4, 8], { form: 'upper' }),
      [1, 2],
    );
  });

  test('is single precision only if both sides are', () => {
    expect(MDMatrix.eye('float32', 2).solve(matrix([1, 2])).dtype).toBe('float64');
  });

  test('large enough for threads', () => {
    const [large, b] = [regular(300), digits(300, 2)];
    expect(scaledResidual(large, matrix(large).solve(b), b)).toBeLessThan(4);
  });

  test.each(Object.keys(FORMS))('%s: units do not make a matrix singular', (form) => {
    const units = [1e-30, 1, 1e30];
    const plain = FORMS[form](3, 1);
    const scaled = table(3, 3, (i, j) => units[i] * plain[i][j] * units[j]);
    const b = product(plain, [[1], [2], [3]]).map(([value], i) => value * units[i]);
    expectClose(matrix(scaled).solve(b, { form }).mdarray.mul(units), [1, 2, 3]);
  });

  test.each(Object.keys(FORMS))('%s: stacks, and empty systems', (form) => {
    const stack = [FORMS[form](3, 1), FORMS[form](3, 2)];
    const x = digits(3, 2, 3);
    expectClose(
      matrix(stack).solve(
        stack.map((one) => product(one, x)),
        { form },
      ),
      [x, x],
    );
    expect(matrix(stack).solve([1, 2, 3], { form }).shape).toEqual([2, 3]);
    expect(MDMatrix.zeros([0, 0]).solve(MDMatrix.zeros([0, 2]), { form }).shape).toEqual([0, 2]);
  });

  test.each(Object.keys(FORMS))('%s: refuses a singular or non-finite system', (form) => {
    expect(() =>
      matrix([
        [1, 0],
        [0, 0],
      ]).solve([1, 1], { form }),
    ).toThrow(LinAlgError);
    for (const bad of [NaN, Infinity]) {
      expect(() =>
        matrix([
          [1, 0],
          [0, bad],
        ]).solve([1, 1], { form }),
      ).toThrow(/finite/);
      expect(() => a.solve([1, bad], { form })).toThrow(/finite/);
    }
  });

  test('refuses wrong shapes and options', () => {
    expect(() => a.solve([1, 2, 3])).toThrow(ShapeError);
    expect(() => a.solve(1)).toThrow(ShapeError);
    expect(() => matrix([1, 2]).solve([1, 2])).toThrow(ShapeError);
    expect(() => matrix(digits(2, 3)).solve([1, 2])).toThrow(/lstsq/);
    expect(() => matrix(digits(3, 2)).solve([1, 2, 3], { form: 'lower' })).toThrow(ShapeError);
    expect(() => a.solve([1, 2], { form: 'toString' })).toThrow(ArgumentError);
    expect(() => a.solve([1, 2], { from: 'lower' })).toThrow(ArgumentError);
  });
});

describe('singular to working precision', () => {
  const hilbert = (n) => table(n, n, (i, j) => 1 / (i + j + 1));

  test.each([
    ['zeros', table(3, 3, () => 0)],
    ['1 to 9', table(3, 3, (i, j) => 3 * i + j + 1)],
    ['tenths', table(3, 3, (i, j) => (3 * i + j + 1) / 10)],
    ['i + j', table(4, 4, (i, j) => i + j)],
    ['rank 39 of 40', product(digits(40, 39, 1), digits(39, 40, 2))],
    ['Hilbert 14', hilbert(14)],
  ])('%s', (_, values) => {
    for (const dtype of ['float32', 'float64']) {
      const a = matrix(values, dtype);
      expect(() => a.inverse()).toThrow(LinAlgError);
      expect(() => a.solve(MDMatrix.ones(dtype, [a.rows]))).toThrow(/^solve: .*singular/);
    }
  });

  test('an ill-conditioned matrix is still solved', () => {
    const b = digits(10, 1);
    for (const form of ['general', 'positiveDefinite']) {
      const x = matrix(hilbert(10)).solve(b, { form });
      expect(scaledResidual(hilbert(10), x, b)).toBeLessThan(4);
    }
  });
});

describe('inverse', () => {
  test('of a matrix and of a stack', () => {
    expectClose(
      matrix([
        [1, 2],
        [3, 4],
      ]).inverse(),
      [
        [-2, 1],
        [1.5, -0.5],
      ],
    );
    expectClose(matrix([[[2]], [[4]]]).inverse(), [[[0.5]], [[0.25]]]);
    expect(MDMatrix.zeros([0, 0]).inverse().shape).toEqual([0, 0]);
  });

  test('of a badly scaled matrix', () => {
    const x = matrix([
      [1e-100, 2],
      [3, 4e100],
    ]).inverse();
    expectClose(
      x.mdarray.mul([
        [1e-100, 1],
        [1, 1e100],
      ]),
      [
        [-2, 1],
        [1.5, -0.5],
      ],
    );
  });

  test('refuses a vector, NaN, and a stack with one singular matrix', () => {
    expect(() => matrix([1]).inverse()).toThrow(ShapeError);
    expect(() => matrix([[NaN]]).inverse()).toThrow(LinAlgError);
    expect(() => matrix([[[2]], [[0]], [[1]]]).inverse()).toThrow(LinAlgError);
  });
});

describe('chol', () => {
  test('of a known matrix', () => {
    const a = matrix([
      [4, 12, -16],
      [12, 37, -43],
      [-16, -43, 98],
    ]);
    const lower = [
      [2, 0, 0],
      [6, 1, 0],
      [-8, 5, 3],
    ];
    expect(a.chol().toArray()).toEqual(lower);
    expect(a.chol({ upper: true }).toArray()).toEqual(transposed(lower));
  });

  test('of a stack and of an empty matrix', () => {
    expect(
      matrix([[[4]], [[9]]])
        .chol()
        .toArray(),
    ).toEqual([[[2]], [[3]]]);
    expect(MDMatrix.zeros([0, 0]).chol().shape).toEqual([0, 0]);
  });

  test.each([
    [
      [
        [2, 1],
        [0, 2],
      ],
      /symmetric/,
    ],
    [
      [
        [2e-20, 1e-20],
        [0, 2e-20],
      ],
      /symmetric/,
    ],
    [
      [
        [1, 2],
        [2, 1],
      ],
      /positive definite/,
    ],
    [
      [
        [1, 1],
        [1, 1],
      ],
      /positive definite/,
    ],
    [
      [
        [1, NaN],
        [0, 1],
      ],
      /finite/,
    ],
    [
      [
        [Infinity, 0],
        [0, 1],
      ],
      /finite/,
    ],
  ])('refuses %j', (values, message) => {
    expect(() => matrix(values).chol()).toThrow(LinAlgError);
    expect(() => matrix(values).chol()).toThrow(message);
  });

  test('refuses wrong shapes and options', () => {
    expect(() => MDMatrix.ones([2, 3]).chol()).toThrow(ShapeError);
    expect(() => MDMatrix.eye(2).chol({ lower: true })).toThrow(ArgumentError);
    expect(() => MDMatrix.eye(2).chol({ upper: 'yes' })).toThrow(ArgumentError);
  });
});
