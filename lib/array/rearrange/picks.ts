// Reads and writes the slices of an array that indices name, in either kind of storage.
import { addon, type Kernel } from '../../core/addon.js';
import { checkAxis, checkIndex } from '../../core/arguments.js';
import { Cursor } from '../../core/cursor.js';
import { describe } from '../../core/describe.js';
import { type DType, TYPES } from '../../core/dtype.js';
import { DTypeError, IndexError } from '../../core/errors.js';
import { Layout, sizeOf } from '../../core/layout.js';
import { callNative } from '../../core/native.js';
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';

declare module '../../core/addon.js' {
  interface Addon {
    /** Each of these two returns the position of the first bad index, or -1. */
    gather: Kernel<number>;
    scatter: Kernel<number>;
  }
}

/** Indices that count in row-major order along the axes from `first` up to but not `last`. */
export interface Picks {
  readonly indices: MDArray;
  readonly first: number;
  readonly last: number;
  /** Whether it is known that no index occurs twice. */
  readonly areDistinct: boolean;
}

/** A user's indices along `axis`, or into the flattened array. Their values are checked in use. */
export function picksAlong(
  operation: string,
  array: MDArray,
  indices: MDArray,
  axis: unknown,
): Picks {
  if (!indices.type.isInteger && indices.type.kind !== 'float') {
    throw DTypeError.of(operation, 'whole numbers as indices', `${indices.dtype} ones`);
  }
  if (axis === undefined) return { indices, first: 0, last: array.ndim, areDistinct: false };
  const first = checkAxis(operation, axis, array.ndim);
  return { indices, first, last: first + 1, areDistinct: false };
}

/** The array's shape, with that of the indices in place of the axes that they count along. */
export function pickedLayout(operation: string, array: MDArray, picks: Picks): Layout {
  const { indices, first, last } = picks;
  if (last - first === array.ndim) return indices.layout.packed;
  const { shape } = array.layout;
  return Layout.of(
    operation,
    shape.slice(0, first).concat(indices.layout.shape, shape.slice(last)),
  );
}

function axesOf({ layout }: MDArray, first: number, last?: number): Layout {
  return new Layout(layout.shape.slice(first, last), layout.strides.slice(first, last));
}

/** How far a layout's element at a row-major `position` lies from its first. */
function offsetAt({ shape, strides }: Layout, position: number): number {
  let offset = 0;
  let rest = position;
  for (let axis = shape.length - 1; axis > 0; axis--) {
    offset += (rest % shape[axis]) * strides[axis];
    rest = Math.floor(rest / shape[axis]);
  }
  return shape.length === 0 ? 0 : offset + rest * strides[0];
}

function badIndex(operation: string, array: MDArray, picks: Picks, position: number): IndexError {
  const { storage, layout, offset } = picks.indices;
  const index = storage.read(operation, offset + offsetAt(layout, position));
  const length = sizeOf(array.layout.shape.slice(picks.first, picks.last));
  const range = length > 0 ? `from ${-length} to ${length - 1}` : 'where there is none';
  return IndexError.of(operation, `an index ${range}`, describe(index));
}

/** Checks every index, then calls `visit` with the place in storage of each element picked. */
function forEachPicked(
  operation: string,
  array: MDArray,
  { indices, first, last }: Picks,
  visit: (place: number) => void,
): void {
  const along = axesOf(array, first, last);
  const offsets = copyAs(operation, indices, TYPES.float64).storage.entries(
    operation,
  ) as Float64Array;
  for (let i = 0; i < offsets.length; i++) {
    offsets[i] = offsetAt(along, checkIndex(operation, offsets[i], along.size));
  }
  const [outer, inner] = [axesOf(array, 0, first), axesOf(array, last)];
  if (offsets.length === 0 || inner.size === 0) return;
  const rows = new Cursor({ layout: outer, offset: array.offset });
  // A cursor is back at its start after its last element.
  const slice = new Cursor({ layout: inner, offset: 0 });
  for (let row = 0; row < outer.size; row++) {
    const origin = rows.advance();
    for (const offset of offsets) {
      for (let i = 0; i < inner.size; i++) visit(origin + offset + slice.advance());
    }
  }
}

/** A new array of the picked elements. */
export function gather<D extends DType>(
  operation: string,
  array: MDArray<D>,
  picks: Picks,
): MDArray<D> {
  const result = allocate(operation, array.type, pickedLayout(operation, array, picks));
  if (array.type.isNative) {
    const { indices, first, last } = picks;
    const bad = callNative(operation, addon.gather, array, first, last, indices, result);
    if (bad >= 0) throw badIndex(operation, array, picks, bad);
  } else {
    const [from, to] = [array.storage.values(operation), result.storage.values(operation)];
    let next = 0;
    forEachPicked(operation, array, picks, (place) => (to[next++] = from[place]));
  }
  return result as MDArray<D>;
}

/**
 * Stores `values`, which are contiguous and of the array's dtype: one for each picked element, or
 * those of one slice for all. The two may overlap.
 */
export function scatter(operation: string, array: MDArray, picks: Picks, values: MDArray): void {
  if (array.type.isNative) {
    const { indices, first, last } = picks;
    const flag = Number(picks.areDistinct);
    const bad = callNative(operation, addon.scatter, array, first, last, indices, values, flag);
    if (bad >= 0) throw badIndex(operation, array, picks, bad);
    return;
  }
  const { storage, offset, size } =
    values.storage === array.storage ? copyAs(operation, values, values.type) : values;
  const [from, to] = [storage.values(operation), array.storage.values(operation)];
  let next = 0;
  forEachPicked(operation, array, picks, (place) => (to[place] = from[offset + (next++ % size)]));
}
