// The statistics that compare each value with an earlier one.
import { checkInteger } from '../core/arguments.js';
import { methodsOf } from '../core/assemble.js';
import { evaluateFormula } from '../primitives/reduce/formula.js';
import { lanesOf, type StatisticOptions } from './lanes.js';
import type { Statistic } from './signatures.js';
import { ofFormula, statistic } from './statistic.js';

export const lag1 = ofFormula('lag1');
export const durbinWatson = ofFormula('durbinWatson');

export const autoCorrelation = statistic<'real', [lag: number]>(
  (array, given: unknown, options?: StatisticOptions) => {
    const formula = 'autoCorrelation';
    const lanes = lanesOf(formula, array, options);
    const lag = checkInteger(formula, 'the lag', given, 0, lanes.length - 1);
    return evaluateFormula(formula, { formula, lanes, lag }, [array]);
  },
);

interface Serial {
  /**
   * The mean product of the deviations that are `lag` apart, divided by the variance. That is the
   * usual autocorrelation times n / (n − lag), so it can lie outside −1 to 1.
   * @throws ArgumentError unless 0 ≤ lag < n; DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, -1, 1, -1]).autoCorrelation(1); // => -1.000…
   */
  autoCorrelation: Statistic<'real', [lag: number]>;

  /**
   * The usual autocorrelation at lag 1. It is NaN with fewer than two values.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, -1, 1, -1]).lag1(); // => -0.750…
   */
  lag1: Statistic<'real'>;

  /**
   * The Durbin–Watson statistic of residuals x, Σ(xᵢ − xᵢ₋₁)² / Σx². It is near 2 if they are not
   * correlated, and NaN with fewer than two values.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, -1, 1, -1]).durbinWatson(); // => 3
   */
  durbinWatson: Statistic<'real'>;
}

export const serial: Serial = methodsOf({
  autoCorrelation,
  lag1,
  durbinWatson,
});
