// A SparseMatrix in other forms.
import type { NestedArray } from '../../array/export.js';
import type { DType, ElementOf } from '../../core/dtype.js';
import type { MDArray } from '../../core/mdarray.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { type Csr, denseZeros } from './csr.js';
import type { SparseMatrix } from './sparse-matrix.js';

export function denseOf(operation: string, csr: Csr): MDArray {
  const { shape, values } = csr;
  const { type } = values;
  const dense = denseZeros(operation, type, shape);
  const pointers = indicesOf(operation, csr.rowPointers);
  const columns = indicesOf(operation, csr.columns);
  const [from, to] = [values.storage.values(operation), dense.storage.values(operation)];
  const { parts } = type;
  for (let row = 0, k = 0; row < shape[0]; row++) {
    for (; k < pointers[row + 1]; k++) {
      const position = row * shape[1] + columns[k];
      for (let part = 0; part < parts; part++) to[parts * position + part] = from[parts * k + part];
    }
  }
  return dense;
}

export const exporting = {
  /**
   * A copy with every element in memory.
   * @throws MemoryError if that is too large.
   */
  toDense<D extends DType>(this: SparseMatrix<D>): MDArray<D> {
    return denseOf('toDense', this.csr('toDense')) as MDArray<D>;
  },

  /**
   * A copy of every element, as nested lists.
   * @throws MemoryError if that is too large.
   */
  toArray<D extends DType>(this: SparseMatrix<D>): NestedArray<ElementOf<D>> {
    return (denseOf('toArray', this.csr('toArray')) as MDArray<D>).toArray();
  },

  /**
   * Copies of the compressed rows: SciPy's `indptr`, `indices` and `data`.
   * @throws MemoryError.
   */
  toCSR<D extends DType>(this: SparseMatrix<D>): Csr<D> {
    const { rowPointers, columns, values } = this.csr('toCSR');
    return {
      shape: this.shape,
      rowPointers: rowPointers.copy(),
      columns: columns.copy(),
      values: values.copy(),
    };
  },
};
