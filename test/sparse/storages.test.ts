// A matrix must give the same results in dense, Yale and list storage, however it got there.
import fc from 'fast-check';
import { MDArray } from 'mdarray';
import { METHODS } from '../../lib/array/elementwise/functions';
import { check, expectSame, NUMERIC_DTYPES, samples, shapes } from './support/samples';

const SPARSE = ['toYale', 'toList'];
const STYPES = { toDense: 'dense', toYale: 'yale', toList: 'list' };

const matrix = (shape: number[], dtypes = NUMERIC_DTYPES) =>
  samples(shape, { dtypes, isPlain: true }).map(({ dense }) => dense);
const pairs = shapes(2).chain((shape) => fc.tuple(matrix(shape), matrix(shape)));

test('every chain of conversions keeps the elements, and copies them', () => {
  const any = shapes(2).chain((shape) => matrix(shape, [...NUMERIC_DTYPES, 'object']));
  check(any, 60, (dense) => {
    for (const first of Object.keys(STYPES)) {
      for (const [second, stype] of Object.entries(STYPES)) {
        const source = dense[first]();
        const result = source[second]();
        if (dense.size > 0) source.set(0, 0, 9).toList();
        expect(result.stype).toBe(stype);
        expectSame(
          () => result,
          () => dense,
        );
      }
    }
  });
});

test.each(METHODS.map(({ name, op }) => [name, op.arity] as const))('%s', (name, arity) => {
  check(fc.tuple(pairs, fc.constantFrom(...SPARSE, 'toDense', 'scalar')), 8, ([[a, b], form]) => {
    const isScalar = form === 'scalar' || name === 'round';
    const operands = isScalar ? [2, 2] : [b[form](), b];
    const [given, plain] = operands.map((each) => [each, 3].slice(0, arity - 1));
    expectSame(
      () => a.toList()[name](...given),
      () => a[name](...plain),
    );

    // Yale storage refuses whatever fails, or is not zero, where the sparse operands store nothing.
    const zeroed = plain.map((each, i) =>
      given[i] === each || form === 'toDense' ? each : blank(b),
    );
    if (givesZeros(() => blank(a)[name](...zeroed))) {
      expectSame(
        () => a.toYale()[name](...given),
        () => a[name](...plain),
      );
    } else {
      expect(() => a.toYale()[name](...given)).toThrow(/^\w+: expected/);
    }
  });
});

function blank(dense: any): any {
  return dense.constructor.zeros(dense.dtype, []);
}

function givesZeros(compute: () => any): boolean {
  try {
    return !compute().any();
  } catch {
    return false;
  }
}

test.each(['sum', 'mean', 'min', 'max', 'variance'])('%s', (name) => {
  const axes = fc.constantFrom<any>(undefined, 0, 1, [0, 1]);
  check(fc.tuple(pairs, axes, fc.boolean()), 50, ([[a], axis, keepDims]) => {
    const tolerance = ['float32', 'complex64'].includes(a.dtype) ? 1e-6 : 1e-13;
    const of = (array: any) => () => array[name]({ axis, keepDims });
    for (const to of SPARSE) expectSame(of(a[to]()), of(a), tolerance);
  });
});

type Operation = (a: any, b: any) => unknown;

const triangle = (side: number, k: number) => (a: any) =>
  a.map((value: unknown, [i, j]: number[]) => (side * (j - i - k) >= 0 ? value : 0));

function kron(a: any, b: any): unknown {
  const [m, n] = a.shape;
  return a
    .reshape([m, 1, n, 1])
    .mul(b.reshape([m, 1, n]))
    .reshape([m * m, n * n]);
}

/** Each operation, and its dense form if that differs. */
const OPERATIONS: Record<string, [Operation, Operation?]> = {
  transpose: [(a) => a.transpose()],
  cast: [(a) => a.cast('uint8')],
  // A SparseMatrix keeps the axis that the others drop.
  row: [(a) => a.row(1).toDense().flatten()],
  column: [(a) => a.column(-1).toDense().flatten()],
  view: [(a) => a.view('::-1, 1::2')],
  region: [(a) => a.region('1:2, 0:1')],
  section: [(a) => a.section([0, 1], [2, 2], { stride: [1, -1] })],
  concatRows: [(a, b) => a.concat(b)],
  concatColumns: [(a, b) => a.concat([b, a], 1)],
  equals: [(a, b) => a.equals(b)],
  equalsItself: [(a) => a.equals(a.toDense())],
  triu: [(a) => a.triu(1), triangle(1, 1)],
  tril: [(a) => a.tril(), triangle(-1, 0)],
  kron: [(a, b) => a.kron(b), kron],
  trace: [(a) => a.trace(), (a) => a.diagonal().sum()],
};

test.each(Object.entries(OPERATIONS))('%s', (_, [sparse, dense]) => {
  check(fc.tuple(pairs, fc.constantFrom(...SPARSE)), 30, ([[a, b], form]) => {
    for (const to of SPARSE) {
      expectSame(
        () => sparse(a[to](), b[form]()),
        () => (dense ?? sparse)(a, b),
        1e-13,
      );
    }
  });
});

test('both sparse classes list and map their entries alike', () => {
  check(pairs, 40, ([a]) => {
    const [yale, list] = SPARSE.map((to) => a[to]());
    expect([...yale.storedEntries()]).toEqual([...list.storedEntries()]);
    expect(yale.toObject()).toEqual(list.toObject());
    const place = (_: unknown, [i, j]: number[]) => 2 * i + j;
    const mapped = () =>
      a.map((value: any, at: number[]) => (isZero(value) ? 0 : place(value, at)));
    const isZero = (value: unknown) => blank(a).eq(value).get();
    for (const each of [yale, list]) expectSame(() => each.mapStored(place), mapped);
  });
});

test.each(['toYale', 'toList'] as const)('a dense method refuses what %s gives', (convert) => {
  const dense = MDArray.seq([2, 2]);
  const sparse = dense[convert]() as never;
  const calls = [
    () => dense.equals(sparse),
    () => dense.cast('object').equals(sparse),
    () => dense.concat(sparse),
    () => MDArray.from(sparse),
    () => MDArray.where(dense.gt(0), sparse, 0),
  ];
  for (const call of calls) expect(call).toThrow(/expected a dense array, such as toDense/);
});
