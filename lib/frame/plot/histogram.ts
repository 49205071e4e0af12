// Histograms. The chart holds the counts, never the rows.
import { DTypeError } from '../../core/errors.js';
import { MDArray } from '../../index.js';
import { checkMarkCount, dateChannel, distinct, seriesColor, titleOf } from './channels.js';
import { finiteValues, rangeOf } from './grouping.js';
import type { PlotChannel, PlotSpec } from './spec.js';
import type { Selection } from './variable.js';

const MAX_DEFAULT_BINS = 60;

/**
 * Rice's rule, up to a number that can still be told apart. Whole numbers get bins of a whole
 * width: otherwise some would span more of them than others, and the bars would show a false comb.
 */
function defaultBins(samples: readonly Float64Array[]): [number, range: [number, number]] {
  const [low, high] = rangeOf(samples);
  const size = samples.reduce((most, { length }) => Math.max(most, length), 1);
  const bins = Math.min(Math.ceil(2 * Math.cbrt(size)), MAX_DEFAULT_BINS);
  if (!samples.every((values) => values.every(Number.isSafeInteger))) return [bins, [low, high]];
  const span = high - low + 1;
  const width = span <= 2 * bins ? 1 : Math.ceil(span / bins);
  const count = Math.ceil(span / width);
  return [count, [low - 0.5, low - 0.5 + count * width]];
}

export function histogram({ ys, bins }: Selection): PlotSpec {
  const isDate = ys[0].kind === 'date';
  if (ys.some((y) => y.kind !== ys[0].kind)) {
    throw DTypeError.of('plot', 'either numbers or dates in a histogram', 'both');
  }
  const samples = ys.map((y) => finiteValues(y.numbers()));
  const [count, range] = bins === undefined ? defaultBins(samples) : [bins, rangeOf(samples)];
  checkMarkCount(count * ys.length);

  const isSeveral = ys.length > 1;
  const names = distinct(ys.map((y) => y.name ?? ''));
  const values = samples.flatMap((sample, i) => {
    const { counts, edges } = MDArray.wrap(sample).histogram(count, { range });
    const bounds = edges.toTypedArray();
    return Array.from(counts.toTypedArray(), (rows, bin) => ({
      start: bounds[bin],
      end: bounds[bin + 1],
      count: rows,
      ...(isSeveral && { series: names[i] }),
    }));
  });
  const title = titleOf(ys);
  const width = (range[1] - range[0]) / count;
  const axis = { grid: false, tickCount: 10, ...(width >= 1 && { tickMinStep: 1 }) };
  const x: PlotChannel = isDate
    ? dateChannel('start', title, range[1] - range[0])
    : { field: 'start', type: 'quantitative', title, scale: { zero: false, nice: false }, axis };
  const outline = count <= 2 * MAX_DEFAULT_BINS && { stroke: 'white', strokeWidth: 0.5 };
  return {
    mark: { type: 'bar', orient: 'vertical', opacity: isSeveral ? 0.6 : 1, ...outline },
    data: { values },
    encoding: {
      x,
      x2: { field: 'end' },
      y: {
        field: 'count',
        type: 'quantitative',
        title: 'Count',
        stack: null,
        axis: { tickMinStep: 1 },
      },
      y2: { datum: 0 },
      ...(isSeveral && { color: seriesColor(ys.length) }),
    },
  };
}
