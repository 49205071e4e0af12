// Turns what users pass for an array (nested lists, typed arrays, matrices) into an MDArray.
import { allocate, arrayOver } from '../core/create.js';
import { describe, describeShape } from '../core/describe.js';
import {
  type DType,
  type DTypeOfData,
  type ElementType,
  typeOfData,
  TYPES,
} from '../core/dtype.js';
import { canStore, toElement, typeHolding, writeElement } from '../core/elements.js';
import { BOXING_BYTES, unboxed } from '../core/engine-limits.js';
import { DTypeError, ShapeError } from '../core/errors.js';
import { checkRank, Layout } from '../core/layout.js';
import { MDArray } from '../core/mdarray.js';
import { tallyHeap } from '../core/memory/heap.js';
import { Storage } from '../core/memory/storage.js';
import { isPlainObject } from '../core/plain-object.js';
import { promote } from '../core/promotion.js';
import type { Rational } from '../core/rational.js';
import { isTypedArray, type TypedArray } from '../core/typed-arrays.js';
import { copyAs } from '../primitives/copy.js';
import { toArray, toFlatArray } from './export.js';

/** Lists of lists of `T`, to any depth. */
export type Nested<T> = readonly (T | Nested<T>)[];

/** An object that views an array, as a matrix does. */
export interface Twin<D extends DType = DType> {
  readonly mdarray: MDArray<D>;
}

/** Whatever is accepted where an array is. */
export type ArrayInput = MDArray | Twin | TypedArray | readonly unknown[];

/** A lazy expression, which is evaluated where an array is needed. */
export interface Evaluable<D extends DType = DType> {
  readonly dtype: D;
  eval(): MDArray<D>;
}

/** Marks the prototype of lazy expressions, whose class lies in a higher layer. */
export const IS_EXPRESSION = Symbol('is an expression');

/** The dtype that a JavaScript value has by itself. */
export type NaturalDType<T> = T extends number
  ? 'float64'
  : T extends bigint
    ? 'int64'
    : T extends boolean
      ? 'bool'
      : T extends { readonly re: number; readonly im: number }
        ? 'complex128'
        : T extends string
          ? 'string'
          : T extends Rational
            ? 'rational'
            : unknown extends T
              ? DType
              : 'object';

/** The dtype of an {@link ArrayInput}, or of a scalar by itself. */
export type DTypeOfInput<T, Depth extends 0[] = []> = T extends {
  readonly dtype: infer D extends DType;
}
  ? D
  : T extends { readonly mdarray: { readonly dtype: infer D extends DType } }
    ? D
    : T extends TypedArray
      ? DTypeOfData<T>
      : T extends readonly (infer Item)[]
        ? [Item] extends [never]
          ? 'float64'
          : Depth['length'] extends 8
            ? never
            : DTypeOfInput<Item, [...Depth, 0]>
        : NaturalDType<T>;

/** The array that `value` is or views, with no copy; undefined for lists and scalars. */
export function asView(operation: string, value: unknown): MDArray | undefined {
  if (value instanceof MDArray) return value;
  if (typeof value !== 'object' || value === null) return undefined;
  if (isTypedArray(value)) {
    const storage = Storage.over(typeOfData(operation, value), value);
    return arrayOver(storage, new Layout([storage.length]), 0, 'view');
  }
  const { mdarray } = value as Partial<Twin>;
  return mdarray instanceof MDArray ? mdarray : undefined;
}

function isExpression(value: unknown): value is Evaluable {
  return typeof value === 'object' && value !== null && IS_EXPRESSION in value;
}

/** {@link asView}, or the new array that an expression gives. */
export function asDense(operation: string, value: unknown): MDArray | undefined {
  return asView(operation, value) ?? (isExpression(value) ? value.eval() : undefined);
}

/** Whether `value` is an array in any form but a plain list. */
export function isArrayObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return isExpression(value) || isTypedArray(value) || asView('', value) !== undefined;
}

/** Whether `value`, where an array might stand, is rather an object of options. */
export function isOptionsObject(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && !isArrayObject(value);
}

export function hasSparseStorage(value: unknown): boolean {
  const stype = (value as { stype?: unknown } | null | undefined)?.stype;
  return stype === 'yale' || stype === 'list';
}

/** Where an array is expected, a sparse one would pass for one element of dtype `object`. */
export function refuseSparse(operation: string, value: unknown): void {
  if (!hasSparseStorage(value)) return;
  throw DTypeError.of(operation, 'a dense array, such as toDense() gives', describe(value));
}

/** An array operand: a view where `value` has storage, else a copy. A scalar gets no axes. */
export function asArray(operation: string, value: unknown): MDArray {
  return asDense(operation, value) ?? fromNested(operation, value, undefined);
}

/** Like {@link asArray}, for values that are about to be stored in an array of `type`. */
export function asStorable(operation: string, value: unknown, type: ElementType): MDArray {
  // An `object` array can hold an expression itself.
  const view = (type === TYPES.object ? asView : asDense)(operation, value);
  if (!view) return fromNested(operation, value, type);
  // Only the elements can tell whether they fit.
  if (view.type === TYPES.object && type !== view.type) {
    return fromValues(operation, toFlatArray(view), type, view.layout);
  }
  if (canStore(view.type, type)) return view;
  throw DTypeError.of(operation, `values that ${type.name} can hold`, `${view.dtype} ones`);
}

