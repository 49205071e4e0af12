// Operations that move entries. Each result has values of its own.
import { applyOp } from '../../array/elementwise/apply.js';
import { opNamed } from '../../primitives/ops.js';
import type { MDArray } from '../../core/mdarray.js';
import { joinedShape } from '../../array/rearrange/joining.js';
import { checkAxis } from '../../core/arguments.js';
import { describeShape } from '../../core/describe.js';
import { ShapeError } from '../../core/errors.js';
import { checkRank } from '../../core/layout.js';
import { promote } from '../../core/promotion.js';
import { type Selector, wholeAxis } from '../../core/ranges.js';
import { zeroOf } from '../dtypes.js';
import { checkEntryCount, positionsWhere, tabulate } from './coordinates.js';
import {
  castEntries,
  checkListShape,
  type Entries,
  hasZeroFill,
  ordered,
  pickEntries,
  pruned,
  refilled,
  single,
  spelledOut,
} from './entries.js';

/** The entries under the axes in `order`. If it leaves some out, indices may repeat. */
export function permuted(operation: string, entries: Entries, order: readonly number[]): Entries {
  const { count, columns } = entries.coordinates;
  return ordered(operation, {
    shape: order.map((axis) => entries.shape[axis]),
    coordinates: { count, columns: order.map((axis) => columns[axis]) },
    values: entries.values.copy(),
    fill: entries.fill,
  });
}

/** The first position in an ascending column whose index is at least `index`. */
function lowerBound(column: Float64Array, index: number): number {
  let [low, high] = [0, column.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (column[middle] < index) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The part that `selectors`, which are in bounds and cover every axis, pick. */
export function selected(
  operation: string,
  entries: Entries,
  selectors: readonly Selector[],
): Entries {
  const { count, columns } = entries.coordinates;
  const ranges = selectors
    .filter((selector) => selector !== 'new')
    .map((each) => (typeof each === 'number' ? { start: each, count: 1, step: 1 } : each));
  const placeOf = (axis: number, position: number): number =>
    (columns[axis][position] - ranges[axis].start) / ranges[axis].step + 0;
  const isInside = (position: number): boolean =>
    ranges.every((range, axis) => {
      const place = placeOf(axis, position);
      return place >= 0 && place < range.count && Number.isInteger(place);
    });

  // The first axis is in order, so a row costs only its own entries.
  let [first, end] = [0, count];
  if (ranges.length > 0) {
    const { start, step } = ranges[0];
    const last = start + (ranges[0].count - 1) * step;
    first = lowerBound(columns[0], Math.min(start, last));
    end = lowerBound(columns[0], Math.max(start, last) + 1);
  }
  const kept = positionsWhere(end - first, (i) => isInside(first + i)).map((i) => first + i);

  let next = 0;
  const axes = selectors.flatMap((selector) => {
    if (selector === 'new') return { source: -1, ...wholeAxis(1) };
    const source = next++;
    return typeof selector === 'number' ? [] : { source, ...selector };
  });
  checkRank(operation, axes.length);
  return ordered(operation, {
    shape: axes.map((axis) => axis.count),
    coordinates: tabulate(operation, axes.length, kept.length, (axis, i) =>
      axes[axis].source < 0 ? 0 : placeOf(axes[axis].source, kept[i]),
    ),
    values: entries.values.take(kept),
    fill: entries.fill,
  });
}

/** The parts end to end along an axis, over the fill of the first. */
export function joined(operation: string, given: readonly Entries[], givenAxis: unknown): Entries {
  const axis = checkAxis(operation, givenAxis, given[0].shape.length);
  const shape = checkListShape(operation, joinedShape(operation, given, axis));
  const type = given.map((part) => part.values.type).reduce(promote);
  const promoted = given.map((part) => castEntries(operation, part, type));
  const { fill } = promoted[0];
  const parts = promoted.map((part) => refilled(operation, part, fill));
  const count = parts.reduce((total, part) => total + part.coordinates.count, 0);
  const coordinates = tabulate(operation, shape.length, count, () => 0);
  let [position, shift] = [0, 0];
  for (const part of parts) {
    part.coordinates.columns.forEach((column, each) => {
      const moved = each === axis ? column.map((index) => index + shift) : column;
      coordinates.columns[each].set(moved, position);
    });
    position += part.coordinates.count;
    shift += part.shape[axis];
  }
  const values = parts[0].values.concat(parts.slice(1).map((part) => part.values));
  return pruned(operation, ordered(operation, { shape, coordinates, values, fill }));
}

/** Zero wherever `keeps` refuses the diagonal of the last two axes that an element is on. */
export function banded(
  operation: string,
  entries: Entries,
  keeps: (diagonal: number) => boolean,
): Entries {
  if (entries.shape.length < 2) {
    throw ShapeError.of(operation, 'at least two axes', describeShape(entries.shape));
  }
  const source = refilled(operation, entries, zeroOf(entries.values.type));
  const [rows, columns] = source.coordinates.columns.slice(-2);
  const kept = positionsWhere(rows.length, (i) => keeps(columns[i] - rows[i]));
  return pickEntries(source, kept);
}

/** Whether the unstored elements of `entries` give zero when multiplied by any of `other`. */
function vanishesBeside(operation: string, entries: Entries, other: Entries): boolean {
  if (!hasZeroFill(entries)) return false;
  const { values, fill } = other;
  if (!values.type.isNative) return true;
  return values.isFinite().all() && single(operation, values.type, fill).isFinite().all();
}

/** The Kronecker product. The operand of lower rank gets leading axes, as in NumPy. */
export function kronecker(operation: string, left: Entries, right: Entries): Entries {
  const multiply = (x: MDArray, y: MDArray): MDArray =>
    applyOp(operation, opNamed('mul'), [x, y], undefined);
  const [x, y] = [left, right].map(({ values, fill }) => single(operation, values.type, fill));
  const fill = multiply(x, y).get(0);
  const rank = Math.max(left.shape.length, right.shape.length);
  const lengthOf = ({ shape }: Entries, axis: number): number => shape.at(axis - rank) ?? 1;
  const shape = checkListShape(
    operation,
    Array.from({ length: rank }, (_, axis) => lengthOf(left, axis) * lengthOf(right, axis)),
  );
  const a = vanishesBeside(operation, left, right) ? left : spelledOut(operation, left);
  const b = vanishesBeside(operation, right, left) ? right : spelledOut(operation, right);
  const [m, n] = [a.coordinates.count, b.coordinates.count];
  const count = checkEntryCount(operation, m * n);
  const indexOf = ({ coordinates }: Entries, axis: number, position: number): number =>
    coordinates.columns.at(axis - rank)?.[position] ?? 0;
  const coordinates = tabulate(
    operation,
    rank,
    count,
    (axis, i) => indexOf(a, axis, Math.floor(i / n)) * lengthOf(b, axis) + indexOf(b, axis, i % n),
  );
  const values = multiply(a.values.reshape([m, 1]), b.values).reshapeInPlace([count]);
  return pruned(operation, ordered(operation, { shape, coordinates, values, fill }));
}
