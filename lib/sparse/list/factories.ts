// The ways to make a SparseArray.
import { allocate } from '../../core/create.js';
import { factoryArguments } from '../../array/factories.js';
import type { MDArray } from '../../core/mdarray.js';
import { checkIndex } from '../../core/arguments.js';
import { describeShape } from '../../core/describe.js';
import type { DType, DTypeOf, ElementType, InputOf } from '../../core/dtype.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { Layout, sameShape, type ShapeLike } from '../../core/layout.js';
import { annotate, TAKES_SHAPE, VARIADIC } from '../../core/surplus.js';
import { asStored, checkValueType, type SparseDTypeName, zeroOf } from '../dtypes.js';
import { compare, indexAt, tabulate } from './coordinates.js';
import { checkListShape, ordered, pruned } from './entries.js';
import { type SparseArray, sparseArrayOf } from './sparse-array.js';

/**
 * For file formats: a new array with a copy of `values[k]` at the `k`th index of each column, in
 * any order. `array.contents(operation)` is the way back.
 * @throws ShapeError; IndexError; ArgumentError for an index that comes twice; DTypeError.
 * @internal
 */
export function listFromColumns<D extends DType>(
  operation: string,
  givenShape: unknown,
  columns: readonly ArrayLike<number>[],
  values: MDArray<D>,
  defaultValue: unknown,
): SparseArray<D> {
  const shape = checkListShape(operation, givenShape);
  const fill = asStored(operation, checkValueType(operation, values.type), defaultValue);
  const lengths = columns.map((column) => column.length);
  const wanted = shape.map(() => values.size);
  if (values.ndim !== 1 || !sameShape(lengths, wanted)) {
    const expected = `a vector of values and index lists of lengths ${describeShape(wanted)}`;
    throw ShapeError.of(operation, expected, describeShape(lengths));
  }
  const given = tabulate(operation, shape.length, values.size, (axis, i) =>
    checkIndex(operation, columns[axis][i], shape[axis]),
  );
  const entries = ordered(operation, { shape, coordinates: given, values: values.copy(), fill });
  const { coordinates } = entries;
  for (let i = 1; i < coordinates.count; i++) {
    if (compare(coordinates, i - 1, coordinates, i) !== 0) continue;
    const got = `${describeShape(indexAt(coordinates, i))} twice`;
    throw ArgumentError.of(operation, 'distinct indices', got);
  }
  return sparseArrayOf(pruned(operation, entries));
}

function empty(operation: string, type: ElementType, shape: unknown, value: unknown): SparseArray {
  const lengths = checkListShape(operation, shape);
  return sparseArrayOf({
    shape: lengths,
    coordinates: { count: 0, columns: lengths.map(() => new Float64Array(0)) },
    values: allocate(operation, type, new Layout([0])),
    fill: asStored(operation, type, value),
  });
}

/**
 * A new array with no entries, whose default value is zero: in the dtype `object`, the number 0.
 * @throws ShapeError; DTypeError for `string`.
 */
function zeros<Name extends SparseDTypeName>(
  dtype: Name,
  shape: ShapeLike,
): SparseArray<DTypeOf<Name>>;
function zeros(shape: ShapeLike): SparseArray<'float64'>;
function zeros<Name extends SparseDTypeName>(
  shape: ShapeLike,
  dtype: Name,
): SparseArray<DTypeOf<Name>>;
function zeros(this: unknown, ...args: unknown[]): SparseArray {
  const [type, shape] = factoryArguments('zeros', this, args, 1, TAKES_SHAPE);
  return empty('zeros', type, shape, zeroOf(checkValueType('zeros', type)));
}

/**
 * A new array with no entries, in which every element is `defaultValue`.
 * @throws ShapeError; DTypeError for `string`, or for a value that the dtype cannot hold.
 * @example
 * SparseArray.initWith([3], -1).set(1, 5); // => [-1, 5, -1]
 */
function initWith<Name extends SparseDTypeName>(
  dtype: Name,
  shape: ShapeLike,
  defaultValue: InputOf<DTypeOf<Name>>,
): SparseArray<DTypeOf<Name>>;
function initWith(shape: ShapeLike, defaultValue: InputOf<'float64'>): SparseArray<'float64'>;
function initWith<Name extends SparseDTypeName>(
  shape: ShapeLike,
  defaultValue: InputOf<DTypeOf<Name>>,
  dtype: Name,
): SparseArray<DTypeOf<Name>>;
function initWith(this: unknown, ...args: unknown[]): SparseArray {
  const [type, shape, value] = factoryArguments('initWith', this, args, 2);
  return empty('initWith', checkValueType('initWith', type), shape, value);
}

export const factories = { zeros, initWith };

annotate(factories, { zeros: VARIADIC, initWith: VARIADIC });