/** A new array of `type` that holds `value`, whatever its form. */
export function copyOfInput(operation: string, value: unknown, type: ElementType): MDArray {
  const source = asStorable(operation, value, type);
  return source.type !== type || asView(operation, value)
    ? copyAs(operation, source, type)
    : source;
}

/** A new array of `values`, one for each element of `layout`. Lists among them are elements. */
export function fromValues(
  operation: string,
  values: readonly unknown[],
  type: ElementType,
  layout: Layout,
): MDArray {
  const array = allocate(operation, type, layout);
  const items = unboxed(values);
  for (let i = 0; i < layout.size; i++) {
    array.storage.write(operation, i, toElement(operation, type, items[i]));
  }
  return array;
}

/** The items of a list, or undefined if `value` is an element. */
function itemsOf(operation: string, value: unknown): ArrayLike<unknown> | undefined {
  if (typeof value !== 'object') return undefined;
  if (Array.isArray(value) || isTypedArray(value)) return value;
  const view = asView(operation, value);
  return view && view.ndim > 0 ? toArray(view) : undefined;
}

// Indexing could box a whole list of numbers.
const firstOf = (items: ArrayLike<unknown>): unknown => Array.prototype.at.call(items, 0);

function shapeOfFirst(operation: string, value: unknown): number[] {
  const shape: number[] = [];
  for (let items = itemsOf(operation, value); items; items = itemsOf(operation, firstOf(items))) {
    checkRank(operation, shape.push(items.length));
  }
  return shape;
}

/** The dtype of an array in any form; undefined for a plain list or a scalar. */
function ownType(operation: string, value: unknown): ElementType | undefined {
  if (typeof value !== 'object' || Array.isArray(value)) return undefined;
  return isTypedArray(value) ? typeOfData(operation, value) : asView(operation, value)?.type;
}

/**
 * Calls `visit` with each innermost list in order, having checked its length and its depth. `own`
 * is the dtype of the array that the list comes from, if there is one.
 */
function forEachRow(
  operation: string,
  value: unknown,
  shape: readonly number[],
  visit: (row: ArrayLike<unknown>, length: number, own?: ElementType) => void,
): void {
  const descend = (item: unknown, axis: number, outer?: ElementType): void => {
    const items = itemsOf(operation, item);
    const length = shape[axis];
    if (items?.length !== length) throw ragged(operation, shape, item);
    const own = outer ?? ownType(operation, item);
    if (axis < shape.length - 1) {
      for (let i = 0; i < length; i++) descend(items[i], axis + 1, own);
      return;
    }
    const row = unboxed(items);
    visit(row, length, own ?? (row === items ? undefined : TYPES.float64));
    if (row === item && !own) tallyHeap(operation, BOXING_BYTES * length);
  };
  if (shape.length === 0) visit([value], 1);
  else descend(value, 0);
}

function ragged(operation: string, shape: readonly number[], item: unknown): ShapeError {
  const expected = `lists that all fit the shape of the first, ${describeShape(shape)}`;
  return ShapeError.of(operation, expected, describe(item));
}

/** The element that an item of an innermost list stands for. */
function leafOf(operation: string, item: unknown, shape: readonly number[]): unknown {
  if (typeof item !== 'object') return item;
  if (itemsOf(operation, item)) throw ragged(operation, shape, item);
  return item instanceof MDArray ? item.get() : item;
}

function commonType(operation: string, value: unknown, shape: readonly number[]): ElementType {
  let common: ElementType | undefined;
  const admit = (type: ElementType): void => {
    common = promote(common ?? type, type);
  };
  forEachRow(operation, value, shape, (row, length, own) => {
    if (own) {
      admit(own);
      return;
    }
    for (let i = 0; i < length; i++) {
      const item = row[i];
      if (typeof item === 'number' && common === TYPES.float64) continue;
      if (isExpression(item))
        throw DTypeError.of(operation, 'arrays, such as eval() gives', describe(item));
      admit(item instanceof MDArray ? item.type : typeHolding(leafOf(operation, item, shape)));
    }
  });
  return common ?? TYPES.float64;
}

/** Copies nested lists, or a scalar. Without `given`, the dtype is the one that holds them all. */
export function fromNested(
  operation: string,
  value: unknown,
  given: ElementType | undefined,
): MDArray {
  if (value == null && !given) throw DTypeError.of(operation, 'an array', describe(value));
  if (!given) refuseSparse(operation, value);
  const shape = shapeOfFirst(operation, value);
  const layout = Layout.of(operation, shape);
  const type = given ?? commonType(operation, value, shape);
  const array = allocate(operation, type, layout);
  // No user's code can reach the new array, so its entries stay where they are.
  const entries = array.storage.values(operation);
  let position = 0;
  forEachRow(operation, value, shape, (row, length) => {
    for (let i = 0; i < length; i++) {
      const element = toElement(operation, type, leafOf(operation, row[i], shape));
      writeElement(type, entries, position++, element);
    }
  });
  return array;
}
