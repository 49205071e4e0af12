import fc from 'fast-check';
import { ArgumentError, DTypeError, Rational } from 'mdarray';

test('fractions are kept in lowest terms', () => {
  expect(new Rational(6, -4)).toMatchObject({ numerator: -3n, denominator: 2n });
  expect(['2/6', '0.10', '-2.5e-1', '1e3'].map((text) => `${Rational.from(text)}`)).toEqual([
    '1/3',
    '1/10',
    '-1/4',
    '1000',
  ]);
});

test('bad parts and huge powers are refused', () => {
  expect(() => new Rational(1, 0)).toThrow(ArgumentError);
  expect(() => new Rational(0.5)).toThrow(DTypeError);
  expect(() => new Rational(3).pow(1e9)).toThrow(ArgumentError);
  for (const value of [NaN, 'x', '1e999999999'])
    expect(() => Rational.from(value)).toThrow(DTypeError);
});

test('toNumber rounds as IEEE 754 division does, to subnormals and overflow', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);
  fc.assert(
    fc.property(finite, finite, (a, b) => Rational.from(a).div(b).toNumber() === a / b),
    { seed: 1, numRuns: 1000 },
  );
});
