// Visits the elements in row-major order. Each is read when its turn comes, so a callback sees
// what earlier ones wrote.
import {
  type AxisArgument,
  axisFrom,
  checkAxis,
  checkFunction,
  checkOptions,
} from '../core/arguments.js';
import { allocate, viewOf } from '../core/create.js';
import { Cursor } from '../core/cursor.js';
import {
  checkDType,
  type DType,
  type DTypeName,
  type DTypeOf,
  type ElementOf,
  type ElementType,
  type InputOf,
  TYPES,
} from '../core/dtype.js';
import { toElement, typeHolding } from '../core/elements.js';
import { watchHeap } from '../core/engine-limits.js';
import { ArgumentError } from '../core/errors.js';
import { Layout } from '../core/layout.js';
import { checkWritable, type MDArray } from '../core/mdarray.js';
import { isPlainObject } from '../core/plain-object.js';
import { promote } from '../core/promotion.js';
import { annotate, asCallbackIndex } from '../core/surplus.js';
import { copyAs, copyInto } from '../primitives/copy.js';
import type { NaturalDType } from './intake.js';
import { selectAlong } from './slicing.js';

/** Takes an element and its index, which is a new list each time. */
type Visitor<D extends DType, Result> = (element: ElementOf<D>, index: number[]) => Result;
type Folder<D extends DType, Total> = (
  total: Total,
  element: ElementOf<D>,
  index: number[],
) => Total;

function visitAll<D extends DType>(
  operation: string,
  array: MDArray<D>,
  visit: Visitor<D, void>,
): void {
  const cursor = new Cursor(array);
  for (let remaining = array.size; remaining > 0; remaining--) {
    const index = asCallbackIndex(cursor.index.slice());
    visit(array.storage.read(operation, cursor.advance()) as ElementOf<D>, index);
  }
}

export function mapAs<D extends DType>(
  operation: string,
  array: MDArray<D>,
  transform: Visitor<D, unknown>,
  type: ElementType,
): MDArray {
  checkFunction(operation, transform);
  const result = allocate(operation, type, array.layout);
  let position = 0;
  visitAll(operation, array, (element, index) => {
    const value = toElement(operation, type, transform(element, index));
    result.storage.write(operation, position++, value);
  });
  return result;
}

/**
 * A new array of what `transform` returns for each element, in the same dtype unless one is given.
 * @example
 * MDArray.from([1, 2]).map((x) => `#${x}`, { dtype: 'string' }); // => ['#1', '#2']
 * @throws DTypeError for a result that the dtype cannot hold; ArgumentError without a function.
 */
function map<D extends DType>(this: MDArray<D>, transform: Visitor<D, InputOf<D>>): MDArray<D>;
function map<D extends DType, Name extends DTypeName>(
  this: MDArray<D>,
  transform: Visitor<D, InputOf<DTypeOf<Name>>>,
  options: { dtype: Name },
): MDArray<DTypeOf<Name>>;
function map(
  this: MDArray,
  transform: Visitor<DType, unknown>,
  options?: { dtype: DTypeName },
): MDArray {
  const { dtype } = checkOptions('map', options, ['dtype']);
  return mapAs('map', this, transform, dtype === undefined ? this.type : checkDType('map', dtype));
}

/** An `object` array's values in the narrowest natural dtype that holds them all. */
function narrowed(operation: string, boxes: MDArray, ifEmpty: unknown): MDArray {
  const values = boxes.size > 0 ? boxes.storage.boxes : [ifEmpty];
  const type = values.reduce<ElementType>(
    (all, value) => promote(all, typeHolding(value)),
    typeHolding(values[0]),
  );
  return type === TYPES.object ? boxes : copyAs(operation, boxes, type);
}

type Step = Folder<DType, unknown>;

/** Folds all the elements. `start` holds the initial value, or nothing. */
export function foldAll(array: MDArray, step: Step, start: readonly unknown[]): unknown {
  let hasBegun = start.length > 0;
  if (!hasBegun && array.size === 0) {
    throw ArgumentError.of('fold', 'an initial value or at least one element', 'neither');
  }
  let [total] = start;
  visitAll('fold', array, (element, index) => {
    total = hasBegun ? step(total, element, index) : element;
    hasBegun = true;
  });
  // An initial value that is an object stays one, so this was meant as the options.
  if (typeof total !== 'object' && isPlainObject(start[0]) && 'axis' in start[0]) {
    throw ArgumentError.of('fold', 'an initial value before the options', 'only { axis }');
  }
  return total;
}

