// Lists of indices, kept as one column for each axis. No index is ever flattened into a single
// number that could pass 2^53, so any shape works.
import { asArray } from '../../array/intake.js';
import { MemoryError } from '../../core/errors.js';
import { sizeOf } from '../../core/layout.js';

/** Never written once it is made, so columns are shared freely. */
export interface Coordinates {
  readonly count: number;
  readonly columns: readonly Float64Array[];
}

const MAX_ENTRIES = 2 ** 28;

export function checkEntryCount(operation: string, count: number): number {
  if (count <= MAX_ENTRIES) return count;
  throw MemoryError.of(operation, 'at most 2^28 stored entries', `a result that needs ${count}`);
}

/** The coordinates whose entry `i` has the index `indexOf(axis, i)` along each axis. */
export function tabulate(
  operation: string,
  rank: number,
  count: number,
  indexOf: (axis: number, i: number) => number,
): Coordinates {
  checkEntryCount(operation, count);
  const columns = Array.from({ length: rank }, (_, axis) => {
    const column = new Float64Array(count);
    for (let i = 0; i < count; i++) column[i] = indexOf(axis, i);
    return column;
  });
  return { count, columns };
}

export function pick({ columns }: Coordinates, positions: ArrayLike<number>): Coordinates {
  const count = positions.length;
  const picked = columns.map((column) => {
    const result = new Float64Array(count);
    for (let i = 0; i < count; i++) result[i] = column[positions[i]];
    return result;
  });
  return { count, columns: picked };
}

/** The positions below `count` that pass `test`. */
export function positionsWhere(count: number, test: (position: number) => boolean): Uint32Array {
  const positions = new Uint32Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) if (test(i)) positions[found++] = i;
  return positions.subarray(0, found);
}

export function indexAt({ columns }: Coordinates, position: number): number[] {
  return columns.map((column) => column[position]);
}

/** The indices that row-major `offsets` into `shape` stand for. */
export function unravel(
  operation: string,
  shape: readonly number[],
  offsets: ArrayLike<number>,
): Coordinates {
  const strides = shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
  const indexOf = (axis: number, i: number): number =>
    Math.floor(offsets[i] / strides[axis]) % shape[axis];
  return tabulate(operation, shape.length, offsets.length, indexOf);
}

/** The row-major offsets into a `shape` of at most 2^53 elements. */
export function ravel({ count, columns }: Coordinates, shape: readonly number[]): Float64Array {
  const offsets = new Float64Array(count);
  columns.forEach((column, axis) => {
    const length = shape[axis];
    for (let i = 0; i < count; i++) offsets[i] = offsets[i] * length + column[i];
  });
  return offsets;
}

/** Negative if `a`'s entry `i` comes before `b`'s entry `j` in row-major order. */
export function compare(a: Coordinates, i: number, b: Coordinates, j: number): number {
  for (let axis = 0; axis < a.columns.length; axis++) {
    const difference = a.columns[axis][i] - b.columns[axis][j];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Where `index` is among ordered coordinates, or -1. */
export function find({ count, columns }: Coordinates, index: readonly number[]): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    let difference = 0;
    for (let axis = 0; axis < columns.length && difference === 0; axis++) {
      difference = columns[axis][middle] - index[axis];
    }
    if (difference === 0) return middle;
    if (difference < 0) low = middle + 1;
    else high = middle;
  }
  return -1;
}

function isOrdered(coordinates: Coordinates): boolean {
  for (let i = 1; i < coordinates.count; i++) {
    if (compare(coordinates, i - 1, coordinates, i) > 0) return false;
  }
  return true;
}

/** The stable order that makes the coordinates row-major; undefined if they already are. */
export function rowMajorOrder(
  operation: string,
  coordinates: Coordinates,
  shape: readonly number[],
): Int32Array | undefined {
  if (isOrdered(coordinates)) return undefined;
  let order: Int32Array | undefined;
  // One stable sort for each run of axes whose offsets are exact, from the last run to the first.
  for (let end = shape.length, start = end - 1; end > 0; end = start--) {
    while (start > 0 && Number.isSafeInteger(sizeOf(shape.slice(start - 1, end)))) start--;
    const run = { count: coordinates.count, columns: coordinates.columns.slice(start, end) };
    const keys = ravel(order ? pick(run, order) : run, shape.slice(start, end));
    const step = asArray(operation, keys).argsort().toTypedArray();
    const previous = order;
    order = previous ? step.map((position) => previous[position]) : step;
  }
  return order;
}

/** The ordered coordinates that are in either of two ordered ones. */
export function union(operation: string, a: Coordinates, b: Coordinates): Coordinates {
  if (a === b || b.count === 0) return a;
  if (a.count === 0) return b;
  // Positions in `b` are complemented.
  const sources = new Int32Array(a.count + b.count);
  let count = 0;
  for (let i = 0, j = 0; i < a.count || j < b.count;) {
    const order = i === a.count ? 1 : j === b.count ? -1 : compare(a, i, b, j);
    sources[count++] = order <= 0 ? i++ : ~j;
    if (order >= 0) j++;
  }
  return tabulate(operation, a.columns.length, count, (axis, i) =>
    sources[i] >= 0 ? a.columns[axis][sources[i]] : b.columns[axis][~sources[i]],
  );
}

/** Where each of `sought` is in `stored`, or `stored.count` if it is not. Both are ordered. */
export function match(stored: Coordinates, sought: Coordinates): Uint32Array {
  const positions = new Uint32Array(sought.count).fill(stored.count);
  for (let i = 0, j = 0; i < stored.count && j < sought.count;) {
    const order = compare(stored, i, sought, j);
    if (order === 0) positions[j] = i;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return positions;
}
