// Statistics of the elements at given ranks. None of them sorts.
import { annotate } from '../../core/surplus.js';
import { allocate } from '../../core/create.js';
import type { ArrayInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { checkInteger } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { type DType, TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { scalarOperand } from '../../core/native.js';
import { about } from '../centring.js';
import { twoOptional } from '../formula.js';
import { collectResults, type StatisticOptions } from '../lanes.js';
import {
  ARRAY_TYPES,
  type ByAxis,
  type OverAll,
  type RealDType,
  type Statistic,
} from '../signatures.js';
import {
  computeInto,
  copyOfNumbers,
  nonEmptyLanes,
  type OrderStatistic,
  vectorOf,
} from './compute.js';

function checkProbability(operation: string, p: unknown): number {
  if (typeof p === 'number' && p >= 0 && p <= 1) return p;
  throw ArgumentError.of(operation, 'a probability from 0 to 1', describe(p));
}

function withOneParameter(
  operation: string,
  statistic: OrderStatistic,
  array: MDArray,
  parameter: number,
  options: StatisticOptions | undefined,
): unknown {
  const lanes = nonEmptyLanes(operation, array, options);
  const types = { array: ARRAY_TYPES.real(array.type), scalar: TYPES.float64 };
  return collectResults(operation, lanes, types, (target) => {
    const operand = scalarOperand(TYPES.float64, parameter, 1);
    computeInto(operation, statistic, target, array, lanes, operand);
  });
}

function rankOfValue(name: OrderStatistic): Statistic<'real', [value: number]> {
  return function (this: MDArray, value: unknown, options?: StatisticOptions): unknown {
    if (typeof value !== 'number') throw ArgumentError.of(name, 'a number', describe(value));
    return withOneParameter(name, name, ...about(this, value), options);
  } as Statistic<'real', [value: number]>;
}

type Count = number | undefined;
type ClippedMean = Statistic<'real', [] | [left: Count] | [left: Count, right: Count]>;

function clippedMean(name: OrderStatistic): ClippedMean {
  return function (this: MDArray, ...args: unknown[]): unknown {
    const [first = 0, second = 0, options] = twoOptional(args);
    const left = checkInteger(name, 'left', first, 0);
    const right = checkInteger(name, 'right', second, 0);
    const lanes = nonEmptyLanes(name, this, options);
    if (left + right >= lanes.length) {
      const expected = `left + right to be less than the ${lanes.length} elements`;
      throw ArgumentError.of(name, expected, `${left} + ${right}`);
    }
    const types = { array: ARRAY_TYPES.real(this.type), scalar: TYPES.float64 };
    return collectResults(name, lanes, types, (target) => {
      computeInto(name, name, target, this, lanes, vectorOf(name, [left, right]));
    });
  } as ClippedMean;
}

/**
 * {@link quantile} for each probability, in the order given, as a new array. They run along its
 * first axis, before any that `axis` and `keepDims` leave.
 * @throws ArgumentError for a probability outside [0, 1], or with no elements; IndexError.
 */
function quantiles(this: MDArray, probabilities: ArrayInput, options?: OverAll): MDArray<'float64'>;
function quantiles<D extends DType>(
  this: MDArray<D>,
  probabilities: ArrayInput,
  options: ByAxis,
): MDArray<RealDType<D>>;
function quantiles(
  this: MDArray,
  probabilities: ArrayInput,
  options?: StatisticOptions,
): MDArray<'float32' | 'float64'>;
function quantiles(this: MDArray, probabilities: ArrayInput, options?: StatisticOptions): MDArray {
  const operation = 'quantiles';
  const list = copyOfNumbers(operation, 'probabilities', probabilities);
  for (const p of list.storage.entries(operation)) checkProbability(operation, p);
  const lanes = nonEmptyLanes(operation, this, options);
  const layout = Layout.of(operation, [list.size, ...(lanes.result?.shape ?? [])]);
  const result = allocate(
    operation,
    lanes.result ? ARRAY_TYPES.real(this.type) : TYPES.float64,
    layout,
  );
  computeInto(operation, 'quantiles', result, this, lanes, list);
  return result;
}

export const rankStatistics = {
  /** The middle element, or the mean of the two in the middle. @throws ArgumentError if there is none. */
  median: function (this: MDArray, options?: StatisticOptions): unknown {
    return withOneParameter('median', 'quantiles', this, 0.5, options);
  } as Statistic<'real'>,

  /**
   * The value at rank p(n − 1), interpolated linearly, as NumPy's default is.
   * @throws ArgumentError unless `p` is from 0 to 1, or with no elements.
   */
  quantile: function (this: MDArray, p: number, options?: StatisticOptions): unknown {
    return withOneParameter(
      'quantile',
      'quantiles',
      this,
      checkProbability('quantile', p),
      options,
    );
  } as Statistic<'real', [p: number]>,

  quantiles,

  /**
   * How many elements are at most `value`, interpolated linearly between the two around it. Ties
   * take the highest rank, as in SciPy's `percentileofscore(kind='weak')`, which does not
   * interpolate.
   * @throws ArgumentError with no elements.
   */
  rankInterpolated: rankOfValue('rankInterpolated'),

  /**
   * {@link rankInterpolated} divided by n: a fraction, where SciPy gives a percentage. It does not
   * undo {@link quantile}: the least element gives at least 1/n.
   * @throws ArgumentError with no elements.
   */
  quantileInverse: rankOfValue('quantileInverse'),

  /**
   * The mean without the `left` least and the `right` greatest elements. These are counts, 0 by
   * default, where SciPy takes a proportion.
   * @throws ArgumentError unless some element is left.
   */
  trimmedMean: clippedMean('trimmedMean'),

  /**
   * The mean once the `left` least and the `right` greatest elements are replaced by the nearest of
   * the others. These are counts, where SciPy takes proportions.
   * @throws ArgumentError unless some element is left.
   */
  winsorizedMean: clippedMean('winsorizedMean'),
};

annotate(rankStatistics, { trimmedMean: { arity: 3 }, winsorizedMean: { arity: 3 } });
