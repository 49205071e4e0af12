// Reads and writes the elements that indices or a mask name.
import { type AxisArgument, axisFrom, checkAxis } from '../../core/arguments.js';
import { broadcastsTo, checkBroadcastsTo, checkSameShape } from '../../core/broadcast.js';
import { allocate } from '../../core/create.js';
import { describe, describeShape } from '../../core/describe.js';
import { type DType, type InputOf, TYPES } from '../../core/dtype.js';
import { ArgumentError, DTypeError, ShapeError } from '../../core/errors.js';
import { Layout, sameShape } from '../../core/layout.js';
import { checkWritable, type MDArray } from '../../core/mdarray.js';
import { copyInto } from '../../primitives/copy.js';
import { COMPRESS, positionsOfTrue } from '../../primitives/masks.js';
import {
  GATHER,
  type PickedAxes,
  pickedLayout,
  RAVEL_INDEX,
  SCATTER,
} from '../../primitives/picks.js';
import { apply } from '../../primitives/primitive.js';
import { type ArrayInput, asArray, asStorable, type Evaluable } from '../intake.js';
import { isNonzeroList } from './finding.js';

/** Indices, and the axes along which they count. */
interface Picks {
  readonly indices: MDArray;
  readonly axes: PickedAxes;
}

/** Indices along `axis`, or into the flattened array. Their values are checked as they are used. */
function picksAlong(operation: string, array: MDArray, indices: MDArray, axis: unknown): Picks {
  if (!indices.type.isInteger && indices.type.kind !== 'float') {
    throw DTypeError.of(operation, 'whole numbers as indices', `${indices.dtype} ones`);
  }
  const first = axis === undefined ? 0 : checkAxis(operation, axis, array.ndim);
  const last = axis === undefined ? array.ndim : first + 1;
  return { indices, axes: { first, last, areDistinct: false } };
}

/** The picks of a list that has one array of indices for each of the leading axes. */
function pairedPicks(operation: string, array: MDArray, list: readonly unknown[]): Picks {
  const parts = list.map((each) => asArray(operation, each));
  for (const { layout } of parts) checkSameShape(operation, parts[0].layout, layout);
  const indices = apply(operation, RAVEL_INDEX, array.layout.shape.slice(0, parts.length), parts);
  return { indices, axes: { first: 0, last: parts.length, areDistinct: false } };
}

/** The picks of a mask over the axes from `first` on. The caller disposes of their indices. */
function picksOfMask(operation: string, array: MDArray, mask: MDArray, first = 0): Picks {
  // An empty list has no dtype of its own.
  if (mask.type !== TYPES.bool && mask.size > 0) {
    throw DTypeError.of(operation, 'a bool mask', `one of ${mask.dtype}`);
  }
  const { shape } = array.layout;
  const last = first + mask.ndim;
  if (!sameShape(mask.layout.shape, shape.slice(first, last))) {
    const which = first === 0 ? 'the leading axes' : `the axes from ${first} on`;
    const expected = `a mask with ${which} of ${describeShape(shape)}`;
    throw ShapeError.of(operation, expected, describeShape(mask.layout.shape));
  }
  const indices = positionsOfTrue(operation, mask, TYPES.uint32);
  return { indices, axes: { first, last, areDistinct: true } };
}

/** The values in the form that SCATTER takes, spread over no more than is needed. */
function spread(operation: string, array: MDArray, picks: Picks, values: MDArray): MDArray {
  const picked = pickedLayout(operation, array, picks.indices, picks.axes);
  checkBroadcastsTo(operation, values.layout.shape, picked.shape);
  const slice = array.layout.shape.slice(picks.axes.last);
  const layout = broadcastsTo(values.layout.shape, slice) ? new Layout(slice) : picked;
  const isReady = values.type === array.type && values.layout.isContiguous;
  if (isReady && values.size === layout.size) return values;
  const copy = allocate(operation, array.type, layout);
  copyInto(operation, copy, values);
  return copy;
}

export function take<D extends DType>(
  array: MDArray<D>,
  given: unknown,
  axis?: unknown,
): MDArray<D> {
  const operation = 'take';
  const { indices, axes } =
    axis === undefined && isNonzeroList(given, array)
      ? pairedPicks(operation, array, given)
      : picksAlong(operation, array, asArray(operation, given), axis);
  return apply(operation, GATHER, axes, [array, indices]) as MDArray<D>;
}

