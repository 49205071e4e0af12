// The primitives that sort, and that search what is sorted.
import { native } from '../core/contract/calls.js';
import { allocate } from '../core/create.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { ShapeError } from '../core/errors.js';
import { ALL_AXES, Layout, SCALAR_LAYOUT } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { Strided } from '../core/native.js';
import { type Allocator, apply, applyAndRead, type Primitive } from './primitive.js';
import { findRunsOfValues, searchValues, sortValues } from './sort-compared.js';

/** Whether the native kernels order a dtype. The others go by comparison, in JavaScript. */
export function hasSortKeys(type: ElementType): boolean {
  return type.isNative && type.kind !== 'complex';
}

/** Indices and counts are `int32`. */
export function checkCountable(operation: string, length: number): void {
  if (length >= 2 ** 31) throw ShapeError.of(operation, 'fewer than 2^31 elements', String(length));
}

interface Ordering {
  /** Without one, the array is flattened. */
  readonly axis: number | undefined;
  readonly givesIndices: boolean;
}

const SORT: Primitive<Ordering, [array: Strided]> = {
  name: 'sort',
  result(operation, { axis, givesIndices }, [{ storage, layout }], make) {
    if (givesIndices)
      checkCountable(operation, axis === undefined ? layout.size : layout.shape[axis]);
    const shaped = axis === undefined && layout.rank !== 1 ? new Layout([layout.size]) : layout;
    return make(operation, givesIndices ? TYPES.int32 : storage.type, shaped);
  },
  run(operation, { axis, givesIndices }, [array], out) {
    if (hasSortKeys(array.storage.type)) {
      const axes = axis === undefined ? ALL_AXES : 2 ** axis;
      native.sort(operation, { givesIndices, axes, out, array });
    } else {
      sortValues(operation, out, array, axis, givesIndices);
    }
  },
};

export function sortedCopy(operation: string, array: MDArray, axis?: number): MDArray {
  return apply(operation, SORT, { axis, givesIndices: false }, [array]);
}

export function sortingOrder(operation: string, array: MDArray, axis?: number): MDArray<'int32'> {
  return apply(operation, SORT, { axis, givesIndices: true }, [array]) as MDArray<'int32'>;
}

interface Search {
  /** Whether a value goes after its equals. */
  readonly isRight: boolean;
  /** Whether to compare elements as they are, where no native dtype holds both sides. */
  readonly isExact: boolean;
}

/** Where each value belongs in a sorted vector. Unless exact, the values are of its dtype or float64. */
export const SEARCH_SORTED: Primitive<Search, [sorted: Strided, values: Strided]> = {
  name: 'searchSorted',
  result(operation, _search, [sorted, values], make) {
    checkCountable(operation, sorted.layout.size);
    return make(operation, TYPES.int32, values.layout);
  },
  run(operation, { isRight, isExact }, [sorted, values], out) {
    if (isExact) searchValues(operation, out, sorted, values, isRight);
    else native.searchSorted(operation, { isRight, out, sorted, values });
  },
};

function findRuns(
  operation: string,
  sorted: Strided,
  [distinct, lengths]: readonly Strided[],
): number {
  return hasSortKeys(sorted.storage.type)
    ? native.findRuns(operation, { distinct, lengths, sorted })
    : findRunsOfValues(operation, distinct, lengths, sorted);
}

const NO_ELEMENTS = new Layout([0]);

function makeRuns(operation: string, sorted: Strided, layout: Layout, make: Allocator): Runs {
  return [make(operation, sorted.storage.type, layout), make(operation, TYPES.int32, layout)];
}

const COUNT_RUNS: Primitive<undefined, [sorted: Strided]> = {
  name: 'countRuns',
  result: (operation, _params, _inputs, make) => make(operation, TYPES.float64, SCALAR_LAYOUT),
  run(operation, _params, [sorted], out) {
    const noRoom = makeRuns(operation, sorted, NO_ELEMENTS, allocate);
    out.storage.write(operation, out.offset, findRuns(operation, sorted, noRoom));
  },
};

type Runs = [distinct: MDArray, lengths: MDArray];

/** The first element and the length of each run of equal elements in a new sorted vector. */
export const RUNS: Primitive<undefined, [sorted: Strided], Runs> = {
  name: 'runs',
  result(operation, _params, [sorted], make) {
    const count = applyAndRead(operation, COUNT_RUNS, undefined, [sorted], TYPES.float64) as number;
    return makeRuns(operation, sorted, new Layout([count]), make);
  },
  run(operation, _params, [sorted], out) {
    findRuns(operation, sorted, out);
  },
};
