// div, solveTranspose, inverseInPlace and determinants in floating point.
import { DTypeError, LinAlgError, MDMatrix, ShapeError } from 'mdarray';
import { digits, expectClose, LAYOUTS, matrix, product, regular, table } from './support/reference';

test('division by a singular matrix fails, and is undone by mult once that is made regular', () => {
  const a = MDMatrix.initWith('double', [4, 4], 2.5);
  const b = MDMatrix.fromFunction('double', [4, 4], (x, y) => x + y);
  expect(() => a.div(b)).toThrow(LinAlgError);
  b.generateNonSingularInPlace();
  expectClose(a.div(b).mult(b), a.toArray());
});

test('div by a scalar is true division', () => {
  expect(
    matrix([[1, 3]], 'int32')
      .div(2)
      .toArray(),
  ).toEqual([[0.5, 1.5]]);
});

test.each([3, 12])('solveTranspose of order %i takes rows, stacks and wide matrices', (n) => {
  const x = digits(2, n);
  for (const a of [regular(n), regular(n + 2).slice(0, n)]) {
    const b = product(x, a);
    expectClose(matrix(a).solveTranspose(b), x);
    expectClose(matrix(a).solveTranspose(b[0]), x[0]);
    expectClose(matrix([b, b]).div(a), [x, x]);
  }
});

test('shapes are reported as they were given', () => {
  expect(() => matrix(digits(2, 3)).div(regular(2))).toThrow(/div.*columns.*\[2, 3\]/);
  expect(() => matrix(digits(3, 2)).solveTranspose([1, 2])).toThrow(ShapeError);
});

test.each(Object.keys(LAYOUTS))('inverseInPlace writes through a %s view', (layout) => {
  const a = LAYOUTS[layout](
    [
      [2, 1],
      [5, 3],
    ],
    'float64',
  );
  expect(a.inverseInPlace()).toBe(a);
  expectClose(a, [
    [3, -1],
    [-5, 2],
  ]);
});

test('inverseInPlace changes nothing when it fails', () => {
  const values = [
    [
      [2, 0],
      [0, 2],
    ],
    [
      [1, 2],
      [2, 4],
    ],
  ];
  const stack = matrix(values);
  expect(() => stack.inverseInPlace()).toThrow(LinAlgError);
  expect(stack.toArray()).toEqual(values);
  expect(() => matrix([[2]], 'int32').inverseInPlace()).toThrow(DTypeError);
  expect(() => matrix([[2, 1]]).inverseInPlace()).toThrow(ShapeError);
});

describe.each([4, 10])('determinants of order %i', (n) => {
  const diagonal = (entry) => matrix(table(n, n, (i, j) => (i === j ? entry(i) : 0)));

  test('the second difference matrix has n + 1, and an exchange of rows negates it', () => {
    const rows = table(n, n, (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
    const stack = matrix([rows, [rows[1], rows[0], ...rows.slice(2)]]);
    expectClose(stack.det(), [n + 1, -n - 1]);
    expectClose(stack.lu().det, [n + 1, -n - 1]);
    expect(stack.logDet().sign.toArray()).toEqual([1, -1]);
    expectClose(stack.logDet().log, [Math.log(n + 1), Math.log(n + 1)]);
  });

  test('only the result can leave the range', () => {
    expect(diagonal((i) => 2 ** (i < n / 2 ? 900 : -900)).det()).toBe(1);
    expect(diagonal(() => 1e300).det()).toBe(Infinity);
    expect(diagonal(() => 1e300).logDet().log).toBeCloseTo(n * Math.log(1e300), 10);
    const huge = diagonal((i) => (i < 2 ? 1e308 : 1))
      .set(0, 1, 1e308)
      .set(1, 0, -1e308);
    expect(huge.logDet().log).toBeCloseTo(2 * Math.log(1e308) + Math.LN2, 10);
  });

  test('a singular matrix has 0', () => {
    expect(diagonal((i) => -i).det()).toBe(0);
    expect(diagonal((i) => i).logDet()).toEqual({ sign: 0, log: -Infinity });
  });
});

test('an empty matrix has determinant 1', () => {
  expect(MDMatrix.zeros([0, 0]).det()).toBe(1);
  expect(MDMatrix.zeros([0, 0]).logDet()).toEqual({ sign: 1, log: 0 });
});
