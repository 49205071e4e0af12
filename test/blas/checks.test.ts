// Bad operands, and operands that share memory.
import {
  ArgumentError,
  Complex,
  DTypeError,
  IndexError,
  LinAlgError,
  MDArray,
  MDMatrix,
  ShapeError,
} from 'mdarray';
import * as blas from 'mdarray/blas';

const wrap = (array: MDArray<any>): MDMatrix<any> => MDMatrix.fromMDArray(array);
const vector = (...values: number[]) => wrap(MDArray.from(values));
const matrix = (...rows: number[][]) => wrap(MDArray.from(rows));
const pivots = (...values: number[]) => wrap(MDArray.from(values, { dtype: 'int32' }));
const square = () => matrix([4, 1], [1, 3]);
const pair = () => vector(1, 2);

// Good operands for each routine, and which of them it writes.
const CALLS: Record<string, [operands: () => MDMatrix<any>[], target?: number]> = {
  asum: [() => [pair()]],
  nrm2: [() => [pair()]],
  iamax: [() => [pair()]],
  dot: [() => [pair(), pair()]],
  axpy: [() => [pair(), pair()], 1],
  scal: [() => [pair()], 0],
  gemv: [() => [square(), pair(), pair()], 2],
  ger: [() => [pair(), pair(), square()], 2],
  gemm: [() => [square(), square(), square()], 2],
  syrk: [() => [square(), square()], 1],
  herk: [() => [square(), square()], 1],
  trmm: [() => [square(), square()], 1],
  trsm: [() => [square(), square()], 1],
  getrf: [() => [square()], 0],
  getrs: [() => [square(), pivots(1, 1), pair()], 2],
  getri: [() => [square(), pivots(1, 1)], 0],
  laswp: [() => [square(), pivots(1, 1)], 0],
  potrf: [() => [square()], 0],
  potrs: [() => [square(), pair()], 1],
  potri: [() => [square()], 0],
  ormqr: [() => [square(), pair(), pair()], 2],
  geqrf: [() => [square()], 0],
  gesvd: [() => [square()]],
  gesdd: [() => [square()]],
  geev: [() => [square()]],
};

function call(name: string, operands: unknown[], options?: object): unknown {
  return (blas as any)[name](...operands, options ?? (name === 'scal' ? { alpha: 2 } : undefined));
}

function expectRefusal(kind: any, name: string, operands: any[], options?: object): void {
  const contents = () => operands.map((operand) => operand.mdarray?.toArray());
  const before = contents();
  expect(() => call(name, operands, options)).toThrow(kind);
  expect(() => call(name, operands, options)).toThrow(new RegExp(`^${name}: expected`));
  expect(contents()).toEqual(before);
}

describe.each(Object.entries(CALLS))('%s', (name, [make, target]) => {
  test('writes only its target', () => {
    const operands = make();
    call(name, operands);
    make().forEach(({ mdarray }, i) => {
      expect(String(operands[i].mdarray.toArray()) === String(mdarray.toArray())).toBe(
        i !== target,
      );
    });
  });

  test('refuses an unknown option and a surplus argument', () => {
    expectRefusal(ArgumentError, name, make(), { n: 2 });
    expectRefusal(ArgumentError, name, [...make(), name === 'scal' ? { alpha: 2 } : {}, 2]);
  });

  test('checks every operand', () => {
    make().forEach(({ mdarray }, i, all) => {
      const replacing = (operand: unknown) => make().map((good, j) => (i === j ? operand : good));
      const { dtype, shape } = mdarray;
      expectRefusal(ArgumentError, name, replacing(mdarray));
      expectRefusal(DTypeError, name, replacing(wrap(MDArray.ones('int64', shape))));
      expectRefusal(ShapeError, name, replacing(wrap(MDArray.ones(dtype, [2, 2, 2]))));
      if (all.length > 1) {
        // Rows that outnumber the pivots suit laswp.
        const length = name === 'laswp' && i === 0 ? 1 : 3;
        const misfit = MDArray.ones(
          dtype,
          shape.map(() => length),
        );
        expectRefusal(ShapeError, name, replacing(wrap(misfit)));
      }
      if (i === target) {
        expectRefusal(ArgumentError, name, replacing(wrap(MDArray.ones([1]).broadcastTo(shape))));
      }
      const disposed = wrap(MDArray.ones(dtype, shape));
      disposed.dispose();
      expect(() => call(name, replacing(disposed))).toThrow(ArgumentError);
    });
  });
});

test('options are checked', () => {
  const operands = CALLS.gemm[0]();
  expectRefusal(ArgumentError, 'gemm', operands, { trans: 'none' });
  expectRefusal(ArgumentError, 'gemm', operands, { transA: true });
  expectRefusal(DTypeError, 'gemm', operands, { beta: new Complex(0, 1) });
  expectRefusal(DTypeError, 'scal', [pair()], {});
  expectRefusal(ArgumentError, 'syrk', [square(), square()], { trans: 'adjoint' });
  expectRefusal(ShapeError, 'trsm', [square(), pair()], { side: 'right' });
  expectRefusal(ShapeError, 'ormqr', [square(), pair(), pair()], { side: 'right' });
  expectRefusal(ArgumentError, 'herk', [square(), square()], { trans: 'transpose' });
  const complex = () => wrap(MDArray.ones('complex128', [2, 2]));
  expectRefusal(DTypeError, 'herk', [complex(), complex()], { alpha: new Complex(0, 1) });
});

