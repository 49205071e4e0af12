// The sum of each group, which for integers is exact.
import { DTypeError, MDArray } from '../../index.js';
import type { Codes } from '../codes/codes.js';
import { entriesAs, wordsOf } from '../codes/factorize.js';
import { Column } from '../column.js';
import { doublesOf } from '../elements.js';
import { Sums, totals } from './kernels.js';

type WideDType = 'int64' | 'uint64';

function wideColumn(
  operation: string,
  { size }: Codes,
  dtype: WideDType,
  sumOf: (group: number) => bigint,
): Column {
  const sums = dtype === 'int64' ? new BigInt64Array(size) : new BigUint64Array(size);
  for (let group = 0; group < size; group++) {
    const sum = sumOf(group);
    sums[group] = sum;
    if (sums[group] !== sum) throw DTypeError.of(operation, `a sum that fits ${dtype}`, `${sum}`);
  }
  return Column.of(MDArray.wrap(sums));
}

/** Adds the low and the high words apart, which makes no bigint for a row. */
function wideSums(operation: string, groups: Codes, values: MDArray, dtype: WideDType): Column {
  const words = wordsOf(entriesAs(values, dtype));
  const half = new Float64Array(values.size);
  for (let row = 0; row < half.length; row++) half[row] = words[2 * row] >>> 0;
  const lows = new Sums(groups, half);
  for (let row = 0; row < half.length; row++) {
    half[row] = dtype === 'int64' ? words[2 * row + 1] : words[2 * row + 1] >>> 0;
  }
  const highs = new Sums(groups, half);
  const sumOf = (group: number) => (highs.exactSum(group) << 32n) + lows.exactSum(group);
  return wideColumn(operation, groups, dtype, sumOf);
}

/** @throws DTypeError for a sum of integers that 64 bits cannot hold. */
export function sums(groups: Codes, column: Column, operation: string): Column {
  const { dtype, values } = column;
  if (dtype === 'int64' || dtype === 'uint64') return wideSums(operation, groups, values, dtype);
  const doubles = doublesOf(column);
  const compensated = new Sums(groups, doubles);
  const rounded = totals(groups, doubles, compensated);
  if (dtype.startsWith('float') || rounded.every(Number.isSafeInteger)) {
    return Column.of(MDArray.wrap(rounded));
  }
  return wideColumn(operation, groups, 'int64', (group) => compensated.exactSum(group));
}
