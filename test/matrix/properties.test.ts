import { ArgumentError, Complex, MDArray, MDMatrix, Rational } from 'mdarray';
import { LAYOUTS, matrix, table } from './support/reference';

const band = (below, above, diagonal = 2) =>
  table(4, 4, (i, j) => (i === j ? diagonal : i - j <= below && j - i <= above ? 3 + i : 0));

// A matrix that has the property, and an element whose change takes it away.
const CASES = {
  isZero: [band(0, 0, 0), [2, 2]],
  isIdentity: [band(0, 0, 1), [3, 3]],
  isDiagonal: [band(0, 0), [1, 0]],
  isTridiagonal: [band(1, 1), [1, 3]],
  isLowerBidiagonal: [band(1, 0), [2, 0]],
  isUpperBidiagonal: [band(0, 1), [3, 2]],
  isSymmetric: [table(20, 20, (i, j) => i * j), [19, 17]],
  isSkewSymmetric: [table(4, 4, (i, j) => i - j), [1, 1]],
  isHermitian: [table(4, 4, (i, j) => i + j), [0, 3]],
  isOrthogonal: [table(4, 4, (i, j) => (i === j ? 0.5 : -0.5)), [0, 1]],
  isNonNegative: [band(1, 1), [3, 0]],
  isTriangular: [band(0, 3), [3, 0]],
  isLowerTriangular: [band(3, 0), [2, 3]],
  isUpperTriangular: [band(0, 3), [1, 0]],
  isUnitTriangular: [band(3, 0, 1), [1, 1]],
  isStrictlyTriangular: [band(0, 3, 0), [0, 0]],
  isStrictlyLowerTriangular: [band(3, 0, 0), [0, 1]],
  isStrictlyUpperTriangular: [band(0, 3, 0), [3, 3]],
};

describe.each(Object.entries(CASES))('%s', (name, [values, [row, column]]) => {
  const off = (by) =>
    values.map((line, i) => line.map((x, j) => (i === row && j === column ? x - by : x)));

  test('holds to within the tolerance, in every layout', () => {
    for (const make of Object.values(LAYOUTS)) {
      const answers = [0, 1e-10, 1e-8, NaN].map((by) => make(off(by), 'float64')[name]());
      expect(answers).toEqual([true, true, false, false]);
    }
    expect(matrix(off(1e-8))[name]({ tolerance: 1e-7 })).toBe(true);
    expect(matrix(off(1e-10))[name]({ tolerance: 0 })).toBe(false);
  });

  test('serves other dtypes and stacks', () => {
    for (const dtype of ['float32', 'complex64', 'complex128', 'rational']) {
      const stack = matrix([values, off(1e-3), off(1e-6)], dtype);
      expect(stack[name]().toArray()).toEqual([true, false, /32|64/.test(dtype)]);
    }
  });
});

test('strict inequalities have no margin unless one is given', () => {
  expect([1e-12, 0].map((x) => matrix([[1, x]]).isPositive())).toEqual([true, false]);
  expect(matrix([[1, 1e-12]]).isPositive({ tolerance: 1e-9 })).toBe(false);
  expect(MDMatrix.from([[new Complex(1, 1)]]).isPositive()).toBe(false);
  for (const make of Object.values(LAYOUTS)) {
    const dominance = (corner) => {
      const a = make(
        [
          [corner, -2],
          [3, -4],
        ],
        'float64',
      );
      return [a.isDiagonallyDominantByRow(), a.isDiagonallyDominantByColumn()];
    };
    expect([2, 2 + 1e-12, 3, -3.1].map(dominance)).toEqual([
      [false, false],
      [true, false],
      [true, false],
      [true, true],
    ]);
  }
});

test('complex symmetry is not Hermitian symmetry', () => {
  const i = new Complex(0, 1);
  const hermitian = MDMatrix.from([
    [0, i],
    [new Complex(0, -1), 0],
  ]);
  expect([hermitian.isHermitian(), hermitian.isSymmetric(), hermitian.isOrthogonal()]).toEqual([
    true,
    false,
    true,
  ]);
  expect([MDMatrix.from([[i]]).isHermitian(), MDMatrix.from([[i]]).isSymmetric()]).toEqual([
    false,
    true,
  ]);
});

test('what needs a square is false of a rectangle', () => {
  const a = matrix(
    [
      [1, 0, 0],
      [0, 1, 0],
    ],
    'int32',
  );
  expect([a.isSquare(), a.isIdentity(), a.isSymmetric(), a.isOrthogonal(), a.isDiagonal()]).toEqual(
    [false, false, false, false, true],
  );
  expect([MDMatrix.zeros([0, 0]).isIdentity(), MDMatrix.zeros([3]).isZero()]).toEqual([true, true]);
});

test('bandwidths and density', () => {
  const values = table(5, 7, (i, j) => Number((i === 3 && j === 1) || (i === 2 && j === 6)));
  for (const make of Object.values(LAYOUTS)) {
    const a = make(values, 'int32');
    expect([a.lowerBandwidth(), a.upperBandwidth(), a.semiBandwidth(), a.density()]).toEqual([
      2,
      4,
      5,
      2 / 35,
    ]);
  }
  expect(
    matrix([band(1, 2), band(0, 0)])
      .semiBandwidth()
      .toArray(),
  ).toEqual([3, 1]);
  expect(MDMatrix.diagonal([new Rational(1, 3), new Rational(0)]).density()).toBe(0.25);
});

test('bad options are refused', () => {
  for (const options of [{ tolerance: -1 }, { tolerance: NaN }, { tol: 1 }]) {
    expect(() => MDMatrix.eye(2).isZero(options)).toThrow(ArgumentError);
  }
});

test('generateNonSingularInPlace makes the diagonal dominant, or changes nothing', () => {
  const a = matrix(
    [
      [9, -1, 2],
      [5, 9, 0],
      [0, -7, 9],
    ],
    'int32',
  );
  expect(a.generateNonSingularInPlace()).toBe(a);
  expect(a.toArray()).toEqual([
    [6, -1, 2],
    [5, 10, 0],
    [0, -7, 10],
  ]);
  const large = MDMatrix.initWith('int32', [3, 3], 2 ** 30);
  expect(() => large.generateNonSingularInPlace()).toThrow(/int32 can hold/);
  expect(large.mdarray.equals(MDArray.initWith('int32', [3, 3], 2 ** 30))).toBe(true);
});
