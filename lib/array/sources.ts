// Factories for data that exists already.
import { checkInteger, checkOptions } from '../core/arguments.js';
import { extentOf } from '../core/background/job.js';
import { arrayOver } from '../core/create.js';
import { describe, describeShape } from '../core/describe.js';
import {
  checkDType,
  type DTypeName,
  type DTypeOf,
  type DTypeOfData,
  typeOfData,
} from '../core/dtype.js';
import { MOST_ITEMS, pushItem } from '../core/engine-limits.js';
import { ArgumentError, ShapeError } from '../core/errors.js';
import { checkLayout, Layout, type ShapeLike } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { Storage } from '../core/memory/storage.js';
import { resolveShape } from '../core/reshape.js';
import { isTypedArray, type TypedArray } from '../core/typed-arrays.js';
import {
  type ArrayInput,
  asArray,
  asView,
  copyOfInput,
  type DTypeOfInput,
  type Evaluable,
} from './intake.js';

export function isIterableOnly(value: unknown): value is Iterable<unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return Symbol.iterator in value && !asView('from', value);
}

/**
 * A copy of nested lists, a typed array, an iterable or another array. Unless `dtype` is given,
 * numbers make `float64`, a bigint beyond 64 bits makes `object`, and arrays keep their dtype, also
 * within a list. `shape`, which may hold one -1, reshapes it.
 * @example
 * MDArray.from([1, 2, 3, 4], { dtype: 'int32', shape: [2, -1] }); // => [[1, 2], [3, 4]]
 * @throws ShapeError for ragged lists or a shape of another size; DTypeError; MemoryError.
 */
export function from<Name extends DTypeName>(
  source: unknown,
  options: { dtype: Name; shape?: ShapeLike },
): MDArray<DTypeOf<Name>>;
export function from<Source extends ArrayInput | Evaluable | number | bigint | boolean>(
  source: Source,
  options?: { shape?: ShapeLike },
): MDArray<DTypeOfInput<Source>>;
export function from<Item>(
  source: Iterable<Item>,
  options?: { shape?: ShapeLike },
): MDArray<DTypeOfInput<Item>>;
export function from(source: unknown, options?: { dtype?: DTypeName; shape?: ShapeLike }): MDArray {
  const operation = 'from';
  const { dtype, shape } = checkOptions(operation, options, ['dtype', 'shape']);
  const type = dtype === undefined ? asView(operation, source)?.type : checkDType(operation, dtype);
  const data = isIterableOnly(source) ? collect(operation, source) : source;
  const array = type ? copyOfInput(operation, data, type) : asArray(operation, data);
  if (shape !== undefined) array.layout = new Layout(resolveShape(operation, shape, array.size));
  return array;
}

export function collect(operation: string, source: Iterable<unknown>): unknown[] {
  const items: unknown[] = [];
  for (const item of source) {
    if (items.length === MOST_ITEMS) {
      throw ArgumentError.of(operation, 'an iterable of at most 2^26 items', 'a longer one');
    }
    pushItem(operation, items, item);
  }
  return items;
}

function checkWithin(storage: Storage, layout: Layout, offset: number): void {
  const { length } = storage;
  const [first, end] = extentOf({ storage, layout, offset });
  if (layout.size > 0 && (first < 0 || end > length)) {
    const got = `one from element ${first} to ${end - 1}`;
    throw ShapeError.of('wrap', `a view within the ${length} elements of the data`, got);
  }
}

/**
 * A view of a typed array, with no copy; one over a SharedArrayBuffer works too. `strides` and
 * `offset` count elements. A stride of 0 makes the view read-only.
 * @example
 * const data = new Float32Array(4);
 * MDArray.wrap(data, [2, 2]).set(1, 0, 5);
 * data[2]; // => 5
 * @throws ShapeError if the view does not fit the data; ArgumentError without a typed array.
 */
export function wrap<Data extends TypedArray>(
  data: Data,
  shape?: ShapeLike,
  options?: { strides?: readonly number[]; offset?: number },
): MDArray<DTypeOfData<Data>> {
  const operation = 'wrap';
  if (!isTypedArray(data)) throw ArgumentError.of(operation, 'a typed array', describe(data));
  const { strides, offset } = checkOptions(operation, options, ['strides', 'offset']);
  const storage = Storage.over(typeOfData(operation, data), data);
  const start = checkInteger(operation, 'offset', offset ?? 0, 0, storage.length);
  let layout = checkLayout(operation, shape ?? storage.length - start);
  if (strides !== undefined) {
    if (!Array.isArray(strides) || strides.length !== layout.rank) {
      throw ShapeError.of(operation, `strides for ${layout.rank} axes`, describe(strides));
    }
    const steps = Array.from(strides, (stride) => checkInteger(operation, 'a stride', stride));
    layout = new Layout(layout.shape, steps);
  } else if (offset === undefined && layout.size !== storage.length) {
    const expected = `a shape of ${storage.length} elements`;
    throw ShapeError.of(operation, expected, describeShape(layout.shape));
  }
  checkWithin(storage, layout, start);
  const repeats = layout.shape.some((length, axis) => length > 1 && layout.strides[axis] === 0);
  return arrayOver(storage, layout, start, repeats ? 'readOnlyView' : 'view');
}

export const sources = { from, wrap };
