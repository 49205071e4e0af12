// The statistics of a list's entries along axes.
import { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { describeShape } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { reduceRuns, type Settings, type StatisticName, STATISTICS } from '../block-statistics.js';
import { compare, pick, positionsWhere } from './coordinates.js';
import { type Entries, single } from './entries.js';
import { permuted } from './rearranging.js';

/** The statistic over `axes`, in its working precision. Some entries may be the same as the fill. */
export function reduceEntries(
  operation: string,
  name: StatisticName,
  entries: Entries,
  axes: readonly number[],
  settings: Settings,
): Entries {
  const { formula, workingType, rule } = STATISTICS[name];
  const { type } = entries.values;
  if (type === TYPES.object) throw DTypeError.of(operation, 'a numeric dtype', type.name);
  const length = axes.reduce((product, axis) => product * BigInt(entries.shape[axis]), 1n);
  if (length === 0n && rule === 'element') {
    const got = `shape ${describeShape(entries.shape)}`;
    throw ArgumentError.of(operation, 'at least one element', got);
  }
  const kept = [...entries.shape.keys()].filter((axis) => !axes.includes(axis));
  const byLane = permuted(operation, entries, kept);
  const { coordinates } = byLane;
  const values = copyAs(operation, byLane.values, workingType(type));
  const fill = copyAs(operation, single(operation, type, entries.fill), values.type);
  const skipsFill = settings.skipNaN && fill.isNaN().any();
  const reduce = (stored: MDArray): MDArray => {
    const unstored = skipsFill ? 0n : length - BigInt(stored.shape[1]);
    return formula({ stored, fill, unstored, ...settings }).flatten();
  };
  const ofEmptyLane = reduce(MDArray.zeros(values.dtype, [1, 0]));
  const starts = positionsWhere(
    coordinates.count,
    (i) => i === 0 || compare(coordinates, i - 1, coordinates, i) !== 0,
  );
  const bounds = new Int32Array(starts.length + 1).fill(coordinates.count);
  bounds.set(starts);
  const results = MDArray.zeros(ofEmptyLane.dtype, [starts.length]);
  reduceRuns(operation, results, values, bounds, reduce);
  return {
    shape: byLane.shape,
    coordinates: pick(coordinates, starts),
    values: results,
    fill: ofEmptyLane.get(0),
  };
}
