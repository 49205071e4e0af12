// `plot`: settles which columns a chart shows, and hands them to the builder of its kind.
import { checkChoice, checkFunction, checkInteger, checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import type { DataFrame } from '../data-frame/data-frame.js';
import type { Label } from '../labels.js';
import type { Series } from '../series/series.js';
import { box } from './box.js';
import { HEIGHT, WIDTH } from './channels.js';
import { crossedHeatmap, heatmap } from './heatmap.js';
import { histogram } from './histogram.js';
import { type Plot, plotOf } from './plot.js';
import { bar, line, scatter } from './pointwise.js';
import type { PlotSpec } from './spec.js';
import { type Variable, variableOf, variableOfLabels } from './variable.js';

/** The options of a Series' `plot`. */
export interface SeriesPlotOptions {
  /** `'line'` by default. */
  type?: 'line' | 'scatter' | 'bar' | 'histogram' | 'box' | 'heatmap';
  /** How many bins a histogram has, or each numeric axis of a heatmap of `x` and `y`. */
  bins?: number;
}

/** The options of a frame's `plot`. */
export interface PlotOptions extends SeriesPlotOptions {
  /** The column along the horizontal axis; the row labels by default. It groups a box plot's rows. */
  x?: Label;
  /**
   * The column to show, or a list of them; by default every numeric one but `x`. The start of a
   * hierarchical label stands for all the columns under it.
   */
  y?: Label | readonly Label[];
  /** For a heatmap of `x` and `y`: the column whose means it shows, in place of counts of rows. */
  value?: Label;
}

/** Changes a specification in place, or returns another. */
export type PlotCallback = ((spec: PlotSpec) => PlotSpec) | ((spec: PlotSpec) => void);

const OPERATION = 'plot';
const MAX_BINS = 10_000;
const VIEW_KEYS = ['mark', 'layer', 'spec', 'hconcat', 'vconcat', 'concat'];
const BUILDERS = { line, scatter, bar, histogram, box, heatmap };
const TYPES = Object.keys(BUILDERS) as (keyof typeof BUILDERS)[];

interface Choice {
  x?: Variable;
  ys?: Variable[];
  value?: Variable;
}

function checkNumeric(variables: readonly Variable[], takesDates = false): void {
  if (variables.length === 0) throw DTypeError.of(OPERATION, 'a numeric column to show', 'none');
  for (const { kind, name } of variables) {
    if (kind === 'number' || (kind === 'date' && takesDates)) continue;
    const place = name === null ? '' : ` in ${describe(name)}`;
    throw DTypeError.of(OPERATION, 'numbers to show', `a ${kind}${place}`);
  }
}

/** `others` are the columns to fall back on where none is chosen. */
function specOf(
  options: SeriesPlotOptions,
  labels: Variable,
  { x, ys, value }: Choice,
  others: readonly Variable[] = [],
): PlotSpec {
  const type = checkChoice(OPERATION, 'type', options.type, TYPES);
  const y = ys?.length === 1 ? ys[0] : undefined;
  const crosses = type === 'heatmap' && x !== undefined && y !== undefined;
  if (value && !crosses) {
    throw ArgumentError.of(OPERATION, 'value only in a heatmap of x and one y', `it in a ${type}`);
  }
  const { bins } = options;
  if (bins !== undefined) {
    checkInteger(OPERATION, 'bins', bins, 1, MAX_BINS);
    if (type !== 'histogram' && !crosses) {
      const expected = 'bins only in a histogram, or a heatmap of x and one y';
      throw ArgumentError.of(OPERATION, expected, `them in a ${type}`);
    }
  }
  if (crosses) {
    if (value) checkNumeric([value]);
    return crossedHeatmap(x, y, value, bins);
  }
  if (type === 'histogram' && x) {
    if (ys) throw ArgumentError.of(OPERATION, 'either x or y in a histogram', 'both');
    ys = [x];
  }
  ys ??= others.filter(({ kind }) => kind === 'number');
  checkNumeric(ys, type === 'histogram');
  return BUILDERS[type]({ labels, x, ys, bins });
}

function finish(body: PlotSpec, adjust: PlotCallback | undefined): Plot {
  const spec: PlotSpec = {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    width: WIDTH,
    height: HEIGHT,
    config: {
      mark: {
        // Vega-Lite would build each mark's description as code, with the titles inside it.
        aria: false,
        // A category keeps its place where its value is missing.
        invalid: 'break-paths-show-domains',
      },
      axis: { gridColor: '#e8e8e8', labelFontSize: 11, labelLimit: 260 },
      legend: { labelFontSize: 11, labelLimit: 260 },
    },
    ...body,
  };
  if (adjust === undefined) return plotOf(spec);
  checkFunction(OPERATION, adjust);
  // A callback such as `(spec) => (spec.title = { text })` returns a value by accident.
  const result = adjust(spec) as Partial<PlotSpec> | undefined;
  const hasView = VIEW_KEYS.some((key) => Object.hasOwn(result ?? {}, key));
  const isSpec = hasView && result !== spec.config;
  return plotOf(isSpec ? (result as PlotSpec) : spec);
}

function columnsOf(frame: DataFrame<unknown>, options: PlotOptions): [Choice, others: Variable[]] {
  const { columnLabels, data } = frame;
  const all = data.map((column, position) => variableOf(column, columnLabels.get(position)));
  const one = (label: Label | undefined): Variable | undefined =>
    label === undefined ? undefined : all[columnLabels.positionOf(OPERATION, 'column', label)];
  const under = (label: unknown): Variable[] =>
    columnLabels
      .locate(OPERATION, 'column', Array.isArray(label) ? label : [label])
      .map((position) => all[position]);

  const { y } = options;
  const isList = Array.isArray(y) && (columnLabels.depth === 1 || !columnLabels.find(y).length);
  const ys = isList ? y.flatMap(under) : y === undefined ? undefined : under(y);
  const x = one(options.x);
  return [{ x, ys, value: one(options.value) }, all.filter((variable) => variable !== x)];
}

export const framePlotting = {
  /**
   * A chart of a copy of the data, without its missing and infinite values. `adjust` may change the
   * Vega-Lite specification. Histograms and box plots hold summaries, so they take any number of rows.
   *
   * @example
   * const sales = new DataFrame({ year: [2023, 2024], units: [3, 5] });
   * const chart = sales.plot({ type: 'bar', x: 'year', y: 'units' }, (spec) => {
   *   spec.title = 'Units sold';
   * });
   * await chart.save('units.json');
   * @throws IndexError for an unknown column; DTypeError for one that cannot be shown;
   * ArgumentError, also for more than 250,000 marks.
   */
  plot(this: DataFrame<unknown>, options?: PlotOptions, adjust?: PlotCallback): Plot {
    const checked = checkOptions(OPERATION, options, ['type', 'x', 'y', 'value', 'bins']);
    const labels = variableOfLabels(this.rowLabels);
    return finish(specOf(checked, labels, ...columnsOf(this, checked)), adjust);
  },
};

export const seriesPlotting = {
  /**
   * A chart of a copy of the values against their labels, as a frame's `plot` makes it.
   * @throws DTypeError for values that cannot be shown; ArgumentError.
   */
  plot(this: Series, options?: SeriesPlotOptions, adjust?: PlotCallback): Plot {
    const checked = checkOptions(OPERATION, options, ['type', 'bins']);
    const ys = [variableOf(this.column, this.name)];
    return finish(specOf(checked, variableOfLabels(this.labels), { ys }), adjust);
  },
};
