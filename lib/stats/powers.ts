// Sums and means of the powers and the logarithms of the values.
import { checkInteger } from '../core/arguments.js';
import { methodsOf } from '../core/assemble.js';
import { describe } from '../core/describe.js';
import { ArgumentError } from '../core/errors.js';
import { evaluateFormula, type FormulaName } from '../primitives/reduce/formula.js';
import { lanesAndRange, lanesOf, type StatisticOptions } from './lanes.js';
import type { RangeArguments, Statistic } from './signatures.js';
import { ofFormula, statistic } from './statistic.js';

function powersAbout(formula: FormulaName) {
  return statistic<'real', [k: number, centre: number]>(
    (array, k: unknown, centre: unknown, options?: StatisticOptions) => {
      const exponent = checkInteger(formula, 'k', k);
      if (typeof centre !== 'number') {
        throw ArgumentError.of(formula, 'the centre to be a number', describe(centre));
      }
      const lanes = lanesOf(formula, array, options);
      return evaluateFormula(formula, { formula, lanes, exponent, centre }, [array]);
    },
  );
}

function sumOverRange(operation: string, formula: FormulaName, exponent?: number) {
  return statistic<'real', RangeArguments>(
    (array, from: unknown, to: unknown, options: unknown) => {
      const { lanes, start, length } = lanesAndRange(operation, array, from, to, options);
      return evaluateFormula(operation, { formula, lanes, exponent, start, length }, [array]);
    },
  );
}

export const sumOfSquares = ofFormula('sumOfSquares');
export const rms = ofFormula('rms');
export const geometricMean = ofFormula('geometricMean');
export const harmonicMean = ofFormula('harmonicMean');
export const sumOfPowerDeviations = powersAbout('sumOfPowerDeviations');
export const moment = powersAbout('moment');
export const sumOfInversions = sumOverRange('sumOfInversions', 'sumOfPowers', -1);
export const sumOfLogarithms = sumOverRange('sumOfLogarithms', 'sumOfLogarithms');

export const sumOfPowers = statistic<'real', [k: number]>(
  (array, k: unknown, options?: StatisticOptions) => {
    const formula = 'sumOfPowers';
    const exponent = checkInteger(formula, 'k', k);
    const lanes = lanesOf(formula, array, options);
    return evaluateFormula(formula, { formula, lanes, exponent }, [array]);
  },
);

interface Powers {
  /**
   * The sum of the squares, Σx².
   * @throws DTypeError unless the elements are real.
   */
  sumOfSquares: Statistic<'real'>;

  /**
   * The root mean square, √(Σx² / n).
   * @throws DTypeError unless the elements are real.
   */
  rms: Statistic<'real'>;

  /**
   * The geometric mean, exp(Σ ln x / n). A zero makes it 0, and a negative value makes it NaN.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([2, 8]).geometricMean(); // => 4.000…
   */
  geometricMean: Statistic<'real'>;

  /**
   * The harmonic mean, n / Σ(1/x). A zero makes it 0. Negative values are accepted.
   * @throws DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 4, 4]).harmonicMean(); // => 2
   */
  harmonicMean: Statistic<'real'>;

  /**
   * The sum of the `k`th powers, Σxᵏ.
   * @throws ArgumentError unless `k` is an integer; DTypeError unless the elements are real.
   */
  sumOfPowers: Statistic<'real', [k: number]>;

  /**
   * Σ(x − centre)ᵏ.
   * @throws ArgumentError unless `k` is an integer; DTypeError unless the elements are real.
   */
  sumOfPowerDeviations: Statistic<'real', [k: number, centre: number]>;

  /**
   * The `k`th moment about `centre`, Σ(x − centre)ᵏ / n.
   * @throws ArgumentError unless `k` is an integer; DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 2, 6]).moment(3, 2); // => 21
   */
  moment: Statistic<'real', [k: number, centre: number]>;

  /**
   * Σ 1/x over the positions `from` to `to`, both included. By default it is over all of them.
   * @throws ArgumentError for a range outside the data; DTypeError unless the elements are real.
   * @example
   * MDArray.from([1, 2, 4, 8]).sumOfInversions(1, 2); // => 0.75
   */
  sumOfInversions: Statistic<'real', RangeArguments>;

  /**
   * Σ ln x over the positions `from` to `to`, both included. By default it is over all of them.
   * @throws ArgumentError for a range outside the data; DTypeError unless the elements are real.
   */
  sumOfLogarithms: Statistic<'real', RangeArguments>;
}

// prettier-ignore
export const powers: Powers = methodsOf({
  sumOfSquares, rms, geometricMean, harmonicMean, sumOfPowers, sumOfPowerDeviations, moment,
  sumOfInversions, sumOfLogarithms,
});
