// Copies of a part of a SparseArray, under the names that give views of a dense one.
import type { DType } from '../../core/dtype.js';
import { type Selector, type ViewItem, viewSelectors } from '../../core/ranges.js';
import {
  type RegionOptions,
  regionSelectors,
  type SectionOptions,
  sectionSelectors,
  sliceSelectors,
} from '../../core/selectors.js';
import { selected } from './rearranging.js';
import { type SparseArray, sparseArrayOf } from './sparse-array.js';
import { annotate, VARIADIC } from '../../core/surplus.js';

function select<D extends DType>(
  operation: string,
  array: SparseArray<D>,
  selectors: readonly Selector[],
): SparseArray<D> {
  return sparseArrayOf(selected(operation, array.contents(operation), selectors));
}

function sliceAt<D extends DType>(
  operation: string,
  array: SparseArray<D>,
  axis: number,
  index: number,
): SparseArray<D> {
  return select(operation, array, sliceSelectors(operation, axis, index, array.shape));
}

export const slicing = {
  /** A copy of the elements at `index` along `axis`, without that axis. @throws IndexError */
  slice<D extends DType>(this: SparseArray<D>, axis: number, index: number): SparseArray<D> {
    return sliceAt('slice', this, axis, index);
  },

  /** A copy of row `index`: `slice(0, index)`. @throws IndexError */
  row<D extends DType>(this: SparseArray<D>, index: number): SparseArray<D> {
    return sliceAt('row', this, 0, index);
  },

  /** A copy of column `index`: `slice(1, index)`. @throws IndexError */
  column<D extends DType>(this: SparseArray<D>, index: number): SparseArray<D> {
    return sliceAt('column', this, 1, index);
  },

  /** A copy of layer `index`: `slice(2, index)`. @throws IndexError */
  layer<D extends DType>(this: SparseArray<D>, index: number): SparseArray<D> {
    return sliceAt('layer', this, 2, index);
  },

  /** A copy of what `MDArray`'s `section` views. @throws IndexError, ShapeError */
  section<D extends DType>(
    this: SparseArray<D>,
    origin: readonly number[],
    shape: readonly number[],
    options?: SectionOptions,
  ): SparseArray<D> {
    return select('section', this, sectionSelectors(origin, shape, options, this.shape));
  },

  /** A copy of a part in NetCDF's notation, with ends included. @throws IndexError, ArgumentError */
  region<D extends DType>(
    this: SparseArray<D>,
    notation: string,
    options?: RegionOptions,
  ): SparseArray<D> {
    return select('region', this, regionSelectors(notation, options, this.shape));
  },

  /** A **copy** of a part in NumPy's notation. @throws IndexError, ArgumentError */
  view<D extends DType>(this: SparseArray<D>, ...items: ViewItem[]): SparseArray<D> {
    return select('view', this, viewSelectors('view', items, this.shape));
  },
};

annotate(slicing, { view: VARIADIC });
