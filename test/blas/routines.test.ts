// Answers that can be checked by hand, in every dtype and layout.
import { Complex, MDArray, MDMatrix } from 'mdarray';
import * as blas from 'mdarray/blas';
import { BLAS_DTYPES, matrixIn, partsOf } from '../support/blas';
import { LAYOUTS } from '../support/layouts';

const i = (im: number) => new Complex(0, im);

function expectClose(actual: unknown, expected: unknown): void {
  expect(partsOf(actual)).toEqual(partsOf(expected).map((part) => expect.closeTo(part, 4)));
}

describe.each(BLAS_DTYPES)('%s', (dtype) => {
  describe.each(Object.entries(LAYOUTS))('%s', (_, layout) => {
    const vector = (...values: number[]) => matrixIn(layout, MDArray.from(values, { dtype }));
    const matrix = (...rows: number[][]) => matrixIn(layout, MDArray.from(rows, { dtype }));

    test('vectors', () => {
      const x = vector(3, -4);
      expectClose([blas.asum(x), blas.nrm2(x), blas.dot(x, vector(2, 1))], [7, 5, 2]);
      expectClose(blas.axpy(x, vector(1, 1), { alpha: 2 }), [7, -7]);
      expect(blas.scal(x, { alpha: -2 })).toBe(x);
      expectClose(x, [-6, 8]);
    });

    test('the largest element', () => {
      expect(blas.iamax(vector(1, -7, 7, 2))).toBe(1);
      expect(blas.iamax(vector(1, Infinity, NaN, 9, NaN))).toBe(2);
    });

    test('a rotation', () => {
      const [x, y] = blas.rot(vector(3, 1), vector(4, 2), blas.rotg(3, 4));
      expectClose(x, [5, 2.2]);
      expectClose(y, [0, 0.4]);
    });

    test('a product with a triangle reads only that triangle', () => {
      const a = matrix([1, 2], [NaN, 3]);
      expectClose(blas.trmm(a, vector(1, 1), { alpha: 2 }), [6, 6]);
      expectClose(blas.trmm(a, vector(1, 1), { trans: 'transpose' }), [1, 5]);
      expectClose(blas.trmm(a, matrix([1, 1]), { side: 'right', unitDiagonal: true }), [1, 3]);
    });

    test('an inverse from a Cholesky factor', () => {
      expectClose(blas.potri(matrix([1, 2], [NaN, 1])), [5, -2, -2, 1]);
      expectClose(blas.potri(matrix([1, NaN], [2, 1]), { lower: true }), [5, -2, -2, 1]);
    });

    test("Q's adjoint turns A into R", () => {
      const qr = matrix([3], [4]);
      const tau = blas.geqrf(qr);
      expectClose(blas.ormqr(qr, tau, vector(3, 4), { trans: 'adjoint' }), [-5, 0]);
      expectClose(blas.ormqr(qr, tau, matrix([1, 0]), { side: 'right' }), [-0.6, -0.8]);
    });

    test('scaling by zero keeps a NaN to itself', () => {
      const parts = partsOf(blas.scal(vector(NaN, 1, 2), { alpha: 0 }));
      expect([parts[0], ...parts.slice(2)]).toEqual([NaN, 0, 0, 0, 0]);
    });

    test('products, where the default beta ignores NaN', () => {
      const a = matrix([1, 2], [3, 4]);
      const stale = () => matrix([NaN, NaN], [NaN, NaN]);
      expectClose(blas.gemv(a, vector(1, 1), vector(NaN, NaN)), [3, 7]);
      expectClose(blas.gemv(a, vector(1, 1), vector(1, 2), { trans: 'adjoint', beta: 2 }), [6, 10]);
      expectClose(blas.gemm(a, a, stale()), [7, 10, 15, 22]);
      expectClose(blas.gemm(a, a, stale(), { transA: 'transpose' }), [10, 14, 14, 20]);
      expectClose(blas.syrk(a, matrix([NaN, NaN], [9, NaN])), [5, 11, 9, 25]);
      expectClose(blas.ger(vector(1, 2), vector(10, 20), a), [11, 22, 23, 44]);
    });

    test('triangular solves', () => {
      const a = matrix([2, 1], [3, 4]);
      expectClose(blas.trsm(a, vector(4, 8)), [1, 2]);
      expectClose(blas.trsm(a, vector(4, 8), { lower: true, unitDiagonal: true }), [4, -4]);
      expectClose(blas.trsm(a, matrix([2, 9]), { side: 'right', alpha: 2 }), [2, 4]);
    });

    test('LU', () => {
      const a = matrix([1, 3], [2, 4]);
      const pivots = blas.getrf(a);
      expectClose([a, pivots], [2, 4, 0.5, 1, 1, 1]);
      expectClose(blas.getrs(a, pivots, vector(7, 10)), [1, 2]);
      expectClose(blas.getrs(a, pivots, vector(5, 11), { trans: 'transpose' }), [1, 2]);
      expectClose(blas.getri(a, pivots), [-2, 1.5, 1, -0.5]);
    });

    test('row swaps', () => {
      const pivots = MDMatrix.fromMDArray(MDArray.from([1, 2], { dtype: 'int32' }));
      const a = matrix([1, 2], [3, 4], [5, 6]);
      expectClose(blas.laswp(a, pivots), [3, 4, 5, 6, 1, 2]);
      expectClose(blas.laswp(a, pivots, { reverse: true }), [1, 2, 3, 4, 5, 6]);
    });

    test('Cholesky reads one triangle', () => {
      const upper = blas.potrf(matrix([4, 2], [NaN, 10]));
      const lower = blas.potrf(matrix([4, NaN], [2, 10]), { lower: true });
      expectClose([upper, lower], [2, 1, 0, 3, 2, 0, 1, 3]);
      expectClose(blas.potrs(upper, vector(8, 22)), [1, 2]);
      expectClose(blas.potrs(lower, vector(8, 22), { lower: true }), [1, 2]);
    });

    test('QR', () => {
      const a = matrix([3], [4]);
      expectClose([blas.geqrf(a), a], [1.6, -5, 0.5]);
    });

    test.each(['gesvd', 'gesdd'] as const)('%s', (name) => {
      const a = matrix([3, 0], [4, 5], [0, 0]);
      const { u, s, vh } = blas[name](a);
      const [large, small] = [Math.sqrt(45), Math.sqrt(5)];
      expectClose(s, [large, small]);
      expectClose(u.mult(matrix([large, 0], [0, small], [0, 0])).mult(vh), a);
      expect(blas[name](a, { fullMatrices: false }).u.shape).toEqual([3, 2]);
      expect(blas[name](a, { vectors: false }).u).toBeUndefined();
    });

    test('the eigenvectors of a rotation', () => {
      const { values, left, right } = blas.geev(matrix([0, -2], [2, 0]));
      expect(left).toBeUndefined();
      const sign = Math.sign(values.get(0).im);
      expectClose(values, [i(2 * sign), i(-2 * sign)]);
      for (const j of [0, 1]) {
        const [top, bottom, { im }] = [right.get(0, j), right.get(1, j), values.get(j)];
        expectClose(Math.hypot(top.re, top.im), Math.SQRT1_2);
        expectClose([2 * top.re, 2 * top.im], [-im * bottom.im, im * bottom.re]);
      }
    });
  });

  test('empty operands', () => {
    const ones = (...shape: number[]) => MDMatrix.fromMDArray(MDArray.ones(dtype, shape));
    const none = ones(0);
    expectClose([blas.asum(none), blas.nrm2(none), blas.dot(none, none)], [0, 0, 0]);
    expectClose(blas.gemv(ones(2, 0), none, ones(2), { beta: 3 }), [3, 3]);
    expectClose(blas.gemm(ones(2, 0), ones(0, 1), ones(2, 1), { beta: 3 }), [3, 3]);
    expectClose(blas.gemm(ones(2, 0), ones(0, 1), ones(2, 1)), [0, 0]);
    expectClose(blas.syrk(ones(2, 0), ones(2, 2), { beta: 3 }), [3, 3, 1, 3]);
    expectClose(blas.gesdd(ones(2, 0)).u, [1, 0, 0, 1]);
    expectClose(blas.gesvd(ones(0, 2)).vh, [1, 0, 0, 1]);
    const pivots = blas.getrf(ones(0, 3));
    const results: MDMatrix[] = [
      blas.axpy(none, none),
      blas.scal(none, { alpha: 2 }),
      blas.ger(none, ones(2), ones(0, 2)),
      blas.trsm(ones(2, 2), ones(2, 0)),
      blas.getrs(ones(0, 0), pivots, ones(0, 2)),
      blas.getri(ones(0, 0), pivots),
      blas.laswp(none, pivots),
      blas.potrs(blas.potrf(ones(0, 0)), none),
      blas.geqrf(ones(3, 0)),
      blas.geev(ones(0, 0)).values,
    ];
    expect(results.flatMap(partsOf)).toEqual([]);
  });
});

