// Turns truth values into the positions of the true ones.
import { addon, type Kernel } from '../../core/addon.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { callNative } from '../../core/native.js';
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';

declare module '../../core/addon.js' {
  interface Addon {
    countTrue: Kernel<number>;
    /** Each of these two returns whether the true elements filled its result exactly. */
    compress: Kernel<boolean>;
    findTrue: Kernel<boolean>;
  }
}

/** An array whose elements kernels read as truth values, as `cast('bool')` gives them. */
export function truthsOf(operation: string, array: MDArray): MDArray {
  return array.type.isNative ? array : copyAs(operation, array, TYPES.bool);
}

export function countTrue(operation: string, mask: MDArray): number {
  return callNative(operation, addon.countTrue, mask);
}

/** The row-major positions of the true elements, ascending. `uint32` holds any of them. */
export function positionsOfTrue<D extends 'int32' | 'uint32'>(
  operation: string,
  mask: MDArray,
  type: ElementType<D>,
): MDArray<D> {
  const truths = truthsOf(operation, mask);
  const positions = allocate(operation, type, new Layout([countTrue(operation, truths)]));
  if (callNative(operation, addon.findTrue, positions, truths)) return positions;
  throw changingMask(operation);
}

/** A new vector of a native array's elements where a `bool` mask of its shape is true. */
export function compress(operation: string, array: MDArray, mask: MDArray): MDArray {
  const result = allocate(operation, array.type, new Layout([countTrue(operation, mask)]));
  if (callNative(operation, addon.compress, result, array, mask)) return result;
  throw changingMask(operation);
}

function changingMask(operation: string): ArgumentError {
  return ArgumentError.of(operation, 'a mask that stays the same', 'one that a thread is changing');
}
