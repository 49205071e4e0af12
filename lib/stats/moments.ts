// The statistics of the deviations from the mean.
import { checkFlag } from '../core/arguments.js';
import { methodsOf } from '../core/assemble.js';
import type { DType, RealNumericDType } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { SelfTaking } from '../core/signatures.js';
import { apply } from '../primitives/primitive.js';
import { evaluateFormula } from '../primitives/reduce/formula.js';
import { STANDARDIZE } from '../primitives/reduce/standardize.js';
import { lanesOf, STATISTIC_OPTIONS, type StatisticOptions } from './lanes.js';
import type { LegacyOption, RealDType, Statistic } from './signatures.js';
import { ofFormula, statistic } from './statistic.js';

export const sampleVariance = ofFormula('sampleVariance');
export const sampleStandardDeviation = ofFormula('sampleStandardDeviation');
export const standardError = ofFormula('standardError');
export const meanDeviation = ofFormula('meanDeviation');
export const moment3 = ofFormula('moment3');
export const moment4 = ofFormula('moment4');
export const skew = ofFormula('skew');
export const kurtosis = ofFormula('kurtosis');
export const sampleSkew = ofFormula('sampleSkew');
export const sampleKurtosis = ofFormula('sampleKurtosis');
export const sampleSkewStandardError = ofFormula('sampleSkewStandardError');
export const sampleKurtosisStandardError = ofFormula('sampleKurtosisStandardError');

export const sumOfSquaredDeviations = statistic<'real', [], LegacyOption>(
  (array, options?: StatisticOptions & LegacyOption) => {
    const formula = 'sumOfSquaredDeviations';
    const lanes = lanesOf(formula, array, options, [...STATISTIC_OPTIONS, 'legacy']);
    const legacy = checkFlag(formula, 'legacy', options?.legacy);
    return evaluateFormula(formula, { formula, lanes, legacy }, [array]);
  },
);

export function standardize<D extends DType>(
  array: MDArray<D>,
  options?: Omit<StatisticOptions, 'keepDims'>,
): MDArray<RealDType<D>> {
  const name = 'standardize';
  const lanes = lanesOf(name, array, options, ['axis', 'skipNaN']);
  const result = apply(name, STANDARDIZE, lanes, [array]);
  if (!lanes.result) result.layout = new Layout([result.size]);
  return result as MDArray<RealDType<D>>;
}

interface Moments {
  /**
   * The variance that divides by n − 1. It is NaN with fewer than two values.
   * @throws DTypeError unless the elements are real.
   */
  sampleVariance: Statistic<'real'>;

  /**
   * The estimate of σ that is unbiased for normal data. It is the root of {@link sampleVariance}
   * times 1/c₄(n), or times 1 + 1/(4(n − 1)) above 30 values. For the plain root, which is NumPy's
   * `std(ddof=1)`, use `standardDeviation({ ddof: 1 })`.
   * @throws DTypeError unless the elements are real.
   * @example
   * const a = MDArray.from([1, 3, 5]);
   * a.sampleStandardDeviation(); // => 2.2567…
   * a.standardDeviation({ ddof: 1 }); // => 2
   */
  sampleStandardDeviation: Statistic<'real'>;

  /**
   * The standard error of the mean, √(variance / n). It uses the population variance, whereas
   * SciPy's `sem` uses the sample variance.
   * @throws DTypeError unless the elements are real.
   */
  standardError: Statistic<'real'>;

  /**
   * Σ(x − mean)². With `legacy`, it is that times (n − 1)/n.
   * @throws DTypeError unless the elements are real.
   */
  sumOfSquaredDeviations: Statistic<'real', [], LegacyOption>;

  /**
   * The mean distance from the mean.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 2, 3, 6]).meanDeviation(); // => 1.5
   */
  meanDeviation: Statistic<'real'>;

  /**
   * The third central moment, Σ(x − mean)³ / n.
   * @throws DTypeError unless the elements are real.
   */
  moment3: Statistic<'real'>;

  /**
   * The fourth central moment, Σ(x − mean)⁴ / n.
   * @throws DTypeError unless the elements are real.
   */
  moment4: Statistic<'real'>;

  /**
   * The skewness, with no correction for bias, as SciPy's `skew` gives it. It is positive if the
   * longer tail is on the right, and NaN for constant data.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 1, 1, 5]).skew(); // => 1.1547…
   */
  skew: Statistic<'real'>;

  /**
   * The excess kurtosis, with no correction for bias, as SciPy's `kurtosis` gives it. It is 0 for a
   * normal distribution, and NaN for constant data.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([-1, 1, -1, 1]).kurtosis(); // => -2
   */
  kurtosis: Statistic<'real'>;

  /**
   * {@link skew} corrected for bias. It is NaN with fewer than three values.
   * @throws DTypeError unless the elements are real.
   */
  sampleSkew: Statistic<'real'>;

  /**
   * {@link kurtosis} corrected for bias. It is NaN with fewer than four values.
   * @throws DTypeError unless the elements are real.
   */
  sampleKurtosis: Statistic<'real'>;

  /**
   * The standard error of {@link sampleSkew} for this many values from a normal distribution.
   * @throws DTypeError unless the elements are real.
   */
  sampleSkewStandardError: Statistic<'real'>;

  /**
   * The standard error of {@link sampleKurtosis} for this many values from a normal distribution.
   * @throws DTypeError unless the elements are real.
   */
  sampleKurtosisStandardError: Statistic<'real'>;

  /**
   * A new array of (x − mean) / standardDeviation. It is flattened, unless `axis` is given. NaNs
   * that are skipped stay where they are.
   * @throws DTypeError unless the elements are real; IndexError for an axis that does not exist.
   * @example
   * MDArray.from([[1, 10], [3, 30]]).standardize({ axis: 0 }); // => [[-1, -1], [1, 1]]
   */
  standardize<Self extends MDArray>(
    this: SelfTaking<Self, RealNumericDType>,
    options?: Omit<StatisticOptions, 'keepDims'>,
  ): MDArray<RealDType<Self['dtype']>>;
}

// prettier-ignore
export const moments: Moments = methodsOf({
  sampleVariance, sampleStandardDeviation, standardError, sumOfSquaredDeviations, meanDeviation,
  moment3, moment4, skew, kurtosis, sampleSkew, sampleKurtosis, sampleSkewStandardError,
  sampleKurtosisStandardError, standardize,
});
