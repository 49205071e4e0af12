import { inspect } from 'node:util';
import {
  ArgumentError,
  DTypeError,
  IndexError,
  MDArray,
  MemoryError,
  scope,
  ShapeError,
  SparseArray,
} from 'mdarray';
import { listFromColumns } from '../../lib/sparse/list/factories';

describe.each([1e5, 1e9])('a cube with sides of %d and ten entries', (side) => {
  const cube = SparseArray.zeros([side, side, side]);
  for (let i = 10; i > 0; i--) cube.set(side - 1 - (i % 2), side - 1, side - i, i);

  test('keeps neighbours apart and in order', () => {
    expect([...cube.storedEntries()].map(([, value]) => value)).toEqual([
      9, 7, 5, 3, 1, 10, 8, 6, 4, 2,
    ]);
    const reversed = [...cube.transpose().storedEntries()].map(([, value]) => value);
    expect(reversed).toEqual([10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
    expect([cube.get(-1, -1, -2), cube.get(-1, -1, -1)]).toEqual([2, 0]);
  });

  test('stays small through every kind of operation', () => {
    const moved = cube.add(1);
    expect([moved.nnz, moved.defaultValue, moved.max(), moved.min()]).toEqual([10, 1, 11, 1]);
    const sums = moved.sum({ axis: 2 });
    expect([sums.nnz, sums.defaultValue, sums.get(-1, -1)]).toEqual([2, side, side + 30]);
    expect(cube.variance() * side ** 3).toBeCloseTo(385, 9);
    expect(cube.concat(cube, 1).nnz).toBe(20);
    expect(cube.kron(cube.row(-1).row(-1).view('-4:')).nnz).toBe(20);
    expect(cube.equals(moved.sub(1))).toBe(true);
    expect(() => cube.toDense()).toThrow(MemoryError);
    expect(() => moved.triu()).toThrow(MemoryError);
  });
});

test('a count past 2^63 does not wrap', () => {
  expect(SparseArray.zeros([1e9, 1e9, 1e9]).eq(0).sum()).toBe(1e27);
});

test('scaling by a dense vector does not repeat the vector', () => {
  const cube = SparseArray.zeros([1e5, 1e5, 1e5]).set(1, 2, 3, 8);
  const scale = MDArray.arange(1, 1e5 + 1);
  expect(cube.mul(scale).toObject()).toEqual({ 1: { 2: { 3: 32 } } });
  expect(cube.div(scale).toObject()).toEqual({ 1: { 2: { 3: 2 } } });
  expect(() => cube.add(scale)).toThrow(MemoryError);
});

test('many scattered writes and removals match a map', () => {
  const array = SparseArray.initWith('int32', [200, 101], -1);
  const model = new Map<number, number>();
  for (let i = 0; i < 30_000; i++) {
    const [at, value] = [(i * 7919) % 20_200, (i % 7) - 1];
    array.set(Math.floor(at / 101), at % 101, value);
    if (value === -1) model.delete(at);
    else model.set(at, value);
  }
  expect(array.nnz).toBe(model.size);
  expect(array.capacity).toBeGreaterThanOrEqual(model.size);
  const entries = Array.from(array.storedEntries(), ([[i, j], value]) => [101 * i + j, value]);
  expect(entries.join()).toBe([...model].sort(([a], [b]) => a - b).join());
});

test('a value that wraps to the default, or a NaN over NaN, is not stored', () => {
  expect(SparseArray.zeros('int8', [2]).set(0, 256).nnz).toBe(0);
  expect(SparseArray.initWith([2], NaN).set(0, 1).set(0, NaN).nnz).toBe(0);
});

test('mapStored leaves the default, and drops what becomes it', () => {
  const mapped = SparseArray.initWith([4], 1)
    .set(0, 5)
    .set(3, 4)
    .mapStored((v, [i]) => v - i);
  expect([mapped.toArray(), mapped.nnz]).toEqual([[5, 1, 1, 1], 1]);
});

test('an array outlives the scopes that change it or return it', () => {
  const array = SparseArray.zeros([3]).set(0, 1);
  scope(() => void array.addInPlace(1).set(1, 5).sum());
  const doubled = scope(() => array.mul(2));
  array.dispose();
  expect(doubled.toArray()).toEqual([4, 10, 2]);
  expect(() => array.get(2)).toThrow(ArgumentError);
  expect(inspect(array)).toBe('SparseArray<float64> [3] (disposed)');
});

test('prints its entries', () => {
  const text = SparseArray.initWith([2, 3], NaN)
    .set(1, 2, 1 / 3)
    .toString({ precision: 2 });
  expect(text).toBe('SparseArray<float64> [2, 3], 1 stored, default NaN\n  [1, 2]  0.33');
});

test('is built from columns of indices in any order', () => {
  const build = (rows: number[]) => listFromColumns('load', [3], [rows], MDArray.from([4, 5]), 1);
  expect(build([2, 0]).toArray()).toEqual([5, 1, 4]);
  expect(() => build([1, 1])).toThrow(ArgumentError);
  expect(() => build([1, 3])).toThrow(IndexError);
  expect(() => build([1])).toThrow(ShapeError);
});

test('bad input is refused', () => {
  const array: any = SparseArray.initWith('int32', [2, 2], 1);
  expect(() => SparseArray.zeros('string' as any, [2])).toThrow(DTypeError);
  expect(() => SparseArray.zeros([2 ** 53])).toThrow(ShapeError);
  expect(() => new (SparseArray as any)([2])).toThrow(ArgumentError);
  expect(() => array.get(0)).toThrow(IndexError);
  expect(() => array.set(0, 2, 1)).toThrow(IndexError);
  expect(() => array.set(0, 0, 'a')).toThrow(DTypeError);
  expect(() => array.add(1, { out: array })).toThrow(ArgumentError);
  expect(() => array.toYale()).toThrow(/default value of 0/);
  expect(() => MDArray.zeros([2]).toYale()).toThrow(ShapeError);
});

test('equals compares with strings as a dense array does', () => {
  expect(SparseArray.zeros('double', [2]).equals(MDArray.string([2]))).toBe(false);
  const texts = SparseArray.initWith('object', [2], 'a');
  expect(texts.equals(['a', 'a'])).toBe(true);
  expect(texts.equals(['a', 'b'])).toBe(false);
  expect(texts.equals(['a'])).toBe(false);
});
