// Columns as the arrays that computations take, and back.
import { reachesBeyondDoubles } from '../array/comparable.js';
import { pushItem } from '../core/engine-limits.js';
import { type DType, MDArray } from '../index.js';
import { Column, entriesOf } from './column.js';
import { columnFrom } from './intake.js';

/** @internal The cells as themselves and not as codes, for a column with none missing. */
export function elementsOf(column: Column): MDArray {
  if (!column.dictionary && column.dtype !== 'date') return column.values;
  const dtype: DType = column.dictionary ? 'string' : 'object';
  return MDArray.build(dtype, [column.length], column.toArray());
}

/** @internal Takes over the result of a computation. */
export function columnOf(operation: string, result: MDArray, valid?: MDArray<'bool'>): Column {
  const isPlain = result.dtype === 'string' || result.dtype === 'object';
  return isPlain ? columnFrom(operation, result) : Column.of(result, valid);
}

/** @internal The positions at which a mask is true. */
export function rowsWhere(mask: MDArray<'bool'>): MDArray<'int32'> {
  return mask.nonzero()[0];
}

/** @internal The cells where `valid` is true; all of them without it. */
export function compact(column: Column, valid: MDArray<'bool'> | undefined): Column {
  return valid ? column.take(rowsWhere(valid)) : column;
}

/** @internal Undoes `compact`. The other cells are missing, or a copy of the one at `filler`. */
export function spread(column: Column, valid: MDArray<'bool'> | undefined, filler = -1): Column {
  if (!valid) return column;
  const positions = MDArray.initWith('int32', [valid.size], filler);
  return column.take(positions.assign(valid, MDArray.seq('int32', [valid.countNonzero()])));
}

/** @internal Whether the cells are booleans, or integers that read as numbers. */
export function isShortInteger({ dtype }: Column): boolean {
  return /^(bool|u?int(8|16|32))$/.test(dtype);
}

/** @internal Whether there are 64-bit integers that a double may round. */
export function exceedsDoubles({ dtype, values }: Column): boolean {
  return dtype.endsWith('int64') && reachesBeyondDoubles(values);
}

/** @internal Integer results that were computed in float64: as int32 if that loses nothing. */
export function narrowed(result: MDArray): MDArray {
  const integers = result.cast('int32');
  return integers.eq(result).all() ? integers : result;
}

/** @internal Real numbers, booleans or dates in float64, NaN where missing. It may be `values`. */
export function asDoubles({ values, valid }: Column): MDArray<'float64'> {
  if (values.dtype === 'float64') return values as MDArray<'float64'>;
  const doubles = values.cast('float64');
  return valid ? doubles.assign(valid.not(), NaN) : doubles;
}

/** @internal The entries of {@link asDoubles}, which are only to be read. */
export function doublesOf(column: Column): Float64Array {
  return entriesOf(asDoubles(column));
}

/**
 * @internal The strings that a column of text uses, and new codes into them, -1 where missing. Its
 * dictionary may have many more, since a few rows share that of their whole column.
 */
export function usedTexts(
  operation: string,
  { values, dictionary = [] }: Column,
): {
  codes: Int32Array;
  used: string[];
} {
  // One more than the new code, so that zero stands for a string not yet met.
  const places = new Int32Array(dictionary.length);
  const used: string[] = [];
  const codes = entriesOf(values as MDArray<'int32'>).map((code) => {
    if (code < 0) return code;
    if (places[code] === 0) pushItem(operation, used, dictionary[code]);
    return (places[code] ||= used.length) - 1;
  });
  return { codes, used };
}
