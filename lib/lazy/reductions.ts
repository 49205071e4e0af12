// Reductions that fold an expression's values as they are computed.
import { MDArray } from '../core/mdarray.js';
import { addon, type Kernel } from '../core/addon.js';
import { describeShape } from '../core/describe.js';
import { type DType, TYPES } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import { collectResults, lanesOf, type StatisticOptions } from '../stats/lanes.js';
import { HEADROOM } from '../primitives/reduce/rescaling.js';
import { ARRAY_TYPES, scalarType } from '../primitives/reduce/result-types.js';
import { type ByAxis, type OverAll, type Results, type Rule } from '../stats/signatures.js';
import { Reduction } from '../core/contract/constants.js';
import type { Expression } from './expression.js';

declare module '../core/addon.js' {
  interface Addon {
    reduceFused: Kernel<number>;
  }
}

/**
 * Gives what the same statistic of `eval()` would, without making that array unless it is complex.
 * @throws what `eval` and the statistic of an array do.
 */
export interface LazyStatistic<R extends Rule> {
  <D extends DType>(this: Expression<D>, options: ByAxis): MDArray<Results<D>[R]['array']>;
  <D extends DType>(this: Expression<D>, options?: OverAll): Results<D>[R]['scalar'];
  <D extends DType>(
    this: Expression<D>,
    options?: StatisticOptions,
  ): Results<D>[R]['scalar'] | MDArray<Results<D>[R]['array']>;
}

type Name = 'sum' | 'mean' | 'min' | 'max' | 'any' | 'all';

/** `kLeftRange` in native/kernels/fuse/evaluate.h. */
const LEFT_RANGE = -2;

type Totals = number | MDArray<'float64'>;

/** Replaces the sums or means that are not finite by those that `inHeadroom` gives, scaled back. */
function withoutOverflow(results: Totals, inHeadroom: () => unknown): Totals {
  if (typeof results === 'number') {
    return Number.isFinite(results) ? results : (inHeadroom() as number) * HEADROOM;
  }
  const isFinite = results.isFinite();
  if (isFinite.all()) return results;
  return MDArray.where(isFinite, results, (inHeadroom() as MDArray<'float64'>).mul(HEADROOM));
}

function fused<R extends Rule>(name: Name, rule: R): LazyStatistic<R> {
  const id = Reduction[name];
  const reduce = (expression: Expression, options?: StatisticOptions, mayRetry = true): unknown => {
    const { type, layout } = expression.node;
    const lanes = lanesOf(name, expression.node, options);
    if (rule === 'element' && lanes.length === 0) {
      throw ArgumentError.of(name, 'at least one element', `shape ${describeShape(layout.shape)}`);
    }
    const executable = expression.executable(name);
    // The table of reducers is for real dtypes.
    if (type.kind === 'complex') {
      const values = executable.evaluate(name, undefined);
      try {
        return (values[name] as (options?: StatisticOptions) => unknown)(options);
      } finally {
        values.dispose();
      }
    }
    const types = { array: ARRAY_TYPES[rule](type), scalar: scalarType(rule, type) };
    let hasLeftRange = false as boolean;
    const results = collectResults(name, lanes, types, (target) => {
      const rest = [
        id,
        Number(lanes.skipNaN),
        lanes.axisBits,
        layout.rank,
        ...layout.shape,
        target,
      ];
      hasLeftRange = executable.call(name, addon.reduceFused, rest) === LEFT_RANGE;
    });
    const isSum = (rule === 'total' || rule === 'mean') && type === TYPES.float64;
    if (!hasLeftRange || !isSum || !mayRetry) return results;
    return withoutOverflow(results as Totals, () =>
      reduce(expression.div(HEADROOM), options, false),
    );
  };
  return function (this: Expression, options?: StatisticOptions): unknown {
    return reduce(this, options);
  } as LazyStatistic<R>;
}

export const lazyReductions = {
  /** The sum. Integers add up in 64 bits, and `float32` in `float64`. */
  sum: fused('sum', 'total'),
  /** The arithmetic mean; NaN with no data. */
  mean: fused('mean', 'mean'),
  /** The least element. @throws ArgumentError if there is none */
  min: fused('min', 'element'),
  /** The greatest element. @throws ArgumentError if there is none */
  max: fused('max', 'element'),
  /** Whether any element is not zero. NaN counts unless skipped. */
  any: fused('any', 'truth'),
  /** Whether no element is zero; true with no data. */
  all: fused('all', 'truth'),
};
