// The columns that users name as the keys of a sort, a grouping or a join.
import { describe } from '../core/describe.js';
import { ArgumentError } from '../core/errors.js';
import type { Column } from './column.js';
import type { DataFrame } from './data-frame/data-frame.js';
import type { Label } from './labels.js';

/** The label of a column, or a list of them. The name of a level of the index will also do. */
export type KeyNames = Label | readonly Label[];

/** @internal */
export interface KeyColumn {
  readonly name: Label;
  readonly column: Column;
  /** Where it is among the columns; undefined for a level of the index. */
  readonly position: number | undefined;
}

/** @internal Under columns of several levels, a list of plain labels is one tuple. */
export function namesOneColumn({ columnLabels }: DataFrame<unknown>, names: unknown): boolean {
  if (!Array.isArray(names)) return true;
  return columnLabels.depth > 1 && names.length > 0 && columnLabels.find(names).length > 0;
}

/** @internal @throws IndexError for an unknown name; ArgumentError for none. */
export function keyColumns(
  operation: string,
  frame: DataFrame<unknown>,
  names: KeyNames | undefined,
): KeyColumn[] {
  const { columnLabels, rowLabels } = frame;
  const list = (namesOneColumn(frame, names) ? [names] : names) as readonly Label[];
  if (names === undefined || list.length === 0) {
    throw ArgumentError.of(operation, 'one or more names of columns', describe(names));
  }
  return Array.from(list, (name) => {
    const level = typeof name === 'string' ? rowLabels.names.indexOf(name) : -1;
    if (level >= 0 && columnLabels.find([name]).length === 0) {
      return { name, column: rowLabels.levels[level], position: undefined };
    }
    const position = columnLabels.positionOf(operation, 'column', name);
    return { name, column: frame.data[position], position };
  });
}
