// One pass over the rows, with an accumulator for each group. Rows that are in no group have a code
// of their own, and so an accumulator that is never read. NaN marks a missing number.
import { isWellInRange } from '../../core/unbounded.js';
import { MDArray } from '../../index.js';
import { bucket, type Codes, NO_ROW } from '../codes/codes.js';
import type { Validity } from '../codes/factorize.js';

/** Sums that also keep what rounding took from them (Knuth's TwoSum). Exact for 32-bit integers. */
export class Sums {
  /** For each group the sum, its error and the count, side by side to share a cache line. */
  private readonly state: Float64Array;

  constructor({ codes, size }: Codes, values: Float64Array) {
    const state = new Float64Array(3 * (size + 1));
    for (let row = 0; row < codes.length; row++) {
      const value = values[row];
      if (Number.isNaN(value)) continue;
      const at = 3 * codes[row];
      const before = state[at];
      const after = before + value;
      const added = after - before;
      state[at] = after;
      state[at + 1] += before - (after - added) + (value - added);
      state[at + 2]++;
    }
    this.state = state;
  }

  count(group: number): number {
    return this.state[3 * group + 2];
  }

  sum(group: number): number {
    const error = this.state[3 * group + 1];
    // The error of an infinite sum is NaN.
    return this.state[3 * group] + (Number.isFinite(error) ? error : 0);
  }

  exactSum(group: number): bigint {
    return BigInt(this.state[3 * group]) + BigInt(this.state[3 * group + 1]);
  }
}

/** A number for each group. */
export function tabulate({ size }: Codes, valueOf: (group: number) => number): Float64Array {
  const results = new Float64Array(size);
  for (let group = 0; group < size; group++) results[group] = valueOf(group);
  return results;
}

/** Returns a function that gives a group's numbers, in a vector that its next call overwrites. */
function groupReader(groups: Codes, values: Float64Array): (group: number) => MDArray<'float64'> {
  const { rows, starts } = bucket(groups);
  const present = new Float64Array(rows.length);
  return (group) => {
    let count = 0;
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      if (!Number.isNaN(values[rows[at]])) present[count++] = values[rows[at]];
    }
    return MDArray.wrap(present.subarray(0, count));
  };
}

/**
 * Like {@link tabulate}. Where `valueOf` gives undefined, as a step may have left the range, the
 * array's own `statistic` serves.
 */
function tabulateInRange(
  groups: Codes,
  values: Float64Array,
  statistic: (numbers: MDArray<'float64'>) => number,
  valueOf: (group: number) => number | undefined,
): Float64Array {
  let numbersOf: ReturnType<typeof groupReader> | undefined;
  return tabulate(
    groups,
    (group) => valueOf(group) ?? statistic((numbersOf ??= groupReader(groups, values))(group)),
  );
}

const ifFinite = (value: number) => (Number.isFinite(value) ? value : undefined);

export function totals(groups: Codes, values: Float64Array, sums: Sums): Float64Array {
  return tabulateInRange(
    groups,
    values,
    (numbers) => numbers.sum(),
    (group) => ifFinite(sums.sum(group)),
  );
}

export function means(groups: Codes, values: Float64Array): Float64Array {
  const sums = new Sums(groups, values);
  return tabulateInRange(
    groups,
    values,
    (numbers) => numbers.mean(),
    (group) => (sums.count(group) === 0 ? NaN : ifFinite(sums.sum(group) / sums.count(group))),
  );
}

/** Sample standard deviations by the corrected two-pass algorithm, which a large mean cannot hurt. */
export function deviations(groups: Codes, values: Float64Array): Float64Array {
  const { codes, size } = groups;
  const centers = means(groups, values);
  const terms = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    terms[row] = codes[row] < size ? values[row] - centers[codes[row]] : NaN;
  }
  const drifts = new Sums(groups, terms);
  // So that only a constant group has a sum of zero.
  const least = 2 ** -1000;
  for (let row = 0; row < terms.length; row++) {
    if (terms[row] !== 0) terms[row] = terms[row] * terms[row] + least;
  }
  const squares = new Sums(groups, terms);
  const statistic = (numbers: MDArray) => numbers.standardDeviation({ ddof: 1 });
  return tabulateInRange(groups, values, statistic, (group) => {
    const count = drifts.count(group);
    if (count < 2) return NaN;
    if (squares.sum(group) !== 0 && !isWellInRange(squares.sum(group))) return undefined;
    const spread = squares.sum(group) - drifts.sum(group) ** 2 / count;
    return Math.sqrt(Math.max(spread, 0) / (count - 1));
  });
}

export function products(groups: Codes, values: Float64Array): Float64Array {
  const { codes, size } = groups;
  const results = new Float64Array(size + 1).fill(1);
  for (let row = 0; row < codes.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const before = results[codes[row]];
    const after = before * values[row];
    // NaN marks a group whose product has left the range, to which it may come back.
    results[codes[row]] = isWellInRange(after) || before === 0 || values[row] === 0 ? after : NaN;
  }
  return tabulateInRange(
    groups,
    values,
    (numbers) => numbers.product(),
    (group) => ifFinite(results[group]),
  );
}

export function medians(groups: Codes, values: Float64Array): Float64Array {
  const numbersOf = groupReader(groups, values);
  return tabulate(groups, (group) => {
    const numbers = numbersOf(group);
    return numbers.size === 0 ? NaN : numbers.median();
  });
}

/** The first row with each group's largest value, or with its smallest if `sign` is -1. */
export function extremeRows(
  { codes, size }: Codes,
  values: Float64Array,
  sign: 1 | -1,
): Int32Array {
  const rows = new Int32Array(size + 1).fill(NO_ROW);
  const best = new Float64Array(size + 1).fill(NaN);
  for (let row = 0; row < codes.length; row++) {
    const value = sign * values[row];
    if (value <= best[codes[row]] || Number.isNaN(value)) continue;
    best[codes[row]] = value;
    rows[codes[row]] = row;
  }
  return rows.slice(0, size);
}

/** Each group's first or last row that has a value. */
export function endRows(
  { codes, size }: Codes,
  valid: Validity,
  end: 'first' | 'last',
): Int32Array {
  const rows = new Int32Array(size + 1).fill(NO_ROW);
  const isLast = end === 'last';
  for (let step = 0; step < codes.length; step++) {
    const row = isLast ? step : codes.length - 1 - step;
    if (!valid || valid[row]) rows[codes[row]] = row;
  }
  return rows.slice(0, size);
}

export function counts({ codes, size }: Codes, valid: Validity): Int32Array {
  const results = new Int32Array(size + 1);
  for (let row = 0; row < codes.length; row++) results[codes[row]] += valid ? valid[row] : 1;
  return results.slice(0, size);
}
