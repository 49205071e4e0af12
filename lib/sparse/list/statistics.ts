// The statistics of a SparseArray, in which every element counts, stored or not.
import { checkAxes, checkFlag, checkOptions } from '../../core/arguments.js';
import { describeShape } from '../../core/describe.js';
import { type DType, TYPES } from '../../core/dtype.js';
import { ShapeError } from '../../core/errors.js';
import { sizeOf } from '../../core/layout.js';
import { wholeAxis } from '../../core/ranges.js';
import { ARRAY_TYPES } from '../../primitives/reduce/result-types.js';
import type { Results } from '../../stats/signatures.js';
import {
  checkSettings,
  optionNames,
  type Settings,
  type SparseOptions,
  type StatisticName,
  STATISTICS,
} from '../block-statistics.js';
import { type SparseStatistics, statisticMethods } from '../statistics.js';
import { positionsWhere } from './coordinates.js';
import { castEntries, type Entries, pickEntries, pruned } from './entries.js';
import { reduceEntries } from './lane-statistics.js';
import { permuted, selected } from './rearranging.js';
import { type SparseArray, sparseArrayOf } from './sparse-array.js';

const MOST_EXACT_TERMS = 2 ** 32;

function overAll(
  operation: string,
  name: StatisticName,
  entries: Entries,
  settings: Settings,
): unknown {
  const { type } = entries.values;
  const givesNumber = (type.isInteger || type.kind === 'bool') && !type.isBigInt;
  // A result that is a number must not wrap, as a 64-bit sum of so many elements could.
  const mayWrap = givesNumber && sizeOf(entries.shape) > MOST_EXACT_TERMS;
  const source = mayWrap ? castEntries(operation, entries, TYPES.float64) : entries;
  const axes = [...entries.shape.keys()];
  const { values, fill } = reduceEntries(operation, name, source, axes, settings);
  const result = values.size > 0 ? values.get(0) : fill;
  return givesNumber ? Number(result) : result;
}

function compute(name: StatisticName, array: SparseArray, options?: SparseOptions): unknown {
  const given = checkOptions(name, options, optionNames(name));
  const settings = checkSettings(name, array.type, given);
  const keepDims = checkFlag(name, 'keepDims', given.keepDims);
  const entries = array.contents(name);
  if (given.axis === undefined && !keepDims) return overAll(name, name, entries, settings);
  const all = [...array.shape.keys()];
  const axes = given.axis === undefined ? all : checkAxes(name, given.axis, array.ndim);
  const reduced = reduceEntries(name, name, entries, axes, settings);
  const type = ARRAY_TYPES[STATISTICS[name].rule](array.type);
  const result = pruned(name, castEntries(name, reduced, type));
  if (!keepDims) return sparseArrayOf(result);
  const selectors = all.map((axis) => (axes.includes(axis) ? 'new' : wholeAxis(array.shape[axis])));
  return sparseArrayOf(selected(name, result, selectors));
}

function trace(array: SparseArray): unknown {
  const operation = 'trace';
  if (array.ndim !== 2) throw ShapeError.of(operation, 'two axes', describeShape(array.shape));
  const entries = array.contents(operation);
  const [rows, columns] = entries.coordinates.columns;
  const onDiagonal = positionsWhere(rows.length, (i) => rows[i] === columns[i]);
  const diagonal = permuted(operation, pickEntries(entries, onDiagonal), [0]);
  return overAll(
    operation,
    'sum',
    { ...diagonal, shape: [Math.min(...array.shape)] },
    { skipNaN: false, ddof: 0 },
  );
}

export const statistics: SparseStatistics<'list'> = statisticMethods(compute) as never;

export const diagonalSum = {
  /**
   * The sum of the diagonal, as `sum` gives it.
   * @throws ShapeError unless there are two axes; DTypeError for `object`.
   */
  trace<D extends DType>(this: SparseArray<D>): Results<D>['total']['scalar'] {
    return trace(this) as never;
  },
};
