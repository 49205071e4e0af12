// Views of a part of an array.
import { checkAxes, checkFlag, checkInteger, checkOptions } from '../core/arguments.js';
import { viewOf } from '../core/create.js';
import { describeShape } from '../core/describe.js';
import type { DType } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { checkRank, Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import {
  type Range,
  type Selector,
  type ViewItem,
  viewSelectors,
  wholeAxis,
} from '../core/ranges.js';
import {
  type RegionOptions,
  regionSelectors,
  type SectionOptions,
  sectionSelectors,
  sliceSelectors,
} from '../core/selectors.js';
import { annotate, VARIADIC } from '../core/surplus.js';

/** The view that `selectors`, which are in bounds and cover every axis, pick. */
export function subview<D extends DType>(
  array: MDArray<D>,
  selectors: readonly Selector[],
): MDArray<D> {
  const shape: number[] = [];
  const strides: number[] = [];
  let offset = array.offset;
  let axis = 0;
  for (const selector of selectors) {
    const stride = selector === 'new' ? 0 : array.layout.strides[axis++];
    if (typeof selector === 'number') {
      offset += selector * stride;
      continue;
    }
    const { start, count, step } = selector === 'new' ? wholeAxis(1) : selector;
    offset += start * stride;
    shape.push(count);
    // A step past the end of the axis could make a stride of any size.
    strides.push(count > 1 ? step * stride + 0 : stride);
  }
  return viewOf(array, new Layout(shape, strides), offset);
}

/** The view that applies `selector` to one axis and takes the others whole. */
export function selectAlong<D extends DType>(
  array: MDArray<D>,
  axis: number,
  selector: Range | number,
): MDArray<D> {
  const selectors: Selector[] = array.layout.shape.map(wholeAxis);
  selectors[axis] = selector;
  return subview(array, selectors);
}

export function sliceAt<D extends DType>(
  operation: string,
  array: MDArray<D>,
  axis: number,
  index: number,
): MDArray<D> {
  return subview(array, sliceSelectors(operation, axis, index, array.layout.shape));
}

export function view<D extends DType>(array: MDArray<D>, items: readonly ViewItem[]): MDArray<D> {
  const result = subview(array, viewSelectors('view', items, array.layout.shape));
  checkRank('view', result.ndim);
  return result;
}

export function flip<D extends DType>(array: MDArray<D>, axis?: unknown): MDArray<D> {
  const { shape } = array.layout;
  const flipped = checkAxes('flip', axis === undefined ? [...shape.keys()] : axis, shape.length);
  const selectors = shape.map((count, each) =>
    count > 0 && flipped.includes(each) ? { start: count - 1, count, step: -1 } : wholeAxis(count),
  );
  return subview(array, selectors);
}

export function diagonal<D extends DType>(
  array: MDArray<D>,
  options?: { anti?: boolean; offset?: number },
): MDArray<D> {
  const operation = 'diagonal';
  const given = checkOptions(operation, options, ['anti', 'offset']);
  const shift = checkInteger(operation, 'offset', given.offset ?? 0);
  if (array.ndim < 2) {
    throw ShapeError.of(operation, 'at least two axes', describeShape(array.layout.shape));
  }
  const { layout, offset } = checkFlag(operation, 'anti', given.anti) ? flip(array, 1) : array;
  const [rows, columns, ...otherLengths] = layout.shape;
  const [down, across, ...otherStrides] = layout.strides;
  const [row, column] = [Math.max(-shift, 0), Math.max(shift, 0)];
  const length = Math.max(Math.min(rows - row, columns - column), 0);
  const line = new Layout([...otherLengths, length], [...otherStrides, down + across]);
  return viewOf(array, line, length > 0 ? offset + row * down + column * across : offset);
}

export const slicing = {
  /**
   * A view of the elements at `index` along `axis`, without that axis.
   * @example
   * MDArray.seq([2, 3]).slice(1, -1); // => [2, 5]
   * @throws IndexError.
   */
  slice<D extends DType>(this: MDArray<D>, axis: number, index: number): MDArray<D> {
    return sliceAt('slice', this, axis, index);
  },

  /**
   * A view of row `index`: `slice(0, index)`.
   * @throws IndexError.
   */
  row<D extends DType>(this: MDArray<D>, index: number): MDArray<D> {
    return sliceAt('row', this, 0, index);
  },

  /**
   * A view of column `index`: `slice(1, index)`.
   * @throws IndexError.
   */
  column<D extends DType>(this: MDArray<D>, index: number): MDArray<D> {
    return sliceAt('column', this, 1, index);
  },

  /**
   * A view of layer `index`: `slice(2, index)`.
   * @throws IndexError.
   */
  layer<D extends DType>(this: MDArray<D>, index: number): MDArray<D> {
    return sliceAt('layer', this, 2, index);
  },

  /**
   * A view of the given `shape` that begins at `origin`, with elements `stride` apart. `reduce`
   * drops the axes of length 1.
   * @example
   * MDArray.seq([3, 4]).section([1, 0], [2, 2], { stride: [1, 2] }); // => [[4, 6], [8, 10]]
   * @throws IndexError if it leaves the array; ShapeError for a list of the wrong length.
   */
  section<D extends DType>(
    this: MDArray<D>,
    origin: readonly number[],
    shape: readonly number[],
    options?: SectionOptions,
  ): MDArray<D> {
    return subview(this, sectionSelectors(origin, shape, options, this.layout.shape));
  },

  /**
   * A view in NetCDF's notation, `'0:2, :, 1:7:2'`: ends are **included**, and a lone index keeps
   * an axis of length 1. `reduce` drops such axes.
   * @example
   * MDArray.seq([3, 4]).region('1, 0:2'); // => [[4, 5, 6]]
   * @throws IndexError if it leaves the array or misses an axis; ArgumentError for bad notation.
   */
  region<D extends DType>(this: MDArray<D>, notation: string, options?: RegionOptions): MDArray<D> {
    return subview(this, regionSelectors(notation, options, this.layout.shape));
  },

  /**
   * A view in NumPy's notation: `view('1:4, ::-1, ..., 0')`, or an item for each argument, as in
   * `view([1, 4], [null, null, -1], '...', 0)`. Stops are left out, and a lone index drops its axis.
   * @example
   * MDArray.seq([3, 4]).view('1:, ::2'); // => [[4, 6], [8, 10]]
   * @throws IndexError for a lone index out of range or too many; ArgumentError for bad notation.
   */
  view<D extends DType>(this: MDArray<D>, ...items: ViewItem[]): MDArray<D> {
    return view(this, items);
  },

  /**
   * A view of a matrix's diagonal. `offset` picks one above (positive) or below it; `anti` runs from
   * the top right corner instead, as on the matrix with its columns reversed. Of a higher rank, the
   * diagonal of the first two axes becomes the last axis, as in NumPy.
   * @example
   * MDArray.seq([3, 3]).diagonal({ offset: 1 }); // => [1, 5]
   * @throws ShapeError with fewer than two axes.
   */
  diagonal<D extends DType>(
    this: MDArray<D>,
    options?: { anti?: boolean; offset?: number },
  ): MDArray<D> {
    return diagonal(this, options);
  },
};

annotate(slicing, { view: VARIADIC });
