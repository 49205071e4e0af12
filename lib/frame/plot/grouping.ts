// Puts rows into categories or bins, for the charts that summarise them.
import { MDArray } from '../../index.js';
import { checkMarkCount } from './channels.js';
import type { Variable } from './variable.js';

/** The name of each group, and each row's group, which is −1 where it has none. */
export interface Groups {
  readonly names: string[];
  readonly codes: Int32Array;
}

/** Groups equal values: numbers and dates in ascending order, anything else as it comes. */
export function groupsOf(variable: Variable): Groups {
  const numbers = variable.kind === 'category' ? undefined : variable.numbers();
  const keyAt = (row: number): string | number | null => {
    if (!numbers) return variable.text(row);
    return Number.isNaN(numbers[row]) ? null : numbers[row];
  };
  const seen = new Map<string | number, number>();
  const firstRows: number[] = [];
  const codes = new Int32Array(variable.length).fill(-1);
  for (let row = 0; row < codes.length; row++) {
    const key = keyAt(row);
    if (key === null) continue;
    let code = seen.get(key);
    if (code === undefined) {
      code = firstRows.push(row) - 1;
      seen.set(key, code);
      checkMarkCount(seen.size);
    }
    codes[row] = code;
  }
  const rows = numbers ? firstRows.toSorted((a, b) => numbers[a] - numbers[b]) : firstRows;
  const ranks = new Int32Array(rows.length);
  rows.forEach((row, rank) => (ranks[codes[row]] = rank));
  return {
    names: rows.map((row) => variable.text(row) ?? ''),
    codes: codes.map((code) => (code < 0 ? code : ranks[code])),
  };
}

/** A copy of the values that can be drawn. */
export function finiteValues(numbers: Float64Array): Float64Array {
  const kept = new Float64Array(numbers.length);
  let count = 0;
  for (let i = 0; i < numbers.length; i++) {
    if (Number.isFinite(numbers[i])) kept[count++] = numbers[i];
  }
  return kept.subarray(0, count);
}

/** The finite values of each group, as views of one new array. */
export function splitFinite(numbers: Float64Array, { names, codes }: Groups): Float64Array[] {
  const isKept = (row: number): boolean => codes[row] >= 0 && Number.isFinite(numbers[row]);
  const starts = new Float64Array(names.length + 1);
  for (let row = 0; row < codes.length; row++) if (isKept(row)) starts[codes[row] + 1]++;
  for (let group = 0; group < names.length; group++) starts[group + 1] += starts[group];
  const grouped = new Float64Array(starts[names.length]);
  const next = starts.slice();
  for (let row = 0; row < codes.length; row++) {
    if (isKept(row)) grouped[next[codes[row]]++] = numbers[row];
  }
  return names.map((_, group) => grouped.subarray(starts[group], starts[group + 1]));
}

/** The least and the greatest of all the values, or 0 and 1 where there are none. */
export function rangeOf(samples: readonly Float64Array[]): [low: number, high: number] {
  const arrays = samples.filter(({ length }) => length > 0).map((values) => MDArray.wrap(values));
  if (arrays.length === 0) return [0, 1];
  return [
    arrays.reduce((low, array) => Math.min(low, array.min()), Infinity),
    arrays.reduce((high, array) => Math.max(high, array.max()), -Infinity),
  ];
}
