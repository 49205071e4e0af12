// Arguments followed by the exact result: the cases of Annex F of the C standard, the ends of each
// function's range, and results that a float holds exactly.

interface Limits {
  epsilon: number;
  tiniest: number;
  max: number;
}

type Rows = number[][];

const odd = (rows: Rows) => rows.flatMap((row) => [row, row.map((value) => -value)]);
const even = (rows: Rows) => rows.flatMap(([x, y]) => [x, -x].map((signed) => [signed, y]));
const unchanged = (...values: number[]) => values.map((value) => [value, value]);
const giving = (result: number, ...values: number[]) => values.map((value) => [value, result]);

const logarithm = ({ tiniest, max }: Limits) => [
  [1, 0],
  ...giving(-Infinity, 0, -0),
  ...giving(NaN, -tiniest, -1, -max, -Infinity),
  ...unchanged(Infinity, NaN),
];

const saturating = ({ max }: Limits) =>
  odd([...unchanged(0, NaN), ...giving(1, 20, 1e10, max, Infinity)]);

/** Every base with every exponent. */
const powers = (result: number, bases: number[], exponents: number[]) =>
  bases.flatMap((base) => exponents.map((exponent) => [base, exponent, result]));

function pow({ epsilon, tiniest, max }: Limits): Rows {
  const odds = [1, 3, 2 / epsilon - 1];
  const evens = [2, 2 / epsilon, max, Infinity];
  const fractions = [tiniest, 0.5, 2.5, 0.5 / epsilon + 0.5];
  const notOdd = [...evens, ...fractions];
  const negated = (values: number[]) => values.map((value) => -value);
  const both = (values: number[]) => [...values, ...negated(values)];
  const belowOne = both([tiniest, 0.5, 1 - epsilon / 2]);
  const aboveOne = both([1 + epsilon, 2, max]);
  return [
    ...powers(1, both([0, 1, 3, Infinity, NaN]), [0, -0]),
    ...powers(1, [1], both([...odds, ...notOdd, NaN])),
    ...powers(1, [-1], both(evens)),
    ...powers(-1, [-1], both(odds)),
    ...powers(NaN, [NaN], both([...odds, ...notOdd])),
    ...powers(NaN, [0, -0, -1, 2, Infinity, -Infinity], [NaN]),
    ...powers(NaN, [-tiniest, -1, -2, -max], both(fractions)),
    ...powers(0, [0], odds),
    ...powers(-0, [-0], odds),
    ...powers(0, [0, -0], notOdd),
    ...powers(Infinity, [0], negated(odds)),
    ...powers(-Infinity, [-0], negated(odds)),
    ...powers(Infinity, [0, -0], negated(notOdd)),
    ...powers(Infinity, [Infinity], odds),
    ...powers(-Infinity, [-Infinity], odds),
    ...powers(Infinity, [Infinity, -Infinity], notOdd),
    ...powers(0, [Infinity], negated(odds)),
    ...powers(-0, [-Infinity], negated(odds)),
    ...powers(0, [Infinity, -Infinity], negated(notOdd)),
    ...powers(0, belowOne, [max, Infinity]),
    ...powers(Infinity, belowOne, [-max, -Infinity]),
    ...powers(Infinity, aboveOne, [max, Infinity]),
    ...powers(0, aboveOne, [-max, -Infinity]),
    [-max, 3, -Infinity],
    [-tiniest, 3, -0],
    [2, Math.log2(tiniest), tiniest],
    [tiniest, 1, tiniest],
    [max, 1, max],
    [-3, 2, 9],
    [-3, 15, -14348907],
    [10, 10, 1e10],
    [49, 0.5, 7],
    [-4, -1, -0.25],
  ];
}

export const EXPONENTIAL_SPECIALS = {
  expm1: ({ tiniest, max }) => [
    ...unchanged(0, -0, tiniest, -tiniest, NaN),
    ...giving(-1, -40, -1e10, -max, -Infinity),
    ...giving(Infinity, Math.log(max) + 1e-4, 1e10, max, Infinity),
  ],
  log1p: ({ epsilon, tiniest, max }) => [
    ...unchanged(0, -0, tiniest, -tiniest, Infinity, NaN),
    [-1, -Infinity],
    ...giving(NaN, -1 - epsilon, -2, -max, -Infinity),
  ],
  log2: (limits) => [
    ...logarithm(limits),
    ...[Math.log2(limits.tiniest), -1, 1, 3, 127].map((k) => [2 ** k, k]),
  ],
  log10: (limits) => [
    ...logarithm(limits),
    ...Array.from({ length: 23 }, (_, k) => [Number(`1e${k}`), k]),
  ],
  pow,
  sinh: ({ tiniest, max }) =>
    odd([...unchanged(0, tiniest, NaN), ...giving(Infinity, Math.log(max) + 0.7, max, Infinity)]),
  cosh: ({ tiniest, max }) =>
    even([
      [NaN, NaN],
      ...giving(1, 0, tiniest),
      ...giving(Infinity, Math.log(max) + 0.7, max, Infinity),
    ]),
  tanh: (limits) => [...saturating(limits), ...odd(unchanged(limits.tiniest))],
  erf: (limits) => [...saturating(limits), ...odd(unchanged(limits.tiniest))],
} satisfies Record<string, (limits: Limits) => Rows>;
