// A frame as Arrow, Excel and SQL see it: columns with names, and no labels for the rows.
import { checkFlag } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import type { Column } from '../column.js';
import { DataFrame } from '../data-frame.js';
import { Labels, labelText } from '../labels.js';

export interface IndexReadOptions {
  /** The column or the columns that label the rows. */
  index?: string | readonly string[];
}

export interface IndexWriteOptions {
  /** Whether the row labels become the first columns. They do unless they are unnamed integers. */
  index?: boolean;
}

/** @internal */
export interface NamedColumn {
  name: string;
  /** The operation and the column, for errors. */
  place: string;
  column: Column;
}

/** Unnamed integers are mere positions, such as a filter or a sort leaves. */
function hasMeaning(labels: Labels): boolean {
  if (labels.isRange) return false;
  return labels.depth > 1 || labels.names[0] !== undefined || labels.levels[0].dtype !== 'int32';
}

/** @internal */
export function namedColumns(operation: string, frame: DataFrame, index: unknown): NamedColumn[] {
  const { rowLabels, data } = frame;
  const names = frame.columns.map(labelText);
  const levels = checkFlag(operation, 'index', index, hasMeaning(rowLabels))
    ? rowLabels.levels
    : [];
  const taken = new Set(names);
  const levelNames = levels.map((_, level) => {
    let name = rowLabels.names[level] ?? (levels.length === 1 ? 'index' : `level_${level}`);
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  });
  const columns = [...levels, ...data];
  return [...levelNames, ...names].map((name, position) => ({
    name,
    place: `${operation}, column ${describe(name)}`,
    column: columns[position],
  }));
}

/** @internal */
export function frameOf(
  operation: string,
  names: string[],
  data: Column[],
  index: unknown,
  length = data.at(0)?.length ?? 0,
): DataFrame {
  const whole = DataFrame.of(data, Labels.ofKeys(names), Labels.range(length));
  if (index === undefined) return whole;
  const keys: unknown[] = Array.isArray(index) ? index : [index];
  if (keys.length === 0 || !keys.every((key) => typeof key === 'string')) {
    throw ArgumentError.of(operation, 'index to be one or more names', describe(index));
  }
  const levels = keys.map((key) => whole.columnNamed(operation, key));
  const rest = whole.takeColumns([...names.keys()].filter((i) => !keys.includes(names[i])));
  return DataFrame.of(rest.data, rest.columnLabels, Labels.of(levels, [...keys]));
}
