// The ways in which the library itself makes arrays.
import type { DType, ElementType } from './dtype.js';
import type { Layout } from './layout.js';
import type { MDArray } from './mdarray.js';
import { Storage } from './memory/storage.js';
import { MDArray as State, type Role } from './array-state.js';

/** An array over `storage`. The caller has checked that it is in bounds. */
export function arrayOver<D extends DType>(
  storage: Storage,
  layout: Layout,
  offset: number,
  role: Role,
): MDArray<D> {
  return new State(storage, layout, offset, role) as MDArray<D>;
}

/** A row-major array that may hold old contents: the caller must write every element. */
export function allocate<D extends DType>(
  operation: string,
  type: ElementType<D>,
  layout: Layout,
): MDArray<D> {
  return arrayOver(Storage.allocate(operation, type, layout.size), layout.packed, 0, 'owner');
}

/** Like {@link allocate}, on {@link Storage.deferred}. */
export function allocateLater<D extends DType>(
  operation: string,
  type: ElementType<D>,
  layout: Layout,
): MDArray<D> {
  return arrayOver(Storage.deferred(operation, type, layout.size), layout.packed, 0, 'owner');
}

export function allocateZeros<D extends DType>(
  operation: string,
  type: ElementType<D>,
  layout: Layout,
): MDArray<D> {
  return arrayOver(Storage.zeros(operation, type, layout.size), layout.packed, 0, 'owner');
}

/** Another view of `array`'s storage. */
export function viewOf<D extends DType>(
  array: MDArray<D>,
  layout: Layout,
  offset = array.offset,
): MDArray<D> {
  return arrayOver(array.storage, layout, offset, array.role === 'owner' ? 'view' : array.role);
}
