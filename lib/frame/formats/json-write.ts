// A frame as a JSON value, in each of pandas' orients.
import { describe } from '../../core/describe.js';
import {
  listOf,
  mapList,
  MOST_MEMBERS,
  requireKey,
  requireList,
} from '../../core/engine-limits.js';
import { ArgumentError, MemoryError } from '../../core/errors.js';
import type { Column } from '../column.js';
import type { DataFrame } from '../data-frame/data-frame.js';
import { type Labels, labelText } from '../labels.js';
import { INDEX, nest, type Paths, placeholdersOf } from './json-paths.js';
import { fieldsOf, type LongIntegers, toJsonValue } from './json-value.js';

/** How a frame is laid out in JSON, as in pandas. */
export type JsonOrient = 'records' | 'index' | 'columns' | 'split' | 'values';

function distinctKeys(operation: string, noun: string, labels: Labels): string[] {
  if (labels.length > MOST_MEMBERS) {
    const expected = `at most ${MOST_MEMBERS} ${noun} labels as keys, or the orient 'split'`;
    throw MemoryError.of(operation, expected, String(labels.length));
  }
  const keys = new Set<string>();
  for (const label of labels.toArray()) {
    requireKey(operation, keys.size, 'labels');
    const key = labelText(label);
    if (keys.has(key)) {
      const expected = `distinct ${noun} labels, or the orient 'split'`;
      throw ArgumentError.of(operation, expected, `${describe(key)} twice`);
    }
    keys.add(key);
  }
  requireList(operation, keys.size);
  return [...keys];
}

/** @internal The cells of a column as JSON values. Fractions are text. */
export function jsonCells(operation: string, column: Column, long: LongIntegers): unknown[] {
  const cells = column.cells();
  const isRational = column.dtype === 'rational';
  return listOf(operation, cells.length, (row) =>
    toJsonValue(operation, isRational ? cells[row]?.toString() : cells[row], long),
  );
}

/** @internal */
export function frameToJson(
  operation: string,
  frame: DataFrame,
  { orient, paths, long }: { orient: JsonOrient; paths?: Paths; long: LongIntegers },
): unknown {
  const { rowLabels, columnLabels } = frame;
  const convert = (value: unknown) => toJsonValue(operation, value, long);
  const columns = frame.data.map((column) => jsonCells(operation, column, long));
  const eachRow = (make: (row: number) => unknown) => listOf(operation, rowLabels.length, make);
  if (orient === 'values' || orient === 'split') {
    const data = eachRow((row) => mapList(operation, columns, (cells) => cells[row]));
    if (orient === 'values') return data;
    return { columns: convert(frame.columns), index: convert(frame.index), data };
  }

  const names = distinctKeys(operation, 'column', columnLabels);
  const rowKeys = orient === 'records' ? [] : distinctKeys(operation, 'row', rowLabels);
  if (orient === 'columns') {
    return fieldsOf(operation, names, (column) =>
      fieldsOf(operation, rowKeys, (row) => columns[column][row]),
    );
  }
  if (paths) {
    const keyColumns = [...placeholdersOf(paths)].filter((name) => name !== INDEX);
    const unknown = [...paths.keys(), ...keyColumns].find((name) => !names.includes(name));
    if (unknown !== undefined) {
      throw ArgumentError.of(
        operation,
        `paths of columns among ${describe(names)}`,
        describe(unknown),
      );
    }
  }
  const recordAt = (row: number) => {
    const flat = fieldsOf(operation, names, (column) => columns[column][row]);
    return paths ? nest(operation, paths, flat, labelText(rowLabels.get(row))) : flat;
  };
  return orient === 'records' ? eachRow(recordAt) : fieldsOf(operation, rowKeys, recordAt);
}