export function foldAlong(array: MDArray, step: Step, initial: unknown, given: unknown): MDArray {
  const operation = 'fold';
  const axis = checkAxis(operation, given, array.ndim);
  const layout = new Layout(array.layout.shape.toSpliced(axis, 1));
  const totals = allocate(operation, TYPES.object, layout);
  for (let i = 0; i < layout.size; i++) totals.storage.write(operation, i, initial);
  const lanes = new Cursor({
    layout: new Layout(array.layout.shape, layout.strides.toSpliced(axis, 0, 0)),
    offset: 0,
  });
  visitAll(operation, array, (element, index) => {
    const lane = lanes.advance();
    const total = step(totals.storage.read(operation, lane), element, index);
    totals.storage.write(operation, lane, watchHeap(operation, total));
  });
  return narrowed(operation, totals, initial);
}

/**
 * Combines the elements into one value, in row-major order, as a list's `reduce` does. It begins with
 * `initial`, even if that is `undefined`; without it, with the first element. With `axis`, each lane
 * along it is folded from `initial`, and the results make a new array.
 * @example
 * const table = MDArray.from([[1, 2], [3, 4]]);
 * table.fold((product, x) => product * x); // => 24
 * table.fold((text, x) => text + x, '', { axis: 0 }); // => ['13', '24']
 * @throws IndexError; ArgumentError without a function, or with neither elements nor `initial`.
 */
function fold<D extends DType>(this: MDArray<D>, step: Folder<D, ElementOf<D>>): ElementOf<D>;
function fold<D extends DType, Total>(
  this: MDArray<D>,
  step: Folder<D, Total>,
  initial: Total,
): Total;
function fold<D extends DType, Total>(
  this: MDArray<D>,
  step: Folder<D, Total>,
  initial: Total,
  options: { axis: number },
): MDArray<NaturalDType<Total>>;
function fold(
  this: MDArray,
  step: Step,
  ...rest: [initial?: unknown, options?: { axis: number }]
): unknown {
  checkFunction('fold', step);
  const { axis } = checkOptions('fold', rest[1], ['axis']);
  return axis === undefined ? foldAll(this, step, rest) : foldAlong(this, step, rest[0], axis);
}

function* slicesAlong<D extends DType>(array: MDArray<D>, axis: number): Generator<MDArray<D>> {
  for (let i = 0; i < array.layout.shape[axis]; i++) yield selectAlong(array, axis, i);
}

export function slices<D extends DType>(
  array: MDArray<D>,
  axis: unknown = 0,
): Generator<MDArray<D>> {
  return slicesAlong(viewOf(array, array.layout), checkAxis('slices', axis, array.ndim));
}

export const iteration = {
  /** Yields a new `[index, element]` for each element. @throws ArgumentError if disposed. */
  *entries<D extends DType>(this: MDArray<D>): IterableIterator<[number[], ElementOf<D>]> {
    const cursor = new Cursor(this);
    for (let remaining = this.size; remaining > 0; remaining--) {
      yield [cursor.index.slice(), this.storage.read('entries', cursor.advance()) as ElementOf<D>];
    }
  },

  /** Calls `visit` with each element and its index. @throws ArgumentError without a function. */
  forEach<D extends DType>(this: MDArray<D>, visit: Visitor<D, void>): void {
    checkFunction('forEach', visit);
    visitAll('forEach', this, visit);
  },

  map,

  /**
   * {@link map} in place. Nothing is stored until `transform` has seen every element.
   * @throws DTypeError for a result that the dtype cannot hold; ArgumentError if read-only.
   */
  mapInPlace<D extends DType>(this: MDArray<D>, transform: Visitor<D, InputOf<D>>): MDArray<D> {
    const operation = 'mapInPlace';
    checkWritable(operation, this);
    const target = viewOf(this, this.layout);
    copyInto(operation, target, mapAs(operation, target, transform, this.type));
    return this;
  },

  /**
   * Yields a view for each index along `axis`, without that axis: rows for 0 (the default),
   * columns for 1.
   * @example
   * [...MDArray.seq([2, 2]).slices(1)]; // => [[0, 2], [1, 3]]
   * @throws IndexError.
   */
  slices<D extends DType>(this: MDArray<D>, axis?: AxisArgument): IterableIterator<MDArray<D>> {
    return slices(this, axisFrom('slices', axis));
  },

  fold,
};

annotate(iteration, { fold: { arity: 3 } });
