import { Complex, MDArray, Rational } from '../../lib';
import { applyInto, intercept } from '../../lib/primitives/primitive';
import { asArrayResult } from '../../lib/stats/lanes';
import { skew } from '../../lib/stats/moments';
import { median } from '../../lib/stats/order/ranks';
import { argmax, mean, sum } from '../../lib/stats/reductions';

/** The names of the primitives that `body` runs, and whether each wrote to an array. */
function record(body: () => unknown): { names: string[]; staysInArrays: boolean } {
  const names: string[] = [];
  let staysInArrays = true;
  intercept((operation, primitive, params, inputs, out) => {
    names.push(primitive.name);
    staysInArrays &&= [out].flat().every((each) => each instanceof MDArray);
    applyInto(operation, primitive, params, inputs, out);
  }, body);
  return { names, staysInArrays };
}

const grid = MDArray.from([
  [1, 2, 6],
  [4, 4, 7],
]);
const axis = { axis: 1 };
const REALS: [string, MDArray][] = [
  ['float64', grid],
  ['values whose sums overflow', grid.mul(2 ** 1021)],
  ['wide integers', grid.cast('int64').add(2n ** 62n)],
  ['rationals', grid.cast('rational').div(new Rational(3))],
];

describe.each(REALS)('of %s', (_, a) => {
  test.each<[string, () => unknown]>([
    ['reduce', () => a.sum(axis)],
    ['reduce', () => a.variance(axis)],
    ['reduce', () => a.standardDeviation({ ...axis, ddof: 1 })],
    ['reduce', () => a.argmin({ ...axis, skipNaN: true })],
    ['formula', () => a.skew(axis)],
    ['formula', () => a.meanDeviation(axis)],
    ['formula', () => a.lag1({ ...axis, skipNaN: true })],
    ['formula', () => a.correlation(a, axis)],
    ['formula', () => a.moment(2, 2 ** 62, axis)],
    ['scan', () => a.cumsum(axis)],
    ['standardize', () => a.standardize(axis)],
    ['orderStatistic', () => a.median(axis)],
    ['orderStatistic', () => a.rankInterpolated(2 ** 62, axis)],
    ['histogram', () => a.histogram(3)],
  ])('statistic %# is one primitive, %s', (name, call) => {
    expect(record(call)).toEqual({ names: [name], staysInArrays: true });
  });
});

test('a complex product is one primitive', () => {
  const a = grid.mul(new Complex(0, 1));
  expect(record(() => a.product(axis))).toEqual({ names: ['reduce'], staysInArrays: true });
});

test('a statistic of all elements can stay in a 0-d array', () => {
  const whole = asArrayResult(grid);
  const results = [sum(grid, whole), mean(grid, whole), argmax(grid, whole), median(grid, whole)];
  expect(results.map((result) => result.shape)).toEqual([[], [], [], []]);
  expect(results.map((result) => result.get())).toEqual([24, 4, 5, 4]);
  expect(record(() => skew(grid, whole)).staysInArrays).toBe(true);
  expect(record(() => skew(grid)).staysInArrays).toBe(false);
  expect(sum(grid, asArrayResult(grid, axis)).toArray()).toEqual([9, 15]);
});

test('sparse products and solutions are primitives', async () => {
  const a = MDArray.from([
    [2, 0],
    [0, 4],
  ]).toYale();
  const b = MDArray.from([2, 2]);
  expect(record(() => a.mult(b)).names).toEqual(['sparseTimesDense']);
  expect(record(() => a.mult(a)).names).toEqual(['sparseProductPattern', 'sparseTimesSparse']);
  expect(record(() => a.solve(b)).names).toEqual(['sparseSolve']);
  let solving: Promise<{ x: MDArray }> | undefined;
  expect(record(() => (solving = a.solveAsync(b))).names).toEqual(['copy', 'sparseSolve']);
  expect((await solving!).x.allClose([1, 0.5])).toBe(true);
});
