import { Complex, LinAlgError, MDArray, MDMatrix, ShapeError } from 'mdarray';
import { expectClose, matrix } from './support/reference.js';
import {
  adjoint,
  as,
  error,
  expectSmall,
  extremeScales,
  INEXACT,
  KINDS,
  noise,
  skew,
  times,
  VIEWS,
  wide,
} from './support/spectral.js';

const ORDERS = [1, 2, 3, 4, 5, 7, 8, 9, 30, 45];

const hermitian = (a) => a.add(adjoint(a)).mul(0.5);

function expectEigh(a, scale = 1) {
  const { values, vectors } = a.eigh();
  expect(values.toArray()).toEqual(values.toArray().sort((x, y) => x - y));
  const rebuilt = times(wide(vectors).mul(wide(values).mul(1 / scale)), adjoint(vectors));
  expectSmall({
    residual: error(a.dtype, rebuilt, wide(a).mul(1 / scale)),
    vectors: skew(vectors),
  });
}

function expectEig(a, scale = 1) {
  const { values, vectors, d, v } = a.eig();
  const unscaled = (x) => wide(x).mul(1 / scale);
  const unit = unscaled(a);
  expectSmall({
    residual: error(a.dtype, times(unit, vectors), wide(vectors).mul(unscaled(values)), unit),
    lengths: error(a.dtype, wide(vectors).abs().square().sum({ axis: 0 }), MDArray.ones([a.rows])),
  });
  if (a.dtype.startsWith('complex')) return expect([d, v]).toEqual([undefined, undefined]);
  expect([d.dtype, v.dtype]).toEqual([a.dtype, a.dtype]);
  expectSmall({ real: error(a.dtype, times(unit, v), times(v, unscaled(d)), unit) });
}

describe.each(INEXACT)('in %s', (dtype) => {
  test.each(Object.keys(KINDS))('a %s matrix is decomposed', (kind) => {
    for (const n of ORDERS) {
      const a = KINDS[kind](dtype, n, n);
      expectEigh(as(dtype, hermitian(a)));
      // LAPACK bounds the residual of the balanced matrix, which for this kind says little of A's.
      if (kind !== 'rising') expectEig(as(dtype, a));
    }
  });

  test.each(extremeScales(dtype))('a scale of %d only scales the values', (scale) => {
    for (const n of [3, 12]) {
      const a = noise(dtype, [n, n]).mul(scale);
      expectEigh(as(dtype, hermitian(a)), scale);
      expectEig(as(dtype, a), scale);
    }
  });

  test.each([4, 12])('views and stacks of order %i give what plain matrices do', (n) => {
    const plain = [0, 1].map(() => as(dtype, hermitian(noise(dtype, [n, n]))));
    const stack = MDMatrix.from(
      plain.map((a) => a.toArray()),
      { dtype },
    );
    for (const name of ['eig', 'eigh']) {
      for (const [part, stacked] of Object.entries<any>(stack[name]())) {
        const expected = plain.map((a) => a[name]()[part].toArray());
        expect(stacked.toArray()).toEqual(expected);
        for (const view of Object.values(VIEWS)) {
          const a = MDMatrix.fromMDArray(view(plain[0].mdarray));
          expect(a[name]()[part].toArray()).toEqual(expected[0]);
        }
      }
    }
  });

  test.each([NaN, Infinity])('%d is refused in either triangle', (value) => {
    for (const index of [
      [0, 2],
      [2, 0],
      [1, 1],
    ]) {
      for (const n of [3, 20]) {
        const a: any = MDMatrix.eye(dtype, n);
        a.set(...index, value);
        expect(() => a.eig()).toThrow(LinAlgError);
        expect(() => a.eigh()).toThrow(/finite/);
      }
    }
  });
});

// On both sides of where QR iteration gives way to divide and conquer, and our reduction to LAPACK's.
test.each([
  ['float64', 160],
  ['float64', 161],
  ['float64', 320],
  ['float64', 321],
  ['float32', 96],
  ['float32', 97],
] as const)('eigh decomposes a %s matrix of order %i', (dtype, n) => {
  expectEigh(as(dtype, hermitian(MDArray.random([n, n], { seed: 1 }))));
  if (n > 200) return;
  for (const make of Object.values(KINDS)) expectEigh(as(dtype, hermitian(make(dtype, n, n))));
});

test('a quarter turn has the eigenvalues ±i', () => {
  const { values, d } = matrix(
    [
      [0, -1],
      [1, 0],
    ],
    'int32',
  ).eig();
  expectClose(values.real(), [0, 0]);
  expectClose(values.imag(), [1, -1]);
  expectClose(d, [
    [0, 1],
    [-1, 0],
  ]);
});

test('eig takes a defective matrix, and one that needs balancing', () => {
  expectEig(
    matrix([
      [2, 1],
      [0, 2],
    ]),
  );
  expectClose(
    matrix([
      [0, 1e200],
      [1e-200, 0],
    ])
      .eig()
      .values.real()
      .sort(),
    [-1, 1],
  );
});

test.each([3, 8, 9, 50])('the second difference of order %i has its known eigenvalues', (n) => {
  const a = MDMatrix.fromFunction('int32', [n, n], (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
  const known = Array.from(
    { length: n },
    (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)),
  );
  expectClose(a.eigh().values, known);
});

test('eigh forgives rounding, and refuses a matrix that is not Hermitian', () => {
  expectClose(
    matrix([
      [2, 1],
      [1 + 1e-15, 2],
    ]).eigh().values,
    [1, 3],
  );
  expect(() =>
    matrix([
      [2e-20, 1e-20],
      [1.001e-20, 2e-20],
    ]).eigh(),
  ).toThrow(/symmetric/);
  const i = new Complex(0, 1);
  expect(() =>
    matrix(
      [
        [1, i],
        [i, 1],
      ],
      'complex128',
    ).eigh(),
  ).toThrow(LinAlgError);
  expect(() => matrix([[i]], 'complex128').eigh()).toThrow(LinAlgError);
});

test.each(['eig', 'eigh'])('%s takes an empty matrix, but only a square one', (name) => {
  const { values, vectors } = MDMatrix.zeros([0, 0])[name]();
  expect([values.shape, vectors.shape]).toEqual([[0], [0, 0]]);
  expect(() => MDMatrix.zeros([2, 3])[name]()).toThrow(ShapeError);
  expect(() => MDMatrix.zeros([2])[name]()).toThrow(ShapeError);
});

test.each(['eig', 'eigh'])('%sAsync gives the same, and rejects what is refused', async (name) => {
  const a = as('float64', hermitian(noise('float64', [20, 20])));
  expect((await a[`${name}Async`]()).vectors.toArray()).toEqual(a[name]().vectors.toArray());
  await expect(matrix([[NaN]])[`${name}Async`]()).rejects.toThrow(LinAlgError);
});
