// Running sums and products.
import { methodsOf } from '../core/assemble.js';
import type { Scan } from '../core/contract/constants.js';
import type { DType, NumericDType } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { SelfTaking } from '../core/signatures.js';
import { apply } from '../primitives/primitive.js';
import { SCAN } from '../primitives/reduce/scan.js';
import { lanesOf } from './lanes.js';
import type { TotalDType } from './signatures.js';

/** The options of `cumsum` and `cumprod`. */
export interface CumulativeOptions {
  /** The axis to run along, keeping the shape. Without it, the array is flattened. */
  axis?: number;
  /** Carries the total past NaN, where it would otherwise become NaN. */
  skipNaN?: boolean;
}

function running(operation: string, scan: Scan) {
  return <D extends DType>(
    array: MDArray<D>,
    options?: CumulativeOptions,
  ): MDArray<TotalDType<D>> => {
    const lanes = lanesOf(operation, array, options, ['axis', 'skipNaN']);
    const result = apply(operation, SCAN, { scan, lanes }, [array]);
    if (!lanes.result) result.layout = new Layout([result.size]);
    return result as MDArray<TotalDType<D>>;
  };
}

export const cumsum = running('cumsum', 'sum');
export const cumprod = running('cumprod', 'product');

interface Cumulative {
  /**
   * A new array of the running sums. Integers add up in 64 bits, and `float32` in `float64`.
   * @throws DTypeError unless the elements are numbers; IndexError for an axis that does not exist.
   * @example
   * const a = MDArray.from([[1, 2], [3, 4]]);
   * a.cumsum(); // => [1, 3, 6, 10]
   * a.cumsum({ axis: 0 }); // => [[1, 2], [4, 6]]
   */
  cumsum<Self extends MDArray>(
    this: SelfTaking<Self, NumericDType>,
    options?: CumulativeOptions,
  ): MDArray<TotalDType<Self['dtype']>>;

  /**
   * A new array of the running products, in the dtype that {@link cumsum} gives.
   * @throws DTypeError unless the elements are numbers; IndexError for an axis that does not exist.
   */
  cumprod<Self extends MDArray>(
    this: SelfTaking<Self, NumericDType>,
    options?: CumulativeOptions,
  ): MDArray<TotalDType<Self['dtype']>>;
}

export const cumulative: Cumulative = methodsOf({ cumsum, cumprod });
