// Statistics of the elements at given ranks. None of them sorts.
import type { ArrayInput } from '../../array/intake.js';
import { checkInteger } from '../../core/arguments.js';
import { methodsOf } from '../../core/assemble.js';
import type { OrderStatistic } from '../../core/contract/constants.js';
import { describe } from '../../core/describe.js';
import { type DType, TYPES, type RealNumericDType } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import { scalarOperand } from '../../core/native.js';
import type { Taking } from '../../core/signatures.js';
import { apply } from '../../primitives/primitive.js';
import { applyToLanes } from '../../primitives/reduce/lanes.js';
import { checkProbability, ORDER_STATISTIC } from '../../primitives/reduce/order.js';
import { type StatisticOptions, twoOptional } from '../lanes.js';
import type { ByAxis, OverAll, RealDType, Statistic } from '../signatures.js';
import { statistic, type StatisticFunction } from '../statistic.js';
import { copyOfNumbers, nonEmptyLanes, vectorOf } from './operands.js';

function withOneParameter(
  operation: string,
  name: OrderStatistic,
  array: MDArray,
  parameter: number,
  options: StatisticOptions | undefined,
): unknown {
  const params = { statistic: name, lanes: nonEmptyLanes(operation, array, options) };
  const operand = scalarOperand(TYPES.float64, parameter, 1);
  return applyToLanes(operation, ORDER_STATISTIC, params, [array, operand], TYPES.float64);
}

function rankOfValue(name: OrderStatistic): StatisticFunction<'real', [value: number]> {
  return statistic((array, value: unknown, options?: StatisticOptions) => {
    if (typeof value !== 'number') throw ArgumentError.of(name, 'a number', describe(value));
    return withOneParameter(name, name, array, value, options);
  });
}

type Count = number | undefined;
type Counts = [] | [left: Count] | [left: Count, right: Count];

function clippedMean(name: OrderStatistic): StatisticFunction<'real', Counts> {
  return statistic((array, a: unknown, b: unknown, c: unknown) => {
    const [first = 0, second = 0, options] = twoOptional(a, b, c);
    const left = checkInteger(name, 'left', first, 0);
    const right = checkInteger(name, 'right', second, 0);
    const lanes = nonEmptyLanes(name, array, options);
    if (left + right >= lanes.length) {
      const expected = `left + right to be less than the ${lanes.length} elements`;
      throw ArgumentError.of(name, expected, `${left} + ${right}`);
    }
    const params = { statistic: name, lanes };
    const counts = vectorOf(name, [left, right]);
    return applyToLanes(name, ORDER_STATISTIC, params, [array, counts], TYPES.float64);
  });
}

export const median = statistic<'real'>((array, options?: StatisticOptions) =>
  withOneParameter('median', 'quantiles', array, 0.5, options),
);
export const quantile = statistic<'real', [p: number]>(
  (array, p: unknown, options?: StatisticOptions) =>
    withOneParameter('quantile', 'quantiles', array, checkProbability('quantile', p), options),
);
export const rankInterpolated = rankOfValue('rankInterpolated');
export const quantileInverse = rankOfValue('quantileInverse');
export const trimmedMean = clippedMean('trimmedMean');
export const winsorizedMean = clippedMean('winsorizedMean');

export function quantiles(
  array: MDArray,
  probabilities: ArrayInput,
  options?: StatisticOptions,
): MDArray {
  const operation = 'quantiles';
  const list = copyOfNumbers(operation, 'probabilities', probabilities);
  const lanes = nonEmptyLanes(operation, array, options);
  return apply(operation, ORDER_STATISTIC, { statistic: operation, lanes }, [array, list]);
}

interface RankStatistics {
  /**
   * The middle element, or the mean of the two in the middle.
   * @throws ArgumentError if there is no element.
   */
  median: Statistic<'real'>;

  /**
   * The value at rank p(n − 1) among the sorted elements, interpolated linearly. That is NumPy's
   * default method.
   * @throws ArgumentError unless `p` is from 0 to 1, or if there is no element.
   * @example
   * MDArray.from([10, 20, 30, 40]).quantile(0.25); // => 17.5
   */
  quantile: Statistic<'real', [p: number]>;

  /**
   * How many elements are at most `value`, interpolated linearly between the two around it. Ties
   * take the highest rank, as in SciPy's `percentileofscore(kind='weak')`, which does not
   * interpolate.
   * @throws ArgumentError if there is no element.
   * @example
   * MDArray.from([10, 20, 30, 40]).rankInterpolated(25); // => 2.5
   */
  rankInterpolated: Statistic<'real', [value: number]>;

  /**
   * {@link rankInterpolated} divided by n. It is a fraction, whereas SciPy gives a percentage. It
   * does not undo {@link quantile}, since the least element gives at least 1/n.
   * @throws ArgumentError if there is no element.
   * @example
   * MDArray.from([10, 20, 30, 40]).quantileInverse(10); // => 0.25
   */
  quantileInverse: Statistic<'real', [value: number]>;

  /**
   * The mean without the `left` least and the `right` greatest elements. These are counts, 0 by
   * default, whereas SciPy takes a proportion.
   * @throws ArgumentError unless some element is left.
   * @example
   * MDArray.from([1, 2, 6, 100]).trimmedMean(0, 1); // => 3
   */
  trimmedMean: Statistic<'real', Counts>;

  /**
   * The mean once the `left` least and the `right` greatest elements are replaced by the nearest of
   * the others. These are counts, whereas SciPy takes proportions.
   * @throws ArgumentError unless some element is left.
   * @example
   * MDArray.from([1, 2, 6, 100]).winsorizedMean(0, 1); // => 3.75
   */
  winsorizedMean: Statistic<'real', Counts>;

  /**
   * A new array of the {@link quantile} for each probability, in the order given. They lie along
   * its first axis, before any that `axis` and `keepDims` leave.
   * @throws ArgumentError for a probability outside 0 to 1, or if there is no element.
   * @example
   * MDArray.from([[1, 2, 3], [10, 20, 30]]).quantiles([0, 0.5], { axis: 1 }); // => [[1, 10], [2, 20]]
   */
  quantiles<D extends DType>(
    this: Taking<D, RealNumericDType>,
    probabilities: ArrayInput,
    options?: OverAll,
  ): MDArray<'float64'>;
  quantiles<D extends DType>(
    this: Taking<D, RealNumericDType>,
    probabilities: ArrayInput,
    options: ByAxis,
  ): MDArray<RealDType<D>>;
  quantiles<D extends DType>(
    this: Taking<D, RealNumericDType>,
    probabilities: ArrayInput,
    options?: StatisticOptions,
  ): MDArray<'float32' | 'float64'>;
}

// prettier-ignore
export const rankStatistics: RankStatistics = methodsOf({
  median, quantile, rankInterpolated, quantileInverse, trimmedMean, winsorizedMean, quantiles,
});
