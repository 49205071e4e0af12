import { ArgumentError, Complex, DTypeError, MDArray, Rational, ShapeError } from '../../lib';

const of = (dtype: any, ...values: unknown[]): any => MDArray.from(values, { dtype });
const typed = (array: MDArray) => [array.dtype, ...array.toFlatArray()];
const text = (array: MDArray) => array.toFlatArray().join(' ');

const INT64_MIN = -(2n ** 63n);
const UINT64_MAX = 2n ** 64n - 1n;

describe('division', () => {
  test.each([
    ['floorDiv', [3, -4, -4, 3]],
    ['mod', [1, 1, -1, -1]],
    ['rem', [1, -1, 1, -1]],
  ])('%s has its signs', (name, expected) => {
    for (const dtype of ['int8', 'int32', 'float32', 'float64']) {
      const result = of(dtype, 7, -7, 7, -7)[name](of(dtype, 2, 2, -2, -2));
      expect(typed(result)).toEqual([dtype, ...expected]);
    }
  });

  test.each(['floorDiv', 'mod', 'rem'])('%s by an integer 0 writes nothing', (name) => {
    const a = MDArray.initWith('int32', [100_000], 7) as any;
    const divisors = MDArray.initWith('int32', [100_000], 2);
    divisors.set(-1, 0);
    for (const divisor of [divisors, divisors.flip(0), 0, 0n, false]) {
      expect(() => a[name](divisor)).toThrow(ArgumentError);
      expect(() => a[`${name}InPlace`](divisor)).toThrow(
        `${name}InPlace: expected integer divisors`,
      );
    }
    expect([a.min(), a.max()]).toEqual([7, 7]);
    expect(() => a[name](of('int32', 256), { dtype: 'int8' })).toThrow(ArgumentError);
    expect(of('int32')[name](of('int32', 0)).size).toBe(0);
  });

  test('floats may be divided by 0', () => {
    expect(text(of('float64', 1, -1, 0).floorDiv(0))).toBe('Infinity -Infinity NaN');
    expect(text(of('float64', 1).mod(0))).toBe('NaN');
  });

  test.each([
    ['int8', -128],
    ['int32', -(2 ** 31)],
    ['int64', INT64_MIN],
  ])('the least %s over -1 wraps', (dtype, least) => {
    const a = of(dtype, least);
    expect([a.floorDiv(-1), a.mod(-1), a.rem(-1)].map(text)).toEqual([`${least}`, '0', '0']);
  });

  test('floorDiv goes by the exact quotient', () => {
    expect(of('float64', 1).floorDiv(0.1).item()).toBe(9);
    expect(text(of('float64', 5, 7).ieeeRemainder(2))).toBe('1 -1');
  });
});

describe('powers', () => {
  test('of integers wrap, and refuse a negative exponent', () => {
    const a = of('int8', 2, 3, 0);
    expect(typed(a.pow(of('int8', 7, 5, 0)))).toEqual(['int8', -128, -13, 1]);
    expect(() => a.powInPlace(of('int8', 2, 2, -1))).toThrow(ArgumentError);
    expect(() => of('uint8', 2).pow(-1)).toThrow(ArgumentError);
    expect(typed(a)).toEqual(['int8', 2, 3, 0]);
    expect(text(a.pow(-1, { dtype: 'float64' }))).toBe(`0.5 ${1 / 3} Infinity`);
    expect(typed(a.pow(2))).toEqual(['int8', 4, 9, 0]);
  });

  test('whole roots and logarithms are exact', () => {
    expect(text(of('float64', 27, -1000, 0.125).cbrt())).toBe('3 -10 0.5');
    expect(text(of('float64', 125, 1000, 243, 0.25).lg([5, 10, 3, 2]))).toBe('3 3 5 -2');
  });

  test('ldexp takes its dtype from the receiver, and only integer exponents', () => {
    expect(typed(of('float32', 3, 3, 3).ldexp([2, -1, 2 ** 40]))).toEqual([
      'float32',
      12,
      1.5,
      Infinity,
    ]);
    expect(typed(of('uint8', 3).ldexp(-1))).toEqual(['float32', 1.5]);
    for (const exponent of [0.5, [0.5], of('float64', 1), NaN, '1']) {
      expect(() => of('float64', 1).ldexp(exponent)).toThrow(DTypeError);
    }
  });

  test('factorial is exact while a double can be', () => {
    const exact = [1n];
    for (let n = 1n; n <= 22n; n++) exact.push(exact.at(-1)! * n);
    expect(typed(MDArray.seq('int8', [23]).factorial())).toEqual(['float64', ...exact.map(Number)]);
    expect(text(of('int32', -1, 171).factorial())).toBe('0 Infinity');
    expect(of('float64', 0.5).gamma().item()).toBeCloseTo(Math.sqrt(Math.PI), 15);
    expect(of('float64', -0.5).lgamma().item()).toBeCloseTo(Math.log(4 * Math.PI) / 2, 15);
  });
});

