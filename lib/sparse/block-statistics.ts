// Statistics of sparse lanes. Those that store equally many entries form a dense block, which the
// dense kernels reduce; the fill then counts once, weighted by the number of elements that have it.
import { MDArray } from '../array/index.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { pushItem } from '../core/engine-limits.js';
import { ARRAY_TYPES } from '../stats/signatures.js';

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
  return total.add(scaled(fill, MDArray.from([unstored], { dtype: fill.dtype })));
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
  if (!skipNaN) return MDArray.from([stored.shape[1] + Number(unstored)]);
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

/**
 * Stores in `results[i]` the statistic of the values from `bounds[i]` to before `bounds[i + 1]`.
 * `reduce` gives a vector for a block of such runs.
 */
export function reduceRuns(
  operation: string,
  results: MDArray,
  values: MDArray,
  bounds: Int32Array,
  reduce: (block: MDArray) => MDArray,
): void {
  const runsByCount = new Map<number, number[]>();
  for (let run = 0; run < results.size; run++) {
    const count = bounds[run + 1] - bounds[run];
    const runs = runsByCount.get(count);
    if (runs) pushItem(operation, runs, run);
    else runsByCount.set(count, [run]);
  }
  for (const [count, runs] of runsByCount) {
    const positions = new Int32Array(runs.length * count);
    for (let i = 0, next = 0; i < runs.length; i++) {
      for (let k = 0; k < count; k++) positions[next++] = bounds[runs[i]] + k;
    }
    const block = values.take(positions).reshape([runs.length, count]);
    results.assign(Int32Array.from(runs), reduce(block));
  }
}
