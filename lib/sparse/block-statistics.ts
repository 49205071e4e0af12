// Statistics of sparse lanes. Those that store equally many entries form a dense block, which the
// dense kernels reduce; the fill then counts once, weighted by the number of elements that have it.
import { MDArray } from '../core/mdarray.js';
import { offsetsFrom } from '../array/wide-integers.js';
import { checkFlag } from '../core/arguments.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { pushItem } from '../core/engine-limits.js';
import { HEADROOM } from '../primitives/reduce/rescaling.js';
import { ARRAY_TYPES } from '../primitives/reduce/result-types.js';
import { STATISTIC_OPTIONS, type StatisticOptions } from '../stats/lanes.js';
import { withoutOverflow } from '../stats/overflow.js';
import { checkDdof, VARIANCE_OPTIONS, type VarianceOptions } from '../stats/reductions.js';

interface Block extends Settings {
  /** A row for each lane. */
  readonly stored: MDArray;
  /** One element, or a column with one for each lane. */
  readonly fill: MDArray;
  /** How many elements of each lane have the fill. A skipped NaN has none. */
  readonly unstored: bigint;
}

/** The options that the formulas read. */
export interface Settings {
  /** False for a dtype that has no NaN. */
  readonly skipNaN: boolean;
  readonly ddof: number;
}

export type SparseOptions = StatisticOptions & VarianceOptions;

/** The names of the options of a statistic. */
export function optionNames(name: StatisticName): readonly (keyof SparseOptions)[] {
  return name === 'variance' ? VARIANCE_OPTIONS : STATISTIC_OPTIONS;
}

export function checkSettings(
  operation: string,
  { kind }: ElementType,
  options?: SparseOptions,
): Settings {
  const skipNaN = checkFlag(operation, 'skipNaN', options?.skipNaN);
  const hasNaN = kind === 'float' || kind === 'complex';
  return { skipNaN: skipNaN && hasNaN, ddof: checkDdof(operation, options?.ddof) };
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

type Formula = (block: Block) => MDArray;

function dividedBy(unit: number, block: Block): Block {
  const factor = MDArray.from([1 / unit]);
  return { ...block, stored: scaled(block.stored, factor), fill: scaled(block.fill, factor) };
}

/** For a formula whose result grows as the values do. */
function inRange(formula: Formula): Formula {
  return (block) =>
    withoutOverflow(formula(block), () =>
      scaled(formula(dividedBy(HEADROOM, block)), MDArray.from([HEADROOM])),
    );
}

/** In these units, no sum of squares overflows. */
const SQUARES_UNIT = 2 ** 560;

function varianceOfLarge(block: Block): MDArray {
  const small = dividedBy(SQUARES_UNIT, block);
  // Centring twice keeps out the mean's rounding error, whose square may be out of range.
  const centre = mean(small);
  const centred = { ...small, stored: small.stored.sub(centre), fill: small.fill.sub(centre) };
  return variance(centred).mul(SQUARES_UNIT).mul(SQUARES_UNIT);
}

/** 64-bit integers are moved near zero before they become doubles. */
function anyVariance(block: Block): MDArray {
  const { stored, fill } = block;
  if (!stored.type.isBigInt) return withoutOverflow(variance(block), () => varianceOfLarge(block));
  const origin = mean({
    ...block,
    stored: stored.cast('float64'),
    fill: fill.cast('float64'),
  }).rint();
  const fills = fill.broadcastTo([stored.shape[0], 1]);
  return variance({
    ...block,
    stored: offsetsFrom(stored, origin),
    fill: offsetsFrom(fills, origin),
  });
}

/** Takes `ddof` off the count, by the rule that `degreesOfFreedom` has for dense lanes. */
function correctedVariance(block: Block): MDArray {
  const { ddof, skipNaN } = block;
  if (ddof === 0) return anyVariance(block);
  const counts = countsOf(block);
  const divisors = MDArray.where(counts.gt(ddof), counts.sub(ddof), skipNaN ? NaN : 0);
  return anyVariance(block).mul(counts.div(divisors));
}

function extreme(name: 'min' | 'max'): Formula {
  return ({ stored, fill, unstored, skipNaN }) => {
    const [lanes, count] = stored.shape;
    const hasFill = unstored > 0n || count === 0;
    const candidates = hasFill ? stored.concat(fill.broadcastTo([lanes, 1]), 1) : stored;
    return candidates[name]({ ...ALONG_ROWS, skipNaN });
  };
}

const inDouble = (type: ElementType): ElementType =>
  type.kind === 'complex' ? TYPES.complex128 : TYPES.float64;

const forVariance = (type: ElementType): ElementType => (type.isBigInt ? type : inDouble(type));

function forTotals(type: ElementType): ElementType {
  return type.kind === 'float' || type.kind === 'complex'
    ? inDouble(type)
    : ARRAY_TYPES.total(type);
}

/** For each statistic: its formula, the dtype that it works in, and the rule for its result's. */
export const STATISTICS = {
  sum: { formula: inRange(sum), workingType: forTotals, rule: 'total' },
  mean: { formula: inRange(mean), workingType: inDouble, rule: 'mean' },
  variance: { formula: correctedVariance, workingType: forVariance, rule: 'real' },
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
