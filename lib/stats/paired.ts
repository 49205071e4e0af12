// The statistics of two arrays: covariances, weighted statistics and pooled ones.
import { type ArrayInput, asArray } from '../array/intake.js';
import { checkFlag } from '../core/arguments.js';
import { methodsOf } from '../core/assemble.js';
import { viewOf } from '../core/create.js';
import { describeShape } from '../core/describe.js';
import type { DType, RealNumericDType } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { ALL_AXES, sameShape } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { Taking } from '../core/signatures.js';
import { evaluateFormula, type FormulaName } from '../primitives/reduce/formula.js';
import { type Lanes, layoutThrough, runsAlong } from '../primitives/reduce/lanes.js';
import { checkReal } from '../primitives/reduce/real-values.js';
import { lanesAndRange, lanesOf, STATISTIC_OPTIONS, type StatisticOptions } from './lanes.js';
import type { LegacyOption, RangeArguments, Statistic } from './signatures.js';
import { statistic, type StatisticFunction } from './statistic.js';

type OfTwo = StatisticFunction<'double', [other: ArrayInput]>;
type Weighted = StatisticFunction<'double', [weights: ArrayInput]>;

function asReals(operation: string, input: unknown): MDArray {
  const array = asArray(operation, input);
  checkReal(operation, array.type);
  return array;
}

/** `input` as a view whose lanes match those of `array`. */
function partnersOf(operation: string, array: MDArray, lanes: Lanes, input: unknown): MDArray {
  const other = asReals(operation, input);
  const { shape } = array.layout;
  if (sameShape(other.layout.shape, shape)) return other;
  if (other.size === lanes.length) {
    if (lanes.axisBits === ALL_AXES) return other;
    if (other.ndim === 1) {
      const [step] = other.layout.strides;
      return viewOf(
        other,
        layoutThrough(shape, (axis) => runsAlong(lanes, axis), step),
      );
    }
  }
  const expected = `a second array of shape ${describeShape(shape)}, or a list of ${lanes.length}`;
  throw ShapeError.of(operation, expected, `shape ${describeShape(other.shape)}`);
}

function ofPairs(formula: FormulaName): OfTwo {
  return statistic((array, other: unknown, options?: StatisticOptions) => {
    const lanes = lanesOf(formula, array, options);
    const partners = partnersOf(formula, array, lanes, other);
    return evaluateFormula(formula, { formula, lanes }, [array, partners]);
  });
}

function pooled(formula: FormulaName): OfTwo {
  return statistic((array, input: unknown, options?: StatisticOptions) => {
    const other = asReals(formula, input);
    const lanes = lanesOf(formula, array, options);
    const otherLanes = lanesOf(formula, other, options);
    if (options?.axis !== undefined && !sameShape(lanes.result!.shape, otherLanes.result!.shape)) {
      const expected = `a second array that differs from ${describeShape(array.shape)} only along the axis`;
      throw ShapeError.of(formula, expected, `shape ${describeShape(other.shape)}`);
    }
    return evaluateFormula(formula, { formula, lanes, otherLanes }, [array, other]);
  });
}

export const covariance = ofPairs('covariance');
export const sampleCovariance = ofPairs('sampleCovariance');
export const correlation = ofPairs('correlation');
export const pooledMean = pooled('pooledMean');
export const pooledVariance = pooled('pooledVariance');
export const weightedMean: Weighted = ofPairs('weightedMean');
export const sampleWeightedVariance: Weighted = ofPairs('sampleWeightedVariance');

export const weightedRms = statistic<'double', [weights: ArrayInput], LegacyOption>(
  (array, weights: unknown, options?: StatisticOptions & LegacyOption) => {
    const formula = 'weightedRms';
    const lanes = lanesOf(formula, array, options, [...STATISTIC_OPTIONS, 'legacy']);
    const legacy = checkFlag(formula, 'legacy', options?.legacy);
    const partners = partnersOf(formula, array, lanes, weights);
    return evaluateFormula(formula, { formula, lanes, legacy }, [array, partners]);
  },
);

