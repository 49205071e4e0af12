// Counts of the elements in bins.
import { asComparable } from '../../array/comparable.js';
import type { ArrayInput } from '../../array/intake.js';
import { checkFlag, checkInteger, checkOptions } from '../../core/arguments.js';
import type { DType, RealNumericDType } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import { isPlainObject } from '../../core/plain-object.js';
import type { Taking } from '../../core/signatures.js';
import { apply } from '../../primitives/primitive.js';
import { checkRange, HISTOGRAM, unsortedEdges } from '../../primitives/reduce/histogram.js';
import { checkReal } from '../../primitives/reduce/real-values.js';
import { checkCountable } from '../../primitives/sort.js';
import { copyOfNumbers } from './operands.js';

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

const MAX_BINS = 2 ** 31 - 1;

export function histogram(
  array: MDArray,
  bins: number | ArrayInput = 10,
  options?: HistogramOptions,
): Histogram {
  const operation = 'histogram';
  const given = checkOptions(operation, options, ['range', 'skipNaN']);
  const skipNaN = checkFlag(operation, 'skipNaN', given.skipNaN);
  checkCountable(operation, array.size);
  checkReal(operation, array.type);
  if (typeof bins === 'number') {
    const count = checkInteger(operation, 'bins', bins, 1, MAX_BINS);
    const range =
      given.range === undefined || (given.range as unknown) === null
        ? undefined
        : checkRange(operation, given.range);
    const [counts, edges] = apply(operation, HISTOGRAM, { count, range, skipNaN }, [array]);
    return { counts, edges } as Histogram;
  }
  if (isPlainObject(bins)) {
    throw ArgumentError.of(
      operation,
      'the bins first, as in histogram(10, options)',
      'options alone',
    );
  }
  if (given.range !== undefined)
    throw ArgumentError.of(operation, 'either edges or a range', 'both');
  const rounded = copyOfNumbers(operation, 'edges', bins);
  if (rounded.size < 2) throw unsortedEdges(operation, rounded);
  const exact = array.type.isBigInt ? asComparable(operation, bins, array.type) : rounded;
  const params = { count: rounded.size - 1, range: undefined, skipNaN };
  const [counts, edges] = apply(operation, HISTOGRAM, params, [array, rounded, exact]);
  return { counts, edges } as Histogram;
}

export const histograms = {
  /**
   * Counts all elements in `bins` equal bins (10 by default), or between the given edges. The
   * results are new arrays. A bin includes its lower edge, and the last also includes its upper
   * edge.
   * @throws ArgumentError for edges that do not ascend, or a range that is not finite; DTypeError
   * unless the elements are real.
   * @example
   * const a = MDArray.from([1, 2, 2, 5]);
   * a.histogram(2); // => { counts: [3, 1], edges: [1, 3, 5] }
   * a.histogram([0, 2, 10]).counts; // => [1, 3]
   */
  histogram<D extends DType>(
    this: Taking<D, RealNumericDType>,
    bins?: number | ArrayInput,
    options?: HistogramOptions,
  ): Histogram {
    return histogram(this as never, bins, options);
  },
};
