import { DTypeError, LinAlgError, MDMatrix, MemoryError, Rational, ShapeError } from 'mdarray';
import { digits, matrix, product, table, transposed } from './support/reference';

const hilbert = (n) =>
  MDMatrix.fromFunction('rational', [n, n], (i, j) => new Rational(1, i + j + 1));
const fractions = (values) => matrix(values, 'rational');
const text = (a) => a.mdarray.cast('string').toArray();
const factorial = (n) => (n < 2 ? 1n : BigInt(n) * factorial(n - 1));
const choose = (n, k) => factorial(n) / factorial(k) / factorial(n - k);
const superfactorial = (n) => (n < 2 ? 1n : factorial(n - 1) * superfactorial(n - 1));

test.each([1, 4, 13, 25])('the Hilbert matrix of order %d follows its formulas', async (n) => {
  const h = hilbert(n);
  const inverse = table(n, n, (i, j) =>
    String(
      BigInt((-1) ** (i + j) * (i + j + 1)) *
        choose(n + i, n - j - 1) *
        choose(n + j, n - i - 1) *
        choose(i + j, i) ** 2n,
    ),
  );
  const eye = MDMatrix.eye('int32', n);
  const results = [
    h.inverse(),
    h.pow(-1),
    h.solve(eye),
    eye.div(h),
    h.solve(eye, { form: 'positiveDefinite' }),
    await h.inverseAsync(),
    await h.solveAsync(eye),
    h.copy().inverseInPlace(),
  ];
  for (const result of results) expect(text(result)).toEqual(inverse);
  const det = new Rational(superfactorial(n) ** 4n, superfactorial(2 * n));
  expect([h.det(), h.detExact()].map(String)).toEqual([det, det].map(String));
  expect([h.rank(), h.isSingular()]).toEqual([n, false]);
  expect(text(await h.pow(3).multAsync(h.pow(-3)))).toEqual(text(eye));
});

test.each([5, 12, 90])('an integer determinant of order %d is exact', (n) => {
  // The rows of L·U reversed, where L has a unit diagonal.
  const noise = digits(n, n);
  const l = table(n, n, (i, j) => (j < i ? noise[i][j] : Number(i === j)));
  const u = table(n, n, (i, j) => (j > i ? noise[i][j] : i === j ? i + 1 : 0));
  const values = product(l, u).reverse();
  const expected = factorial(n) * (-1n) ** BigInt(Math.floor(n / 2));
  expect(String(matrix(values, 'int32').detExact())).toBe(String(expected));
  expect(matrix(values, 'int64').transpose().det()).toBe(Number(expected));
  expect(
    matrix([values, [values[1], ...values.slice(1)]], 'int32')
      .det()
      .toArray(),
  ).toEqual([Number(expected), 0]);
});

test('elimination swaps rows, and takes the largest integers', () => {
  for (const n of [2, 14]) {
    const a = MDMatrix.fromFunction('int64', [n, n], (i, j) =>
      i + j === n - 1 ? -(2n ** 63n) : 0n,
    );
    expect(String(a.detExact())).toBe(String(-(2n ** BigInt(63 * n))));
  }
});

test('a determinant is exact where its products pass 2^53', () => {
  for (const x of [2n ** 25n, 2n ** 27n, 2n ** 60n]) {
    expect(MDMatrix.long([2, 2], [x + 1n, x, x, x - 1n]).det()).toBe(-1);
    expect(String(MDMatrix.long([1, 1], [x + 1n]).detExact())).toBe(String(x + 1n));
  }
});

test('products of vectors, stacks and empty matrices', () => {
  const v = MDMatrix.from([new Rational(1, 2), new Rational(1, 3)]);
  expect(String(v.mult(v))).toBe('13/36');
  expect(text(MDMatrix.seq('int32', [2, 2, 2]).mult(v))).toEqual([
    ['1/3', '2'],
    ['11/3', '16/3'],
  ]);
  expect(text(v.mult(new Rational(3, 2)).kron(v))).toEqual(['3/8', '1/4', '1/4', '1/6']);
  expect(text(MDMatrix.zeros('rational', [1, 0]).mult(MDMatrix.zeros('rational', [0, 2])))).toEqual(
    [['0', '0']],
  );
  expect([hilbert(0).det(), hilbert(0).inverse().shape, hilbert(3).trace()].map(String)).toEqual([
    '1',
    '0,0',
    '23/15',
  ]);
});

