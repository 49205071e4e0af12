// The primitive that counts elements in bins.
import { native } from '../../core/contract/calls.js';
import { allocate, arrayOver, viewOf } from '../../core/create.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Strided } from '../../core/native.js';
import { compareElements } from '../../core/ordering.js';
import { copyInto } from '../copy.js';
import { apply, type Primitive } from '../primitive.js';
import { evenSpacing, valueAt, wholeAt } from '../ramp.js';
import { SEARCH_SORTED, sortedCopy } from '../sort.js';
import { writeResults } from './lanes.js';
import { foldAll, hasWideIntegers, realValues } from './real-values.js';
import { reduceAll } from './reduce.js';

type Range = readonly [low: number, high: number];

export interface Bins {
  readonly count: number;
  /** Of equal bins. Without it, they span the elements. */
  readonly range: Range | undefined;
  readonly skipNaN: boolean;
}

/** Returns a finite range that is not empty. */
export function checkRange(operation: string, range: unknown): Range {
  const [low, high] = (Array.isArray(range) && range.length === 2 ? range : []) as number[];
  if (!Number.isFinite(low) || !Number.isFinite(high) || low > high) {
    throw ArgumentError.of(operation, 'a finite range, [low, high]', describe(range));
  }
  return low === high ? [low - 0.5, high + 0.5] : [low, high];
}

function rangeOf(operation: string, values: MDArray, skipNaN: boolean): Range {
  if (values.size === 0) return [0, 1];
  const low = foldAll(operation, 'min', values, skipNaN);
  return checkRange(operation, [low, foldAll(operation, 'max', values, skipNaN)]);
}

function storeEqualBins(
  operation: string,
  edges: Strided,
  count: number,
  [low, high]: Range,
): void {
  const spacing = evenSpacing(low, high, count);
  writeResults(operation, edges, (i) => (i === 0 ? low : i === count ? high : valueAt(spacing, i)));
}

export function unsortedEdges(operation: string, edges: MDArray): ArgumentError {
  const first = Array.from({ length: Math.min(edges.size, 9) }, (_, i) => edges.get(i));
  return ArgumentError.of(operation, 'two or more ascending edges', describe(first));
}

function checkAscending(operation: string, edges: MDArray): void {
  const isDouble = edges.type === TYPES.float64;
  for (let i = 1; i < edges.size; i++) {
    const low = edges.get(i - 1) as number;
    const high = edges.get(i) as number;
    if (isDouble ? low <= high : compareElements(operation, low, high) <= 0) continue;
    throw unsortedEdges(operation, edges);
  }
}

/** The least integer in each of `count` equal bins that span `integers`, and then their maximum. */
function wholeEdges(operation: string, integers: MDArray, count: number): MDArray {
  const low = reduceAll(operation, 'min', integers) as bigint;
  const high = reduceAll(operation, 'max', integers) as bigint;
  const type = low === high ? TYPES.object : integers.type;
  const edges = allocate(operation, type, new Layout([count + 1]));
  // One value alone lies in the middle of a range of width 1.
  writeResults(operation, edges, (i) =>
    low === high ? low + BigInt(2 * i > count) : -wholeAt(-low, -high, count, i),
  );
  return edges;
}

/** For 64-bit integers, which the addon would compare with the edges as doubles. */
function countExactly(operation: string, counts: Strided, integers: MDArray, edges: MDArray): void {
  checkAscending(operation, edges);
  const sorted = sortedCopy(operation, integers);
  const isExact = edges.type !== integers.type;
  const search = (values: MDArray, isRight: boolean) =>
    apply(operation, SEARCH_SORTED, { isRight, isExact }, [sorted, values]).storage.entries(
      operation,
    ) as Int32Array;
  const starts = search(edges, false);
  const last = edges.size - 1;
  const top = viewOf(edges, new Layout([1]), edges.offset + last * edges.layout.strides[0]);
  starts[last] = search(top, true)[0];
  sorted.dispose();
  writeResults(operation, counts, (bin) => starts[bin + 1] - starts[bin]);
}

/**
 * Counts in equal bins, or between edges. Those come twice: in float64, and in a dtype that keeps
 * them exact beside 64-bit integers.
 */
export const HISTOGRAM: Primitive<
  Bins,
  [array: MDArray] | [array: MDArray, edges: MDArray, exactEdges: MDArray],
  [counts: MDArray, edges: MDArray]
> = {
  name: 'histogram',
  result: (operation, { count }, _, make) => [
    make(operation, TYPES.int32, new Layout([count])),
    make(operation, TYPES.float64, new Layout([count + 1])),
  ],
  run(operation, { count, range, skipNaN }, [array, given, exact], [counts, edges]) {
    const values = realValues(operation, array);
    if (given) {
      checkAscending(operation, given);
      copyInto(operation, edges, given);
    } else {
      storeEqualBins(operation, edges, count, range ?? rangeOf(operation, values, skipNaN));
    }
    if (!hasWideIntegers(operation, values)) {
      native.histogram(operation, { counts, edges, values });
      return;
    }
    const rounded = arrayOver(edges.storage, edges.layout, edges.offset, 'view');
    const bounds = exact ?? (range ? rounded : wholeEdges(operation, values, count));
    countExactly(operation, counts, values, bounds);
  },
};
