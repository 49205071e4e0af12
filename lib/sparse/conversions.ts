// Copies from one kind of storage to another. SparseMatrix's `toDense` is in matrix/export.ts.
import type { NestedArray } from '../array/export.js';
import { asArray } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { checkOptions } from '../core/arguments.js';
import type { DType, ElementOf, InputOf } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import { formatElement } from '../core/format-element.js';
import { install } from '../core/assemble.js';
import { checkValueType, zeroOf } from './dtypes.js';
import { denseOf, type Entries, entriesOfDense, hasZeroFill, isFull } from './list/entries.js';
import { entriesOf } from './list/operands.js';
import { asStored, SparseArray } from './list/sparse-array.js';
import { checkMatrixShape } from './matrix/csr.js';
import { compress } from './matrix/kernels.js';
import { SparseMatrix } from './matrix/sparse-matrix.js';

function toYale<D extends DType>(entries: Entries): SparseMatrix<D> {
  const operation = 'toYale';
  const { coordinates, values, fill } = entries;
  const shape = checkMatrixShape(operation, entries.shape);
  if (!hasZeroFill(entries) && !isFull(entries)) {
    const expected = 'a default value of 0 (toDense().toYale() stores every other one)';
    throw ArgumentError.of(operation, expected, formatElement(values.type, fill, 8));
  }
  const [rows, columns] = coordinates.columns.map((each) => asArray(operation, each).cast('int32'));
  return new SparseMatrix(compress(operation, shape, { rows, columns, values })) as SparseMatrix<D>;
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
   * @throws DTypeError for `string`, or for a default that the dtype cannot hold.
   */
  toList<D extends DType>(
    this: MDArray<D>,
    options?: { defaultValue?: InputOf<NoInfer<D>> },
  ): SparseArray<D> {
    const operation = 'toList';
    const zero = zeroOf(checkValueType(operation, this.type));
    const { defaultValue = zero } = checkOptions(operation, options, ['defaultValue']);
    const fill = asStored(operation, this.type, defaultValue);
    return new SparseArray(entriesOfDense(operation, this, fill));
  },
};

const fromYale = {
  /** A copy. @throws MemoryError */
  toYale<D extends DType>(this: SparseMatrix<D>): SparseMatrix<D> {
    return this.copy();
  },

  /** A copy as a SparseArray whose default value is zero. @throws MemoryError */
  toList<D extends DType>(this: SparseMatrix<D>): SparseArray<D> {
    const entries = entriesOf('toList', this);
    return new SparseArray({ ...entries, values: entries.values.copy() });
  },
};

const fromList = {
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
    return this.copy();
  },
};

install(SparseMatrix.prototype, [fromYale]);
install(SparseArray.prototype, [fromList]);

type FromYale = typeof fromYale;
declare module './matrix/sparse-matrix.js' {
  interface SparseMatrix<D> extends FromYale {}
}

type FromList = typeof fromList;
declare module './list/sparse-array.js' {
  interface SparseArray<D> extends FromList {}
}
