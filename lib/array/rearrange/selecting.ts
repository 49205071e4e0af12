// Reads and writes the elements that indices or a mask name.
import { broadcastsTo, checkBroadcastsTo } from '../../core/broadcast.js';
import { describe, describeShape } from '../../core/describe.js';
import { type DType, type InputOf, TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError, ShapeError } from '../../core/errors.js';
import { Layout, sameShape } from '../../core/layout.js';
import { allocate } from '../../core/create.js';
import { type ArrayInput, asArray, asStorable } from '../intake.js';
import { checkWritable, type MDArray } from '../../core/mdarray.js';
import { copyInto } from '../../primitives/copy.js';
import { compress, positionsOfTrue } from './masks.js';
import { gather, pickedLayout, type Picks, picksAlong, scatter } from './picks.js';

/** The picks of a mask over the leading axes. Their indices are the caller's to dispose of. */
function picksOfMask(operation: string, array: MDArray, mask: MDArray): Picks {
  // An empty list has no dtype of its own.
  if (mask.type !== TYPES.bool && mask.size > 0) {
    throw DTypeError.of(operation, 'a bool mask', `one of ${mask.dtype}`);
  }
  if (!sameShape(mask.layout.shape, array.layout.shape.slice(0, mask.ndim))) {
    const expected = `a mask with the leading axes of ${describeShape(array.layout.shape)}`;
    throw ShapeError.of(operation, expected, describeShape(mask.layout.shape));
  }
  const indices = positionsOfTrue(operation, mask, TYPES.uint32);
  return { indices, first: 0, last: mask.ndim, areDistinct: true };
}

/** The values in the form that `scatter` takes, spread over no more than is needed. */
function spread(operation: string, array: MDArray, picks: Picks, values: MDArray): MDArray {
  const picked = pickedLayout(operation, array, picks);
  checkBroadcastsTo(operation, values.layout.shape, picked.shape);
  const slice = array.layout.shape.slice(picks.last);
  const layout = broadcastsTo(values.layout.shape, slice) ? new Layout(slice) : picked;
  const isReady = values.type === array.type && values.isContiguous();
  if (isReady && values.size === layout.size) return values;
  const copy = allocate(operation, array.type, layout);
  copyInto(operation, copy, values);
  return copy;
}

/**
 * Stores values, in place, where `select(mask)` or `take(indices, axis)` would read them: one value
 * for all, or an array that broadcasts to the shape of what those return. If an index occurs twice,
 * its last value stays. The values may be a view of this array.
 *
 * @example
 * a.assign(a.lt(0), 0);
 * table.assign([0, -1], [1, 2, 3], 0); // The first and the last row.
 * @throws IndexError; ShapeError; DTypeError; ArgumentError if read-only, or for a mask with an axis.
 */
function assign<Self extends MDArray>(
  this: Self,
  maskOrIndices: ArrayInput | number,
  values: InputOf<Self['dtype']> | ArrayInput,
  axis?: number,
): Self {
  const operation = 'assign';
  checkWritable(operation, this);
  const places = asArray(operation, maskOrIndices);
  const source = asStorable(operation, values, this.type);
  const isMask = places.type === TYPES.bool;
  if (isMask && axis !== undefined) {
    throw ArgumentError.of(operation, 'no axis with a mask', describe(axis));
  }
  const picks = isMask
    ? picksOfMask(operation, this, places)
    : picksAlong(operation, this, places, axis);
  scatter(operation, this, picks, spread(operation, this, picks, source));
  if (isMask) picks.indices.dispose();
  return this;
}

export const selecting = {
  /**
   * A copy of the slices at `indices` along `axis`, whose place the shape of the indices takes.
   * Without an axis, the indices count through the flattened array. They are whole numbers of any
   * real dtype, and count from the end if negative.
   *
   * @example
   * const sorted = table.take(table.slice(1, 0).argsort(), 0); // Rows, by their first column.
   * @throws IndexError; DTypeError for indices that are not numbers; MemoryError.
   */
  take<D extends DType>(this: MDArray<D>, indices: ArrayInput | number, axis?: number): MDArray<D> {
    return gather('take', this, picksAlong('take', this, asArray('take', indices), axis));
  },

  /**
   * A copy of the elements where `mask` is true, along one axis in row-major order. A mask of only
   * the leading axes selects whole slices, such as the rows of a table.
   * @throws ShapeError for a mask of another shape; DTypeError unless it is `bool`; MemoryError.
   */
  select<D extends DType>(this: MDArray<D>, mask: ArrayInput): MDArray<D> {
    const truths = asArray('select', mask);
    const isElementwise =
      truths.type === TYPES.bool && sameShape(truths.layout.shape, this.layout.shape);
    if (isElementwise && this.type.isNative) return compress('select', this, truths) as MDArray<D>;
    const picks = picksOfMask('select', this, truths);
    const result = gather('select', this, picks);
    picks.indices.dispose();
    return result;
  },

  assign,
};
