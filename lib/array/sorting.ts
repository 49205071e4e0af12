// Sorting, and searching what is sorted.
import { checkAxis, checkChoice, checkOptions } from '../core/arguments.js';
import { describeShape } from '../core/describe.js';
import { type DType, holds, isWhole } from '../core/dtype.js';
import { mapList } from '../core/engine-limits.js';
import { ShapeError } from '../core/errors.js';
import { Layout } from '../core/layout.js';
import { viewOf } from '../core/create.js';
import { type ArrayInput, asView, fromNested } from './intake.js';
import type { MDArray } from '../core/mdarray.js';
import {
  checkCountable,
  countDistinct,
  insertionPoints,
  sortedCopy,
  sortingOrder,
} from './sorting-kernels.js';
import { asComparable } from './wide-integers.js';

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

/**
 * Where each value would go in this vector, which must be in the order that `sort` gives: a number
 * for one value, or a new `int32` array shaped like `values`.
 * @throws ShapeError unless this has one axis; DTypeError for values that cannot be compared.
 */
function searchSorted(this: MDArray, values: ArrayInput, options?: SearchOptions): MDArray<'int32'>;
function searchSorted(this: MDArray, value: unknown, options?: SearchOptions): number;
function searchSorted(this: MDArray, values: unknown, options?: SearchOptions): unknown {
  const operation = 'searchSorted';
  const { side } = checkOptions(operation, options, ['side']);
  const isRight = checkChoice(operation, 'side', side, ['left', 'right']) === 'right';
  if (this.ndim !== 1) {
    throw ShapeError.of(operation, 'one axis', `shape ${describeShape(this.shape)}`);
  }
  const points = insertionPoints(operation, this, asSought(operation, values, this), isRight);
  return Array.isArray(values) || asView(operation, values) ? points : points.get();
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
   * @throws IndexError; DTypeError for objects with no order; ShapeError from 2^31 elements a lane.
   */
  argsort(this: MDArray, options?: SortOptions): MDArray<'int32'> {
    return sortingOrder('argsort', this, axisOf('argsort', this, options));
  },

  /**
   * The indices of the flattened array, grouped by equal value: an ascending list for each element
   * of {@link unique}. The lists are views of one new array.
   * @throws DTypeError for objects with no order; ShapeError from 2^31 elements.
   */
  binnedArgsort(this: MDArray): MDArray<'int32'>[] {
    const operation = 'binnedArgsort';
    checkCountable(operation, this.size);
    const { lengths } = countDistinct(operation, this);
    const order = sortingOrder(operation, this);
    let end = 0;
    return mapList(operation, lengths.storage.entries(operation) as Int32Array, (length) => {
      end += length;
      return viewOf(order, new Layout([length]), end - length);
    });
  },

  /**
   * The distinct elements in ascending order, as a new vector. All NaNs count as one, as do -0 and 0.
   * @throws DTypeError for objects with no order.
   */
  unique<D extends DType>(this: MDArray<D>): MDArray<D> {
    const { distinct, lengths } = countDistinct('unique', this);
    lengths.dispose();
    return distinct as MDArray<D>;
  },

  searchSorted,
};
