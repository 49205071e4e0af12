// Columns end to end.
import { mapList, pushItem } from '../core/engine-limits.js';
import { type DType, MDArray } from '../index.js';
import { Column, type ColumnDType } from './column.js';
import { Dictionary } from './dictionary.js';
import { exceedsDoubles, usedTexts } from './elements.js';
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

/** The common dtype, in which empty columns have no say. */
function sharedDType(columns: readonly Column[]): ColumnDType {
  const filled = columns.filter((column) => column.count() > 0);
  return (filled.length > 0 ? filled : [columns[0]])
    .map((column) => column.dtype)
    .reduce(commonDType);
}

/** @internal Joins keys or labels, which as doubles could come to match when they differ. */
export function stackKeys(operation: string, columns: readonly Column[]): Column {
  const wouldRound = sharedDType(columns) === 'float64' && columns.some(exceedsDoubles);
  return stackColumns(operation, columns, wouldRound ? 'object' : undefined);
}

/** @internal Joins columns, by default in their common dtype. */
export function stackColumns(
  operation: string,
  columns: readonly Column[],
  wanted?: 'object',
): Column {
  if (columns.length <= 1) return columns[0] ?? Column.missing('float64', 0);
  const dtype = wanted ?? sharedDType(columns);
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
