// Heatmaps: of a frame's cells as they stand, or of its rows counted by two columns.
import { ArgumentError } from '../../core/errors.js';
import { MDArray } from '../../index.js';
import {
  categoriesAcross,
  categoryChannel,
  checkMarkCount,
  distinct,
  HEIGHT,
  WIDTH,
} from './channels.js';
import { finiteValues, type Groups, groupsOf, rangeOf, splitFinite } from './grouping.js';
import type { PlotLayer, PlotSpec } from './spec.js';
import type { Selection, Variable } from './variable.js';

// The room, in pixels, that a cell needs to show its value, and the most that it takes.
const TEXT_WIDTH = 48;
const TEXT_HEIGHT = 16;
const MAX_CELL_WIDTH = 90;
const MAX_CELL_HEIGHT = 48;
const DEFAULT_BINS = 20;

interface Axis {
  readonly title: string | null;
  readonly names: readonly string[];
}

/** Draws `cells`, which are given column by column. One that is not finite stays empty. */
function grid(across: Axis, down: Axis, cells: Float64Array, title: string | null): PlotSpec {
  const columns = distinct(across.names);
  const rows = distinct(down.names);
  const values = Array.from(cells, (value, i) => ({
    x: columns[Math.floor(i / rows.length)],
    y: rows[i % rows.length],
    value: Number.isFinite(value) ? value : null,
  }));
  const width = Math.min(WIDTH, MAX_CELL_WIDTH * Math.max(columns.length, 1));
  const height = Math.min(1.5 * HEIGHT, MAX_CELL_HEIGHT * Math.max(rows.length, 1));

  const [low, high] = rangeOf([finiteValues(cells)]);
  const isSigned = low < 0 && high > 0;
  const reach = Math.max(-low, high);
  const scale = isSigned ? { scheme: 'blueorange', domain: [-reach, reach] } : { scheme: 'blues' };
  const color = { field: 'value', type: 'quantitative', title, scale } as const;
  const layer: PlotLayer[] = [{ mark: { type: 'rect' }, encoding: { color } }];
  if (width >= TEXT_WIDTH * columns.length && height >= TEXT_HEIGHT * rows.length) {
    const isDark = "luminance(scale('color', datum.value)) < 0.25";
    layer.push({
      transform: [{ filter: 'isValid(datum.value)' }],
      mark: { type: 'text', color: { expr: `${isDark} ? 'white' : 'black'` } },
      encoding: { text: { field: 'value', type: 'quantitative', format: formatFor(reach) } },
    });
  }
  // Stated domains keep the order, and keep the rows and columns that have no values.
  const x = { ...categoriesAcross('x', across.title, columns, width), scale: { domain: columns } };
  const y = { ...categoryChannel('y', down.title), scale: { domain: rows } };
  return { width, height, data: { values }, encoding: { x, y }, layer };
}

function formatFor(magnitude: number): string {
  if (magnitude >= 1e6 || magnitude < 0.1) return '.3~g';
  return magnitude >= 1000 ? ',.0f' : '.2~f';
}

/** The groups of a variable, which are equal bins if it has more numbers than `bins`. */
function binsOf(variable: Variable, bins: number): Groups {
  if (variable.kind !== 'number') return groupsOf(variable);
  const numbers = variable.numbers();
  const finite = finiteValues(numbers);
  const seen = new Set<number>();
  if (finite.every((value) => seen.add(value).size <= bins)) return groupsOf(variable);

  const edges = MDArray.wrap(finite).histogram(bins).edges.toTypedArray();
  const codes = MDArray.wrap(edges.subarray(1, bins)).searchSorted(numbers, { side: 'right' });
  const step = edges[1] - edges[0];
  const decimals = Math.min(Math.max(1 - Math.floor(Math.log10(step)), 0), 100);
  const bound = (bin: number): string => edges[bin].toFixed(decimals);
  return {
    names: Array.from({ length: bins }, (_, bin) => `${bound(bin)} to ${bound(bin + 1)}`),
    codes: codes.toTypedArray().map((code, row) => (Number.isFinite(numbers[row]) ? code : -1)),
  };
}

/** How many rows have each pair of `x` and `y`, or the mean of `value` over them. */
export function crossedHeatmap(
  x: Variable,
  y: Variable,
  value: Variable | undefined,
  bins: number | undefined,
): PlotSpec {
  const [across, down] = [x, y].map((variable) => binsOf(variable, bins ?? DEFAULT_BINS));
  const rows = down.names.length;
  const hasNumbers = x.kind === 'number' || y.kind === 'number';
  if (!hasNumbers && Math.max(across.names.length, rows) > (bins ?? Infinity)) {
    throw ArgumentError.of(
      'plot',
      'bins only with a numeric x or y',
      `a ${x.kind} and a ${y.kind}`,
    );
  }
  checkMarkCount(across.names.length * rows);
  const pairs: Groups = {
    names: across.names.flatMap(() => down.names),
    codes: across.codes.map((column, i) =>
      column < 0 || down.codes[i] < 0 ? -1 : column * rows + down.codes[i],
    ),
  };
  const samples = splitFinite(value?.numbers() ?? new Float64Array(x.length), pairs);
  const cells = Float64Array.from(samples, (sample) =>
    value ? MDArray.wrap(sample).mean() : sample.length,
  );
  const spec = grid(
    { title: x.name, names: across.names },
    { title: y.name, names: down.names },
    cells,
    value ? value.name : 'Count',
  );
  // Numbers grow upwards, as on any other chart.
  spec.encoding.y.scale = { ...spec.encoding.y.scale, reverse: y.kind === 'number' };
  return spec;
}

/** The cells of the chosen columns, laid out as in the frame. */
export function heatmap({ labels, x = labels, ys }: Selection): PlotSpec {
  checkMarkCount(x.length * ys.length);
  const cells = new Float64Array(x.length * ys.length);
  ys.forEach((y, column) => {
    cells.set(y.numbers(), column * x.length);
  });
  const across = { title: null, names: ys.map((y) => y.name ?? '') };
  const names = Array.from({ length: x.length }, (_, row) => x.text(row) ?? '');
  return grid(across, { title: x.name, names }, cells, null);
}
