// Columns end to end.
import { mapList, pushItem } from '../core/engine-limits.js';
import { type DType, MDArray } from '../index.js';
import { Column } from './column.js';
import { Dictionary } from './dictionary.js';
import { usedTexts } from './elements.js';
import { columnFrom, commonDType } from './intake.js';

function stackText(operation: string, parts: readonly Column[], length: number): Column {
  const codes = new Int32Array(length).fill(-1);
  const merged = new Dictionary(operation);
  let start = 0;
  for (const part of parts) {
    const { codes: own, used } = usedTexts(operation, part);
    const recoded = mapList(operation, used, (text) => merged.codeOf(text));
    for (let row = 0; row < own.length; row++) {
      if (own[row] >= 0) codes[start + row] = recoded[own[row]];
    }
    start += own.length;
  }
  return Column.ofCodes(MDArray.wrap(codes), merged.texts());
}

/** @internal Joins columns in their common dtype, in which empty ones have no say. */
export function stackColumns(operation: string, columns: readonly Column[]): Column {
  if (columns.length <= 1) return columns[0] ?? Column.missing('float64', 0);
  const filled = columns.filter((column) => column.count() > 0);
  const dtype = (filled.length > 0 ? filled : [columns[0]])
    .map((column) => column.dtype)
    .reduce(commonDType);
  if (dtype === 'object') {
    const cells: unknown[] = [];
    for (const column of columns) {
      for (const cell of column.toArray()) pushItem(operation, cells, cell);
    }
    return columnFrom(operation, cells, dtype);
  }
  const parts = columns.map((part) =>
    part.count() > 0 ? part : Column.missing(dtype, part.length),
  );
  const length = parts.reduce((total, part) => total + part.length, 0);
  if (dtype === 'string') return stackText(operation, parts, length);
  const join = <D extends DType>([first, ...rest]: MDArray<D>[]) =>
    first.concat(rest, 0) as MDArray;
  const values = join(parts.map((part) => part.values));
  if (dtype === 'date') return Column.ofDates(values as MDArray<'float64'>);
  if (parts.every((part) => !part.valid)) return Column.of(values);
  const masks = parts.map((part) => part.valid ?? MDArray.ones('bool', [part.length]));
  return Column.of(values, join(masks) as MDArray<'bool'>);
}
