// Copies from one kind of storage to another. SparseMatrix's `toDense` is in matrix/export.ts.
import type { NestedArray } from '../array/export.js';
import { asArray } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { checkOptions } from '../core/arguments.js';
import { Cursor } from '../core/cursor.js';
import type { DType, ElementOf, InputOf } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import { formatElement } from '../core/format-element.js';
import { annotate, refuseSurplus, VARIADIC } from '../core/surplus.js';
import { asStored, checkValueType, zeroOf } from './dtypes.js';
import { denseOf, type Entries, entriesOfDense, hasZeroFill, isFull } from './list/entries.js';
import { entriesOf } from './list/operands.js';
import { type SparseArray, sparseArrayOf } from './list/sparse-array.js';
import { checkMatrixShape } from './matrix/csr.js';
import { compress } from './matrix/kernels.js';
import { type SparseMatrix, sparseMatrixOf } from './matrix/sparse-matrix.js';
import { type NestedObject, nestedObject } from './nested-object.js';

function toYale<D extends DType>(entries: Entries): SparseMatrix<D> {
  const operation = 'toYale';
  const { coordinates, values, fill } = entries;
  const shape = checkMatrixShape(operation, entries.shape);
  if (!hasZeroFill(entries) && !isFull(entries)) {
    const expected = 'a default value of 0 (toDense().toYale() stores every other one)';
    throw ArgumentError.of(operation, expected, formatElement(values.type, fill, 8));
  }
  const [rows, columns] = coordinates.columns.map((each) => asArray(operation, each).cast('int32'));
  return sparseMatrixOf(compress(operation, shape, { rows, columns, values }));
}

function denseToList(array: MDArray, options?: { defaultValue?: unknown }): SparseArray {
  const operation = 'toList';
  const zero = zeroOf(checkValueType(operation, array.type));
  const { defaultValue = zero } = checkOptions(operation, options, ['defaultValue']);
  const fill = asStored(operation, array.type, defaultValue);
  return sparseArrayOf(entriesOfDense(operation, array, fill));
}

function* nonEmptyStrings(array: MDArray): Generator<[number[], unknown]> {
  const cursor = new Cursor(array);
  for (let i = 0; i < array.size; i++, cursor.advance()) {
    const text = array.storage.read('toObject', cursor.position);
    if (text !== '') yield [cursor.index, text];
  }
}

function denseToObject(array: MDArray): NestedObject<unknown> {
  if (array.dtype === 'string') return nestedObject(array.ndim, 0, nonEmptyStrings(array));
  return sparseArrayOf(entriesOf('toObject', array)).toObject();
}

export const fromDense = {
  /** A row-major copy. @throws MemoryError */
  toDense<D extends DType>(this: MDArray<D>): MDArray<D> {
    return this.copy();
  },

  /**
   * A copy in compressed rows, without the zeros.
   * @throws ShapeError unless there are two axes; DTypeError for `string`.
   */
  toYale<D extends DType>(this: MDArray<D>): SparseMatrix<D> {
    checkMatrixShape('toYale', this.shape);
    return toYale(entriesOf('toYale', this));
  },

  /**
   * A copy that stores the elements other than `defaultValue`, which is zero unless given.
   * @example
   * MDArray.from([7, 7, 1, 7]).toList({ defaultValue: 7 }).nnz; // => 1
   * @throws DTypeError for `string`, or for a default that the dtype cannot hold.
   */
  toList<D extends DType>(
    this: MDArray<D>,
    options?: { defaultValue?: InputOf<NoInfer<D>> },
  ): SparseArray<D> {
    return denseToList(this, options) as SparseArray<D>;
  },

  /**
   * A copy of the elements as plain objects, nested by index. Zeros and empty strings are left out.
   * @throws ShapeError with no axes; MemoryError.
   * @example
   * MDArray.from([[0, 0, 1.5], [0, 0, 0]]).toObject(); // => { 0: { 2: 1.5 } }
   */
  toObject<D extends DType>(this: MDArray<D>): NestedObject<ElementOf<D>> {
    return denseToObject(this) as NestedObject<ElementOf<D>>;
  },
};

export const fromYale = {
  /** A copy. @throws MemoryError */
  toYale<D extends DType>(this: SparseMatrix<D>): SparseMatrix<D> {
    return this.copy();
  },

  /** A copy as a SparseArray whose default value is zero. @throws MemoryError */
  toList<D extends DType>(this: SparseMatrix<D>): SparseArray<D> {
    const entries = entriesOf('toList', this);
    return sparseArrayOf({ ...entries, values: entries.values.copy() });
  },
};

export const fromList = {
  /** A copy with every element in memory. @throws MemoryError if that is too large */
  toDense<D extends DType>(this: SparseArray<D>): MDArray<D> {
    return denseOf('toDense', this.contents('toDense')) as MDArray<D>;
  },

  /** A copy of every element, as nested lists. @throws MemoryError if that is too large */
  toArray<D extends DType>(this: SparseArray<D>): NestedArray<ElementOf<D>> {
    return (denseOf('toArray', this.contents('toArray')) as MDArray<D>).toArray();
  },

  /**
   * A copy in compressed rows.
   * @throws ShapeError unless there are two axes; ArgumentError if an element has a default value
   * other than zero; MemoryError.
   */
  toYale<D extends DType>(this: SparseArray<D>): SparseMatrix<D> {
    return toYale(this.contents('toYale'));
  },

  /** A copy. @throws MemoryError */
  toList<D extends DType>(this: SparseArray<D>): SparseArray<D> {
    refuseSurplus('toList', arguments, 0, this, { implied: { defaultValue: this.defaultValue } });
    return this.copy();
  },
};

annotate(fromYale, { toList: { implied: { defaultValue: 0 } } });
annotate(fromList, { toList: VARIADIC });
