// Moves elements from one array to another.
import { addon, type Kernel } from '../core/addon.js';
import type { DType, ElementType } from '../core/dtype.js';
import { callNative, scalarOperand, type Strided } from '../core/native.js';
import { allocate } from './create.js';
import type { MDArray } from './mdarray.js';

declare module '../core/addon.js' {
  interface Addon {
    copy: Kernel;
  }
}

/** Broadcasts `from` over `to`, casting as it goes. The two may overlap. */
export function copyInto(operation: string, to: Strided, from: Strided): void {
  callNative(operation, addon.copy, to, from);
}

/** Sets every element to one that has been through `toElement`. */
export function fillWith(operation: string, to: Strided, element: unknown): void {
  copyInto(operation, to, scalarOperand(to.storage.type, element));
}

/** A row-major copy in `type`. */
export function copyAs<D extends DType>(
  operation: string,
  array: MDArray,
  type: ElementType<D>,
): MDArray<D> {
  const copy = allocate(operation, type, array.layout);
  copyInto(operation, copy, array);
  return copy;
}
