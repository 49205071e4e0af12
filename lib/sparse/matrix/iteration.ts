// Walks over the stored entries, in row-major order.
import { fromValues } from '../../array/intake.js';
import { checkFunction, checkOptions } from '../../core/arguments.js';
import {
  checkDType,
  type DType,
  type DTypeName,
  type DTypeOf,
  type ElementOf,
  type InputOf,
} from '../../core/dtype.js';
import { mapEach } from '../../core/engine-limits.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { checkValueType } from '../dtypes.js';
import { nestedObject } from '../nested-object.js';
import type { Csr } from './csr.js';
import { withValues } from './operands.js';
import { type SparseMatrix, sparseMatrixOf } from './sparse-matrix.js';

export type Place = [row: number, column: number];

function* entriesOf(operation: string, csr: Csr): Generator<[Place, unknown], void> {
  const pointers = indicesOf(operation, csr.rowPointers);
  const columns = indicesOf(operation, csr.columns);
  for (let row = 0, k = 0; k < csr.values.size; row++) {
    for (; k < pointers[row + 1]; k++) {
      yield [[row, columns[k]], csr.values.storage.read(operation, k)];
    }
  }
}

function storedEntries(matrix: SparseMatrix): IterableIterator<[Place, unknown]> {
  return entriesOf('storedEntries', matrix.copy().csr('storedEntries'));
}

function mapStored(
  matrix: SparseMatrix,
  callback: (value: unknown, index: Place) => unknown,
  options?: { dtype?: DTypeName },
): SparseMatrix {
  const operation = 'mapStored';
  checkFunction(operation, callback);
  const { dtype = matrix.dtype } = checkOptions(operation, options, ['dtype']);
  const type = checkValueType(operation, checkDType(operation, dtype));
  // The callback may change this matrix.
  const csr = matrix.copy().csr(operation);
  const results = mapEach(operation, entriesOf(operation, csr), ([index, value]) =>
    callback(value, index),
  );
  const { layout } = csr.values;
  const mapped = withValues(operation, csr, () => fromValues(operation, results, type, layout));
  return sparseMatrixOf(mapped);
}

export const iteration = {
  /**
   * The stored entries as `[[row, column], value]`, in row-major order. Later changes do not show.
   * @throws MemoryError.
   * @example
   * [...SparseMatrix.eye(2).storedEntries()]; // => [[[0, 0], 1], [[1, 1], 1]]
   */
  storedEntries<D extends DType>(
    this: SparseMatrix<D>,
  ): IterableIterator<[index: Place, value: ElementOf<D>]> {
    return storedEntries(this) as never;
  },

  /**
   * A new matrix of what `callback` gives for each stored entry. The other elements stay zero.
   * @throws DTypeError for a result that the dtype cannot hold; MemoryError.
   * @example
   * SparseMatrix.eye(2).mapStored((value, [row]) => value + row); // => [[1, 0], [0, 2]]
   */
  mapStored<D extends DType, Name extends DTypeName = D>(
    this: SparseMatrix<D>,
    callback: (value: ElementOf<D>, index: Place) => InputOf<DTypeOf<NoInfer<Name>>>,
    options?: { dtype?: Name },
  ): SparseMatrix<DTypeOf<NoInfer<Name>>> {
    return mapStored(this, callback as never, options) as never;
  },

  /** A new object of the stored entries, by row and then by column: `{0: {2: 1.5}}`. */
  toObject<D extends DType>(this: SparseMatrix<D>): Record<number, Record<number, ElementOf<D>>> {
    return nestedObject(2, this.nnz, entriesOf('toObject', this.csr('toObject'))) as never;
  },
};
