// Factories that take a shape, and perhaps the data for it.
import { checkFunction } from '../core/arguments.js';
import { allocate, allocateZeros, arrayOver } from '../core/create.js';
import { Cursor } from '../core/cursor.js';
import { describeShape } from '../core/describe.js';
import {
  checkDType,
  type DType,
  type DTypeName,
  type DTypeOf,
  type ElementType,
  type InputOf,
  typeOfData,
  TYPES,
} from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { ArgumentError, ShapeError } from '../core/errors.js';
import { checkLayout, Layout, type ShapeLike } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { Storage } from '../core/memory/storage.js';
import {
  annotate,
  type Annotation,
  isMappedFactory,
  refuseSurplus,
  TAKES_SHAPE,
  VARIADIC,
} from '../core/surplus.js';
import { isTypedArray, type TypedArray } from '../core/typed-arrays.js';
import { fillWith } from '../primitives/copy.js';
import { type ArrayInput, asArray, copyOfInput, type DTypeOfInput, fromValues } from './intake.js';

/** Elements in row-major order. For a complex dtype, a typed array may hold alternating parts. */
export type FlatData<D extends DType> = readonly InputOf<D>[] | TypedArray | MDArray;

/**
 * The dtype and the `count` other arguments of a factory. The dtype comes first, or as in NumPy last,
 * and is otherwise float64. Annotate such a factory as VARIADIC.
 */
export function factoryArguments(
  operation: string,
  receiver: unknown,
  args: readonly unknown[],
  count: number,
  annotation?: Annotation,
): [ElementType, ...unknown[]] {
  const leads = typeof args[0] === 'string';
  const last = args[args.length - 1];
  if (!leads && typeof last === 'object' && last !== null && Object.hasOwn(last, 'dtype')) {
    throw ArgumentError.of(operation, 'the dtype as the first argument', 'it as an option');
  }
  const hasType = leads || typeof args[count] === 'string';
  const type = hasType ? checkDType(operation, args[leads ? 0 : count]) : TYPES.float64;
  const arity = count + Number(hasType);
  if (args.length > arity && !isMappedFactory(receiver, args)) {
    refuseSurplus(operation, args, arity, { dtype: type.name, ndim: undefined }, annotation);
  }
  const given: [ElementType, ...unknown[]] = [type];
  for (let i = 0; i < count; i++) given.push(args[i + Number(leads)]);
  return given;
}

/** A typed array of alternating parts as complex numbers, or undefined if it is not one. */
function pairedParts(type: ElementType, data: unknown, size: number): MDArray | undefined {
  if (type.kind !== 'complex' || !isTypedArray(data) || data.length !== 2 * size) return undefined;
  const { kind, itemSize } = typeOfData('build', data);
  if (kind !== 'float') return undefined;
  const complex = itemSize === 4 ? TYPES.complex64 : TYPES.complex128;
  return arrayOver(Storage.over(complex, data), new Layout([size]), 0, 'view');
}

export function buildAs(
  operation: string,
  type: ElementType,
  shape: unknown,
  data: unknown,
): MDArray {
  const layout = checkLayout(operation, shape);
  if (data === undefined) return allocateZeros(operation, type, layout);
  const flat =
    type === TYPES.object && Array.isArray(data)
      ? fromValues(operation, data, type, new Layout([data.length]))
      : copyOfInput(operation, pairedParts(type, data, layout.size) ?? data, type);
  if (flat.ndim !== 1 || flat.size !== layout.size) {
    const expected = `a flat list of ${layout.size} values for shape ${describeShape(layout.shape)}`;
    throw ShapeError.of(operation, expected, `data of shape ${describeShape(flat.shape)}`);
  }
  flat.layout = layout;
  return flat;
}

export function filled(
  operation: string,
  type: ElementType,
  layout: Layout,
  value: unknown,
): MDArray {
  const element = toElement(operation, type, value);
  const array = allocate(operation, type, layout);
  fillWith(operation, array, element);
  return array;
}

export function tabulate(
  operation: string,
  type: ElementType,
  shape: unknown,
  elementAt: unknown,
): MDArray {
  const layout = checkLayout(operation, shape);
  checkFunction(operation, elementAt);
  const array = allocate(operation, type, layout);
  const cursor = new Cursor(array);
  for (let remaining = layout.size; remaining > 0; remaining--) {
    const value = (elementAt as (...index: number[]) => unknown)(...cursor.index);
    array.storage.write(operation, cursor.advance(), toElement(operation, type, value));
  }
  return array;
}

/**
 * A new array that holds a copy of `data`, which is flat and row-major; or zeros without it.
 * @example
 * MDArray.build('int32', [2, 2], [1, 2, 3, 4]); // => [[1, 2], [3, 4]]
 * @throws ShapeError for a bad shape or data of another length; DTypeError; MemoryError.
 */
function build<Name extends DTypeName>(
  dtype: Name,
  shape: ShapeLike,
  data?: FlatData<DTypeOf<Name>>,
): MDArray<DTypeOf<Name>>;
function build(shape: ShapeLike, data?: FlatData<'float64'>): MDArray<'float64'>;
function build(this: unknown, ...args: unknown[]): MDArray {
  const [type, shape, data] = factoryArguments('build', this, args, 2);
  return buildAs('build', type, shape, data);
}

type Shorthand<D extends DType> = (shape: ShapeLike, data?: FlatData<D>) => MDArray<D>;

