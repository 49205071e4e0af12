// The statistics that compare each value with an earlier one.
import { allocate } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { addon, type Kernel } from '../core/addon.js';
import { checkInteger } from '../core/arguments.js';
import { TYPES } from '../core/dtype.js';
import { callNative } from '../core/native.js';
import { timesPowerOfTwo } from '../core/unbounded.js';
import { centred } from './centring.js';
import { realResults, realValues } from './formula.js';
import { type Lanes, lanesOf, type StatisticOptions } from './lanes.js';
import type { Statistic } from './signatures.js';
import { COMOMENTS, DISTANCES, type Spread, SPREAD, SQUARES } from './summaries.js';
import { summarize, type SummaryOptions } from './summarize.js';

declare module '../core/addon.js' {
  interface Addon {
    closeUpLanes: Kernel;
  }
}

/** The values in order. NaNs to be skipped move to the end, so that their neighbours meet. */
function seriesOf(operation: string, array: MDArray, lanes: Lanes): MDArray {
  const values = realValues(operation, array);
  if (!lanes.skipNaN || array.type.kind !== 'float') return values;
  const closedUp = allocate(operation, TYPES.float64, array.layout);
  callNative(operation, addon.closeUpLanes, lanes.axisBits, closedUp, values);
  return closedUp;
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
function serialCorrelation(
  operation: string,
  array: MDArray,
  lanes: Lanes,
  lag: number,
  scale: (count: number, pairs: number) => number,
): unknown {
  const series = centred(seriesOf(operation, array, lanes), lanes);
  const spreadOf = summarize(operation, SPREAD, series, lanes);
  const pairsOf = summarize(operation, COMOMENTS, series, lanes, lagged(lanes, lag));
  return realResults(operation, array, lanes, (lane) => {
    const all = spreadOf(lane);
    const { count, x, y, xy } = pairsOf(lane);
    const own = timesPowerOfTwo(xy, x.unit + y.unit - 2 * all.unit);
    // Each side is centred on its own mean, and the statistic on that of the whole series.
    const products = own + count * gapBetweenMeans(x, all) * gapBetweenMeans(y, all);
    return count === 0 ? NaN : (products / all.m2) * scale(all.count, count);
  });
}

function autoCorrelation(this: MDArray, lag: number, options?: StatisticOptions): unknown {
  const name = 'autoCorrelation';
  const lanes = lanesOf(name, this, options);
  const checked = checkInteger(name, 'the lag', lag, 0, lanes.length - 1);
  return serialCorrelation(name, this, lanes, checked, (count, pairs) => count / pairs);
}

function lag1(this: MDArray, options?: StatisticOptions): unknown {
  return serialCorrelation('lag1', this, lanesOf('lag1', this, options), 1, () => 1);
}

function durbinWatson(this: MDArray, options?: StatisticOptions): unknown {
  const name = 'durbinWatson';
  const lanes = lanesOf(name, this, options);
  const series = seriesOf(name, this, lanes);
  const squaresOf = summarize(name, SQUARES, series, lanes);
  const stepsOf = summarize(name, DISTANCES, centred(series, lanes), lanes, lagged(lanes, 1));
  return realResults(name, this, lanes, (lane) => {
    const { count, squared, unit } = stepsOf(lane);
    const squares = squaresOf(lane);
    return count === 0 ? NaN : timesPowerOfTwo(squared / squares.sum, 2 * unit - squares.unit);
  });
}

export const serial = {
  /**
   * The mean product of deviations `lag` apart, over the variance. That is the usual
   * autocorrelation times n / (n − lag), so it can leave [−1, 1].
   * @throws ArgumentError unless 0 ≤ lag < n; DTypeError, IndexError
   */
  autoCorrelation: autoCorrelation as Statistic<'real', [lag: number]>,
  /** The usual autocorrelation at lag 1; NaN below two values. @throws DTypeError, IndexError */
  lag1: lag1 as Statistic<'real'>,
  /** Σ(xᵢ − xᵢ₋₁)² / Σx², for residuals x; NaN below two values. @throws DTypeError, IndexError */
  durbinWatson: durbinWatson as Statistic<'real'>,
};
