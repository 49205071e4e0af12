// A union of these classes can call a method only if one signature names them all.
import type { DType } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import type { Expression } from '../lazy/expression.js';
import type { SparseArray } from '../sparse/list/sparse-array.js';
import type { SparseMatrix } from '../sparse/matrix/sparse-matrix.js';

/** The classes with elementwise methods and statistics, at dtype `D`. */
export interface Classes<D extends DType = DType> {
  dense: MDArray<D>;
  list: SparseArray<D>;
  yale: SparseMatrix<D>;
  lazy: Expression<D>;
}
