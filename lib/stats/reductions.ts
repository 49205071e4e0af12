// Sums, extremes, counts, the mean and the variance.
import { methodsOf } from '../core/assemble.js';
import { describe } from '../core/describe.js';
import type { NumericDType } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import {
  reducerOf,
  type REDUCTION_RULES,
  type ReductionName,
} from '../primitives/reduce/reduce.js';
import { lanesOf, STATISTIC_OPTIONS, type StatisticOptions } from './lanes.js';
import type { Statistic } from './signatures.js';
import { statistic, type StatisticFunction } from './statistic.js';

/** The option that `variance` and `standardDeviation` have besides the usual ones. */
export interface VarianceOptions {
  /**
   * Divides by n − `ddof` instead of n, so 1 gives the sample variance. It may be any number from 0
   * up. If n ≤ `ddof`, the result is Infinity, or NaN for constant data, as that of NumPy's `var`
   * is. Where `skipNaN` applies it is then NaN, as that of `nanvar` is.
   */
  ddof?: number;
}

/** The names of the options of `variance` and `standardDeviation`. */
export const VARIANCE_OPTIONS = [...STATISTIC_OPTIONS, 'ddof'] as const;

export function checkDdof(operation: string, ddof: unknown = 0): number {
  if (typeof ddof === 'number' && ddof >= 0) return ddof;
  throw ArgumentError.of(operation, 'ddof to be a number from 0 up', describe(ddof));
}

function reduction<Name extends ReductionName>(
  name: Name,
): StatisticFunction<(typeof REDUCTION_RULES)[Name]> {
  const reduce = reducerOf(name);
  return statistic((array, options?: StatisticOptions) =>
    reduce(name, array, lanesOf(name, array, options)),
  );
}

function spread(name: ReductionName): StatisticFunction<'real', [], VarianceOptions> {
  const reduce = reducerOf(name);
  return statistic((array, options?: StatisticOptions & VarianceOptions) => {
    const lanes = lanesOf(name, array, options, VARIANCE_OPTIONS);
    return reduce(name, array, lanes, checkDdof(name, options?.ddof));
  });
}

export const sum = reduction('sum');
export const product = reduction('product');
export const min = reduction('min');
export const max = reduction('max');
export const argmin = reduction('argmin');
export const argmax = reduction('argmax');
export const any = reduction('any');
export const all = reduction('all');
export const countNonzero = reduction('countNonzero');
export const mean = reduction('mean');
export const variance = spread('variance');
export const standardDeviation = spread('standardDeviation');

interface Reductions {
  /**
   * The sum, which is 0 with no elements. Integers add up in 64 bits, and `float32` in `float64`.
   * @throws DTypeError unless the elements are numbers.
   * @example
   * const a = MDArray.from([[1, 2], [3, NaN]]);
   * a.sum({ skipNaN: true }); // => 6
   * a.sum({ axis: 0 }); // => [4, NaN]
   * a.sum({ axis: 1, keepDims: true }); // => [[3], [NaN]]
   */
  sum: Statistic<'total'>;

  /**
   * The product, which is 1 with no elements. Integers wrap at 64 bits.
   * @throws DTypeError unless the elements are numbers.
   */
  product: Statistic<'total'>;

  /**
   * The least element. Complex numbers are compared by their real parts first.
   * @throws ArgumentError if there is no element.
   */
  min: Statistic<'element'>;

  /**
   * The greatest element. Complex numbers are compared by their real parts first.
   * @throws ArgumentError if there is no element.
   */
  max: Statistic<'element'>;

  /**
   * The position of the first least element, counted in row-major order. If there is a NaN that is
   * not skipped, it is the position of the first NaN.
   * @throws ArgumentError if there is no element.
   * @example
   * const a = MDArray.from([[4, 2], [1, 3]]);
   * a.argmin(); // => 2
   * a.argmin({ axis: 1 }); // => [1, 0]
   */
  argmin: Statistic<'count'>;

  /**
   * The position of the first greatest element, counted in row-major order. If there is a NaN that
   * is not skipped, it is the position of the first NaN.
   * @throws ArgumentError if there is no element.
   */
  argmax: Statistic<'count'>;

  /**
   * Whether any element is not zero. NaN is not zero, unless it is skipped.
   * @throws DTypeError unless the elements are numbers.
   */
  any: Statistic<'truth'>;

  /**
   * Whether no element is zero. It is true with no elements.
   * @throws DTypeError unless the elements are numbers.
   */
  all: Statistic<'truth'>;

  /**
   * How many elements are not zero. NaN is counted, unless it is skipped.
   * @throws DTypeError unless the elements are numbers.
   */
  countNonzero: Statistic<'count'>;

  /**
   * The arithmetic mean, which is NaN with no elements.
   * @throws DTypeError unless the elements are numbers.
   */
  mean: Statistic<'mean'>;

  /**
   * The mean squared distance from the mean, which is NaN with no elements. It divides by n, or by
   * n − `ddof`.
   * @throws ArgumentError for a negative `ddof`; DTypeError unless the elements are numbers.
   * @example
   * const a = MDArray.from([1, 2, 3, 6]);
   * a.variance(); // => 3.5
   * a.variance({ ddof: 1 }); // => 4.666…
   */
  variance: Statistic<'real', [], VarianceOptions, NumericDType>;

  /**
   * The square root of {@link variance}, with the same `ddof`.
   * @throws ArgumentError for a negative `ddof`; DTypeError unless the elements are numbers.
   * @example
   * MDArray.from([1, 3, 5]).standardDeviation({ ddof: 1 }); // => 2
   */
  standardDeviation: Statistic<'real', [], VarianceOptions, NumericDType>;
}

// prettier-ignore
export const reductions: Reductions = methodsOf({
  sum, product, min, max, argmin, argmax, any, all, countNonzero, mean, variance,
  standardDeviation,
});