test('an empty vector has no largest element', () => {
  expectRefusal(ShapeError, 'iamax', [wrap(MDArray.zeros([0]))]);
});

describe('rot', () => {
  const turn = { c: 0, s: 1 };

  test('checks its operands and its rotation', () => {
    const readOnly = wrap(MDArray.ones([1]).broadcastTo([2]));
    expectRefusal(ShapeError, 'rot', [pair(), vector(1)], turn);
    expectRefusal(DTypeError, 'rot', [pair(), pivots(1, 1)], turn);
    expectRefusal(ArgumentError, 'rot', [pair(), readOnly], turn);
    expectRefusal(ArgumentError, 'rot', [readOnly, pair()], turn);
    expectRefusal(DTypeError, 'rot', [pair(), pair()], { c: 1 });
    expectRefusal(DTypeError, 'rot', [pair(), pair()], { c: 1, s: new Complex(0, 1) });
    expectRefusal(ArgumentError, 'rot', [pair(), pair(), 0, 1]);
    expectRefusal(DTypeError, 'rotg', [1, '2']);
    expectRefusal(ArgumentError, 'rotg', [1, 2, 3]);
  });

  test('takes two columns of one matrix, but not vectors that share an element', () => {
    const a = matrix([1, 2], [3, 4]);
    expectRefusal(ArgumentError, 'rot', [a.row(1), a.row(1)], turn);
    expectRefusal(ArgumentError, 'rot', [a.row(1), a.column(0)], turn);
    blas.rot(a.column(0), a.column(1), turn);
    expect(a.mdarray.toArray().flat()).toEqual([2, -1, 4, -3]);
  });
});

test.each([-1, 2])('a pivot of %d is refused', (pivot) => {
  expectRefusal(IndexError, 'getrs', [square(), pivots(1, pivot), pair()]);
  expectRefusal(IndexError, 'getri', [square(), pivots(1, pivot)]);
  expectRefusal(IndexError, 'laswp', [square(), pivots(1, pivot)]);
});

test.each([NaN, Infinity])('no factorization takes %d', (bad) => {
  const a = matrix([4, bad], [1, 3]);
  for (const name of ['getrf', 'potrf', 'potri', 'geqrf', 'gesvd', 'gesdd', 'geev']) {
    expectRefusal(LinAlgError, name, [a]);
  }
  expectRefusal(LinAlgError, 'getri', [a, pivots(0, 1)]);
});

test('a singular matrix has LU factors, but no solution', () => {
  const a = matrix([1, 2], [2, 4]);
  expectRefusal(LinAlgError, 'potrf', [a]);
  const swaps = blas.getrf(a);
  expect(a.mdarray.toArray().flat()).toEqual([2, 4, 0.5, 0]);
  expectRefusal(LinAlgError, 'getrs', [a, swaps, pair()]);
  expectRefusal(LinAlgError, 'getri', [a, swaps]);
  expectRefusal(LinAlgError, 'potrs', [a, pair()]);
  expectRefusal(LinAlgError, 'potri', [a]);
});

test('a vector past the limit of BLAS is refused', () => {
  expect(() => blas.asum(wrap(MDArray.ones([1]).broadcastTo([2 ** 31])))).toThrow(ShapeError);
});

test('inputs that overlap the target are read as they were', () => {
  const a = matrix([1, 2], [3, 4]);
  expect(blas.gemm(a, a, a, { beta: 1 }).mdarray.toArray().flat()).toEqual([8, 12, 18, 26]);
  const x = MDArray.from([1, 2, 3, 4]);
  blas.axpy(wrap(x.view(':-1')), wrap(x.view('1:')));
  expect(x.toArray()).toEqual([1, 3, 5, 7]);
});

test('a block is updated without touching its surroundings', () => {
  const whole = MDArray.ones([3, 3]);
  blas.ger(pair(), pair(), wrap(whole.view('1:, :2')));
  expect(whole.toArray().flat()).toEqual([1, 1, 1, 2, 3, 1, 3, 5, 1]);
});

test('a target that overlaps itself is refused, though an input may', () => {
  const data = Float64Array.of(1, 2, 3);
  const hankel = MDMatrix.wrap(data, [2, 2], { strides: [1, 1] });
  const repeated = MDMatrix.wrap(data, [2], { strides: [0] });
  const identity = MDMatrix.eye(2);
  expect(() => blas.getrf(hankel)).toThrow(ArgumentError);
  expect(() => blas.gemm(identity, identity, hankel)).toThrow(ArgumentError);
  expect(() => blas.scal(repeated, { alpha: 2 })).toThrow(ArgumentError);
  expect([...data]).toEqual([1, 2, 3]);
  expect(blas.gemv(hankel, repeated, MDMatrix.zeros([2])).toArray()).toEqual([3, 5]);
});