export function select<D extends DType>(
  array: MDArray<D>,
  given: unknown,
  axis?: unknown,
): MDArray<D> {
  const operation = 'select';
  const mask = asArray(operation, given);
  const first = axis === undefined ? 0 : checkAxis(operation, axis, array.ndim);
  const isWhole = mask.type === TYPES.bool && sameShape(mask.layout.shape, array.layout.shape);
  if (isWhole && first === 0 && array.type.isNative) {
    return apply(operation, COMPRESS, undefined, [array, mask]) as MDArray<D>;
  }
  const { indices, axes } = picksOfMask(operation, array, mask, first);
  const result = apply(operation, GATHER, axes, [array, indices]);
  indices.dispose();
  return result as MDArray<D>;
}

export function assign(array: MDArray, given: unknown, values: unknown, axis?: unknown): void {
  const operation = 'assign';
  checkWritable(operation, array);
  const isPaired = axis === undefined && isNonzeroList(given, array);
  const places = isPaired ? undefined : asArray(operation, given);
  const source = asStorable(operation, values, array.type);
  const isMask = places?.type === TYPES.bool;
  if (isMask && axis !== undefined) {
    throw ArgumentError.of(operation, 'no axis with a mask', describe(axis));
  }
  let picks: Picks;
  if (!places) picks = pairedPicks(operation, array, given as unknown[]);
  else if (isMask) picks = picksOfMask(operation, array, places);
  else picks = picksAlong(operation, array, places, axis);
  const stored = spread(operation, array, picks, source);
  apply(operation, SCATTER, picks.axes, [array, picks.indices, stored]);
  if (picks.indices !== places) picks.indices.dispose();
}

/**
 * Stores values, in place, where `select(mask)` or `take(indices, axis)` would read them: one value
 * for all, or an array that broadcasts to the shape of what those return. If an index occurs twice,
 * its last value stays. The values may be a view of this array.
 * @example
 * const table = MDArray.from([[1, -2], [-3, 4]]);
 * table.assign(table.lt(0), 0); // => [[1, 0], [0, 4]]
 * table.assign([-1], [7, 8], { axis: 0 }); // => [[1, 0], [7, 8]]
 * @throws IndexError; ShapeError; DTypeError; ArgumentError if read-only, or for a mask with an axis.
 */
function assignMethod<Self extends MDArray>(
  this: Self,
  maskOrIndices: ArrayInput | Evaluable | number,
  values: InputOf<Self['dtype']> | ArrayInput | Evaluable,
  axis?: AxisArgument,
): Self {
  assign(this, maskOrIndices, values, axisFrom('assign', axis));
  return this;
}

export const selecting = {
  /**
   * A copy of the slices at `indices` along `axis`, whose place the shape of the indices takes.
   * Without an axis, the indices count through the flattened array, and the list that `nonzero`
   * returned names one element with each of its columns. Indices are whole numbers of any real
   * dtype, and count from the end if negative.
   * @example
   * const table = MDArray.from([[3, 30], [1, 10], [2, 20]]);
   * table.take([0, -1]); // => [3, 20]
   * table.take(table.column(0).argsort(), { axis: 0 }); // => [[1, 10], [2, 20], [3, 30]]
   * @throws IndexError; DTypeError for indices that are not numbers; MemoryError.
   */
  take<D extends DType>(
    this: MDArray<D>,
    indices: ArrayInput | Evaluable | number,
    axis?: AxisArgument,
  ): MDArray<D> {
    return take(this, indices, axisFrom('take', axis));
  },

  /**
   * A copy of the elements where `mask` is true, along one axis in row-major order. A mask with
   * fewer axes selects whole slices. It lies along the leading axes, or along those from `axis` on.
   * @example
   * const table = MDArray.from([[1, 2, 3], [4, 5, 6]]);
   * table.select(table.gt(4)); // => [5, 6]
   * table.select([true, false, true], { axis: 1 }); // => [[1, 3], [4, 6]]
   * @throws ShapeError for a mask of another shape; DTypeError unless it is `bool`; IndexError;
   * MemoryError.
   */
  select<D extends DType>(
    this: MDArray<D>,
    mask: ArrayInput | Evaluable,
    axis?: AxisArgument,
  ): MDArray<D> {
    return select(this, mask, axisFrom('select', axis));
  },

  assign: assignMethod,
};