test('conjugation and complex factors', () => {
  const of = (values: any) => MDMatrix.fromMDArray(MDArray.from(values, { dtype: 'complex128' }));
  const x = of([i(2)]);
  expectClose([blas.dot(x, x), blas.dot(x, x, { conjugate: true })], [-4, 4]);
  expectClose(blas.ger(of([1]), x, of([[0]]), { conjugate: true }), i(-2));
  expectClose(blas.gemv(of([[i(1)]]), x, of([0]), { trans: 'adjoint', alpha: i(3) }), i(6));
});

test('herk conjugates, and writes one triangle', () => {
  const a = MDMatrix.from([[new Complex(1, 1)], [i(2)]]);
  const nines = (n: number) => MDMatrix.fromMDArray(MDArray.ones('complex128', [n, n]).mul(9));
  expectClose(blas.herk(a, nines(2)), [2, new Complex(2, -2), 9, 4]);
  expectClose(blas.herk(a, nines(2), { lower: true }), [2, 9, new Complex(2, 2), 4]);
  expectClose(blas.herk(a, nines(1), { trans: 'adjoint', alpha: 2, beta: 1 }), [21]);
});

test('with nothing to sum or to reflect, only the factors act', () => {
  const [none, c] = [
    MDMatrix.zeros([2, 0]),
    MDMatrix.from([
      [1, 2],
      [3, 4],
    ]),
  ];
  expectClose(blas.ormqr(none, blas.geqrf(none), c), [1, 2, 3, 4]);
  expectClose(blas.herk(none, c, { beta: 2 }), [2, 4, 3, 8]);
});

