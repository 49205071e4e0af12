import { ArgumentError, Complex, IndexError, LinAlgError, MDMatrix, ShapeError } from 'mdarray';
import {
  digits,
  expectClose,
  identity,
  LAYOUTS,
  matrix,
  product,
  table,
} from './support/reference';

test('rows, columns and regions are views', () => {
  const a = MDMatrix.seq([2, 3]);
  a.row(-1).set(0, 30);
  a.column(1).fill(7);
  a.region('0, 2:2').fill(9);
  a.copy().fill(0);
  expect(a.toArray()).toEqual([
    [0, 7, 9],
    [30, 7, 5],
  ]);
  expect(MDMatrix.seq([2, 2, 2]).column(1).toArray()).toEqual([
    [1, 3],
    [5, 7],
  ]);
  expect(() => a.row(2)).toThrow(IndexError);
  expect(() => a.row(0).row(0)).toThrow(ShapeError);
});

test('sums, adjoints and block factories', () => {
  expect(
    MDMatrix.eye(2)
      .add([
        [1, 2],
        [3, 4],
      ])
      .sub(1)
      .toArray(),
  ).toEqual([
    [1, 1],
    [2, 4],
  ]);
  expect(
    MDMatrix.from([[new Complex(1, 2), new Complex(3, -4)]])
      .conjugateTranspose()
      .toArray(),
  ).toEqual([[new Complex(1, -2)], [new Complex(3, 4)]]);
  expect(
    MDMatrix.blockDiagonal([[1, 2]], MDMatrix.diagonal(Int32Array.of(3, 4))).toArray(),
  ).toEqual([
    [1, 2, 0, 0],
    [0, 0, 3, 0],
    [0, 0, 0, 4],
  ]);
  expect(() => MDMatrix.diagonal([[1]])).toThrow(ShapeError);
});

test.each([-9, -1, 0, 2, 2 ** 40])('triangles from diagonal %d', (k) => {
  const values = digits(3, 5);
  const upper = table(3, 5, (i, j) => (j - i >= k ? values[i][j] : 0));
  const lower = table(3, 5, (i, j) => (j - i <= k ? values[i][j] : 0));
  for (const make of Object.values(LAYOUTS)) {
    const [a, b] = [make(values, 'float32'), make(values, 'int32')];
    expect([a.triu(k), a.tril(k), a].map((m) => m.toArray())).toEqual([upper, lower, values]);
    a.triuInPlace(k);
    b.trilInPlace(k);
    expect([a.toArray(), b.toArray()]).toEqual([upper, lower]);
  }
  const fractions = matrix([values, values], 'rational').triu(k);
  expect([fractions.dtype, fractions.mdarray.cast('int32').toArray()]).toEqual([
    'rational',
    [upper, upper],
  ]);
});

test('trapezoidalLowerInPlace keeps the diagonal, and clears NaN', () => {
  expect(
    matrix([
      [1, NaN, 3],
      [4, 5, 6],
    ])
      .trapezoidalLowerInPlace()
      .toArray(),
  ).toEqual([
    [1, 0, 0],
    [4, 5, 0],
  ]);
});

test('permuteColumns', () => {
  const a = matrix([[10, 11, 12, 13]]);
  expect(a.permuteColumns([2, 0, 3, 1]).toArray()).toEqual([[12, 10, 13, 11]]);
  expect(a.permuteColumns([2, 2, 3, 3], { convention: 'lapack' }).toArray()).toEqual([
    [12, 10, 13, 11],
  ]);
  expect(() => a.permuteColumns([2, 2, 3, 3])).toThrow(ArgumentError);
  expect(() => a.permuteColumns([0, 1, 2, 4])).toThrow(IndexError);
  expect(() => a.permuteColumns([0, 1])).toThrow(ShapeError);
});

test('powers', () => {
  const fibonacci = matrix(
    [
      [1, 1],
      [1, 0],
    ],
    'int64',
  );
  expect(fibonacci.pow(90).get(0, 1)).toBe(2880067194370816120n);
  expect(fibonacci.pow(0).toArray()).toEqual([
    [1n, 0n],
    [0n, 1n],
  ]);
  expectClose(fibonacci.pow(-3), [
    [-1, 2],
    [2, -3],
  ]);
  fibonacci.pow(1).fill(0);
  expect(fibonacci.get(0, 0)).toBe(1n);
  expect(() => MDMatrix.ones([2, 2]).pow(-1)).toThrow(LinAlgError);
  expect(() => fibonacci.pow(0.5)).toThrow(ArgumentError);
});

