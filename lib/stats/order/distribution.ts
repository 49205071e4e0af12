// Summaries of how all the elements are spread.
import { viewOf } from '../../core/create.js';
import { ops } from '../../array/elementwise/functions.js';
import { toFlatArray } from '../../array/export.js';
import type { ArrayInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { checkCountable, sortedCopy, sortingOrder } from '../../primitives/sort.js';
import { countDistinct, insertionPoints } from '../../array/sorting.js';
import { copyAs } from '../../primitives/copy.js';
import { asComparable } from '../../array/comparable.js';
import { checkOptions } from '../../core/arguments.js';
import { describe as describeValue } from '../../core/describe.js';
import { type DType, type RealNumericDType } from '../../core/dtype.js';
import { listOf } from '../../core/engine-limits.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { Taking } from '../../core/signatures.js';
import { apply } from '../../primitives/primitive.js';
import { ORDER_STATISTIC } from '../../primitives/reduce/order.js';
import { realValues } from '../../primitives/reduce/real-values.js';
import { reduceLanes } from '../../primitives/reduce/reduce.js';
import { countNonzero } from '../reductions.js';
import { asList, nonEmptyLanes, vectorOf } from './operands.js';

/** What `frequencies` gives. */
export interface Frequencies<D extends DType = DType> {
  /** The distinct elements, in ascending order. */
  distinctValues: MDArray<D>;
  /** How often each occurs. */
  frequencies: MDArray<'int32'>;
}

/** What `describe` gives, under the names that pandas uses. */
export interface Description {
  /** How many elements were described. */
  count: number;
  /** The arithmetic mean. */
  mean: number;
  /** The square root of the sample variance, which divides by n − 1. */
  std: number;
  /** The least element. */
  min: number;
  /** The lower quartile. */
  '25%': number;
  /** The median. */
  '50%': number;
  /** The upper quartile. */
  '75%': number;
  /** The greatest element. */
  max: number;
}

const FIVE_NUMBERS = [0, 0.25, 0.5, 0.75, 1];

function checkSplitters(splitters: unknown): MDArray {
  const list = asList('split', 'splitters', splitters);
  const order = sortingOrder('split', list).storage.entries('split') as Int32Array;
  // NaN sorts last.
  const fault =
    list.size > 0 && Number.isNaN(list.get(-1))
      ? list.size - 1
      : order.findIndex((index, place) => index !== place);
  if (fault < 0) return list;
  const came = `${describeValue(list.get(fault))} at position ${fault}`;
  throw ArgumentError.of('split', 'splitters in ascending order', came);
}

function countNumbers(values: MDArray): number {
  return values.type.kind === 'float' ? countNonzero(ops.eq(values, values)) : values.size;
}

export function frequencies<D extends DType>(array: MDArray<D>): Frequencies<D> {
  checkCountable('frequencies', array.size);
  const { distinct, lengths } = countDistinct('frequencies', array);
  return { distinctValues: distinct as MDArray<D>, frequencies: lengths };
}

export function split<D extends DType>(array: MDArray<D>, splitters: ArrayInput): MDArray<D>[] {
  const list = checkSplitters(asComparable('split', splitters, array.type));
  checkCountable('split', array.size);
  const sorted = sortedCopy('split', array);
  const cuts = toFlatArray(insertionPoints('split', sorted, list, false));
  const parts = listOf('split', cuts.length + 1, (i) => {
    const [start, end] = [cuts[i - 1] ?? 0, cuts[i] ?? sorted.size];
    return copyAs('split', viewOf(sorted, new Layout([end - start]), start), sorted.type);
  });
  sorted.dispose();
  return parts as MDArray<D>[];
}

export function describe(array: MDArray, options?: { skipNaN?: boolean }): Description {
  const operation = 'describe';
  const lanes = nonEmptyLanes(operation, array, checkOptions(operation, options, ['skipNaN']));
  const { skipNaN } = lanes;
  const values = realValues(operation, array);
  const params = { statistic: 'quantiles', lanes } as const;
  const five = apply(operation, ORDER_STATISTIC, params, [
    values,
    vectorOf(operation, FIVE_NUMBERS),
  ]);
  const [min, lower, median, upper, max] = five.storage.entries(operation) as Float64Array;
  const count = skipNaN ? countNumbers(values) : values.size;
  const mean = reduceLanes(operation, 'mean', values, lanes) as number;
  const std = reduceLanes(operation, 'standardDeviation', values, lanes, 1) as number;
  return { count, mean, std, min, '25%': lower, '50%': median, '75%': upper, max };
}

export const distribution = {
  /**
   * The distinct elements and their counts, as new vectors. All NaNs count as one value.
   * @throws DTypeError for objects with no order; ShapeError from 2^31 elements.
   * @example
   * MDArray.from([5, 3, 5]).frequencies(); // => { distinctValues: [3, 5], frequencies: [1, 2] }
   */
  frequencies<D extends DType>(this: MDArray<D>): Frequencies<D> {
    return frequencies(this);
  },

  /**
   * Sorts the elements into new vectors, one more than there are splitters. An element equal to a
   * splitter goes to the upper vector, and NaN to the last. NumPy's `split` cuts by index instead.
   * @throws ArgumentError unless the splitters ascend; DTypeError if they cannot be compared.
   * @example
   * MDArray.from([9, 1, 5, 3]).split([3, 6]); // => [[1], [3, 5], [9]]
   */
  split<D extends DType>(this: MDArray<D>, splitters: ArrayInput): MDArray<D>[] {
    return split(this, splitters);
  },

  /**
   * The count, mean, standard deviation, extremes and quartiles of all elements.
   * @throws ArgumentError with no elements; DTypeError unless the elements are real.
   * @example
   * const { count, std, '75%': upper } = MDArray.from([1, 3, 5]).describe();
   * [count, std, upper]; // => [3, 2, 4]
   */
  describe<D extends DType>(
    this: Taking<D, RealNumericDType>,
    options?: { skipNaN?: boolean },
  ): Description {
    return describe(this as never, options);
  },
};
