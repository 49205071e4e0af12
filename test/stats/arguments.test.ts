import { ArgumentError, DTypeError, MDArray, RunningStats, StatList } from '../../lib';

type Loose = Record<string, (...args: unknown[]) => unknown>;

const values = [1, 2, 4, 8];
const axis = { axis: 0 };

describe.each([MDArray.from(values), new StatList(values)] as unknown as Loose[])('%#', (a) => {
  test.each<[string, unknown[]]>([
    ['sum', [0]],
    ['sum', [axis, axis]],
    ['variance', [1]],
    ['variance', [undefined, 1]],
    ['cumsum', [0]],
    ['quantile', [0.5, 0]],
    ['quantile', [[0.25, 0.5]]],
    ['quantiles', [[0.5], 0]],
    ['histogram', [10, { range: [0, 9] }, values]],
    ['histogram', [10, [0, 9]]],
    ['histogram', [10, { weights: values }]],
    ['histogram', [{ range: [0, 9] }]],
    ['trimmedMean', [axis, 1]],
    ['trimmedMean', [1, axis, 1]],
    ['trimmedMean', [1, 1, 0]],
    ['sumOfInversions', [[1, 2]]],
    ['sumOfLogarithms', [0, 1, axis, axis]],
    ['weightedSums', [values, 0, 1, 0]],
    ['weightedMean', [values, 0]],
    ['mean', [values]],
    ['moment', [2, axis]],
    ['frequencies', [axis, axis]],
    ['split', [[2], 1]],
    ['describe', [{ axis: 1 }]],
  ])('%s refuses %j', (name, args) => {
    expect(() => a[name](...args)).toThrow(ArgumentError);
  });

  test('options are not taken for weights', () => {
    expect(() => a.weightedMean(axis)).toThrow(DTypeError);
  });

  test('an undefined after early options changes nothing', () => {
    expect(a.trimmedMean(1, { skipNaN: true }, undefined)).toBe(14 / 3);
  });
});

test('constructors refuse what they would ignore', () => {
  const construct = (type: object, ...args: unknown[]): unknown =>
    Reflect.construct(type as ObjectConstructor, args);
  expect(() => construct(RunningStats, values)).toThrow(ArgumentError);
  expect(() => construct(StatList, values, { dtype: 'float32' })).toThrow(ArgumentError);
  expect(construct(StatList, values, { dtype: 'float64' })).toBeInstanceOf(StatList);
});

test('lists and running statistics refuse further values', () => {
  const [list, stats] = [new StatList(), new RunningStats()];
  expect(() => (list as unknown as Loose).add(1, 2)).toThrow(ArgumentError);
  expect(() => (stats as unknown as Loose).add(1, 2)).toThrow(ArgumentError);
  expect([list.size, stats.count]).toEqual([0, 0]);
  values.forEach(list.add.bind(list));
  expect([...list]).toEqual(values);
});
