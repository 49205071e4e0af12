// Views of the same elements under other axes.
import { annotate } from '../core/surplus.js';
import { checkAxes, checkAxis, checkAxisOrder, transposedOrder } from '../core/arguments.js';
import { checkBroadcastsTo, stretch } from '../core/broadcast.js';
import { describeShape } from '../core/describe.js';
import type { DType } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { checkLayout, checkRank, Layout, type ShapeLike } from '../core/layout.js';
import { type Selector, wholeAxis } from '../core/ranges.js';
import { resolveShape, restride } from '../core/reshape.js';
import { arrayOver, viewOf } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { select } from './slicing.js';
import { copyAs } from '../primitives/copy.js';

/** The view whose axis `i` is `array`'s axis `order[i]`. */
export function reorder<D extends DType>(array: MDArray<D>, order: readonly number[]): MDArray<D> {
  const pick = (list: readonly number[]): number[] => order.map((axis) => list[axis]);
  return viewOf(array, new Layout(pick(array.layout.shape), pick(array.layout.strides)));
}

export const axes = {
  /**
   * A view without the axes of length 1, or without just `axis`. This is not a fold.
   * @throws ShapeError if `axis` is longer; IndexError.
   */
  reduce<D extends DType>(this: MDArray<D>, axis?: number): MDArray<D> {
    const { shape } = this.layout;
    const only = axis === undefined ? undefined : checkAxis('reduce', axis, shape.length);
    if (only !== undefined && shape[only] !== 1) {
      throw ShapeError.of('reduce', `axis ${only} to have length 1`, describeShape(shape));
    }
    const isDropped = (length: number, each: number): boolean =>
      length === 1 && each === (only ?? each);
    const selectors = shape.map((length, each) =>
      isDropped(length, each) ? 0 : wholeAxis(length),
    );
    return select(this, selectors);
  },

  /**
   * A view with a new axis of length 1, which is `axis` of the result.
   * @throws IndexError; ShapeError past 32 axes.
   */
  expandDims<D extends DType>(this: MDArray<D>, axis = 0): MDArray<D> {
    const selectors: Selector[] = this.layout.shape.map(wholeAxis);
    checkRank('expandDims', this.ndim + 1);
    selectors.splice(checkAxis('expandDims', axis, this.ndim + 1), 0, 'new');
    return select(this, selectors);
  },

  /**
   * A view whose axis `i` is this array's axis `order[i]`.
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
    return reorder(this, transposedOrder(a, b, this.ndim));
  },

  /**
   * A view that runs backwards along `axis`, or along every axis.
   * @throws IndexError.
   */
  flip<D extends DType>(this: MDArray<D>, axis?: number | readonly number[]): MDArray<D> {
    const flipped = checkAxes(
      'flip',
      axis === undefined ? [...this.shape.keys()] : axis,
      this.ndim,
    );
    const selectors = this.layout.shape.map((count, each) =>
      count > 0 && flipped.includes(each)
        ? { start: count - 1, count, step: -1 }
        : wholeAxis(count),
    );
    return select(this, selectors);
  },

  /**
   * A read-only view that repeats the elements to fill `shape`.
   * @throws ShapeError if this array does not broadcast to it; MemoryError past 2^32 elements.
   */
  broadcastTo<D extends DType>(this: MDArray<D>, shape: ShapeLike): MDArray<D> {
    const target = checkLayout('broadcastTo', shape).shape;
    checkBroadcastsTo('broadcastTo', this.layout.shape, target);
    return arrayOver(this.storage, stretch(this.layout, target), this.offset, 'readOnlyView');
  },

  /**
   * The same elements in row-major order under `shape`, in which one length may be -1: a view where
   * strides allow it, else a copy.
   * @throws ShapeError for a shape of another size.
   */
  reshape<D extends DType>(this: MDArray<D>, shape: ShapeLike): MDArray<D> {
    const target = resolveShape('reshape', shape, this.size);
    const layout = restride(this.layout, target);
    if (layout) return viewOf(this, layout);
    const copy = copyAs('reshape', this, this.type);
    copy.layout = new Layout(target);
    return copy as MDArray<D>;
  },

  /**
   * Changes this array's shape in place. It never copies, and other views keep their shapes.
   * @throws ShapeError for a shape of another size, or one that would need a copy.
   */
  reshapeInPlace<Self extends MDArray>(this: Self, shape: ShapeLike): Self {
    const target = resolveShape('reshapeInPlace', shape, this.size);
    const layout = restride(this.layout, target);
    if (!layout) {
      const expected = 'a shape that the strides of this view allow (reshape can copy)';
      throw ShapeError.of('reshapeInPlace', expected, describeShape(target));
    }
    this.layout = layout;
    return this;
  },
};

annotate(axes, { expandDims: { arity: 1 } });
