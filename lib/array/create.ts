// The ways in which the library itself makes arrays.
import type { DType, ElementType } from '../core/dtype.js';
import type { Layout } from '../core/layout.js';
import { Storage } from '../core/memory/storage.js';
import { MDArray } from './mdarray.js';

/** A row-major array that may hold old contents: the caller must write every element. */
export function allocate<D extends DType>(
  operation: string,
  type: ElementType<D>,
  layout: Layout,
): MDArray<D> {
  return new MDArray(Storage.allocate(operation, type, layout.size), layout.packed, 0, 'owner');
}

/** Like {@link allocate}, on {@link Storage.deferred}. */
export function allocateLater<D extends DType>(
  operation: string,
  type: ElementType<D>,
  layout: Layout,
): MDArray<D> {
  return new MDArray(Storage.deferred(operation, type, layout.size), layout.packed, 0, 'owner');
}

export function allocateZeros<D extends DType>(
  operation: string,
  type: ElementType<D>,
  layout: Layout,
): MDArray<D> {
  return new MDArray(Storage.zeros(operation, type, layout.size), layout.packed, 0, 'owner');
}

/** Another view of `array`'s storage. The caller has checked that it is in bounds. */
export function viewOf<D extends DType>(
  array: MDArray<D>,
  layout: Layout,
  offset = array.offset,
): MDArray<D> {
  return new MDArray(array.storage, layout, offset, array.role === 'owner' ? 'view' : array.role);
}
