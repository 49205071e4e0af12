// The ways to make a SparseMatrix. Nothing that a user gives reaches a kernel unchecked.
import { factoryArguments } from '../../array/factories.js';
import { type ArrayInput, asArray, asStorable, type DTypeOfInput } from '../../array/intake.js';
import { checkInteger, checkOptions } from '../../core/arguments.js';
import { describe, describeShape } from '../../core/describe.js';
import { checkDType, type DType, type DTypeName, type DTypeOf, TYPES } from '../../core/dtype.js';
import { toElement } from '../../core/elements.js';
import { ArgumentError, DTypeError, IndexError, ShapeError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import { annotate, refuseSurplus, TAKES_SHAPE, VARIADIC } from '../../core/surplus.js';
import { copyAs, fillWith } from '../../primitives/copy.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { checkValueType, type SparseDTypeName } from '../dtypes.js';
import { allocateCsr, checkEntryCount, checkMatrixShape, type Csr, emptyCsr } from './csr.js';
import { packedAs } from './factors.js';
import { compress, normalized } from './kernels.js';
import { type SparseMatrix, sparseMatrixOf } from './sparse-matrix.js';

function checkVector(operation: string, name: string, array: MDArray, length?: number): MDArray {
  if (array.ndim === 1 && array.size === (length ?? array.size)) return array;
  const expected = length === undefined ? `a list of ${name}` : `a list of ${length} ${name}`;
  throw ShapeError.of(operation, expected, `shape ${describeShape(array.shape)}`);
}

/** The user's values as a contiguous vector, which may be a view of them. */
function checkValues(operation: string, given: unknown, options: unknown): MDArray {
  const { dtype } = checkOptions(operation, options as { dtype?: unknown } | undefined, ['dtype']);
  const wanted = dtype === undefined ? undefined : checkDType(operation, dtype);
  const values = wanted ? asStorable(operation, given, wanted) : asArray(operation, given);
  checkEntryCount(operation, checkVector(operation, 'values', values).size);
  return packedAs(operation, values, checkValueType(operation, wanted ?? values.type));
}

/** A vector of whole numbers from 0 to below `limit` as contiguous `int32`; perhaps a view. */
function checkIndices(
  operation: string,
  name: string,
  indices: MDArray,
  limit: number,
): MDArray<'int32'> {
  const { isInteger, kind } = indices.type;
  if (!isInteger && kind !== 'float') {
    throw DTypeError.of(operation, `${name} that are whole numbers`, `${indices.dtype} ones`);
  }
  const isValid = (index: unknown): boolean =>
    Number.isInteger(Number(index)) && Number(index) >= 0 && Number(index) < limit;
  const packed = packedAs(operation, indices, TYPES.int32);
  if (indices.size === 0) return packed;
  const isInRange = isValid(indices.min()) && isValid(indices.max());
  if (isInRange && (isInteger || packed.equals(indices))) return packed;
  let position = 0;
  while (position < indices.size - 1 && isValid(indices.get(position))) position++;
  const got = `${describe(indices.get(position))} at position ${position}`;
  throw IndexError.of(operation, `${name} that are whole numbers from 0 to below ${limit}`, got);
}

function checkRowPointers(operation: string, rowPointers: MDArray<'int32'>, size: number): void {
  const pointers = indicesOf(operation, rowPointers);
  const last = rowPointers.size - 1;
  if (pointers[0] !== 0 || pointers[last] !== size) {
    const got = `ones from ${pointers[0]} to ${pointers[last]}`;
    throw ArgumentError.of(operation, `row pointers that run from 0 to ${size}`, got);
  }
  for (let row = 0; row < last; row++) {
    if (pointers[row] <= pointers[row + 1]) continue;
    const got = `${pointers[row]} and then ${pointers[row + 1]} for row ${row}`;
    throw ArgumentError.of(operation, 'row pointers that never fall', got);
  }
}

/**
 * A new matrix with no entries. In the dtype `object`, an element that is not stored is 0.
 * @throws ShapeError; DTypeError; MemoryError from 2^31 rows or columns.
 */
function zeros<Name extends SparseDTypeName>(
  dtype: Name,
  shape: readonly number[],
): SparseMatrix<DTypeOf<Name>>;
function zeros(shape: readonly number[]): SparseMatrix<'float64'>;
function zeros<Name extends SparseDTypeName>(
  shape: readonly number[],
  dtype: Name,
): SparseMatrix<DTypeOf<Name>>;
function zeros(this: unknown, ...args: unknown[]): SparseMatrix {
  const operation = 'zeros';
  const [type, shape] = factoryArguments(operation, this, args, 1, TAKES_SHAPE);
  checkValueType(operation, type);
  return sparseMatrixOf(emptyCsr(operation, type, checkMatrixShape(operation, shape)));
}

/**
 * A new identity matrix of order `n`.
 * @throws ArgumentError unless `n` is a whole number from 0; DTypeError; MemoryError.
 */
function eye<Name extends SparseDTypeName>(dtype: Name, n: number): SparseMatrix<DTypeOf<Name>>;
function eye(n: number): SparseMatrix<'float64'>;
function eye<Name extends SparseDTypeName>(n: number, dtype: Name): SparseMatrix<DTypeOf<Name>>;
function eye(this: unknown, ...args: unknown[]): SparseMatrix {
  const operation = 'eye';
  // SciPy's `eye(n, n)` asks for nothing else.
  const isSquare = typeof args.at(-1) === 'number' && args.at(-1) === args.at(-2);
  const [type, order] = factoryArguments(operation, this, isSquare ? args.slice(0, -1) : args, 1);
  const n = checkInteger(operation, 'the order', order, 0);
  const shape = checkMatrixShape(operation, [n, n]);
  const csr = allocateCsr(operation, checkValueType(operation, type), shape, n);
  const pointers = indicesOf(operation, csr.rowPointers);
  for (let row = 0; row <= n; row++) pointers[row] = row;
  indicesOf(operation, csr.columns).set(pointers.subarray(0, n));
  fillWith(operation, csr.values, toElement(operation, type, 1));
  return sparseMatrixOf(csr);
}

/**
 * A new matrix with a copy of `values[k]` at `rows[k]`, `columns[k]`, given in any order. Repeats
 * add, and zeros are left out. The dtype is that of `values`, unless an option names another.
 * @throws IndexError for an index that is negative, too large or not whole; ShapeError for lists of
 * different lengths; DTypeError; MemoryError.
 * @example
 * SparseMatrix.fromTriplets([2, 2], [0, 1, 1], [1, 0, 0], [5, 2, 1]); // => [[0, 5], [3, 0]]
 */
function fromTriplets<Values extends ArrayInput, Name extends DTypeName = DTypeOfInput<Values>>(
  shape: readonly number[],
  rows: ArrayInput,
  columns: ArrayInput,
  values: Values,
  options?: { dtype?: Name },
): SparseMatrix<DTypeOf<NoInfer<Name>>>;
function fromTriplets(...args: unknown[]): SparseMatrix {
  const operation = 'fromTriplets';
  const shape = checkMatrixShape(operation, args[0]);
  const lists = [asArray(operation, args[1]), asArray(operation, args[2])];
  const values = checkValues(operation, args[3], args[4]);
  const [rows, columns] = ['rows', 'columns'].map((name, axis) => {
    const list = checkVector(operation, name, lists[axis], values.size);
    return checkIndices(operation, name, list, shape[axis]);
  });
  return sparseMatrixOf(compress(operation, shape, { rows, columns, values }));
}

/**
 * A new matrix from a copy of compressed rows, given one by one or as `toCSR` returns them. Columns
 * may come in any order within a row; repeats add, and zeros are left out.
 * @throws ArgumentError unless the row pointers rise from 0 to the number of values; IndexError for
 * an index out of range; ShapeError for lists of the wrong length; DTypeError; MemoryError.
 * @example
 * SparseMatrix.fromCSR([2, 3], [0, 2, 3], [0, 2, 1], [7, 8, 9]); // => [[7, 0, 8], [0, 9, 0]]
 */
function fromCSR<Values extends ArrayInput, Name extends DTypeName = DTypeOfInput<Values>>(
  shape: readonly number[],
  rowPointers: ArrayInput,
  columns: ArrayInput,
  values: Values,
  options?: { dtype?: Name },
): SparseMatrix<DTypeOf<NoInfer<Name>>>;
function fromCSR<D extends DType>(csr: Csr<D>): SparseMatrix<D>;
function fromCSR(...args: unknown[]): SparseMatrix {
  const operation = 'fromCSR';
  const whole = args[0] as Partial<Csr> | undefined;
  const [givenShape, givenPointers, givenColumns, givenValues, options] = whole?.rowPointers
    ? [whole.shape, whole.rowPointers, whole.columns, whole.values, args[1]]
    : args;
  const shape = checkMatrixShape(operation, givenShape);
  const values = checkValues(operation, givenValues, options);
  refuseSurplus(operation, args, whole?.rowPointers ? 2 : 5, values);
  const ownCopy = <D extends DType>(array: MDArray<D>): MDArray<D> =>
    unscoped(() => copyAs(operation, array, array.type) as MDArray<D>);
  const indices = (
    name: string,
    list: unknown,
    length: number,
    limit: number,
  ): MDArray<'int32'> => {
    const vector = checkVector(operation, name, asArray(operation, list), length);
    return ownCopy(checkIndices(operation, name, vector, limit));
  };
  const columns = indices('columns', givenColumns, values.size, shape[1]);
  const rowPointers = indices('row pointers', givenPointers, shape[0] + 1, values.size + 1);
  checkRowPointers(operation, rowPointers, values.size);
  const csr = { shape, rowPointers, columns, values: ownCopy(values) };
  return sparseMatrixOf(normalized(operation, csr));
}

export const factories = { zeros, eye, fromTriplets, fromCSR };

annotate(factories, {
  zeros: VARIADIC,
  eye: VARIADIC,
  fromTriplets: { arity: 5 },
  fromCSR: VARIADIC,
});
