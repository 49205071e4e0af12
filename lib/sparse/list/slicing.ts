// Copies of a part of a SparseArray, under the names that give views of a dense one.
import { checkAxis, checkFlag, checkIndex, checkOptions } from '../../core/arguments.js';
import type { DType } from '../../core/dtype.js';
import {
  type Range,
  regionRanges,
  sectionRanges,
  type Selector,
  type ViewItem,
  viewSelectors,
  wholeAxis,
} from '../../core/ranges.js';
import { selected } from './rearranging.js';
import { SparseArray } from './sparse-array.js';

function select<D extends DType>(
  operation: string,
  array: SparseArray<D>,
  selectors: readonly Selector[],
): SparseArray<D> {
  return new SparseArray(selected(operation, array.contents(operation), selectors));
}

function sliceAt<D extends DType>(
  operation: string,
  array: SparseArray<D>,
  givenAxis: number,
  index: number,
): SparseArray<D> {
  const axis = checkAxis(operation, givenAxis, array.ndim);
  const selectors: Selector[] = array.shape.map(wholeAxis);
  selectors[axis] = checkIndex(operation, index, array.shape[axis]);
  return select(operation, array, selectors);
}

function reduced(operation: string, ranges: readonly Range[], reduce: unknown): Selector[] {
  const drops = checkFlag(operation, 'reduce', reduce);
  return ranges.map((range) => (drops && range.count === 1 ? range.start : range));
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
    options?: { stride?: readonly number[]; reduce?: boolean },
  ): SparseArray<D> {
    const { stride, reduce } = checkOptions('section', options, ['stride', 'reduce']);
    const ranges = sectionRanges('section', { origin, counts: shape, steps: stride }, this.shape);
    return select('section', this, reduced('section', ranges, reduce));
  },

  /** A copy of a part in NetCDF's notation, with ends included. @throws IndexError, ArgumentError */
  region<D extends DType>(
    this: SparseArray<D>,
    notation: string,
    options?: { reduce?: boolean },
  ): SparseArray<D> {
    const { reduce } = checkOptions('region', options, ['reduce']);
    const ranges = regionRanges('region', notation, this.shape);
    return select('region', this, reduced('region', ranges, reduce));
  },

  /** A **copy** of a part in NumPy's notation. @throws IndexError, ArgumentError */
  view<D extends DType>(this: SparseArray<D>, ...items: ViewItem[]): SparseArray<D> {
    return select('view', this, viewSelectors('view', items, this.shape));
  },
};

type Slicing = typeof slicing;
declare module './sparse-array.js' {
  interface SparseArray<D> extends Slicing {}
}