describe('rounding', () => {
  test('keeps the sign of zero, and takes halves to even', () => {
    const a = of('float64', -0.5, 0.5, 1.5, 2.5, -2.7);
    expect(a.round().toArray()).toEqual([-0, 0, 2, 2, -3]);
    expect(a.ceil().toArray()).toEqual([-0, 1, 2, 3, -2]);
    expect(a.floor().toArray()).toEqual([-1, 0, 1, 2, -3]);
    expect(a.truncate().toArray()).toEqual([-0, 0, 1, 2, -2]);
  });

  test('takes any whole number of digits', () => {
    const a = of('float64', 1234.5678, 1e308, -Infinity);
    expect(text(a.round(2))).toBe('1234.57 1e+308 -Infinity');
    expect(text(a.round(-2))).toBe('1200 1e+308 -Infinity');
    expect(text(a.round(400))).toBe(text(a));
    expect(text(a.round(-400))).toBe('0 0 -Infinity');
    expect(typed(of('uint8', 15, 25, 26).round(-1))).toEqual(['uint8', 20, 20, 30]);
    expect(text(of('uint8', 200).round(-1000))).toBe('0');
    expect(text(of('int64', 2n ** 62n + 1n).round(-1))).toBe('4611686018427387900');
    expect(text(of('rational', new Rational(2, 3), new Rational(1, 8)).round(2))).toBe(
      '67/100 3/25',
    );
    for (const digits of [0.5, NaN, '1', [1]]) expect(() => a.round(digits)).toThrow(ArgumentError);
  });

  test('takes options with or without digits', () => {
    const out = of('float32', 0);
    expect(of('float64', 1.25).round({ out }).item()).toBe(1);
    expect(of('float64', 1.25).roundInPlace().item()).toBe(1);
    expect(of('float64', 1.26).round(1, { out })).toBe(out);
  });
});

describe('comparisons', () => {
  test('of int64 with uint64 are exact', () => {
    const signed = of('int64', -1n, 2n ** 63n - 1n, 2n ** 53n + 1n, 5n);
    const unsigned = of('uint64', UINT64_MAX, 2n ** 63n, 2n ** 53n, 5n);
    expect(typed(signed.compare(unsigned))).toEqual(['int8', -1, -1, 1, 0]);
    expect(text(unsigned.compare(signed))).toBe('1 1 -1 0');
    expect(text(signed.eq(unsigned))).toBe('false false false true');
    expect(text(unsigned.ge(signed))).toBe('true true false true');
  });

  test('take scalars beyond the dtype', () => {
    const a = of('uint8', 0, 255);
    expect([a.gt(-1), a.lt(256), a.ne(2n ** 70n)].map(text)).toEqual(Array(3).fill('true true'));
    expect(typed(a.compare(1000))).toEqual(['int8', -1, -1]);
    expect(text(of('uint64', UINT64_MAX).lt(2 ** 64))).toBe('true');
    expect(() => a.add(256)).toThrow(DTypeError);
  });

  test('pass NaN on', () => {
    const [a, b] = [of('float32', NaN, 1, 2), of('float32', 0, NaN, 3)];
    expect([a.compare(b), a.maximum(b), a.minimum(b)].map(text)).toEqual([
      'NaN NaN -1',
      'NaN NaN 3',
      'NaN NaN 2',
    ]);
    expect(text(of('object', NaN, 2).compare(1))).toBe('NaN 1');
  });

  test('clip takes absent, unreachable, crossed and array bounds', () => {
    const a = of('uint8', 1, 5, 9);
    expect(typed(a.clip(-1, 300))).toEqual(['uint8', 1, 5, 9]);
    expect([a.clip(2, 6), a.clip(null, 6), a.clip(2), a.clip(6, 2)].map(text)).toEqual([
      '2 5 6',
      '1 5 6',
      '2 5 9',
      '2 2 2',
    ]);
    expect(typed(a.clip([2, 6, 0], 8.5))).toEqual(['float64', 2, 6, 8.5]);
    expect(text(of('string', 'a', 'z').clip('b', null))).toBe('b z');
    expect(() => a.clip(300, 400)).toThrow(DTypeError);
    expect(() => a.clip([1, 2], 3)).toThrow(ShapeError);
  });
});