export function weightedSums(
  array: MDArray,
  weights: ArrayInput,
  from?: number | StatisticOptions,
  to?: number | StatisticOptions,
  options?: StatisticOptions,
): MDArray<'float64'> {
  const formula = 'weightedSums';
  const { lanes, start, length } = lanesAndRange(formula, array, from, to, options);
  const inputs = [array, partnersOf(formula, array, lanes, weights)] as const;
  return evaluateFormula(formula, { formula, lanes, start, length }, inputs) as MDArray<'float64'>;
}

interface Paired {
  /**
   * Σ(x − x̄)(y − ȳ) / n. NumPy's `cov` divides by n − 1 instead. It is NaN with fewer than two
   * pairs.
   * @throws ShapeError if the lengths differ; DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 2, 3, 6]).covariance([2, 4, 6, 12]); // => 7
   */
  covariance: Statistic<'double', [other: ArrayInput]>;

  /**
   * The covariance that divides by n − 1.
   * @throws ShapeError if the lengths differ; DTypeError unless the elements are real.
   */
  sampleCovariance: Statistic<'double', [other: ArrayInput]>;

  /**
   * Pearson's correlation coefficient. It is NaN if either side is constant.
   * @throws ShapeError if the lengths differ; DTypeError unless the elements are real.
   * @example
   * // One list is paired with each row.
   * MDArray.from([[1, 2, 3], [9, 6, 3]]).correlation([1, 2, 3], { axis: 1 }); // => [1.000…, -1.000…]
   */
  correlation: Statistic<'double', [other: ArrayInput]>;

  /**
   * The mean of both samples together. Their sizes may differ.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 2, 3]).pooledMean([10]); // => 4
   */
  pooledMean: Statistic<'double', [other: ArrayInput]>;

  /**
   * The mean of the two population variances, weighted by the sizes of the samples. This divides
   * the two sums of squares by n₁ + n₂, whereas the textbook estimate divides them by n₁ + n₂ − 2.
   * @throws DTypeError unless the elements are real.
   */
  pooledVariance: Statistic<'double', [other: ArrayInput]>;

  /**
   * The weighted mean, Σwx / Σw.
   * @throws ShapeError if the lengths differ; DTypeError unless the elements are real.
   * @example
   * MDArray.from([10, 20]).weightedMean([3, 1]); // => 12.5
   */
  weightedMean: Statistic<'double', [weights: ArrayInput]>;

  /**
   * The weighted root mean square, √(Σwx² / Σw). With `legacy`, it is Σwx / Σwx².
   * @throws ShapeError if the lengths differ; DTypeError unless the elements are real.
   */
  weightedRms: Statistic<'double', [weights: ArrayInput], LegacyOption>;

  /**
   * The sample variance with weights that count how often each value occurs, like NumPy's
   * `fweights`. It divides by Σw − 1.
   * @throws ShapeError if the lengths differ; DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 5]).sampleWeightedVariance([3, 1]); // => 4.000…
   */
  sampleWeightedVariance: Statistic<'double', [weights: ArrayInput]>;

  /**
   * A new array [Σwx, Σwx²], over the positions `from` to `to`, both included. With `axis` or
   * `keepDims`, the two sums lie along its first axis.
   * @throws ShapeError if the lengths differ; ArgumentError for a range outside the data.
   * @example
   * MDArray.from([1, 2, 3]).weightedSums([10, 1, 1], 1, 2); // => [5, 13]
   */
  weightedSums<D extends DType>(
    this: Taking<D, RealNumericDType>,
    weights: ArrayInput,
    ...range: [...RangeArguments, options?: StatisticOptions]
  ): MDArray<'float64'>;
}

// prettier-ignore
export const paired: Paired = methodsOf({
  covariance, sampleCovariance, correlation, pooledMean, pooledVariance, weightedMean,
  weightedRms, sampleWeightedVariance, weightedSums,
});
