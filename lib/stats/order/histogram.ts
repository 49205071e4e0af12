// Counts of the elements in bins.
import { annotate } from '../../core/surplus.js';
import { allocate } from '../../core/create.js';
import type { ArrayInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { checkCountable, sortedCopy } from '../../primitives/sort.js';
import { insertionPoints } from '../../array/sorting.js';
import { evenSpacing, valueAt, wholeAt } from '../../primitives/ramp.js';
import { asComparable, reachesBeyondDoubles } from '../../array/comparable.js';
import { addon, type Kernel } from '../../core/addon.js';
import { checkFlag, checkInteger, checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { callNative } from '../../core/native.js';
import { realValues } from '../../primitives/reduce/real-values.js';
import { copyOfNumbers } from './operands.js';

declare module '../../core/addon.js' {
  interface Addon {
    histogram: Kernel;
  }
}

/** The options of `histogram`. */
export interface HistogramOptions {
  /** The outer edges, for a number of bins. By default, the least and the greatest element. */
  range?: readonly [low: number, high: number];
  /** Leaves NaN out when finding the range. It never falls in a bin. */
  skipNaN?: boolean;
}

/** What `histogram` gives. */
export interface Histogram {
  /** How many elements lie in each bin. */
  counts: MDArray<'int32'>;
  /** The bins' edges: one more than there are bins. */
  edges: MDArray<'float64'>;
}

const OPERATION = 'histogram';
const MAX_BINS = 2 ** 31 - 1;

function checkRange(range: unknown): [number, number] {
  const [low, high] = (Array.isArray(range) && range.length === 2 ? range : []) as number[];
  if (!Number.isFinite(low) || !Number.isFinite(high) || low > high) {
    throw ArgumentError.of(OPERATION, 'a finite range, [low, high]', describe(range));
  }
  return low === high ? [low - 0.5, high + 0.5] : [low, high];
}

function rangeOf(array: MDArray, skipNaN: boolean): number[] {
  if (array.size === 0) return [0, 1];
  return [Number(array.min({ skipNaN })), Number(array.max({ skipNaN }))];
}

function equalBins(count: number, [low, high]: [number, number]): MDArray<'float64'> {
  const edges = allocate(OPERATION, TYPES.float64, new Layout([count + 1]));
  const entries = edges.storage.entries(OPERATION) as Float64Array;
  const spacing = evenSpacing(low, high, count);
  for (let i = 1; i < count; i++) entries[i] = valueAt(spacing, i);
  entries[0] = low;
  entries[count] = high;
  return edges;
}

function unsortedEdges(edges: MDArray): ArgumentError {
  const first = edges.view(`:${Math.min(edges.size, 9)}`).toFlatArray();
  return ArgumentError.of(OPERATION, 'two or more ascending edges', describe(first));
}

function givenBins(bins: unknown): MDArray<'float64'> {
  const edges = copyOfNumbers(OPERATION, 'edges', bins);
  const entries = edges.storage.entries(OPERATION) as Float64Array;
  if (edges.size >= 2 && entries.every((edge, i) => i === 0 || edge >= entries[i - 1])) {
    return edges;
  }
  throw unsortedEdges(edges);
}

/** The least integer in each of `count` equal bins that span `integers`, and then their maximum. */
function wholeEdges(integers: MDArray, count: number): MDArray {
  const [low, high] = [integers.min(), integers.max()] as bigint[];
  // One value alone lies in the middle of a range of width 1.
  const edgeAt = (i: number): bigint =>
    low === high ? low + BigInt(2 * i > count) : -wholeAt(-low, -high, count, i);
  const edges = allocate(
    OPERATION,
    low === high ? TYPES.object : integers.type,
    new Layout([count + 1]),
  );
  for (let i = 0; i <= count; i++) edges.storage.write(OPERATION, i, edgeAt(i));
  return edges;
}

/** For 64-bit integers, which the addon would compare with the edges as doubles. */
function exactCounts(integers: MDArray, edges: MDArray): MDArray<'int32'> {
  if (!edges.view('1:').ge(edges.view(':-1')).all()) throw unsortedEdges(edges);
  const sorted = sortedCopy(OPERATION, integers);
  const starts = insertionPoints(OPERATION, sorted, edges, false);
  starts.set(-1, insertionPoints(OPERATION, sorted, edges.view('-1:'), true).get(0));
  sorted.dispose();
  return starts.view('1:').sub(starts.view(':-1'));
}

/**
 * Counts all elements in `bins` equal bins (10 by default), or between the given edges, as new
 * arrays. A bin includes its lower edge, and the last also its upper one.
 * @throws ArgumentError for edges that do not ascend, or a range that is not finite; DTypeError.
 */
function histogram(
  this: MDArray,
  bins: number | ArrayInput = 10,
  options?: HistogramOptions,
): Histogram {
  const { range, skipNaN } = checkOptions(OPERATION, options, ['range', 'skipNaN']);
  const skips = checkFlag(OPERATION, 'skipNaN', skipNaN);
  checkCountable(OPERATION, this.size);
  const values = realValues(OPERATION, this);
  let edges: MDArray<'float64'>;
  if (typeof bins === 'number') {
    const count = checkInteger(OPERATION, 'bins', bins, 1, MAX_BINS);
    edges = equalBins(count, checkRange(range ?? rangeOf(values, skips)));
  } else if (range === undefined) {
    edges = givenBins(bins);
  } else {
    throw ArgumentError.of(OPERATION, 'either edges or a range', 'both');
  }
  if (values.type.isBigInt && reachesBeyondDoubles(values)) {
    const given = typeof bins === 'number' ? edges : asComparable(OPERATION, bins, values.type);
    const exact = given === edges && !range ? wholeEdges(values, edges.size - 1) : given;
    return { counts: exactCounts(values, exact), edges };
  }
  const counts = allocate(OPERATION, TYPES.int32, new Layout([edges.size - 1]));
  callNative(OPERATION, addon.histogram, counts, edges, values);
  return { counts, edges };
}

export const histograms = { histogram };

annotate(histograms, { histogram: { arity: 2 } });
