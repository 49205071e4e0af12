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
import { type ArrayInput, asStorable } from './intake.js';
import { checkWritable, type MDArray } from '../core/mdarray.js';
import { copyAs, copyInto } from '../primitives/copy.js';

/**
 * Stores one value, or an array that broadcasts to this one's shape, in place.
 * @throws ShapeError; DTypeError for values of the wrong kind; ArgumentError if read-only.
 */
function fill<Self extends MDArray>(this: Self, values: InputOf<Self['dtype']> | ArrayInput): Self {
  checkWritable('fill', this);
  const source = asStorable('fill', values, this.type);
  checkBroadcastsTo('fill', source.layout.shape, this.layout.shape);
  copyInto('fill', this, source);
  return this;
}

export const copying = {
  /**
   * A row-major copy.
   * @throws MemoryError.
   */
  copy<D extends DType>(this: MDArray<D>): MDArray<D> {
    return copyAs('copy', this, this.type) as MDArray<D>;
  },

  /**
   * A row-major copy in another dtype. Integers truncate and wrap, and take 0 for NaN and the
   * infinities; booleans become 0 and 1; a real dtype drops imaginary parts.
   * @throws DTypeError; MemoryError.
   */
  cast<Name extends DTypeName>(this: MDArray, dtype: Name): MDArray<DTypeOf<Name>> {
    return copyAs('cast', this, checkDType('cast', dtype)) as MDArray<DTypeOf<Name>>;
  },

  /**
   * A copy with one axis, in row-major order.
   * @throws MemoryError.
   */
  flatten<D extends DType>(this: MDArray<D>): MDArray<D> {
    const copy = copyAs('flatten', this, this.type);
    copy.layout = new Layout([copy.size]);
    return copy as MDArray<D>;
  },

  fill,
};