describe('bits', () => {
  test('are logical on booleans', () => {
    const [a, b] = [of('bool', true, true, false), of('bool', true, false, false)];
    expect(typed(a.not())).toEqual(['bool', false, false, true]);
    expect(text(a.xor(b))).toBe('false true false');
    expect(text(a.and([false, true, true]))).toBe('false true false');
    expect(text(of('uint8', 1).not())).toBe('254');
  });

  test.each(['int8', 'int16', 'int32', 'int64'])('all leave an %s shifted too far', (dtype) => {
    const width = Number(dtype.slice(3));
    const [a, counts] = [of(dtype, -2), [width, 127, -1]];
    expect(text(a.shiftLeft(counts))).toBe('0 0 0');
    expect(text(a.shiftRightSigned(counts))).toBe('-1 -1 -1');
    expect(text(a.shiftRightUnsigned([...counts, width - 2]))).toBe('0 0 0 3');
  });

  test('take lists of whole numbers in the dtype of the array', () => {
    expect(typed(of('uint8', 12, 12).and([4, 255]))).toEqual(['uint8', 4, 12]);
    expect(typed(of('uint64', 0).or([[1], [UINT64_MAX]]))).toEqual(['uint64', 1n, UINT64_MAX]);
    expect(typed(of('bool', true).shiftLeft([20]))).toEqual(['int32', 2 ** 20]);
    for (const other of [[256], [0.5], 0.5, of('float64', 1)]) {
      expect(() => of('uint8', 1).and(other)).toThrow(DTypeError);
    }
  });
});

describe('complex numbers', () => {
  test.each([
    ['complex64', 2 ** 120],
    ['complex64', 2 ** -149],
    ['complex128', 2 ** 1000],
    ['complex128', 2 ** -1074],
  ])('abs in %s survives parts near %d', (dtype, unit) => {
    expect(
      of(dtype, new Complex(3 * unit, -4 * unit))
        .abs()
        .item(),
    ).toBe(5 * unit);
  });

  test.each([
    ['complex64', 'float32'],
    ['complex128', 'float64'],
  ])('in %s', (dtype, part) => {
    const z = of(dtype, new Complex(3, 4), new Complex(0, -2));
    expect(text(z.mul(z.conj()))).toBe('25+0i 4+0i');
    expect(text(z.mul(new Complex(1, 1)))).toBe('-1+7i 2-2i');
    expect(text(z.rsub(1))).toBe('-2-4i 1+2i');
    expect(typed(z.abs())).toEqual([part, 5, 2]);
    expect(typed(z.imag())).toEqual([part, 4, -2]);
    expect(text(z.absInPlace())).toBe('5+0i 2+0i');
    for (const name of ['gt', 'maximum', 'mod', 'and'])
      expect(() => z[name](z)).toThrow(DTypeError);
  });
});

test('a result that the receiver cannot hold changes nothing', () => {
  const a = of('int32', 1, 4);
  expect(() => a.sqrtInPlace()).toThrow('sqrtInPlace: expected a target that can hold a float64');
  expect(() => a.incInPlace({ out: a })).toThrow(ArgumentError);
  expect(text(a)).toBe('1 4');
});
