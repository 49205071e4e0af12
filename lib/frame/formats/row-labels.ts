// Row labels in the formats that store them as columns.
import { checkFlag, checkIndex } from '../../core/arguments.js';
import { mapList } from '../../core/engine-limits.js';
import type { Column } from '../column.js';
import { DataFrame } from '../data-frame/data-frame.js';
import { Labels, labelText } from '../labels.js';

/**
 * @internal The columns to store and their names. The levels of the row labels come first if `index`
 * is true, which it is by default unless they are nameless integers, as positions are.
 */
export function storedColumns(
  operation: string,
  { data, columns, rowLabels }: DataFrame,
  index: unknown,
): { names: string[]; data: readonly Column[] } {
  const names = mapList(operation, columns, labelText);
  const { levels, depth } = rowLabels;
  const arePositions = depth === 1 && !rowLabels.names[0] && levels[0].dtype === 'int32';
  if (!checkFlag(operation, 'index', index, !arePositions)) return { names, data };
  const levelNames = rowLabels.names.map((given, level) => {
    let name = given ?? (depth === 1 ? 'index' : `level_${level}`);
    while (names.includes(name)) name = `_${name}`;
    return name;
  });
  return { names: [...levelNames, ...names], data: [...levels, ...data] };
}

/** @internal Makes row labels of the columns that `index` gives by name or by position. */
export function labelledBy(operation: string, frame: DataFrame, index: unknown): DataFrame {
  const wanted: unknown[] = index === undefined ? [] : [index].flat();
  if (wanted.length === 0) return frame;
  const positions = wanted.map((column) =>
    typeof column === 'number'
      ? checkIndex(operation, column, frame.data.length, 'a column')
      : frame.columnLabels.positionOf(operation, 'column', column),
  );
  const labels = Labels.of(
    positions.map((position) => frame.data[position]),
    positions.map((position) => labelText(frame.columns[position])),
  );
  const rest = frame.takeColumns([...frame.data.keys()].filter((i) => !positions.includes(i)));
  return DataFrame.of(rest.data, rest.columnLabels, labels);
}
