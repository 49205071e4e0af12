// The formulas that compare each value with an earlier one.
import { native } from '../../../core/contract/calls.js';
import { allocate } from '../../../core/create.js';
import { TYPES } from '../../../core/dtype.js';
import type { MDArray } from '../../../core/mdarray.js';
import { timesPowerOfTwo } from '../../../core/unbounded.js';
import type { Lanes } from '../lanes.js';
import { centred, realValues } from '../real-values.js';
import { COMOMENTS, DISTANCES, type Spread, SPREAD, SQUARES } from '../summaries.js';
import { summarize, type SummaryOptions } from '../summarize.js';
import type { Formula } from './formula.js';

/** The values in order. NaNs to be skipped move to the end, so that their neighbours meet. */
function seriesOf(operation: string, array: MDArray, lanes: Lanes): MDArray {
  if (!lanes.skipNaN || array.type.kind !== 'float') return realValues(operation, array);
  const out = allocate(operation, TYPES.float64, array.layout);
  native.closeUpLanes(operation, { axes: lanes.axisBits, out, array });
  return out;
}

/** Pairs each value with the one `lag` before it. */
function lagged(lanes: Lanes, lag: number): SummaryOptions {
  const start = Math.min(lag, lanes.length);
  return { start, partnerStart: 0, length: lanes.length - start };
}

/** In the unit of `b`. */
function gapBetweenMeans(a: Spread, b: Spread): number {
  const change = a.unit - b.unit;
  return (
    timesPowerOfTwo(a.origin, change) - b.origin + (timesPowerOfTwo(a.shift, change) - b.shift)
  );
}

/** Σ dᵢdᵢ₋ₖ / Σd², times `scale` of the numbers of values and of pairs. */
function serialCorrelation(scale: (count: number, pairs: number) => number): Formula {
  return (operation, { lanes, lag = 1 }, array) => {
    const series = centred(operation, seriesOf(operation, array, lanes), lanes);
    const spreadOf = summarize(operation, SPREAD, series, lanes);
    const pairsOf = summarize(operation, COMOMENTS, series, lanes, lagged(lanes, lag));
    return (lane) => {
      const all = spreadOf(lane);
      const { count, x, y, xy } = pairsOf(lane);
      const own = timesPowerOfTwo(xy, x.unit + y.unit - 2 * all.unit);
      // Each side is centred on its own mean, and the statistic on that of the whole series.
      const products = own + count * gapBetweenMeans(x, all) * gapBetweenMeans(y, all);
      return count === 0 ? NaN : (products / all.m2) * scale(all.count, count);
    };
  };
}

const durbinWatson: Formula = (operation, { lanes }, array) => {
  const series = seriesOf(operation, array, lanes);
  const squaresOf = summarize(operation, SQUARES, series, lanes);
  const offsets = centred(operation, series, lanes);
  const stepsOf = summarize(operation, DISTANCES, offsets, lanes, lagged(lanes, 1));
  return (lane) => {
    const { count, squared, unit } = stepsOf(lane);
    const squares = squaresOf(lane);
    return count === 0 ? NaN : timesPowerOfTwo(squared / squares.sum, 2 * unit - squares.unit);
  };
};

export const SERIAL_FORMULAS = {
  autoCorrelation: serialCorrelation((count, pairs) => count / pairs),
  lag1: serialCorrelation(() => 1),
  durbinWatson,
};