function shorthand<Name extends DTypeName>(name: Name): Shorthand<DTypeOf<Name>> {
  const type = checkDType(name, name);
  return (shape, data) => buildAs(name, type, shape, data) as MDArray<DTypeOf<Name>>;
}

/**
 * A new array of zeros. Its dtype is `float64` unless one is given.
 * @example
 * MDArray.zeros('int32', [2, 2]); // => [[0, 0], [0, 0]]
 * @throws ShapeError; DTypeError; MemoryError.
 */
function zeros<Name extends DTypeName>(
  ...args: [dtype: Name, shape: ShapeLike] | [shape: ShapeLike, dtype: Name]
): MDArray<DTypeOf<Name>>;
function zeros(shape: ShapeLike): MDArray<'float64'>;
function zeros(this: unknown, ...args: unknown[]): MDArray {
  const [type, shape] = factoryArguments('zeros', this, args, 1, TAKES_SHAPE);
  return allocateZeros('zeros', type, checkLayout('zeros', shape));
}

/**
 * A new array of ones. Its dtype is `float64` unless one is given.
 * @throws ShapeError; DTypeError; MemoryError.
 */
function ones<Name extends DTypeName>(
  ...args: [dtype: Name, shape: ShapeLike] | [shape: ShapeLike, dtype: Name]
): MDArray<DTypeOf<Name>>;
function ones(shape: ShapeLike): MDArray<'float64'>;
function ones(this: unknown, ...args: unknown[]): MDArray {
  const [type, shape] = factoryArguments('ones', this, args, 1, TAKES_SHAPE);
  return filled('ones', type, checkLayout('ones', shape), 1);
}

/**
 * A new array with `value` in every element.
 * @throws ShapeError; DTypeError; MemoryError.
 */
function initWith<Name extends DTypeName>(
  dtype: Name,
  shape: ShapeLike,
  value: InputOf<DTypeOf<Name>>,
): MDArray<DTypeOf<Name>>;
function initWith(shape: ShapeLike, value: InputOf<'float64'>): MDArray<'float64'>;
function initWith(this: unknown, ...args: unknown[]): MDArray {
  const [type, shape, value] = factoryArguments('initWith', this, args, 2);
  return filled('initWith', type, checkLayout('initWith', shape), value);
}

/**
 * A new array of what `elementAt` returns for each index, called in row-major order.
 * @example
 * MDArray.fromFunction([2, 3], (i, j) => 10 * i + j); // => [[0, 1, 2], [10, 11, 12]]
 * @throws ShapeError; DTypeError; MemoryError; ArgumentError without a function.
 */
function fromFunction<Name extends DTypeName>(
  dtype: Name,
  shape: ShapeLike,
  elementAt: (...index: number[]) => InputOf<DTypeOf<Name>>,
): MDArray<DTypeOf<Name>>;
function fromFunction(
  shape: ShapeLike,
  elementAt: (...index: number[]) => InputOf<'float64'>,
): MDArray<'float64'>;
function fromFunction(this: unknown, ...args: unknown[]): MDArray {
  const operation = 'fromFunction';
  const [type, shape, elementAt] = factoryArguments(operation, this, args, 2);
  return tabulate(operation, type, shape, elementAt);
}

export const factories = {
  build,
  /** `build` for `bool`: a copy of flat data, or all false. Throws as `build` does. */
  boolean: shorthand('boolean'),
  /** `build` for `int8`: a copy of flat data, or zeros. Throws as `build` does. */
  byte: shorthand('byte'),
  /** `build` for `int16`: a copy of flat data, or zeros. Throws as `build` does. */
  short: shorthand('short'),
  /** `build` for `int32`: a copy of flat data, or zeros. Throws as `build` does. */
  int: shorthand('int'),
  /** `build` for `int64`: a copy of flat data, or zeros. Throws as `build` does. */
  long: shorthand('long'),
  /** `build` for `float32`: a copy of flat data, or zeros. Throws as `build` does. */
  float: shorthand('float'),
  /** `build` for `float64`: a copy of flat data, or zeros. Throws as `build` does. */
  double: shorthand('double'),
  /** `build` for `string`: a copy of flat data, or empty strings. Throws as `build` does. */
  string: shorthand('string'),
  /** `build` for `object`: a copy of a flat list of any values, or nulls. Throws as `build` does. */
  structure: shorthand('structure'),
  zeros,
  ones,
  initWith,
  fromFunction,

  /**
   * A new array of zeros, with the shape and dtype of `model`.
   * @throws MemoryError.
   */
  zerosLike<Model extends ArrayInput>(model: Model): MDArray<DTypeOfInput<Model>> {
    const { type, layout } = asArray('zerosLike', model);
    return allocateZeros('zerosLike', type, layout) as MDArray<DTypeOfInput<Model>>;
  },

  /**
   * A new array of ones, with the shape and dtype of `model`.
   * @throws MemoryError.
   */
  onesLike<Model extends ArrayInput>(model: Model): MDArray<DTypeOfInput<Model>> {
    const { type, layout } = asArray('onesLike', model);
    return filled('onesLike', type, layout, 1) as MDArray<DTypeOfInput<Model>>;
  },
};

annotate(factories, {
  build: VARIADIC,
  zeros: VARIADIC,
  ones: VARIADIC,
  initWith: VARIADIC,
  fromFunction: VARIADIC,
});
