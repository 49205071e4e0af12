// Sums and means of the powers and the logarithms of the values.
import { annotate } from '../core/surplus.js';
import type { MDArray } from '../core/mdarray.js';
import { checkInteger } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { ArgumentError } from '../core/errors.js';
import { timesPowerOfTwo } from '../core/unbounded.js';
import { about } from './centring.js';
import { evaluate, lanesAndRange, statisticOf } from './formula.js';
import { lanesOf, type StatisticOptions } from './lanes.js';
import type { RangeArguments, Statistic } from './signatures.js';
import {
  average,
  type CountedSum,
  LOGARITHMS,
  POWERS,
  SQUARES,
  type SummaryKind,
  total,
} from './summaries.js';

const inverseAverage = ({ count, sum, unit }: CountedSum): number =>
  timesPowerOfTwo(count / sum, -unit);

type AboutCentre = Statistic<'real', [k: number, centre: number]>;

function powersAbout(name: string, formula: (sums: CountedSum) => number) {
  return function (this: MDArray, k: number, centre: number, options?: StatisticOptions): unknown {
    const exponent = checkInteger(name, 'k', k);
    if (typeof centre !== 'number') {
      throw ArgumentError.of(name, 'the centre to be a number', describe(centre));
    }
    const lanes = lanesOf(name, this, options);
    const [values, point] = about(this, centre);
    return evaluate(name, values, lanes, POWERS, formula, { exponent, centre: point });
  } as AboutCentre;
}

function sumOfPowers(this: MDArray, k: number, options?: StatisticOptions): unknown {
  const name = 'sumOfPowers';
  const exponent = checkInteger(name, 'k', k);
  return evaluate(name, this, lanesOf(name, this, options), POWERS, total, { exponent });
}

function sumOverRange(name: string, kind: SummaryKind<CountedSum>, exponent?: number) {
  return function (this: MDArray, ...args: unknown[]): unknown {
    const { lanes, start, length } = lanesAndRange(name, this, args);
    return evaluate(name, this, lanes, kind, total, { start, length, exponent });
  } as Statistic<'real', RangeArguments>;
}

export const powers = {
  /** Σx². @throws DTypeError, IndexError */
  sumOfSquares: statisticOf('sumOfSquares', SQUARES, total),
  /** The root mean square, √(Σx² / n). @throws DTypeError, IndexError */
  rms: statisticOf('rms', SQUARES, ({ count, sum, unit }) =>
    timesPowerOfTwo(Math.sqrt(sum / count), unit / 2),
  ),
  /** exp(Σ ln x / n). A zero gives 0, and a negative value NaN. @throws DTypeError, IndexError */
  geometricMean: statisticOf('geometricMean', LOGARITHMS, (sums) => Math.exp(average(sums))),
  /** n / Σ(1/x). A zero gives 0; negative values are accepted. @throws DTypeError, IndexError */
  harmonicMean: statisticOf('harmonicMean', POWERS, inverseAverage, {
    exponent: -1,
    // Subtracting this makes every zero positive, so that their inverses do not cancel.
    centre: -0,
  }),
  /** Σxᵏ. @throws ArgumentError unless `k` is an integer; DTypeError, IndexError */
  sumOfPowers: sumOfPowers as Statistic<'real', [k: number]>,
  /** Σ(x − centre)ᵏ. @throws ArgumentError unless `k` is an integer; DTypeError, IndexError */
  sumOfPowerDeviations: powersAbout('sumOfPowerDeviations', total),
  /** Σ(x − centre)ᵏ / n. @throws ArgumentError unless `k` is an integer; DTypeError, IndexError */
  moment: powersAbout('moment', average),
  /** Σ 1/x from `from` to `to`, both included. @throws ArgumentError for a range outside the data */
  sumOfInversions: sumOverRange('sumOfInversions', POWERS, -1),
  /** Σ ln x from `from` to `to`, both included. @throws ArgumentError for a range outside the data */
  sumOfLogarithms: sumOverRange('sumOfLogarithms', LOGARITHMS),
};

annotate(powers, { sumOfInversions: { arity: 3 }, sumOfLogarithms: { arity: 3 } });
