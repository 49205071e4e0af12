// Copies of a whole array, and copies into one.
import { checkBroadcastsTo } from '../core/broadcast.js';
import {
  checkDType,
  type DType,
  type DTypeName,
  type DTypeOf,
  type InputOf,
} from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { checkWritable, type MDArray } from '../core/mdarray.js';
import { annotate } from '../core/surplus.js';
import { copyAs, copyInto } from '../primitives/copy.js';
import { type ArrayInput, asStorable, type Evaluable } from './intake.js';

export function copy<D extends DType>(array: MDArray<D>): MDArray<D> {
  return copyAs('copy', array, array.type) as MDArray<D>;
}

export function cast<Name extends DTypeName>(array: MDArray, dtype: Name): MDArray<DTypeOf<Name>> {
  return copyAs('cast', array, checkDType('cast', dtype)) as MDArray<DTypeOf<Name>>;
}

/** A row-major copy under `shape`, which has the array's size. */
export function copyShaped<D extends DType>(
  operation: string,
  array: MDArray<D>,
  shape: readonly number[],
): MDArray<D> {
  const result = copyAs(operation, array, array.type);
  result.layout = new Layout(shape);
  return result as MDArray<D>;
}

export function fill(array: MDArray, values: unknown): void {
  checkWritable('fill', array);
  const source = asStorable('fill', values, array.type);
  checkBroadcastsTo('fill', source.layout.shape, array.layout.shape);
  copyInto('fill', array, source);
}

/**
 * Stores one value, or an array or expression that broadcasts to this one's shape, in place.
 * @example
 * MDArray.zeros([2, 3]).fill([1, 2, 3]); // => [[1, 2, 3], [1, 2, 3]]
 * @throws ShapeError; DTypeError for values of the wrong kind; ArgumentError if read-only.
 */
function fillMethod<Self extends MDArray>(
  this: Self,
  values: InputOf<Self['dtype']> | ArrayInput | Evaluable,
): Self {
  fill(this, values);
  return this;
}

export const copying = {
  /**
   * A row-major copy.
   * @throws MemoryError.
   */
  copy<D extends DType>(this: MDArray<D>): MDArray<D> {
    return copy(this);
  },

  /**
   * A row-major copy in another dtype. Integers truncate and wrap, and take 0 for NaN and the
   * infinities; booleans become 0 and 1; a real dtype drops imaginary parts.
   * @example
   * MDArray.from([1.9, 300]).cast('uint8'); // => [1, 44]
   * @throws DTypeError; MemoryError.
   */
  cast<Name extends DTypeName>(this: MDArray, dtype: Name): MDArray<DTypeOf<Name>> {
    return cast(this, dtype);
  },

  /**
   * A copy with one axis, in row-major order.
   * @throws MemoryError.
   */
  flatten<D extends DType>(this: MDArray<D>): MDArray<D> {
    return copyShaped('flatten', this, [this.size]);
  },

  fill: fillMethod,
};

annotate(copying, {
  copy: { implied: { deep: true } },
  cast: { implied: { copy: true, casting: 'unsafe' } },
});
