// Calls whose arguments could be ignored or taken for others. The values are NumPy's.
import { ArgumentError, DTypeError, IndexError, MDArray, Rational, ShapeError } from 'mdarray';

const Loose: any = MDArray;
const grid = (): any => MDArray.seq([3, 4]);
const v: any = MDArray.from([1, 2, 3, 4]);

describe('the list that nonzero gives', () => {
  test('is paired by take and assign', () => {
    const g = grid();
    expect(g.take(g.gt(5).nonzero()).toArray()).toEqual([6, 7, 8, 9, 10, 11]);
    expect(g.assign(g.gt(5).nonzero(), -1).toFlatArray()).toEqual([
      0,
      1,
      2,
      3,
      4,
      5,
      ...Array(6).fill(-1),
    ]);
    expect(v.take(v.gt(2).nonzero()).toArray()).toEqual([3, 4]);
  });

  test('is paired on a view, and in any dtype', () => {
    const words: any = MDArray.from([
      ['a', 'b'],
      ['', 'd'],
    ]).transpose();
    expect(words.take(words.nonzero()).toArray()).toEqual(['a', 'b', 'd']);
  });

  test('names rows if its mask did', () => {
    expect(
      grid()
        .take(MDArray.from([0, 0, 1]).nonzero())
        .toArray(),
    ).toEqual([[8, 9, 10, 11]]);
  });

  test('is checked against each axis, before anything is stored', () => {
    const g = grid();
    expect(() => g.assign(MDArray.ones([1, 5]).nonzero(), 7)).toThrow(IndexError);
    expect(g.equals(grid())).toBe(true);
  });

  test('is an ordinary list when copied, given an axis, or of other axes than the array', () => {
    const list = grid().gt(9).nonzero();
    const asIndices = [
      [2, 2],
      [2, 3],
    ];
    expect(
      grid()
        .take([...list])
        .toArray(),
    ).toEqual(asIndices);
    expect(grid().take(list, 1).shape).toEqual([3, 2, 2]);
    expect(MDArray.seq([4]).take(list).toArray()).toEqual(asIndices);
    expect(grid().take(grid().flatten().gt(9).nonzero()).toArray()).toEqual([[10, 11]]);
  });
});

describe('a lazy expression', () => {
  const doubled = v.lazy().mul(2);
  const isLarge = v.lazy().gt(2);

  test.each<[string, () => any, number[]]>([
    ['where, as the mask', () => Loose.where(isLarge, v, 0), [0, 0, 3, 4]],
    ['where, as a choice', () => Loose.where([true, false, true, false], doubled, 0), [2, 0, 6, 0]],
    ['fill', () => Loose.zeros('int8', [4]).fill(doubled), [2, 4, 6, 8]],
    ['from', () => Loose.from(doubled), [2, 4, 6, 8]],
    ['from, with a dtype', () => Loose.from(v.lazy().div(2), { dtype: 'int8' }), [0, 1, 1, 2]],
    ['add', () => v.add(doubled), [3, 6, 9, 12]],
    ['select', () => v.select(isLarge), [3, 4]],
    ['assign', () => v.copy().assign(isLarge, 0), [1, 2, 0, 0]],
    ['concat', () => v.view(':1').concat([doubled]), [1, 2, 4, 6, 8]],
    ['searchSorted', () => v.searchSorted(doubled), [1, 3, 4, 4]],
    ['zerosLike', () => Loose.zerosLike(doubled), [0, 0, 0, 0]],
  ])('is evaluated by %s', (_, call, expected) => {
    expect(call().toArray()).toEqual(expected);
  });

  test('is compared by its values', () => {
    expect(v.mul(2).equals(doubled)).toBe(true);
  });

  test('is no target, and no item of a list of numbers', () => {
    expect(() => v.add(1, { out: doubled })).toThrow(ArgumentError);
    expect(() => Loose.from([doubled, doubled])).toThrow(DTypeError);
    expect(Loose.from([doubled], { dtype: 'object' }).get(0)).toBe(doubled);
  });
});

test.each([() => true, Promise.resolve(true), {}])('where refuses %p as a mask', (mask) => {
  expect(() => Loose.where(mask, v, 0)).toThrow(DTypeError);
});

test.each<[string, unknown[]]>([
  ['zeros', [[3]]],
  ['ones', [[3]]],
  ['seq', [[3]]],
  ['initWith', [[3], 1]],
  ['build', [[1], [1]]],
  ['fromFunction', [[3], () => 1]],
  ['linspace', [0, 1, 3]],
  ['typedArange', [0, 3, 1]],
])('%s honours a dtype that comes last', (name, args) => {
  expect(Loose[name](...args, 'float32').dtype).toBe('float32');
  expect(Loose[name]('int8', ...args, 'byte').dtype).toBe('int8');
  expect(() => Loose[name]('int8', ...args, 'float32')).toThrow(ArgumentError);
  expect(() => Loose[name](...args, 'flaot32')).toThrow(DTypeError);
});

test('clip takes options in place of its upper bound', () => {
  expect(v.copy().clipInPlace(2, { dtype: 'float32' }).toArray()).toEqual([2, 2, 3, 4]);
});

