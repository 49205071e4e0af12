// SparseMatrix as its topics and the layers above see it.
import type { MadeByFactories, Members } from '../../core/assemble.js';
import type { DType } from '../../core/dtype.js';
import type { Csr } from './csr.js';
import { SparseMatrix as State } from './state.js';
import type * as statics from './statics.js';
import type * as topics from './topics.js';

/** A matrix in compressed rows, which stores only the elements that are not zero. */
export interface SparseMatrix<D extends DType = DType> extends State<D>, Members<typeof topics> {}

/**
 * Makes sparse matrices through its factories, such as `SparseMatrix.fromTriplets`.
 * @class
 */
export const SparseMatrix = State as unknown as MadeByFactories<SparseMatrix> &
  Members<typeof statics>;

/** Takes over `csr`, which the caller has checked and whose values nothing else may hold. */
export function sparseMatrixOf<D extends DType = DType>(csr: Csr): SparseMatrix<D> {
  return new State(csr) as SparseMatrix<D>;
}
