// Views of the same elements under other axes.
import {
  type AxisArgument,
  axisFrom,
  checkAxis,
  checkAxisOrder,
  transposedOrder,
} from '../core/arguments.js';
import { checkBroadcastsTo, stretch } from '../core/broadcast.js';
import { arrayOver, viewOf } from '../core/create.js';
import { describeShape } from '../core/describe.js';
import type { DType } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { checkLayout, checkRank, Layout, type ShapeLike } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { type Selector, wholeAxis } from '../core/ranges.js';
import { resolveShape, restride } from '../core/reshape.js';
import { annotate, TAKES_SHAPE } from '../core/surplus.js';
import { copyShaped } from './copying.js';
import { flip, subview } from './slicing.js';

/** The view whose axis `i` is `array`'s axis `order[i]`. */
export function reorder<D extends DType>(array: MDArray<D>, order: readonly number[]): MDArray<D> {
  const pick = (list: readonly number[]): number[] => order.map((axis) => list[axis]);
  return viewOf(array, new Layout(pick(array.layout.shape), pick(array.layout.strides)));
}

export function squeeze<D extends DType>(array: MDArray<D>, axis?: unknown): MDArray<D> {
  const { shape } = array.layout;
  const only = axis === undefined ? undefined : checkAxis('reduce', axis, shape.length);
  if (only !== undefined && shape[only] !== 1) {
    throw ShapeError.of('reduce', `axis ${only} to have length 1`, describeShape(shape));
  }
  const selectors = shape.map((length, each) =>
    length === 1 && each === (only ?? each) ? 0 : wholeAxis(length),
  );
  return subview(array, selectors);
}

export function expandDims<D extends DType>(array: MDArray<D>, axis: unknown = 0): MDArray<D> {
  const selectors: Selector[] = array.layout.shape.map(wholeAxis);
  checkRank('expandDims', array.ndim + 1);
  selectors.splice(checkAxis('expandDims', axis, array.ndim + 1), 0, 'new');
  return subview(array, selectors);
}

export function transpose<D extends DType>(array: MDArray<D>, a?: number, b?: number): MDArray<D> {
  return reorder(array, transposedOrder(a, b, array.ndim));
}

export function broadcastTo<D extends DType>(array: MDArray<D>, shape: ShapeLike): MDArray<D> {
  const target = checkLayout('broadcastTo', shape).shape;
  checkBroadcastsTo('broadcastTo', array.layout.shape, target);
  return arrayOver(array.storage, stretch(array.layout, target), array.offset, 'readOnlyView');
}

export function reshape<D extends DType>(array: MDArray<D>, shape: ShapeLike): MDArray<D> {
  const target = resolveShape('reshape', shape, array.size);
  const layout = restride(array.layout, target);
  return layout ? viewOf(array, layout) : copyShaped('reshape', array, target);
}

export function reshapeInPlace<Self extends MDArray>(array: Self, shape: ShapeLike): Self {
  const target = resolveShape('reshapeInPlace', shape, array.size);
  const layout = restride(array.layout, target);
  if (!layout) {
    const expected = 'a shape that the strides of this view allow (reshape can copy)';
    throw ShapeError.of('reshapeInPlace', expected, describeShape(target));
  }
  array.layout = layout;
  return array;
}

export const axes = {
  /**
   * A view without the axes of length 1, or without just `axis`. It is NumPy's `squeeze`; to combine
   * elements, see `fold`.
   * @example
   * MDArray.from([[1, 2, 3]]).reduce(); // => [1, 2, 3]
   * @throws ShapeError if `axis` is longer; IndexError.
   */
  reduce<D extends DType>(this: MDArray<D>, axis?: AxisArgument): MDArray<D> {
    return squeeze(this, axisFrom('reduce', axis));
  },

  /**
   * A view with a new axis of length 1, which is `axis` (by default 0) of the result.
   * @example
   * MDArray.from([1, 2]).expandDims(1); // => [[1], [2]]
   * @throws IndexError; ShapeError past 32 axes.
   */
  expandDims<D extends DType>(this: MDArray<D>, axis?: AxisArgument): MDArray<D> {
    return expandDims(this, axisFrom('expandDims', axis));
  },

  /**
   * A view whose axis `i` is this array's axis `order[i]`.
   * @example
   * MDArray.zeros([2, 3, 4]).permute([2, 0, 1]).shape; // => [4, 2, 3]
   * @throws ArgumentError unless `order` names each axis once; IndexError.
   */
  permute<D extends DType>(this: MDArray<D>, order: readonly number[]): MDArray<D> {
    return reorder(this, checkAxisOrder(order, this.ndim));
  },

  /**
   * A view with axes `a` and `b` swapped; without them, with all axes in reverse order.
   * @throws IndexError.
   */
  transpose<D extends DType>(this: MDArray<D>, a?: number, b?: number): MDArray<D> {
    return transpose(this, a, b);
  },

  /**
   * A view that runs backwards along `axis`, or along every axis.
   * @example
   * MDArray.from([[1, 2], [3, 4]]).flip(0); // => [[3, 4], [1, 2]]
   * @throws IndexError.
   */
  flip<D extends DType>(
    this: MDArray<D>,
    axis?: AxisArgument<number | readonly number[]>,
  ): MDArray<D> {
    return flip(this, axisFrom('flip', axis));
  },

  /**
   * A read-only view that repeats the elements to fill `shape`.
   * @throws ShapeError if this array does not broadcast to it; MemoryError past 2^32 elements.
   */
  broadcastTo<D extends DType>(this: MDArray<D>, shape: ShapeLike): MDArray<D> {
    return broadcastTo(this, shape);
  },

  /**
   * The same elements in row-major order under `shape`, in which one length may be -1: a view where
   * strides allow it, else a copy.
   * @example
   * MDArray.arange(6).reshape([2, -1]); // => [[0, 1, 2], [3, 4, 5]]
   * @throws ShapeError for a shape of another size.
   */
  reshape<D extends DType>(this: MDArray<D>, shape: ShapeLike): MDArray<D> {
    return reshape(this, shape);
  },

  /**
   * Changes this array's shape in place. It never copies, and other views keep their shapes.
   * @throws ShapeError for a shape of another size, or one that would need a copy.
   */
  reshapeInPlace<Self extends MDArray>(this: Self, shape: ShapeLike): Self {
    return reshapeInPlace(this, shape);
  },
};

annotate(axes, {
  permute: TAKES_SHAPE,
  flip: TAKES_SHAPE,
  broadcastTo: TAKES_SHAPE,
  reshape: TAKES_SHAPE,
  reshapeInPlace: TAKES_SHAPE,
});
