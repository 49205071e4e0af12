// Sequences and elementwise results that fit, although a step of the plain formula does not.
import { Complex, MDArray, Random } from '../../lib';
import { expectNear } from '../support/closeness';

const complex = (re: number, im: number, dtype = 'complex128'): any =>
  MDArray.build(dtype as 'complex128', [1], [new Complex(re, im)]);

function expectComplex(actual: MDArray<'complex128'>, re: number, im: number): void {
  expectNear(actual.get(0).re, re, 'real');
  expectNear(actual.get(0).im, im, 'imaginary');
}

test('sequences across the whole range', () => {
  const most = Number.MAX_VALUE;
  expect(MDArray.linspace(-1e308, 1e308, 3).toArray()).toEqual([-1e308, 0, 1e308]);
  expect(MDArray.linspace(most, -most, 2).toArray()).toEqual([most, -most]);
  expectNear(MDArray.linspace(-most, most, 4).get(2), most / 3);
  const unit = 2 ** 1022;
  expect(MDArray.typedArange(-3 * unit, 3 * unit, 2 * unit).toArray()).toEqual([
    -3 * unit,
    -unit,
    unit,
  ]);
});

test('sequences whose step, or count of steps, underflows', () => {
  const least = Number.MIN_VALUE;
  expect(MDArray.linspace(0, 10 * least, 101).get(50)).toBe(5 * least);
  expect(MDArray.typedArange(0, 1e-300, 1e300).toArray()).toEqual([0]);
});

test('random draws across the whole range', () => {
  const [uniform, normal] = [new Random(1).uniform([50]), new Random(1).normal([50])];
  const wide = new Random(1).uniform([50], { low: -1e308, high: 1e308 });
  const spread = new Random(1).normal([50], { mean: -1.5e308, standardDeviation: 1.5e308 });
  for (let i = 0; i < 50; i++) {
    expectNear(wide.get(i), (2 * uniform.get(i) - 1) * 1e308);
    expectNear(spread.get(i), (normal.get(i) - 1) * 1.5e308);
  }
});

test('complex powers', () => {
  // (3 + 4i)⁴ = −527 − 336i, and 5⁸ = 390625.
  expectComplex(complex(3e77, 4e77).pow(-4), -1.34912e-311, 8.6016e-312);
  expectComplex(complex(3e160, 4e160).pow(-2), -7 / 625 / 1e160 / 1e160, -24 / 625 / 1e160 / 1e160);
  expectComplex(complex(2 ** -200, 2 ** -200).pow(-4), -(2 ** 798), 0);
  expectComplex(complex(1e200, 1e200).pow(4), -Infinity, 0);
});

test('complex products', () => {
  expectComplex(complex(1e20, 1e20, 'complex64').square(), 0, Infinity);
  expectComplex(complex(1e20, 1e20, 'complex64').lazy().pow(2).eval(), 0, Infinity);
  expectComplex(complex(1.4e154, 0.5e154).square(), 1.71e308, 1.4e308);
  expectComplex(complex(1.4e154, 0.5e154).mul(complex(1.4e154, 0.5e154)), 1.71e308, 1.4e308);
});

test('complex quotients and directions', () => {
  expectComplex(complex(1e308, 1e308).div(complex(1e308, 1e308)), 1, 0);
  expectComplex(complex(1e308, 1e308).inv(), 5e-309, -5e-309);
  expectComplex(complex(5e-324, 5e-324).sign(), Math.SQRT1_2, Math.SQRT1_2);
});

test('a product with a square', () => {
  const results = MDArray.from([1e-300, 1e300]).multSquare([1e200, 1e-200]);
  expectNear(results.get(0), 1e100);
  expectNear(results.get(1), 1e-100);
});

test('closeness of numbers whose distance overflows', () => {
  expect(MDArray.from([1e308]).allClose([-1e308], { rtol: 2.1 })).toBe(true);
  expect(MDArray.from([1e308]).allClose([-1e308], { rtol: 1.9 })).toBe(false);
});