test('triangles, least squares and pseudo-inverses', () => {
  const [a, b] = [
    fractions([
      [2, 7],
      [1, 3],
    ]),
    Int32Array.of(1, 1),
  ];
  expect([text(a.forwardSolve(b)), text(a.backwardSolve(b))]).toEqual([
    ['1/2', '1/6'],
    ['-2/3', '1/3'],
  ]);
  expect(
    text(
      fractions([
        [1, 0],
        [1, 1],
        [1, 2],
      ]).solve(Int32Array.of(0, 0, 1)),
    ),
  ).toEqual(['-1/6', '1/2']);
  // Of rank 1, it is the transpose over the sum of squares.
  const flat = [
    [0, 1, 2],
    [0, 2, 4],
  ];
  expect(text(fractions(flat).inverse())).toEqual(
    transposed(flat).map((row) => row.map((x) => String(new Rational(x, 25)))),
  );
  expect(text(MDMatrix.zeros('rational', [1, 2]).inverse())).toEqual([['0'], ['0']]);
  expect(
    fractions([
      flat,
      [
        [0, 1, 2],
        [0, 2, 5],
      ],
    ])
      .rank()
      .toArray(),
  ).toEqual([1, 2]);
});

test('other work on fractions is in float64', async () => {
  const a = fractions([
    [4, 2],
    [2, 2],
  ]);
  for (const l of [a.chol(), await a.cholAsync()])
    expect(l.toArray()).toEqual([
      [2, 0],
      [1, 1],
    ]);
  const results = [
    a.lu().u,
    a.qr().r,
    a.svd().s,
    a.eigh().values,
    a.eig().v,
    a.pinv(),
    a.mult(Float64Array.of(0.5, 1)),
    a.cov(),
  ];
  for (const result of results) expect(result.dtype).toBe('float64');
});

test('what has no answer, or would take too long, is refused', () => {
  expect(() =>
    fractions([
      [1, 2],
      [2, 4],
    ]).inverse(),
  ).toThrow(LinAlgError);
  for (const values of [
    [
      [1, 2],
      [2, 1],
    ],
    [
      [0, 1],
      [1, 0],
    ],
    [
      [2, 1],
      [0, 2],
    ],
  ]) {
    expect(() =>
      fractions(values).solve(Int32Array.of(1, 1), { form: 'positiveDefinite' }),
    ).toThrow(LinAlgError);
  }
  expect(() => fractions([[1, 2]]).solve(Int32Array.of(1))).toThrow(ShapeError);
  expect(() => MDMatrix.eye(2).detExact()).toThrow(DTypeError);
  expect(() => MDMatrix.zeros('int32', [2001, 2001]).det()).toThrow(MemoryError);
  expect(() => MDMatrix.initWith('int64', [600, 600], 2n ** 62n).det()).toThrow(MemoryError);
  expect(() => MDMatrix.initWith('rational', [400, 400], 1000).inverse()).toThrow(MemoryError);
  expect(() => fractions([[3]]).pow(2 ** 50)).toThrow(MemoryError);
});

test('a plain list beside fractions keeps the result exact', () => {
  const a = MDMatrix.build('rational', [2, 2], [3, 0, 0, 7]);
  expect(a.solve([1, 0.5]).toArray().map(String)).toEqual(['1/3', '1/14']);
  expect(a.mult([1, 2]).dtype).toBe('rational');
  expect(a.solveTranspose([1, 1]).toArray().map(String)).toEqual(['1/3', '1/7']);
  expect(a.solve(Float64Array.of(1, 2)).dtype).toBe('float64');
});
