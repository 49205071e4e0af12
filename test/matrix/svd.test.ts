import { ArgumentError, LinAlgError, MDArray, MDMatrix, ShapeError } from 'mdarray';
import { expectClose, matrix } from './support/reference.js';
import {
  adjoint,
  as,
  error,
  expectSmall,
  extremeScales,
  INEXACT,
  isSingle,
  KINDS,
  noise,
  skew,
  times,
  VIEWS,
  wide,
} from './support/spectral.js';

const SHAPES = [
  [1, 1],
  [1, 5],
  [5, 1],
  [2, 2],
  [4, 4],
  [3, 4],
  [7, 5],
  [8, 8],
  [9, 8],
  [8, 9],
  [9, 9],
  [40, 11],
  [11, 40],
  [33, 30],
];

function expectSvd(a, { full = false, scale = 1 } = {}) {
  const { u, s, v, vt, norm2 } = a.svd({ full });
  const [m, n] = a.shape;
  const p = Math.min(m, n);
  expect([u.shape, vt.shape]).toEqual([
    [m, full ? m : p],
    [full ? n : p, n],
  ]);
  const values = s.toArray();
  expect(values).toEqual(values.map(Math.abs).sort((x, y) => y - x));
  expect(norm2).toBe(values[0]);
  const sigma = MDArray.fromFunction([u.columns, vt.rows], (i, j) =>
    i === j ? values[i] / scale : 0,
  );
  expectSmall({
    residual: error(a.dtype, times(times(u, sigma), vt), wide(a).mul(1 / scale)),
    u: skew(u),
    v: skew(v),
    adjoint: error(a.dtype, v, adjoint(vt)),
    values: error(a.dtype, wide(a.singularValues()).mul(1 / scale), wide(s).mul(1 / scale)),
  });
}

describe.each(INEXACT)('in %s', (dtype) => {
  test.each(Object.keys(KINDS))('svd factors a %s matrix', (kind) => {
    for (const [m, n] of SHAPES) {
      const a = as(dtype, KINDS[kind](dtype, m, n));
      expectSvd(a);
      if (m !== n) expectSvd(a, { full: true });
    }
  });

  test.each(extremeScales(dtype))('a scale of %d changes nothing else', (scale) => {
    for (const [m, n] of [
      [3, 3],
      [12, 10],
    ]) {
      const plain = noise(dtype, [m, n]);
      const a = as(dtype, plain.mul(scale));
      expectSvd(a, { scale });
      expect(a.rank()).toBe(n);
      expect(a.cond() / as(dtype, plain).cond()).toBeCloseTo(1, 3);
      expectSmall({
        pinv: error(dtype, wide(a.pinv()).mul(scale), as(dtype, plain).pinv()) / a.cond(),
      });
    }
  });

  test('a view gives what its copy does, and stays as it was', () => {
    for (const view of Object.values(VIEWS)) {
      for (const shape of [
        [4, 3],
        [12, 9],
        [9, 12],
      ]) {
        const a = as(dtype, noise(dtype, shape));
        const other = MDMatrix.fromMDArray(view(a.mdarray));
        expect(other.svd().u.toArray()).toEqual(a.svd().u.toArray());
        expect(other.toArray()).toEqual(a.toArray());
      }
    }
  });

  test.each([
    [4, 3],
    [12, 9],
  ])('a stack of %i × %i matrices is taken one by one', (m, n) => {
    const stack = as(dtype, noise(dtype, [3, m, n]));
    stack.mdarray.slice(0, 1).fill(1);
    const results = (a) => ({
      ...a.svd(),
      pinv: a.pinv(),
      values: a.singularValues(),
      ranks: a.rank(),
      conds: a.cond(),
      norms: a.norm2(),
      isSingular: a.isSingular(),
    });
    const plain = (value) => value.toArray?.() ?? value;
    const each = [0, 1, 2].map((i) => results(MDMatrix.fromMDArray(stack.mdarray.slice(0, i))));
    for (const [name, value] of Object.entries(results(stack))) {
      expect(plain(value)).toEqual(each.map((result) => plain(result[name])));
    }
    expect(stack.rank().toArray()).toEqual([n, 1, n]);
  });

  test("pinv meets Penrose's conditions, and rank sees the deficiency", () => {
    for (const [m, n] of [
      [4, 4],
      [6, 8],
      [20, 12],
      [12, 20],
    ]) {
      const a = as(dtype, KINDS.deficient(dtype, m, n));
      const { s, rank } = a.svd();
      expect([rank, a.rank(), a.isSingular()]).toEqual([n / 2, n / 2, true]);
      const x = a.pinv();
      const [ax, xa] = [times(a, x), times(x, a)];
      const cond = s.get(0) / s.get(rank - 1);
      expectSmall({
        axa: error(dtype, times(ax, a), a) / cond,
        xax: error(dtype, times(xa, x), x) / cond,
        ax: error(dtype, adjoint(ax), ax) / cond,
        xa: error(dtype, adjoint(xa), xa) / cond,
      });
    }
  });

  test('the rank and condition survive a norm that overflows', () => {
    const big = isSingle(dtype) ? 3e38 : 1.7e308;
    const a = matrix(
      [
        [big, big],
        [big, -big],
      ],
      dtype,
    );
    expect([a.norm2(), a.rank(), a.cond()]).toEqual([Infinity, 2, expect.closeTo(1, 5)]);
  });

  test.each([NaN, Infinity, -Infinity])('%d is refused', (value) => {
    for (const n of [1, 3, 20]) {
      const a = as(dtype, noise(dtype, [n + 1, n]));
      a.set(n, 0, value);
      for (const name of ['svd', 'singularValues', 'pinv', 'rank', 'cond', 'norm2', 'isSingular']) {
        expect(() => a[name]()).toThrow(LinAlgError);
      }
    }
  });
});

