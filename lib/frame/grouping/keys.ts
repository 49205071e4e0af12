// From the key columns to the groups of rows and their labels.
import { withoutUnused, type Groups, keepingMissing } from '../codes/codes.js';
import { codesOf } from '../codes/column-codes.js';
import { combine } from '../codes/factorize.js';
import type { DataFrame } from '../data-frame/data-frame.js';
import type { KeyColumn } from '../key-columns.js';
import { Labels, labelText } from '../labels.js';

/** @internal The groups in the order of their keys, with a label for each. */
export interface Grouping extends Groups {
  readonly labels: Labels;
}

/** @internal Rows with a missing key are in no group, unless `dropsMissing` is false. */
export function groupRows(
  operation: string,
  keys: readonly KeyColumn[],
  dropsMissing = true,
): Grouping {
  const codes = keys.map(({ column }) => codesOf(operation, column));
  const groups = withoutUnused(combine(dropsMissing ? codes : codes.map(keepingMissing)));
  const levels = keys.map(({ column }) => column.take(groups.firstRows));
  const names = keys.map(({ name }) => labelText(name));
  return { ...groups, labels: Labels.of(levels, names) };
}

/** @internal The positions of the columns that are not keys. */
export function otherPositions(frame: DataFrame<unknown>, keys: readonly KeyColumn[]): number[] {
  const taken = new Set(keys.map(({ position }) => position));
  return [...frame.data.keys()].filter((position) => !taken.has(position));
}
