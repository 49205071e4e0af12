// The formulas over the powers and the logarithms of the values.
import { timesPowerOfTwo } from '../../../core/unbounded.js';
import { about, realValues } from '../real-values.js';
import { average, type CountedSum, LOGARITHMS, POWERS, SQUARES, total } from '../summaries.js';
import { summarize } from '../summarize.js';
import { type Formula, ofSummary } from './formula.js';

function aboutCentre(finish: (sums: CountedSum) => number): Formula {
  return (operation, { lanes, exponent, centre = 0 }, array) => {
    const [values, point] = about(operation, array, centre);
    const sumsOf = summarize(operation, POWERS, values, lanes, { exponent, centre: point });
    return (lane) => finish(sumsOf(lane));
  };
}

const harmonicMean: Formula = (operation, { lanes }, array) => {
  // Subtracting this centre makes every zero positive, so that their inverses do not cancel.
  const inverses = { exponent: -1, centre: -0 };
  const sumsOf = summarize(operation, POWERS, realValues(operation, array), lanes, inverses);
  return (lane) => {
    const { count, sum, unit } = sumsOf(lane);
    return timesPowerOfTwo(count / sum, -unit);
  };
};

export const POWER_FORMULAS = {
  sumOfSquares: ofSummary(SQUARES, total),
  rms: ofSummary(SQUARES, ({ count, sum, unit }) =>
    timesPowerOfTwo(Math.sqrt(sum / count), unit / 2),
  ),
  geometricMean: ofSummary(LOGARITHMS, (sums) => Math.exp(average(sums))),
  harmonicMean,
  sumOfLogarithms: ofSummary(LOGARITHMS, total),
  sumOfPowers: ofSummary(POWERS, total),
  sumOfPowerDeviations: aboutCentre(total),
  moment: aboutCentre(average),
};
