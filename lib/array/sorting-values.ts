// Sorting and searching by comparison, for the dtypes that have no native keys: complex numbers and
// those in JavaScript storage.
import { Complex } from '../core/complex.js';
import { Cursor } from '../core/cursor.js';
import { TYPES } from '../core/dtype.js';
import { listOf, pushItem, requireList, SORTING_BYTES } from '../core/engine-limits.js';
import { Layout } from '../core/layout.js';
import { compareElements, hasNaN } from '../core/ordering.js';
import { allocate } from '../core/create.js';
import { fromValues } from './intake.js';
import type { MDArray } from '../core/mdarray.js';

type Compare = (a: unknown, b: unknown) => number;

/** NumPy's order: by real part, then by imaginary part, with NaN in either after all others. */
function compareComplex(operation: string, a: Complex, b: Complex): number {
  const nanClass = ({ re, im }: Complex) => 2 * Number(Number.isNaN(re)) + Number(Number.isNaN(im));
  return (
    nanClass(a) - nanClass(b) ||
    compareElements(operation, a.re, b.re) ||
    compareElements(operation, a.im, b.im)
  );
}

function comparison(operation: string): Compare {
  return (a, b) =>
    a instanceof Complex && b instanceof Complex
      ? compareComplex(operation, a, b)
      : compareElements(operation, a, b);
}

/** A cursor that steps through the whole array, or through one lane along `axis` after another. */
function laneCursor(array: MDArray, axis: number | undefined): Cursor {
  if (axis === undefined) return new Cursor(array);
  const moveLast = (list: readonly number[]) => [...list.filter((_, i) => i !== axis), list[axis]];
  const layout = new Layout(moveLast(array.layout.shape), moveLast(array.layout.strides));
  return new Cursor({ layout, offset: array.offset });
}

/** Stores each lane's sorted elements, or their indices, in `out`. */
export function sortValues(
  operation: string,
  out: MDArray,
  array: MDArray,
  axis: number | undefined,
  givesIndices: boolean,
): void {
  const length = axis === undefined ? array.size : array.layout.shape[axis];
  const [reader, writer] = [laneCursor(array, axis), laneCursor(out, axis)];
  const compare = comparison(operation);
  for (let done = 0; done < array.size; done += length) {
    const lane = listOf(operation, length, () => array.storage.read(operation, reader.advance()));
    requireList(operation, length, SORTING_BYTES);
    // Through indices, because Array#sort would not show `undefined` to the comparison.
    const order = lane.map((_, i) => i).sort((i, j) => compare(lane[i], lane[j]));
    for (const i of order) {
      out.storage.write(operation, writer.advance(), givesIndices ? i : lane[i]);
    }
  }
}

/** Stores in `out` where each of `values` belongs in the vector `sorted`. */
export function searchValues(
  operation: string,
  out: MDArray,
  sorted: MDArray,
  values: MDArray,
  isRight: boolean,
): void {
  const compare = comparison(operation);
  const reader = new Cursor(values);
  const [stride] = sorted.layout.strides;
  for (let i = 0; i < values.size; i++) {
    const value = values.storage.read(operation, reader.advance());
    let [low, high] = [0, sorted.size];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(sorted.storage.read(operation, sorted.offset + middle * stride), value);
      if (order < 0 || (isRight && order === 0)) low = middle + 1;
      else high = middle;
    }
    out.storage.write(operation, i, low);
  }
}

/** The first element and the length of each run of equal elements. */
export interface Runs {
  distinct: MDArray;
  lengths: MDArray<'int32'>;
}

export function runsOfValues(operation: string, sorted: MDArray): Runs {
  const compare = comparison(operation);
  const firsts: unknown[] = [];
  const counts: number[] = [];
  for (let i = 0; i < sorted.size; i++) {
    const value = sorted.storage.read(operation, i);
    const previous = firsts.at(-1);
    if (i > 0 && (hasNaN(previous) || compare(previous, value) === 0)) {
      counts[counts.length - 1]++;
    } else {
      pushItem(operation, firsts, value);
      pushItem(operation, counts, 1);
    }
  }
  const layout = new Layout([firsts.length]);
  const lengths = allocate(operation, TYPES.int32, layout);
  (lengths.storage.entries(operation) as Int32Array).set(counts);
  return { distinct: fromValues(operation, firsts, sorted.type, layout), lengths };
}
