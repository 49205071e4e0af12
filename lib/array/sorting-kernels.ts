// Sorting and searching for any dtype, with arguments that have been checked.
import { addon, type Kernel } from '../core/addon.js';
import { type ElementType, holds, TYPES } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { ALL_AXES, Layout } from '../core/layout.js';
import { callNative, callNativeDirectly } from '../core/native.js';
import { promote } from '../core/promotion.js';
import { allocate } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { type Runs, runsOfValues, searchValues, sortValues } from './sorting-values.js';
import { copyAs } from '../primitives/copy.js';
import { reachesBeyondDoubles } from './wide-integers.js';

declare module '../core/addon.js' {
  interface Addon {
    sort: Kernel;
    searchSorted: Kernel;
    findRuns: Kernel<number>;
  }
}

const NO_ELEMENTS = new Layout([0]);

function hasKeys(type: ElementType): boolean {
  return type.isNative && type.kind !== 'complex';
}

/** Indices and counts are `int32`. */
export function checkCountable(operation: string, length: number): void {
  if (length >= 2 ** 31) throw ShapeError.of(operation, 'fewer than 2^31 elements', String(length));
}

function arrange(
  operation: string,
  array: MDArray,
  axis: number | undefined,
  givesIndices: boolean,
): MDArray {
  const layout = axis === undefined && array.ndim !== 1 ? new Layout([array.size]) : array.layout;
  const out = allocate(operation, givesIndices ? TYPES.int32 : array.type, layout);
  if (hasKeys(array.type)) {
    const axisBits = axis === undefined ? ALL_AXES : 2 ** axis;
    callNativeDirectly(operation, addon.sort, +givesIndices, axisBits, undefined, out, array);
  } else {
    sortValues(operation, out, array, axis, givesIndices);
  }
  return out;
}

export function sortedCopy(operation: string, array: MDArray, axis?: number): MDArray {
  return arrange(operation, array, axis, false);
}

export function sortingOrder(operation: string, array: MDArray, axis?: number): MDArray<'int32'> {
  checkCountable(operation, axis === undefined ? array.size : array.layout.shape[axis]);
  return arrange(operation, array, axis, true) as MDArray<'int32'>;
}

/** The distinct elements in ascending order, and how often each occurs. */
export function countDistinct(operation: string, array: MDArray): Runs {
  const sorted = sortedCopy(operation, array);
  const runsIn = (layout: Layout): Runs => ({
    distinct: allocate(operation, array.type, layout),
    lengths: allocate(operation, TYPES.int32, layout),
  });
  const find = ({ distinct, lengths }: Runs) =>
    callNative(operation, addon.findRuns, distinct, lengths, sorted);
  try {
    if (!hasKeys(array.type)) return runsOfValues(operation, sorted);
    const runs = runsIn(new Layout([find(runsIn(NO_ELEMENTS))]));
    find(runs);
    return runs;
  } finally {
    sorted.dispose();
  }
}

/** The common dtype; or, where that would round a 64-bit integer, one that does not. */
function searchType({ type }: MDArray, values: MDArray): ElementType {
  const common = promote(type, values.type);
  const mayRound = common === TYPES.float64 && (type.isBigInt || values.type.isBigInt);
  // Rounding takes no element past a smaller value.
  if (!mayRound || !hasKeys(values.type) || !reachesBeyondDoubles(values)) return common;
  const ends = [values.min(), values.max()] as (number | bigint)[];
  const fits = type.isInteger && values.type.isInteger && ends.every((end) => holds(type, end));
  return fits ? type : TYPES.object;
}

/** Where each of `values` belongs in the vector `sorted`. */
export function insertionPoints(
  operation: string,
  sorted: MDArray,
  values: MDArray,
  isRight: boolean,
): MDArray<'int32'> {
  checkCountable(operation, sorted.size);
  const common = searchType(sorted, values);
  const inCommon = (array: MDArray) =>
    array.type === common || !common.isNative ? array : copyAs(operation, array, common);
  const out = allocate(operation, TYPES.int32, values.layout);
  if (hasKeys(common) && hasKeys(sorted.type) && hasKeys(values.type)) {
    // The kernel widens to float64 as it reads, which spares a copy of all that is searched.
    const searched = common === TYPES.float64 ? sorted : inCommon(sorted);
    callNative(operation, addon.searchSorted, +isRight, out, searched, inCommon(values));
  } else {
    searchValues(operation, out, inCommon(sorted), inCommon(values), isRight);
  }
  return out;
}
