// Charts with a mark for each cell: lines, scatter plots and bars.
import {
  categoriesAcross,
  checkMarkCount,
  dateChannel,
  distinct,
  seriesColor,
  titleOf,
} from './channels.js';
import { finiteValues, rangeOf } from './grouping.js';
import { isReserved, type PlotChannel, type PlotSpec } from './spec.js';
import type { Selection, Variable } from './variable.js';

// With more points than this, their symbols would hide a line.
const MAX_DOTTED_ROWS = 60;
const MAX_WHOLE_TICKS = 12;

/** Whether Vega reads `name` as it stands: neither as a path nor as a variable. */
function isPlain(name: string | null): name is string {
  return name !== null && /^[a-z][\w ]*$/i.test(name) && !isReserved(name);
}

/** The fields for x and y: the columns' names where they can serve. */
function fieldsOf(x: Variable, ys: readonly Variable[]): [x: string, y: string] {
  const yName = titleOf(ys);
  const xField = isPlain(x.name) && !['y', 'series'].includes(x.name) ? x.name : 'x';
  return [xField, isPlain(yName) && yName !== xField ? yName : 'y'];
}

function continuousChannel(field: string, x: Variable, numbers: Float64Array): PlotChannel {
  if (x.kind === 'date') {
    const [first, last] = rangeOf([finiteValues(numbers)]);
    return dateChannel(field, x.name, last - first || Infinity);
  }
  const channel = { field, type: 'quantitative', title: x.name, scale: { zero: false } } as const;
  // Years and positions want neither "2,020" nor "1.5".
  const isWhole = numbers.every((value) => Number.isNaN(value) || Number.isSafeInteger(value));
  if (!isWhole) return channel;
  const values = [...new Set(numbers)].filter(Number.isFinite);
  const ticks = values.length <= 2 ? { values } : { tickMinStep: 1, tickCount: MAX_WHOLE_TICKS };
  return { ...channel, axis: { format: 'd', ...ticks } };
}

/** The data in long form, with its channels. A row without x is left out; a missing y is null. */
function longForm({ labels, x = labels, ys }: Selection, asCategories: boolean): PlotSpec {
  checkMarkCount(x.length * ys.length);
  const [xField, yField] = fieldsOf(x, ys);
  const isSeveral = ys.length > 1;

  let places: (string | number | null)[];
  let xChannel: PlotChannel;
  if (asCategories || x.kind === 'category') {
    const texts = Array.from({ length: x.length }, (_, row) => x.text(row));
    const shown = texts.filter((text) => text !== null);
    places = texts;
    xChannel = categoriesAcross(xField, x.name, shown);
  } else {
    const numbers = x.numbers();
    places = Array.from(numbers, finiteOrNull);
    xChannel = continuousChannel(xField, x, numbers);
  }

  const names = distinct(ys.map((y) => y.name ?? ''));
  const values = ys.flatMap((y, i) => {
    const numbers = y.numbers();
    const series = isSeveral && { series: names[i] };
    return places.flatMap((place, row) =>
      place === null ? [] : { [xField]: place, [yField]: finiteOrNull(numbers[row]), ...series },
    );
  });
  const encoding: PlotSpec['encoding'] = {
    x: xChannel,
    y: { field: yField, type: 'quantitative', title: titleOf(ys), scale: { zero: asCategories } },
    ...(isSeveral && { color: seriesColor(ys.length) }),
  };
  return { data: { values }, encoding };
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

export function line(selection: Selection): PlotSpec {
  const spec = longForm(selection, false);
  const { x } = spec.encoding;
  if (x.type === 'quantitative') x.scale = { ...x.scale, nice: false };
  const point = selection.labels.length <= MAX_DOTTED_ROWS;
  return { mark: { type: 'line', point, strokeJoin: 'round' }, ...spec };
}

export function scatter(selection: Selection): PlotSpec {
  return { mark: { type: 'point', filled: true }, ...longForm(selection, false) };
}

export function bar(selection: Selection): PlotSpec {
  const spec = longForm(selection, true);
  if (selection.ys.length > 1) spec.encoding.xOffset = { field: 'series', sort: null };
  return { mark: { type: 'bar' }, ...spec };
}
