// Sorting and searching by comparison, for the dtypes that have no native keys: complex numbers and
// those in JavaScript storage.
import { Complex } from '../core/complex.js';
import { Cursor } from '../core/cursor.js';
import { listOf, requireList, SORTING_BYTES } from '../core/engine-limits.js';
import { Layout } from '../core/layout.js';
import type { Strided } from '../core/native.js';
import { compareElements, hasNaN } from '../core/ordering.js';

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
function laneCursor(array: Strided, axis: number | undefined): Cursor {
  if (axis === undefined) return new Cursor(array);
  const moveLast = (list: readonly number[]) => [...list.filter((_, i) => i !== axis), list[axis]];
  const layout = new Layout(moveLast(array.layout.shape), moveLast(array.layout.strides));
  return new Cursor({ layout, offset: array.offset });
}

/** Stores each lane's sorted elements, or their indices, in `out`. */
export function sortValues(
  operation: string,
  out: Strided,
  array: Strided,
  axis: number | undefined,
  givesIndices: boolean,
): void {
  const length = axis === undefined ? array.layout.size : array.layout.shape[axis];
  const [reader, writer] = [laneCursor(array, axis), laneCursor(out, axis)];
  const compare = comparison(operation);
  for (let done = 0; done < array.layout.size; done += length) {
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
  out: Strided,
  sorted: Strided,
  values: Strided,
  isRight: boolean,
): void {
  const compare = comparison(operation);
  const reader = new Cursor(values);
  const [stride] = sorted.layout.strides;
  for (let i = 0; i < values.layout.size; i++) {
    const value = values.storage.read(operation, reader.advance());
    let [low, high] = [0, sorted.layout.size];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(sorted.storage.read(operation, sorted.offset + middle * stride), value);
      if (order < 0 || (isRight && order === 0)) low = middle + 1;
      else high = middle;
    }
    out.storage.write(operation, i, low);
  }
}

/** Returns the number of runs of equal elements, and stores as many as there is room for. */
export function findRunsOfValues(
  operation: string,
  distinct: Strided,
  lengths: Strided,
  sorted: Strided,
): number {
  const compare = comparison(operation);
  const counts = lengths.storage.entries(operation) as Int32Array;
  let runs = 0;
  let first: unknown;
  for (let i = 0, start = 0; i < sorted.layout.size; i++) {
    const value = sorted.storage.read(operation, i);
    if (i === 0 || (!hasNaN(first) && compare(first, value) !== 0)) {
      [first, start] = [value, i];
      if (++runs <= counts.length) distinct.storage.write(operation, runs - 1, value);
    }
    if (runs <= counts.length) counts[runs - 1] = i + 1 - start;
  }
  return runs;
}
