import { MDArray } from 'mdarray';
import { expectValues } from './expect.mjs';
import * as formulas from './formulas.mjs';
import { bitsOf, DTYPES, EPSILON, FLOATS, INTEGERS } from './samples.mjs';
import { lengthsOf, random, sample, specials, stored, wrap } from './samples.mjs';

/** Pairs of operands: samples of each length and, for floats, all pairs of special values. */
function operandsOf(dtype) {
  const pairs = lengthsOf(dtype).map((n) => [sample(dtype, n), sample(dtype, n)]);
  if (!FLOATS.includes(dtype)) return pairs;
  const values = [...specials(dtype)];
  const sides = [values.flatMap(() => values), values.flatMap((x) => values.map(() => x))];
  const fractions = () => sample(dtype, 200).map((x) => x / 12);
  return [...pairs, sides.map((side) => stored(dtype, side)), [fractions(), fractions()]];
}

function sweep(table, dtypes, { operands = operandsOf, resultType, epsilons = 0 } = {}) {
  for (const dtype of dtypes) {
    const convert = FLOATS.includes(dtype) ? Number : BigInt;
    const tolerance = epsilons && epsilons * EPSILON[dtype];
    for (const [a, b] of operands(dtype)) {
      const [x, y] = [a, b].map((values) => Array.from(values, convert));
      for (const [name, formula] of Object.entries(table)) {
        const isUnary = formula.length === 1;
        const result = isUnary ? wrap(a)[name]() : wrap(a)[name](wrap(b));
        const exact = x.map((value, i) => (isUnary ? formula(value) : formula(value, y[i])));
        const expected = stored(resultType ?? dtype, exact);
        expectValues(`${name} of ${a.length} ${dtype}`, result, expected, tolerance);
      }
    }
  }
}

export function comparisons() {
  sweep(formulas.PREDICATES, DTYPES, { resultType: 'uint8' });
}

export function integerArithmetic() {
  sweep(formulas.INTEGER_FORMULAS, INTEGERS);
  for (const dtype of INTEGERS) {
    const bits = bitsOf(dtype);
    const small = (length) => Array.from({ length }, () => 1 + (bits + 2) * random());
    const operands = () => lengthsOf(dtype).map((n) => [sample(dtype, n), stored(dtype, small(n))]);
    sweep(formulas.smallOperandFormulas(bits), [dtype], { operands });
  }
}

export function floatArithmetic() {
  sweep(formulas.EXACT_FORMULAS, FLOATS);
}

export function transcendentals() {
  // Two units in the last place for the kernel, and one for Math.
  sweep(formulas.INEXACT_FORMULAS, FLOATS, { epsilons: 3 });
  const points = [0.125, 0.5, 1, -2, 3, 7, NaN];
  // From mpmath.
  const errorFunction = [
    0.1403162048013338,
    0.5204998778130465,
    0.8427007929497149,
    -0.9953222650189527,
    0.9999779095030014,
    1,
    NaN,
  ];
  for (const dtype of FLOATS) {
    const result = wrap(stored(dtype, points)).erf();
    expectValues(`erf of ${dtype}`, result, errorFunction, 2.5 * EPSILON[dtype]);
  }
}

export function complexProducts() {
  for (const dtype of ['complex64', 'complex128']) {
    for (const n of [1, 2, 3, 8, 9, 19]) {
      const [a, b] = [0, 1].map(() => sample('int8', 2 * n));
      const [z, w] = [a, b].map((parts) => {
        const array = MDArray.zeros(dtype, [n]);
        array.data.set(parts);
        return array;
      });
      const expected = Array.from(a, (_, i) =>
        i % 2 ? a[i - 1] * b[i] + a[i] * b[i - 1] : a[i] * b[i] - a[i + 1] * b[i + 1],
      );
      expectValues(`mul of ${n} ${dtype}`, z.mul(w), expected);
    }
  }
}

export function casts() {
  for (const from of DTYPES) {
    // Conversions go in batches of 64, and a batch of floats within int32 has a path of its own.
    const values = sample(from, 131);
    if (FLOATS.includes(from)) values.set([...specials(from), 3e9, -3e9, 1e19, -1e19, 300], 64);
    for (const to of DTYPES) {
      expectValues(`cast of ${from} to ${to}`, wrap(values).cast(to), stored(to, values));
    }
    const truths = Array.from(values, (x) => Number(Number(x) !== 0));
    expectValues(`cast of ${from} to bool`, wrap(values).cast('bool'), truths);
  }
}

export function fusion() {
  for (const dtype of FLOATS) {
    const round = dtype === 'float32' ? Math.fround : Number;
    // The last length is shared among threads.
    for (const n of [...lengthsOf(dtype), 1025, 40_001]) {
      const [a, b] = [sample(dtype, n), sample(dtype, n)];
      const lazy = wrap(a).lazy().mul(wrap(b)).add(wrap(a)).abs().sqrt();
      // A fused multiply-add would round once, and differ.
      const expected = a.map((x, i) => Math.sqrt(Math.abs(round(round(x * b[i]) + x))));
      expectValues(`lazy formula of ${n} ${dtype}`, lazy.eval(), expected);
      const largest = expected.reduce((x, y) => Math.max(x, y));
      expectValues(`lazy max of ${n} ${dtype}`, [lazy.max()], [largest]);
    }
  }
}
