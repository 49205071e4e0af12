import { inspect } from 'node:util';
import { ArgumentError, Complex, DTypeError, MDArray, MemoryError, Rational, scope } from 'mdarray';

const fractions = (...texts: string[]) => MDArray.from(texts).cast('rational');
const texts = (array: any) => array.toFlatArray().map(String);

test.each([
  [['a', 'b'], 'string'],
  [[new Rational(1, 2), 1n], 'rational'],
  [[new Complex(1, 2), 3], 'complex128'],
  [['a', 1], 'object'],
  [[{}, null], 'object'],
])('from(%o) is %s', (source, dtype) => expect(MDArray.from(source).dtype).toBe(dtype));

test('new arrays are blank', () => {
  expect(MDArray.string([1]).item()).toBe('');
  expect(MDArray.structure([1]).item()).toBe(null);
  expect(texts(MDArray.zeros('rational', [1]))).toEqual(['0']);
  expect(texts(MDArray.seq('rational', [3]))).toEqual(['0', '1', '2']);
});

test('views share JavaScript storage', () => {
  const words = MDArray.string([2, 2], ['a', 'b', 'c', 'd']);
  words.transpose().row(0).fill(words.flip().row(0));
  expect(words.toFlatArray()).toEqual(['d', 'b', 'c', 'd']);
  expect(words.transpose().reshape([4]).toArray()).toEqual(['d', 'c', 'b', 'd']);
});

test('an object array holds lists, and itself', () => {
  const boxes = MDArray.structure([2], [[1], [2, 3]]);
  expect(boxes.get(1)).toEqual([2, 3]);
  expect(inspect(boxes.set(0, boxes))).toMatch(/\[MDArray<object> \[2\], +\[ 2, 3 \]\]$/);
});

test('wrong values are refused, and nothing changes', () => {
  const words: any = MDArray.string([2], ['1', 'x']);
  const numbers: any = MDArray.zeros([2]);
  const uses = [
    () => words.set(0, 1),
    () => words.cast('int'),
    () => words.data,
    () => words.sqrt(),
    () => words.gt(1),
    () => numbers.fill(words),
    () => numbers.fill(MDArray.structure([2], [1, 'x'])),
    () => numbers.add('1'),
    () => numbers.eq(words),
  ];
  for (const use of uses) expect(use).toThrow(DTypeError);
  expect([words.toArray(), numbers.toArray()]).toEqual([
    ['1', 'x'],
    [0, 0],
  ]);
  expect(() => MDArray.string([2 ** 26])).toThrow(MemoryError);
});

test('cast goes between text and numbers', () => {
  expect(MDArray.float([2], [0.1, -2]).cast('string').toArray()).toEqual(['0.1', '-2']);
  expect(MDArray.from([' 1e3', '9007199254740993']).cast('long').toArray()).toEqual([
    1000n,
    2n ** 53n + 1n,
  ]);
  expect(texts(MDArray.from([0.375, -2]).cast('rational'))).toEqual(['3/8', '-2']);
  expect(fractions('-7/2', '0').cast('int').toArray()).toEqual([-3, 0]);
  expect(fractions('-7/2', '0').cast('bool').toArray()).toEqual([true, false]);
});

test('rational arithmetic is exact, and broadcasts', () => {
  const a = fractions('1/3', '-5/2');
  expect(texts(a.add(MDArray.int([2, 1], [1, 2])))).toEqual(['4/3', '-3/2', '7/3', '-1/2']);
  expect(texts(a.rdiv(1))).toEqual(['3', '-2/5']);
  expect(texts(MDArray.arange(3).mul(new Rational(1, 3)))).toEqual(['0', '1/3', '2/3']);
  expect(a.gt(0).toArray()).toEqual([true, false]);
  expect(() => a.divInPlace(fractions('1', '0'))).toThrow(ArgumentError);
  expect(a.mulInPlace(6).toString()).toBe('[  2, -15]');
});

test('rationals become float64 beside floats, and in inexact functions', () => {
  expect(fractions('1/4').sqrt().toArray()).toEqual([0.5]);
  expect(fractions('1/4').add(0.5).toArray()).toEqual([0.75]);
  expect(MDArray.float([1], [1]).add(fractions('1/4')).dtype).toBe('float64');
});

test('strings and objects compare', () => {
  const words = MDArray.from(['b', 'a']);
  expect(words.lt('b').toArray()).toEqual([false, true]);
  expect(words.add('!').toArray()).toEqual(['b!', 'a!']);
  const key = {};
  const boxes: any = MDArray.structure([3], [key, {}, 2n]);
  expect(boxes.eq(key).toArray()).toEqual([true, false, false]);
  expect(boxes.eq(2).toArray()).toEqual([false, false, true]);
  expect(() => boxes.gt(0)).toThrow(DTypeError);
});

test('scope keeps the arrays that an object array holds', () => {
  const boxes = scope(() => MDArray.structure([1], [MDArray.ones([2])]));
  expect((boxes.item() as MDArray).sum()).toBe(2);
  boxes.dispose();
  expect(() => boxes.item()).toThrow(ArgumentError);
});

test('dtypes are promoted, guessed and minimised', () => {
  const pairs = [
    ['int8', 'uint8'],
    ['long', 'uint64'],
    ['int', 'float'],
    ['short', 'complex64'],
    ['int', 'rational'],
    ['string', 'int'],
  ] as const;
  expect(pairs.map(([a, b]) => MDArray.upcast(a, b))).toEqual([
    'int16',
    'float64',
    'float64',
    'complex64',
    'rational',
    'object',
  ]);
  expect([1, 2 ** 40, 0.5, 1n, 2n ** 64n, 'a', null].map(MDArray.guessDtype)).toEqual([
    'int32',
    'int64',
    'float64',
    'int64',
    'object',
    'string',
    'object',
  ]);
  expect([255, 256, -129, 0.5, 0.1, 1e300, new Complex(1, 2)].map(MDArray.minDtype)).toEqual([
    'uint8',
    'uint16',
    'int16',
    'float32',
    'float64',
    'float64',
    'complex64',
  ]);
});
