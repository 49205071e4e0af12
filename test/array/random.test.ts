import { ArgumentError, DTypeError, MDArray, MDMatrix, Random, scope, ShapeError } from '../../lib';
import { withEachThreadCount } from '../support/threads';

// NumPy's default_rng(42).random(3).
const UNIFORM = [0.7739560485559633, 0.4388784397520523, 0.8585979199113825];

test('the uniform stream is that of NumPy, however it is drawn', () => {
  expect(new Random(42).uniform([3]).toArray()).toEqual(UNIFORM);
  const random = scope(() => new Random(42n));
  expect([random.uniform(), ...random.uniform(2)]).toEqual(UNIFORM);
  expect(MDArray.random([3], { seed: 42 }).toArray()).toEqual(UNIFORM);
  const doubled = MDMatrix.random('double', [1, 3], { seed: new Random([42]), scale: 2 });
  expect(doubled.toArray()).toEqual([UNIFORM.map((value) => 2 * value)]);
  expect(MDArray.random('complex128', [1], { seed: 42 }).item()).toEqual({
    re: UNIFORM[0],
    im: UNIFORM[1],
  });
  expect(Number(MDArray.random('rational', [1], { seed: 42 }).item())).toBe(UNIFORM[0]);
});

test('threads do not change the stream', () => {
  const serial = new Random(1);
  const expected = Array.from({ length: 101 }, () => serial.uniform(1000)).map((row) => row.get(0));
  withEachThreadCount(() => {
    const random = new Random(1);
    expect([...random.uniform([100, 1000]).slice(1, 0), random.uniform()]).toEqual(expected);
  });
});

test('streams without a seed differ', () => {
  expect(new Random().uniform(2).equals(new Random().uniform(2))).toBe(false);
  expect(MDArray.random([2]).equals(MDArray.random([2]))).toBe(false);
});

test('normal values have the mean and spread asked for', () => {
  const values = new Random(3).normal(1e5, { mean: 5, standardDeviation: 2 });
  // Four standard errors each.
  expect(Math.abs(values.mean() - 5)).toBeLessThan(0.026);
  expect(Math.abs(values.standardDeviation() - 2)).toBeLessThan(0.018);
});

test('integers reach both ends of their range and no further', () => {
  const ends = (array: MDArray) => [array.min(), array.max()];
  expect(ends(new Random(1).integers(-2, 3, 1000))).toEqual([-2, 2]);
  expect(ends(new Random(1).integers(-128, 128, 1e4, { dtype: 'byte' }))).toEqual([-128, 127]);
  expect(ends(MDArray.random('int16', 1000, { seed: 1, scale: 10 }))).toEqual([0, 9]);
  expect(ends(MDArray.random('int8', 1e4, { seed: 1 }))).toEqual([0, 127]);
  expect(new Set(MDArray.random('bool', 99, { seed: 1 })).size).toBe(2);
  expect(new Random(1).integers(7, 8, undefined, { dtype: 'uint64' })).toBe(7n);
});

test('shuffles move whole slices, in the order of permutation', () => {
  const order = new Random(5).permutation(20);
  expect(order.toFlatArray().sort((a, b) => a - b)).toEqual(MDArray.arange(20).toArray());
  expect(order.equals(MDArray.arange(20))).toBe(false);
  const table = MDArray.seq([20, 2]).cast('string');
  const expected = table.take(order, 0).toArray();
  expect(table.shuffle({ seed: 5 }).toArray()).toEqual(expected);
  expect(table.get(0, 0)).toBe('0');
  table.transpose().shuffleInPlace({ seed: 5, axis: 1 });
  expect(table.toArray()).toEqual(expected);
});

test.each<[(random: Random) => unknown, new (...args: never[]) => Error]>([
  [() => new Random(-1), ArgumentError],
  [() => new Random(0.5), ArgumentError],
  [(random) => random.uniform([-1]), ShapeError],
  [(random) => random.uniform(1, { low: 2 }), ArgumentError],
  [(random) => random.normal(1, { standardDeviation: -1 }), ArgumentError],
  [(random) => random.integers(1, 1), ArgumentError],
  [(random) => random.integers(0, 2 ** 31 + 1), ArgumentError],
  [(random) => random.integers(0, 2, 1, { dtype: 'float' as never }), DTypeError],
  [(random) => random.permutation(2 ** 31 + 1), ArgumentError],
  [(seed) => MDArray.random('string', [1], { seed }), DTypeError],
  [(seed) => MDArray.random('int8', [1], { seed, scale: 129 }), ArgumentError],
  [(seed) => MDMatrix.random([1, 1, 1, 1], { seed }), ShapeError],
  [(seed) => MDArray.from(1).broadcastTo(3).shuffleInPlace({ seed }), ArgumentError],
])('refuses %s and draws nothing', (call, error) => {
  const random = new Random(42);
  expect(() => call(random)).toThrow(error);
  expect(random.uniform()).toBe(UNIFORM[0]);
});