// On both sides of where QR iteration gives way to divide and conquer, and our reduction to LAPACK's.
test.each([
  ['float64', 112, 112],
  ['float64', 113, 118],
  ['float64', 400, 400],
  ['float64', 401, 401],
  ['float64', 4001, 40],
  ['float32', 96, 96],
  ['float32', 97, 97],
] as const)('svd factors a %s matrix of %i × %i', (dtype, m, n) => {
  expectSvd(MDMatrix.random(dtype, [m, n], { seed: 1 }));
  if (m < 200) for (const make of Object.values(KINDS)) expectSvd(as(dtype, make(dtype, m, n)));
});

test('integers are decomposed in float64', () => {
  // AᵀA has the eigenvalues 45 and 5.
  const { u, s, rank, cond, norm2 } = matrix(
    [
      [3, 0],
      [4, 5],
    ],
    'int64',
  ).svd();
  expect(u.dtype).toBe('float64');
  expectClose(s, [Math.sqrt(45), Math.sqrt(5)]);
  expect([rank, cond, norm2]).toEqual([2, 3, Math.sqrt(45)].map((x) => expect.closeTo(x, 13)));
});

test.each([
  [0, 0],
  [0, 3],
  [12, 0],
])('a %i × %i matrix has no singular values', (m, n) => {
  const a = MDMatrix.zeros([m, n]);
  const { u, s, vt, rank, cond, norm2 } = a.svd({ full: true });
  expect([u.toArray(), vt.toArray()]).toEqual([m, n].map((k) => MDMatrix.eye(k).toArray()));
  expect([s.size, rank, cond, norm2, a.rank(), a.norm2()]).toEqual([0, 0, 0, 0, 0, 0]);
  expect([a.svd().u.shape, a.pinv().shape]).toEqual([
    [m, 0],
    [n, m],
  ]);
  expect(MDMatrix.zeros([2, m, n]).svd().norm2.toArray()).toEqual([0, 0]);
  expect(MDMatrix.zeros([0, m, n]).rank().shape).toEqual([0]);
});

test('singularity is relative, unless a tolerance is given', () => {
  const small = MDMatrix.eye(30).mult(1e-3);
  expect([small.isSingular(), small.isSingular({ tolerance: 1e-3 })]).toEqual([false, true]);
  const diagonal = (last) =>
    matrix([
      [2, 0],
      [0, last],
    ]);
  expect([1e-14, 1e-16, 0].map((last) => diagonal(last).rank())).toEqual([2, 1, 1]);
  expect([diagonal(2 ** -700).cond(), diagonal(0).cond()]).toEqual([2 ** 701, Infinity]);
  expect(diagonal(1e-30).rank({ tolerance: 0 })).toBe(2);
  expectClose(diagonal(0.1).pinv({ tolerance: 0.5 }), [
    [0.5, 0],
    [0, 0],
  ]);
  expectClose(MDMatrix.zeros([1, 2]).pinv(), [[0], [0]]);
});

test('a vector has a length and a rank', () => {
  for (const scale of [1, 2 ** 1000, 2 ** -1070]) {
    expect(matrix([3 * scale, -4 * scale]).norm2()).toBe(5 * scale);
  }
  expect([matrix([0, 2]).rank(), matrix([0, 0]).rank()]).toEqual([1, 0]);
});

test('bad arguments are refused', () => {
  for (const name of ['svd', 'singularValues', 'pinv', 'cond', 'isSingular']) {
    expect(() => matrix([1, 2])[name]()).toThrow(ShapeError);
  }
  const a: any = MDMatrix.eye(2);
  expect(() => a.svd({ full: 1 })).toThrow(ArgumentError);
  expect(() => a.svd({ thin: true })).toThrow(ArgumentError);
  for (const tolerance of [-1, NaN, '1'])
    expect(() => a.rank({ tolerance })).toThrow(ArgumentError);
});

test('svdAsync gives what svd does, and rejects what it refuses', async () => {
  const a = as('complex128', noise('complex128', [20, 12]));
  const [now, later] = [a.svd({ full: true }), await a.svdAsync({ full: true })];
  expect([later.v.toArray(), later.cond]).toEqual([now.v.toArray(), now.cond]);
  await expect(matrix([[NaN]]).svdAsync()).rejects.toThrow(LinAlgError);
  await expect(matrix([1]).svdAsync()).rejects.toThrow(ShapeError);
});
