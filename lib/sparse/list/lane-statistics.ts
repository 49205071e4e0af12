// Statistics along axes. Lanes that store equally many entries form a dense block, which the dense
// kernels reduce; the fill then counts once, weighted by the number of elements that have it.
import { MDArray } from '../../array/index.js';
import { copyAs } from '../../array/transfer.js';
import { describeShape } from '../../core/describe.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { ARRAY_TYPES } from '../../stats/signatures.js';
import { compare, pick, positionsWhere } from './coordinates.js';
import { type Entries, single } from './entries.js';
import { permuted } from './rearranging.js';

interface Block {
  /** A row for each lane. */
  readonly stored: MDArray;
  /** A vector of one element. */
  readonly fill: MDArray;
  /** How many elements of each lane have the fill. A skipped NaN has none. */
  readonly unstored: bigint;
  readonly skipNaN: boolean;
}

const ALONG_ROWS = { axis: 1, keepDims: true } as const;

function sum({ stored, fill, unstored, skipNaN }: Block): MDArray {
  const total = stored.sum({ ...ALONG_ROWS, skipNaN });
  if (unstored === 0n) return total;
  return total.add(scaled(fill, single('sum', fill.type, unstored)));
}

/** A product with real factors. Complex multiplication would make NaN of an infinite part. */
function scaled(value: MDArray, factors: MDArray): MDArray {
  if (value.type.kind !== 'complex') return value.mul(factors);
  const [re, im] = [value.real(), value.imag()].map((part) => part.mul(factors.real()));
  const parts = MDArray.stack([re, im], -1).toTypedArray() as Float64Array;
  const result = MDArray.zeros('complex128', re.shape);
  (result.storage.entries('sum') as Float64Array).set(parts);
  return result;
}

function countsOf({ stored, unstored, skipNaN }: Block): MDArray {
  if (!skipNaN) return single('mean', TYPES.float64, stored.shape[1] + Number(unstored));
  return stored.eq(stored).sum(ALONG_ROWS).cast('float64').add(Number(unstored));
}

function mean(block: Block): MDArray {
  const { stored, fill, unstored, skipNaN } = block;
  const counts = countsOf(block);
  const share = stored.sum({ ...ALONG_ROWS, skipNaN }).div(counts);
  return unstored === 0n ? share : share.add(scaled(fill, counts.rdiv(Number(unstored))));
}

function variance(block: Block): MDArray {
  const { stored, fill, unstored, skipNaN } = block;
  const centre = mean(block);
  const squares = (values: MDArray): MDArray => values.sub(centre).abs().square();
  const counted = skipNaN ? MDArray.where(stored.isNaN(), 0, squares(stored)) : squares(stored);
  const total: MDArray = counted.sum(ALONG_ROWS);
  const rest = unstored === 0n ? 0 : squares(fill).mul(Number(unstored));
  return total.add(rest).div(countsOf(block));
}

function extreme(name: 'min' | 'max'): (block: Block) => MDArray {
  return ({ stored, fill, unstored, skipNaN }) => {
    const [lanes, count] = stored.shape;
    const hasFill = unstored > 0n || count === 0;
    const candidates = hasFill ? stored.concat(fill.broadcastTo([lanes, 1]), 1) : stored;
    return candidates[name]({ ...ALONG_ROWS, skipNaN });
  };
}

const inDouble = (type: ElementType): ElementType =>
  type.kind === 'complex' ? TYPES.complex128 : TYPES.float64;

function forTotals(type: ElementType): ElementType {
  return type.kind === 'float' || type.kind === 'complex'
    ? inDouble(type)
    : ARRAY_TYPES.total(type);
}

/** For each statistic: its formula, the dtype that it works in, and the rule for its result's. */
export const STATISTICS = {
  sum: { formula: sum, workingType: forTotals, rule: 'total' },
  mean: { formula: mean, workingType: inDouble, rule: 'mean' },
  variance: { formula: variance, workingType: inDouble, rule: 'real' },
  min: { formula: extreme('min'), workingType: ARRAY_TYPES.element, rule: 'element' },
  max: { formula: extreme('max'), workingType: ARRAY_TYPES.element, rule: 'element' },
} as const;

export type StatisticName = keyof typeof STATISTICS;

/** The lanes, by the number of entries that they store. `starts` has where each one's begin. */
function lanesByCount(starts: Uint32Array, total: number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  starts.forEach((start, lane) => {
    const count = (starts.at(lane + 1) ?? total) - start;
    if (!groups.get(count)?.push(lane)) groups.set(count, [lane]);
  });
  return groups;
}

/** The statistic over `axes`, in its working precision. Some entries may be the same as the fill. */
export function reduceEntries(
  operation: string,
  name: StatisticName,
  entries: Entries,
  axes: readonly number[],
  skipNaN: boolean,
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
  const skipsFill = skipNaN && fill.isNaN().any();
  const reduce = (stored: MDArray): MDArray => {
    const unstored = skipsFill ? 0n : length - BigInt(stored.shape[1]);
    return formula({ stored, fill, unstored, skipNaN }).flatten();
  };
  const ofEmptyLane = reduce(MDArray.zeros(values.dtype, [1, 0]));
  const starts = positionsWhere(
    coordinates.count,
    (i) => i === 0 || compare(coordinates, i - 1, coordinates, i) !== 0,
  );
  const results = MDArray.zeros(ofEmptyLane.dtype, [starts.length]);
  for (const [count, lanes] of lanesByCount(starts, coordinates.count)) {
    const positions = new Uint32Array(lanes.length * count).map(
      (_, i) => starts[lanes[Math.floor(i / count)]] + (i % count),
    );
    results.assign(lanes, reduce(values.take(positions).reshape([lanes.length, count])));
  }
  return {
    shape: byLane.shape,
    coordinates: pick(coordinates, starts),
    values: results,
    fill: ofEmptyLane.get(0),
  };
}