test('norms and traces stay in range', () => {
  for (const unit of [2 ** 1020, 2 ** -600, 2 ** -1074]) {
    const a = matrix([[3 * unit, -4 * unit]]);
    expect([a.normF(), a.vectorNorm2(), a.norm1(), a.normInfinity()]).toEqual(
      [5, 5, 4, 7].map((x) => x * unit),
    );
    expect(MDMatrix.from([new Complex(3 * unit, 4 * unit)]).norm1()).toBe(5 * unit);
  }
  expect(MDMatrix.initWith('float32', [4], 2 ** 127).normF()).toBe(2 ** 128);
  expect(matrix([[-(2 ** 31)]], 'int32').norm1()).toBe(2 ** 31);
  expect(MDMatrix.diagonal([1e308, 1e308, -1e308]).trace()).toBe(1e308);
  expect(MDMatrix.diagonal(Int32Array.of(2 ** 30, 2 ** 30)).trace()).toBe(2 ** 31);
  for (const name of ['norm1', 'normInfinity', 'normF']) {
    const norms = [
      [
        [NaN, 1],
        [2, 3],
      ],
      [[Infinity]],
      [[]],
    ].map((values) => matrix(values)[name]());
    expect(norms).toEqual([NaN, Infinity, 0]);
  }
});

test('covariances of proportional columns', () => {
  const a = matrix(
    [1, 2, 2, 3, 3, 4, 5, 6, 7].map((d) => [d, 2 * d, 10 * d]),
    'int32',
  );
  const expected = [
    [4, 8, 40],
    [8, 16, 80],
    [40, 80, 400],
  ];
  expectClose(a.cov(), expected, 2e-13);
  expectClose(a.add(1e9).cov(), expected, 2e-13);
  for (const scale of [1e200, 1e-200]) {
    expectClose(
      matrix(a, 'float64').mult(scale).corr(),
      table(3, 3, () => 1),
    );
  }
  expect(
    matrix([
      [0.1, 1],
      [0.1, 2],
      [0.1, 4],
    ])
      .corr()
      .toArray(),
  ).toEqual([
    [NaN, NaN],
    [NaN, 1],
  ]);
  expect([matrix([[1]]), MDMatrix.zeros([0, 1])].map((few) => few.cov().get(0, 0))).toEqual([
    NaN,
    NaN,
  ]);
});

describe('geometry', () => {
  test('rotations are right-handed, and translations move points', () => {
    const quarter = Math.PI / 2;
    expectClose(MDMatrix.xRotation(quarter).mult([0, 1, 0, 1]), [0, 0, 1, 1]);
    expectClose(MDMatrix.yRotation(quarter).mult([0, 0, 1, 1]), [1, 0, 0, 1]);
    expectClose(MDMatrix.zRotation(quarter).mult([1, 0, 0, 1]), [0, 1, 0, 1]);
    expectClose(MDMatrix.translation(4, 5, 6).mult([1, 1, 1, 1]), [5, 6, 7, 1]);
  });

  test.each([1e-9, 1, Math.PI - 1e-9, Math.PI])('an angle of %d comes back', (angle) => {
    for (const axis of [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [2 / 7, -3 / 7, 6 / 7],
    ]) {
      // Rodrigues' formula.
      const [x, y, z] = axis;
      const k = [
        [0, -z, y],
        [z, 0, -x],
        [-y, x, 0],
      ];
      const [kk, one] = [product(k, k), identity(3)];
      const r = table(
        3,
        3,
        (i, j) => one[i][j] + Math.sin(angle) * k[i][j] + 2 * Math.sin(angle / 2) ** 2 * kk[i][j],
      );
      const q = matrix(r).quaternion();
      const sign = angle === Math.PI ? Math.sign(q.mult([0, ...axis])) : 1;
      expectClose(
        q.mult(sign),
        [Math.cos(angle / 2), ...axis.map((part) => part * Math.sin(angle / 2))],
        1e-15,
      );
      expect(q.angleVector().angle / angle).toBeCloseTo(1, 14);
      expectClose(q.angleVector().axis.mult(sign), axis);
    }
  });

  test('no rotation, and what is not one', () => {
    const { angle, axis } = MDMatrix.translation(1, 2, 3).quaternion().angleVector();
    expect([angle, axis.toArray()]).toEqual([0, [1, 0, 0]]);
    expect(() => MDMatrix.diagonal([1, 1, -1]).quaternion()).toThrow(LinAlgError);
    expect(() => MDMatrix.eye(2).quaternion()).toThrow(ShapeError);
    expect(() => MDMatrix.zeros([4]).angleVector()).toThrow(LinAlgError);
  });
});
