// Tukey's box plots. The chart holds five numbers and a few outliers for each box, never the rows.
import { BOXING_BYTES, mapList, pushItem, requireList } from '../../core/engine-limits.js';
import { MDArray } from '../../index.js';
import { categoriesAcross, checkMarkCount, distinct, seriesColor, titleOf } from './channels.js';
import { finiteValues, groupsOf, splitFinite } from './grouping.js';
import type { PlotLayer, PlotSpec } from './spec.js';
import type { Selection } from './variable.js';

const WHISKER_REACH = 1.5;
const MAX_OUTLIERS = 200;
const INK = '#333';

/** At most MAX_OUTLIERS distinct values, evenly spread by rank, with both extremes. */
function thin(outliers: number[]): number[] {
  // `filter` gathers on the heap.
  requireList('plot', outliers.length, 2 * BOXING_BYTES);
  const sorted = Float64Array.from(outliers)
    .sort()
    .filter((value, i, all) => value !== all[i - 1]);
  if (sorted.length <= MAX_OUTLIERS) return [...sorted];
  const step = (sorted.length - 1) / (MAX_OUTLIERS - 1);
  return Array.from({ length: MAX_OUTLIERS }, (_, i) => sorted[Math.round(i * step)]);
}

/** One record for the box, then one for each outlier. */
function summarize(values: Float64Array): Record<string, number>[] {
  if (values.length === 0) return [{ count: 0 }];
  const [q1, median, q3] = MDArray.wrap(values).quantiles([0.25, 0.5, 0.75]).toTypedArray();
  const reach = WHISKER_REACH * (q3 - q1);
  const outliers: number[] = [];
  let lower = q1;
  let upper = q3;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < q1 - reach || value > q3 + reach) pushItem('plot', outliers, value);
    else if (value < lower) lower = value;
    else if (value > upper) upper = value;
  }
  return [
    { count: values.length, lower, q1, median, q3, upper },
    ...thin(outliers).map((outlier) => ({ outlier })),
  ];
}

function layers(title: string | null): PlotLayer[] {
  const layer = (mark: PlotLayer['mark'], field: string, end?: string): PlotLayer => ({
    mark,
    encoding: {
      y: { field, type: 'quantitative', title, scale: { zero: false } },
      ...(end && { y2: { field: end } }),
    },
  });
  const median = layer({ type: 'tick', orient: 'horizontal', thickness: 2, opacity: 1 }, 'median');
  return [
    layer({ type: 'rule' }, 'lower', 'upper'),
    layer({ type: 'bar' }, 'q1', 'q3'),
    { ...median, encoding: { ...median.encoding, color: { value: INK } } },
    layer({ type: 'point', size: 20, strokeWidth: 1 }, 'outlier'),
  ];
}

export function box({ x, ys }: Selection): PlotSpec {
  const names = distinct(ys.map((y) => y.name ?? ''));
  const groups = x && groupsOf(x);
  checkMarkCount((groups?.names.length ?? 1) * ys.length);
  const values = ys.flatMap((y, i) => {
    const samples = groups ? splitFinite(y.numbers(), groups) : [finiteValues(y.numbers())];
    return samples.flatMap((sample, group) => {
      const place = { x: groups ? groups.names[group] : names[i], series: names[i] };
      return mapList('plot', summarize(sample), (record) => ({ ...place, ...record }));
    });
  });
  checkMarkCount(values.length);

  const across = categoriesAcross('x', x?.name ?? null, groups?.names ?? names);
  const encoding: PlotSpec['encoding'] = {
    x: { ...across, scale: { type: 'band', paddingInner: 0.4, paddingOuter: 0.3 } },
  };
  if (groups && ys.length > 1) {
    encoding.color = seriesColor(ys.length);
    encoding.xOffset = { field: 'series', sort: null, scale: { paddingInner: 0.15 } };
  }
  return { data: { values }, encoding, layer: layers(groups ? titleOf(ys) : null) };
}
