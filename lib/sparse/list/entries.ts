// The contents of a SparseArray as a value, and the steps from which its operations are made.
import { allocate } from '../../core/create.js';
import { fromValues } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { positionsOfTrue } from '../../primitives/masks.js';
import { copyAs, fillWith } from '../../primitives/copy.js';
import { Complex } from '../../core/complex.js';
import { describeShape } from '../../core/describe.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { ShapeError } from '../../core/errors.js';
import { checkShape, Layout, sizeOf } from '../../core/layout.js';
import { areEqual } from '../../core/ordering.js';
import { checkValueType, zeroOf } from '../dtypes.js';
import {
  checkEntryCount,
  type Coordinates,
  match,
  pick,
  positionsWhere,
  ravel,
  rowMajorOrder,
  unravel,
} from './coordinates.js';

/** Never written once it is made. Unless said otherwise, it is ordered and has no index twice. */
export interface Entries {
  readonly shape: readonly number[];
  readonly coordinates: Coordinates;
  /** A packed vector with one value for each of the coordinates. */
  readonly values: MDArray;
  /** The element everywhere else, as reading it from `values` would give it. */
  readonly fill: unknown;
}

export function checkListShape(operation: string, given: unknown): number[] {
  const shape = checkShape(operation, given);
  const bulk = sizeOf(shape.map((length) => length || 1));
  if (shape.every(Number.isSafeInteger) && Number.isFinite(bulk)) return shape;
  const expected = 'lengths below 2^53 whose product is below 2^1024';
  throw ShapeError.of(operation, expected, describeShape(shape));
}

/** A vector of one element. */
export function single(operation: string, type: ElementType, element: unknown): MDArray {
  return fromValues(operation, [element], type, new Layout([1]));
}

/** Whether storing one element in place of the other changes nothing. NaN is NaN, and -0 is 0. */
export function isSame(type: ElementType, a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (type.kind === 'rational') return areEqual(a, b);
  if (type.kind !== 'complex') return false;
  const [x, y] = [a as Complex, b as Complex];
  return isSame(TYPES.float64, x.re, y.re) && isSame(TYPES.float64, x.im, y.im);
}

export function hasZeroFill({ values, fill }: Entries): boolean {
  return isSame(values.type, fill, zeroOf(values.type));
}

/** Whether every element is stored, so that the fill shows nowhere. */
export function isFull({ coordinates, shape }: Entries): boolean {
  return coordinates.count === sizeOf(shape);
}

/** The positions in a vector of the values that are not the same as `fill`. */
export function positionsOtherThan(operation: string, values: MDArray, fill: unknown): Uint32Array {
  const { type } = values;
  const isComplexNaN = fill instanceof Complex && !areEqual(fill, fill);
  if (!type.isNative || isComplexNaN) {
    return positionsWhere(values.size, (i) => !isSame(type, values.get(i), fill));
  }
  const mask = Number.isNaN(fill) ? values.eq(values) : values.ne(single(operation, type, fill));
  return positionsOfTrue(operation, mask, TYPES.uint32).toTypedArray();
}

/** The entries at `positions`, in that order. */
export function pickEntries(entries: Entries, positions: Uint32Array | Int32Array): Entries {
  const coordinates = pick(entries.coordinates, positions);
  return { ...entries, coordinates, values: entries.values.take(positions) };
}

/** Drops the entries that are the same as the fill. */
export function pruned(operation: string, entries: Entries): Entries {
  const kept = positionsOtherThan(operation, entries.values, entries.fill);
  return kept.length === entries.coordinates.count ? entries : pickEntries(entries, kept);
}

/** Puts entries that are in any order in row-major order. */
export function ordered(operation: string, entries: Entries): Entries {
  const order = rowMajorOrder(operation, entries.coordinates, entries.shape);
  return order ? pickEntries(entries, order) : entries;
}

/** A copy in `type`, which may hold entries that have become the same as the fill. */
export function castEntries(operation: string, entries: Entries, type: ElementType): Entries {
  const fill = fillOrZero(type, isFull(entries), () =>
    copyAs(operation, single(operation, entries.values.type, entries.fill), type).get(0),
  );
  return { ...entries, values: copyAs(operation, entries.values, type), fill };
}

/** What `compute` gives. A fill that shows nowhere must not fail an operation, and becomes zero. */
export function fillOrZero(type: ElementType, isHidden: boolean, compute: () => unknown): unknown {
  try {
    return compute();
  } catch (error) {
    if (!isHidden) throw error;
    return zeroOf(type);
  }
}

/** The values at `positions`, with the fill for the position past the last. */
export function valuesOrFill(operation: string, entries: Entries, positions: Uint32Array): MDArray {
  const { values, fill } = entries;
  return values.concat(single(operation, values.type, fill)).take(positions);
}

/** The elements at ordered coordinates: `entries.values` itself if they are its own. */
export function valuesAt(operation: string, entries: Entries, sought: Coordinates): MDArray {
  if (sought === entries.coordinates) return entries.values;
  return valuesOrFill(operation, entries, match(entries.coordinates, sought));
}

export function denseOf(operation: string, entries: Entries): MDArray {
  const { shape, coordinates, values, fill } = entries;
  const dense = allocate(operation, values.type, Layout.of(operation, shape));
  fillWith(operation, dense, fill);
  if (coordinates.count > 0) dense.reshape([dense.size]).assign(ravel(coordinates, shape), values);
  return dense;
}

/** The elements of `dense` that are not the same as `fill`. */
export function entriesOfDense(operation: string, dense: MDArray, fill: unknown): Entries {
  checkValueType(operation, dense.type);
  const { shape } = dense.layout;
  const flat = dense.reshape([dense.size]);
  const kept = positionsOtherThan(operation, flat, fill);
  return { shape, coordinates: unravel(operation, shape, kept), values: flat.take(kept), fill };
}

/** The same elements with every one of them stored. */
export function spelledOut(operation: string, entries: Entries): Entries {
  const count = checkEntryCount(operation, sizeOf(entries.shape));
  const offsets = positionsWhere(count, () => true);
  const coordinates = unravel(operation, entries.shape, offsets);
  return { ...entries, coordinates, values: valuesAt(operation, entries, coordinates) };
}

/** The same elements over another fill. Those that had the old one must then be stored. */
export function refilled(operation: string, entries: Entries, fill: unknown): Entries {
  if (isSame(entries.values.type, entries.fill, fill)) return entries;
  return pruned(operation, { ...spelledOut(operation, entries), fill });
}
