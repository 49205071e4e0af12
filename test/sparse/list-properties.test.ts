// Each operation of SparseArray must equal its dense counterpart, whatever the default value.
import fc from 'fast-check';
import { MDArray } from 'mdarray';
import { METHODS } from '../../lib/array/elementwise/functions';
import { check, expectSame, NUMERIC_DTYPES, samples, shapes } from './support/samples';

const dtypes = [...NUMERIC_DTYPES, 'object'];
const arrays = (least: number, most: number) =>
  shapes(least, most).chain((shape) => samples(shape, { dtypes }));

/** A shape that broadcasts to `shape`. */
const within = (shape: number[]) =>
  fc
    .tuple(fc.nat(shape.length), fc.nat(15))
    .map(([lead, ones]) => shape.map((n, axis) => ((ones >> axis) & 1 ? 1 : n)).slice(lead));

const pairs = shapes(0, 3).chain((shape) => {
  const either = fc.oneof(fc.constant(shape), within(shape)).chain((each) => samples(each));
  return fc.tuple(either, either);
});

test('writes in any order read back, and every conversion keeps them', () => {
  check(arrays(0, 4), 150, ({ dense, list }) => {
    for (const [index, value] of dense.entries())
      expectSame(
        () => list.get(...index),
        () => value,
      );
    const { defaultValue } = list;
    const copies = [list, list.copy(), list.toList(), dense.toList(), dense.toDense()];
    for (const copy of [...copies, dense.toList({ defaultValue })]) {
      expectSame(
        () => copy,
        () => dense,
      );
      expect(list.equals(copy, { equalNaN: true })).toBe(true);
    }
    expect([...list.storedEntries()]).toEqual([...dense.toList({ defaultValue }).storedEntries()]);
  });
});

test.each(METHODS.map(({ name, op }) => [name, op.arity] as const))('%s', (name, arity) => {
  // The sign of a zero that is not stored is the default's.
  check(fc.tuple(pairs, fc.nat(2), fc.integer({ min: -1, max: 3 })), 14, ([[a, b], form, n]) => {
    const [own, other] = [a.list.toDense(), b.list.toDense()];
    const operands =
      name === 'round'
        ? [n, n]
        : [
            [b.list, other],
            [other, other],
            [n, n],
          ][form];
    const [given, plain] = operands.map((each) => [each, 3].slice(0, arity - 1));
    expectSame(
      () => a.list[name](...given),
      () => own[name](...plain),
    );
    const inPlace = `${name}InPlace`;
    expect(inPlace in a.list).toBe(inPlace in own);
    if (!(inPlace in own)) return;
    expectSame(
      () => a.list[inPlace](...given),
      () => own[inPlace](...plain),
    );
    expectSame(
      () => a.list,
      () => own,
    );
  });
});

test.each(['sum', 'mean', 'min', 'max', 'variance'])('%s, whole and by axis', (name) => {
  const options = fc.record(
    {
      axis: fc.constantFrom<any>(0, -1, 1, [0, 2], []),
      keepDims: fc.boolean(),
      skipNaN: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  check(fc.tuple(arrays(0, 3), options), 250, ([{ dense, list }, given]) => {
    // Which part of a complex sum becomes NaN first depends on the order of the terms.
    if (dense.dtype.startsWith('complex') && !dense.isFinite().all()) return;
    const tolerance = ['float32', 'complex64'].includes(dense.dtype) ? 1e-6 : 1e-13;
    expectSame(
      () => list[name](given),
      () => dense[name](given),
      tolerance,
    );
  });
});

test('slicing, transposing and casting', () => {
  const calls = fc.constantFrom<[string, ...unknown[]]>(
    ['slice', -1, 1],
    ['row', -1],
    ['column', 0],
    ['layer', 1],
    ['view', '::-1, ..., 1:'],
    ['view', 'None, 1::2'],
    ['view', '..., ::-2, 0'],
    ['region', '0:1, 1', { reduce: true }],
    ['section', [1, 0], [2, 2], { stride: [-1, 1] }],
    ['transpose'],
    ['transpose', 0, -1],
    ['permute', [1, 2, 0]],
    ...['int8', 'bool', 'complex64', 'object'].map((dtype): [string, string] => ['cast', dtype]),
  );
  check(fc.tuple(arrays(1, 3), calls), 400, ([{ dense, list }, [name, ...args]]) => {
    expectSame(
      () => list[name](...args),
      () => dense[name](...args),
    );
  });
});

test('concat and equals, with operands in either storage', () => {
  const alike = shapes(1, 3).chain((shape) => fc.tuple(samples(shape), samples(shape)));
  check(fc.tuple(alike, fc.nat(2)), 150, ([[a, b], axis]) => {
    if (![a, b].every(({ dense }) => dense.isFinite().all())) return;
    const joined = () => a.dense.concat([b.dense, a.dense], axis);
    expectSame(() => a.list.concat([b.list, a.dense], axis), joined);
    expect(a.list.equals(b.list)).toBe(a.dense.equals(b.dense));
  });
});

test('kron, the triangles and trace follow their definitions', () => {
  check(fc.tuple(shapes(2).chain(samples), shapes(2).chain(samples)), 150, ([a, b]) => {
    const [[m, n], [p, q]] = [a.dense.shape, b.dense.shape];
    const product = a.dense.reshape([m, 1, n, 1]).mul(b.dense.reshape([p, 1, q]));
    expectSame(
      () => a.list.kron(b.list),
      () => product.reshape([m * p, n * q]),
    );
    const k = p - 2;
    const zero = MDArray.zeros(a.dense.dtype, []).get();
    const keep = (side: number) => () =>
      a.dense.map((value: unknown, [i, j]: number[]) => (side * (j - i - k) >= 0 ? value : zero));
    expectSame(() => a.list.triu(k), keep(1));
    expectSame(() => a.list.tril(k), keep(-1));
    expectSame(
      () => a.list.trace(),
      () => a.dense.diagonal().sum(),
      1e-13,
    );
  });
});
