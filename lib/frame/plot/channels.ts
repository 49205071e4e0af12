// What the kinds of chart share: their limit, and the channels for categories and series.
import { ArgumentError } from '../../core/errors.js';
import { requireHeap } from '../../core/memory/heap.js';
import { DAY } from '../column.js';
import type { PlotChannel } from './spec.js';
import type { Variable } from './variable.js';

/** Vega keeps several objects for each mark, so far more would exhaust the heap. */
const MAX_MARKS = 250_000;
const MARK_BYTES = 256;

export const WIDTH = 560;
export const HEIGHT = 320;

// The rough width of a character in a label, in pixels.
const CHARACTER_WIDTH = 7;
const DEFAULT_COLORS = 10;

const MINUTE = 60_000;
const DATE_FORMATS: readonly [leastSpan: number, format: string][] = [
  [6 * 366 * DAY, '%Y'],
  [6 * 31 * DAY, '%b %Y'],
  [6 * DAY, '%Y-%m-%d'],
  [6 * MINUTE, '%b %d %H:%M'],
];

export function checkMarkCount(count: number): void {
  if (count <= MAX_MARKS) requireHeap('plot', MARK_BYTES * count);
  if (count > MAX_MARKS) {
    const expected = `at most ${MAX_MARKS} marks (a histogram or a box plot takes any number of rows)`;
    throw ArgumentError.of('plot', expected, String(count));
  }
}

/** Tells repeated names apart, as in "a", "a (2)", so that one does not hide another. */
export function distinct(names: readonly string[]): string[] {
  const uses = new Map<string, number>();
  return names.map((name) => {
    let unique = name;
    let count = uses.get(name) ?? 0;
    while (uses.has(unique)) unique = `${name} (${++count})`;
    uses.set(unique, 1).set(name, Math.max(count, 1));
    return unique;
  });
}

/** The name of the only variable; several are named by the legend instead. */
export function titleOf(variables: readonly Variable[]): string | null {
  return variables.length === 1 ? variables[0].name : null;
}

/** Categories in the order of the data. Those that would overlap are left out. */
export function categoryChannel(field: string, title: string | null): PlotChannel {
  return { field, type: 'nominal', title, sort: null, axis: { labelOverlap: true } };
}

/** {@link categoryChannel} for the horizontal axis, whose labels slant if they do not fit. */
export function categoriesAcross(
  field: string,
  title: string | null,
  labels: Iterable<string>,
  width = WIDTH,
): PlotChannel {
  const unique = [...new Set(labels)];
  const room = width / unique.length;
  const fits = unique.every((label) => label.length * CHARACTER_WIDTH <= room);
  // Slanted labels have overlapping bounds even where the text is clear of its neighbours.
  const axis = { labelAngle: fits ? 0 : -40, labelOverlap: room < 2 * CHARACTER_WIDTH };
  return { ...categoryChannel(field, title), axis };
}

/** Dates in UTC, written as precisely as their span needs. Vega's own labels omit the year. */
export function dateChannel(field: string, title: string | null, span: number): PlotChannel {
  const [, format] = DATE_FORMATS.find(([least]) => span >= least) ?? [0, '%H:%M:%S.%L'];
  const axis = { format, tickCount: 6, labelSeparation: 8 };
  return { field, type: 'temporal', title, scale: { type: 'utc' }, axis };
}

/** A colour for each of `count` series, named in the field `series`. */
export function seriesColor(count: number): PlotChannel {
  const scale = { scheme: count > DEFAULT_COLORS ? 'tableau20' : 'tableau10' };
  return { field: 'series', type: 'nominal', title: null, sort: null, scale };
}
