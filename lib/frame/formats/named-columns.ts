// A frame as Arrow, Excel and SQL see it: columns with names, and no labels for the rows.
import { describe } from '../../core/describe.js';
import { mapList } from '../../core/engine-limits.js';
import type { Column } from '../column.js';
import { DataFrame } from '../data-frame/data-frame.js';
import { Labels } from '../labels.js';
import { labelledBy, storedColumns } from './row-labels.js';

export interface IndexReadOptions {
  /** The column or the columns, among those read, that label the rows, by name or by position. */
  index?: string | number | readonly (string | number)[];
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

/** @internal */
export function namedColumns(operation: string, frame: DataFrame, index: unknown): NamedColumn[] {
  const { names, data } = storedColumns(operation, frame, index);
  return mapList(operation, names, (name, position) => ({
    name,
    place: `${operation}, column ${describe(name)}`,
    column: data[position],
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
  const frame = DataFrame.of(data, Labels.ofKeys(names), Labels.range(length));
  return labelledBy(operation, frame, index);
}