test('select takes an axis', () => {
  const mask = [true, false, false, true];
  const columns = [
    [0, 3],
    [4, 7],
    [8, 11],
  ];
  expect(grid().select(mask, { axis: 1 }).toArray()).toEqual(columns);
  expect(grid().select(mask, -1).toArray()).toEqual(columns);
  expect(() => grid().select([true, false, true], { axis: 1 })).toThrow(ShapeError);
  expect(() => grid().select(grid().gt(1), { axis: 1 })).toThrow(ShapeError);
});

test.each<[string, unknown[]]>([
  ['take', [[2, 0]]],
  ['assign', [[0], 1]],
  ['concat', [MDArray.zeros([3, 1])]],
  ['repeat', [2]],
  ['flip', []],
  ['expandDims', []],
])('%s takes { axis } for an axis', (name, args) => {
  const call = (axis: unknown) => grid()[name](...args, axis);
  expect(call({ axis: 1 }).toArray()).toEqual(call(1).toArray());
});

test.each<[() => unknown, string]>([
  [() => grid().reshape(4, 3), 'reshape: expected one list, [4, 3], got separate numbers'],
  [() => Loose.zeros(2, 3), 'zeros: expected one list, [2, 3]'],
  [() => Loose.zeros('int8', 2, 3), 'zeros: expected one list, [2, 3]'],
  [() => grid().sum(0), 'such as { axis: 0 }'],
  [() => Loose.from([1], 'int8'), 'such as { dtype: "int8" }'],
  [() => grid().sum({ keepdims: true }), 'did you mean keepDims?'],
  [() => grid().sum({ axes: 0 }), 'did you mean axis?'],
  [
    () => grid().copy({ dtype: 'int8' }),
    'copy: expected no options there, got an object with "dtype"',
  ],
  [() => grid().row(1, 2), 'row: expected one argument, got a further one, 2'],
  [() => v.hconcat(v, { axis: 1 }), 'hconcat: expected arrays to join'],
  [() => v.fold((a: any, b: any) => a + b, { axis: 0 }), 'an initial value before the options'],
  [() => Loose.int([1], [1], 'float64'), 'int: expected at most 2 arguments'],
])('the error says what to write: %#', (call, message) => {
  expect(call).toThrow(ArgumentError);
  expect(call).toThrow(message);
});

test('a refused call has changed nothing', () => {
  const g = grid();
  expect(() => g.fill(1, 'int8')).toThrow(ArgumentError);
  expect(() => g.addInPlace(1, undefined, { where: [true] })).toThrow(ArgumentError);
  expect(g.equals(grid())).toBe(true);
});

describe('what does no harm is accepted:', () => {
  test.each<[string, () => unknown]>([
    ['a trailing undefined', () => grid().copy(undefined, undefined)],
    ['no options', () => grid().copy({})],
    ['the dtype that it has', () => grid().copy({ dtype: 'double' })],
    ['the dtype that it gives', () => Loose.zerosLike(v, 'float64')],
    ['the same from a shorthand', () => Loose.arange(0, 4, 1, 'int32')],
    ['row-major order', () => grid().reshape([4, 3], { order: 'C' })],
    ['the only axis', () => v.toArray({ axis: 0 })],
    ['a copy', () => grid().cast('int8', { copy: true })],
    ['the end point', () => Loose.linspace(0, 1, 3, { endpoint: true })],
    ['the reversed axes', () => grid().toYale().transpose([1, 0])],
    ['base ten', () => (new Rational(1, 2) as any).toString(10)],
    ["toJSON's key", () => JSON.stringify({ v, list: [new Rational(1, 2)] })],
  ])('%s', (_, call) => {
    expect(call()).toBeDefined();
  });

  test('what a callback is passed', () => {
    expect([2, 3].map<any>(Loose.zeros).map(({ shape }) => shape)).toEqual([[2], [3]]);
    expect(Array.from([[2], [3]], Loose.ones).map(String)).toEqual(['[1, 1]', '[1, 1, 1]']);
    expect([1, 0.5].map(Loose.guessDtype)).toEqual(['int32', 'float64']);
    expect(['int8', 'uint8', 'int32'].reduce(Loose.upcast)).toBe('int32');
    expect(v.map(Rational.from, { dtype: 'rational' }).get(3)).toEqual(new Rational(4));
    const target = MDArray.zeros([1]);
    new Set([5]).forEach(target.fill, target);
    expect(target.get(0)).toBe(5);
  });
});

describe('fold', () => {
  test('begins with the first element if it has no initial value', () => {
    const indices: number[][] = [];
    const product = v.fold(
      (total: number, x: number, index: number[]) => (indices.push(index), total * x),
    );
    expect([product, indices]).toEqual([24, [[1], [2], [3]]]);
    expect(Loose.from(['only']).fold(() => 'called')).toBe('only');
    expect(() => Loose.zeros([0]).fold(Math.max)).toThrow(ArgumentError);
  });

  test('takes undefined, or an object with an axis, for an initial value', () => {
    expect(v.fold((total: unknown, x: number) => `${total}${x}`, undefined)).toBe('undefined1234');
    expect(v.fold(({ axis }: any) => ({ axis: axis + 1 }), { axis: 0 })).toEqual({ axis: 4 });
  });
});