test.each([
  [3, 4, { c: 0.6, s: 0.8, r: 5 }],
  [3, -4, { c: -0.6, s: 0.8, r: -5 }],
  [-4, 3, { c: 0.8, s: -0.6, r: -5 }],
  [0, -2, { c: 0, s: 1, r: -2 }],
  [-2, 0, { c: 1, s: 0, r: -2 }],
  [0, 0, { c: 1, s: 0, r: 0 }],
  [3 * 2 ** -1074, 4 * 2 ** -1074, { c: 0.6, s: 0.8, r: 5 * 2 ** -1074 }],
  [21 * 2 ** 1019, 28 * 2 ** 1019, { c: 0.6, s: 0.8, r: Infinity }],
  [NaN, 1, { c: NaN, s: NaN, r: NaN }],
])('rotg(%d, %d)', (a, b, expected) => {
  expect(blas.rotg(a, b)).toEqual(expected);
});

test('a complex rotation clears the second of its pair', () => {
  expectClose(Object.values(blas.rotg(i(3), 4)), [0.6, i(0.8), i(5)]);
  expectClose(Object.values(blas.rotg(0, i(2))), [0, i(-1), 2]);
  const [x, y] = blas.rot(MDMatrix.from([i(3)]), MDMatrix.from([i(4)]), blas.rotg(i(3), i(4)));
  expectClose([x.get(0), y.get(0)], [i(5), 0]);
});
