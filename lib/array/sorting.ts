// Sorting, and searching what is sorted.
import { checkAxis, checkChoice, checkOptions } from '../core/arguments.js';
import { viewOf } from '../core/create.js';
import { describeShape } from '../core/describe.js';
import { type DType, type ElementType, holds, isWhole, TYPES } from '../core/dtype.js';
import { mapList } from '../core/engine-limits.js';
import { ShapeError } from '../core/errors.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { promote } from '../core/promotion.js';
import { copyAs } from '../primitives/copy.js';
import { apply } from '../primitives/primitive.js';
import { hasSortKeys, RUNS, SEARCH_SORTED, sortedCopy, sortingOrder } from '../primitives/sort.js';
import { asComparable, extremesOf, reachesBeyondDoubles } from './comparable.js';
import { type ArrayInput, fromNested, isArrayObject } from './intake.js';

/** The options of `sort` and `argsort`. */
export interface SortOptions {
  /** Sorts each lane along this axis and keeps the shape. Without it, the array is flattened. */
  axis?: number;
}

/** The options of `searchSorted`. */
export interface SearchOptions {
  /** Whether a value goes before the elements equal to it (the default) or after them. */
  side?: 'left' | 'right';
}

function axisOf(operation: string, array: MDArray, options?: SortOptions): number | undefined {
  const { axis } = checkOptions(operation, options, ['axis']);
  return axis === undefined ? axis : checkAxis(operation, axis, array.ndim);
}

/** A whole number takes the dtype of an integer array that holds it, so that 64 bits stay exact. */
function asSought(operation: string, value: unknown, { type }: MDArray): MDArray {
  return isWhole(value) && type.isInteger && holds(type, value)
    ? fromNested(operation, value, type)
    : asComparable(operation, value, type);
}

/** The common dtype; or, where that would round a 64-bit integer, one that does not. */
function searchType({ type }: MDArray, values: MDArray): ElementType {
  const common = promote(type, values.type);
  const mayRound = common === TYPES.float64 && (type.isBigInt || values.type.isBigInt);
  // Rounding takes no element past a smaller value.
  if (!mayRound || !hasSortKeys(values.type) || !reachesBeyondDoubles(values)) return common;
  const ends = extremesOf(values);
  const fits = type.isInteger && values.type.isInteger && ends.every((end) => holds(type, end));
  return fits ? type : TYPES.object;
}

/** Where each of `values` belongs in the vector `sorted`. */
export function insertionPoints(
  operation: string,
  sorted: MDArray,
  values: MDArray,
  isRight: boolean,
): MDArray<'int32'> {
  const common = searchType(sorted, values);
  const inCommon = (array: MDArray) =>
    array.type === common || !common.isNative ? array : copyAs(operation, array, common);
  const isExact = ![common, sorted.type, values.type].every(hasSortKeys);
  // The kernel widens to float64 as it reads, which spares a copy of all that is searched.
  const searched = !isExact && common === TYPES.float64 ? sorted : inCommon(sorted);
  const points = apply(operation, SEARCH_SORTED, { isRight, isExact }, [
    searched,
    inCommon(values),
  ]);
  return points as MDArray<'int32'>;
}

export function searchSorted(
  array: MDArray,
  values: unknown,
  options?: SearchOptions,
): MDArray<'int32'> {
  const operation = 'searchSorted';
  const { side } = checkOptions(operation, options, ['side']);
  const isRight = checkChoice(operation, 'side', side, ['left', 'right']) === 'right';
  if (array.ndim !== 1) {
    throw ShapeError.of(operation, 'one axis', `shape ${describeShape(array.shape)}`);
  }
  return insertionPoints(operation, array, asSought(operation, values, array), isRight);
}

/** The distinct elements in ascending order, and how often each occurs. */
export function countDistinct(
  operation: string,
  array: MDArray,
): { distinct: MDArray; lengths: MDArray<'int32'> } {
  const sorted = sortedCopy(operation, array);
  try {
    const [distinct, lengths] = apply(operation, RUNS, undefined, [sorted]);
    return { distinct, lengths: lengths as MDArray<'int32'> };
  } finally {
    sorted.dispose();
  }
}

export function unique<D extends DType>(array: MDArray<D>): MDArray<D> {
  const { distinct, lengths } = countDistinct('unique', array);
  lengths.dispose();
  return distinct as MDArray<D>;
}

export function binnedArgsort(array: MDArray): MDArray<'int32'>[] {
  const operation = 'binnedArgsort';
  const order = sortingOrder(operation, array);
  const { lengths } = countDistinct(operation, array);
  let end = 0;
  return mapList(operation, lengths.storage.entries(operation) as Int32Array, (length) => {
    end += length;
    return viewOf(order, new Layout([length]), end - length);
  });
}

/**
 * Where each value would go in this vector, which must be in the order that `sort` gives: a number
 * for one value, or a new `int32` array shaped like `values`.
 * @example
 * MDArray.from([10, 20, 30]).searchSorted([20, 25]); // => [1, 2]
 * @throws ShapeError unless this has one axis; DTypeError for values that cannot be compared.
 */
function searchMethod(this: MDArray, values: ArrayInput, options?: SearchOptions): MDArray<'int32'>;
function searchMethod(this: MDArray, value: unknown, options?: SearchOptions): number;
function searchMethod(this: MDArray, values: unknown, options?: SearchOptions): unknown {
  const points = searchSorted(this, values, options);
  return Array.isArray(values) || isArrayObject(values) ? points : points.get();
}

export const sorting = {
  /**
   * A copy in ascending order, flattened unless `axis` is given. NaN comes last, and -0 before 0.
   * Complex numbers go by real part, then imaginary part; strings by UTF-16 code units.
   * @throws IndexError for an axis that does not exist; DTypeError for objects with no order.
   */
  sort<D extends DType>(this: MDArray<D>, options?: SortOptions): MDArray<D> {
    return sortedCopy('sort', this, axisOf('sort', this, options)) as MDArray<D>;
  },

  /**
   * The indices that would sort the flattened array, or each lane along `axis`, as a new array.
   * It is stable: equal elements, among them -0 and 0, keep their order.
   * @example
   * MDArray.from([30, 10, 20]).argsort(); // => [1, 2, 0]
   * @throws IndexError; DTypeError for objects with no order; ShapeError from 2^31 elements a lane.
   */
  argsort(this: MDArray, options?: SortOptions): MDArray<'int32'> {
    return sortingOrder('argsort', this, axisOf('argsort', this, options));
  },

  /**
   * The indices of the flattened array, grouped by equal value: an ascending list for each element
   * of {@link unique}. The lists are views of one new array.
   * @example
   * MDArray.from([5, 3, 5]).binnedArgsort(); // => [[1], [0, 2]]
   * @throws DTypeError for objects with no order; ShapeError from 2^31 elements.
   */
  binnedArgsort(this: MDArray): MDArray<'int32'>[] {
    return binnedArgsort(this);
  },

  /**
   * The distinct elements in ascending order, as a new vector. All NaNs count as one, as do -0 and 0.
   * @throws DTypeError for objects with no order.
   */
  unique<D extends DType>(this: MDArray<D>): MDArray<D> {
    return unique(this);
  },

  searchSorted: searchMethod,
};
