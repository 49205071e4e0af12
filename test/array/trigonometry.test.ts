// Expected values come from Math, which ECMAScript gives the special cases of C's Annex F.
import { MDArray } from '../../lib';
import { repeatAtEachSimdLevel } from '../support/simd-levels';

const FORMATS = [
  { Elements: Float32Array, epsilon: 2 ** -23, tiniest: 2 ** -149, max: 2 ** 128 - 2 ** 104 },
  { Elements: Float64Array, epsilon: 2 ** -52, tiniest: Number.MIN_VALUE, max: Number.MAX_VALUE },
];
const UNARY = ['sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const;

const withNegatives = (values: number[]) => values.flatMap((value) => [value, -value]);

describe.each(FORMATS)('in a $Elements.name', ({ Elements, epsilon, tiniest, max }) => {
  const rounded = (values: number[]) => [...Elements.from(values)];
  const arrayOf = (values: number[]) => MDArray.wrap(Elements.from(values));
  const apply = (name: (typeof UNARY)[number], values: number[]) => [
    ...arrayOf(values)[name]().toTypedArray(),
  ];

  // Small, huge and special arguments side by side, so that they share vectors.
  const mixed = rounded(
    withNegatives([
      ...[0.1, 1e22, 0.5, Infinity, 0.51, max, 1, NaN, 1 + epsilon, 2 ** 17, 1 - epsilon, 2 ** 40],
      // In float64, these lie next to multiples of π/2.
      ...[1.510677598022888e43, 1.1144581069467572e260],
      ...[1, 2, 3, 4, 58, 1001, 100_001].flatMap((k) => [(k * Math.PI) / 4, 1 / k, k * 2 ** 41]),
    ]),
  );

  describe.each(UNARY)('%s', (name) => {
    test('is exact at zeros, subnormals, infinities and NaN', () => {
      const values = withNegatives([0, tiniest, 1000 * tiniest, Infinity, NaN]);
      expect(apply(name, values)).toEqual(rounded(values.map(Math[name])));
    });

    test('agrees with Math from small arguments to the largest', () => {
      const results = apply(name, mixed);
      const wrong = mixed.filter((x, i) => {
        const expected = Math[name](x);
        // Two units in the last place for the kernel, and one for Math.
        const isClose = Math.abs(results[i] - expected) <= 3 * epsilon * Math.abs(expected);
        return !isClose && !Object.is(results[i], expected);
      });
      expect(wrong).toEqual([]);
    });

    test('gives an element the same result alone as among others', () => {
      expect(apply(name, mixed)).toEqual(mixed.flatMap((x) => apply(name, [x])));
    });
  });

  describe('atan2', () => {
    function expectExact(pairs: number[][]): void {
      const [ys, xs] = [0, 1].map((i) => arrayOf(pairs.map((pair) => pair[i])));
      const results = ys.atan2(xs).toTypedArray();
      expect(pairs.map((pair, i) => [...pair, results[i]])).toEqual(
        pairs.map(([y, x]) => rounded([y, x, Math.atan2(y, x)])),
      );
    }

    const sizes = [0, tiniest, 1, 3, max, Infinity, NaN];

    test('is exact where an operand is zero, infinite or NaN', () => {
      const specials = withNegatives([0, Infinity, NaN]);
      const pairs = specials.flatMap((y) => withNegatives(sizes).map((x) => [y, x]));
      expectExact([...pairs, ...pairs.map(([y, x]) => [x, y])]);
    });

    test('is exact on the diagonals', () => {
      expectExact(withNegatives(sizes).flatMap((y) => withNegatives([y]).map((x) => [y, x])));
    });

    test('neither overflows nor underflows near a diagonal', () => {
      const scales = [tiniest, 1, 2 ** Math.floor(Math.log2(max / 5))];
      const [ys, xs] = [5, 7].map((side) => arrayOf(scales.map((scale) => side * scale)));
      for (const angle of ys.atan2(xs).toTypedArray()) {
        expect(Math.abs(angle - Math.atan2(5, 7))).toBeLessThan(1.5 * epsilon);
      }
    });
  });
});

repeatAtEachSimdLevel();
