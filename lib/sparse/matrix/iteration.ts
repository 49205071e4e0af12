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
import { requireHeap, tallyHeap } from '../../core/memory/heap.js';
import { checkValueType } from '../dtypes.js';
import { type Csr, indicesOf } from './csr.js';
import { withValues } from './operands.js';
import { SparseMatrix } from './sparse-matrix.js';

type Place = [row: number, column: number];

const BYTES_PER_ENTRY = 200;
// V8 gives an object with a small index a slot for each index below it.
const MOST_BYTES_PER_ENTRY = 8192;

function* entriesOf(operation: string, csr: Csr): Generator<[Place, unknown], void> {
  const pointers = indicesOf(operation, csr.rowPointers);
  const columns = indicesOf(operation, csr.columns);
  for (let row = 0, k = 0; k < csr.values.size; row++) {
    for (; k < pointers[row + 1]; k++) {
      yield [[row, columns[k]], csr.values.storage.read(operation, k)];
    }
  }
}

/**
 * The stored entries as `[[row, column], value]`, in row-major order. Later changes do not show.
 * @throws MemoryError.
 */
function storedEntries<D extends DType>(
  this: SparseMatrix<D>,
): IterableIterator<[index: Place, value: ElementOf<D>]>;
function storedEntries(this: SparseMatrix): IterableIterator<[Place, unknown]> {
  return entriesOf('storedEntries', this.copy().csr('storedEntries'));
}

/**
 * A new matrix of what `callback` gives for each stored entry. The other elements stay zero.
 * @throws DTypeError for a result that the dtype cannot hold; MemoryError.
 */
function mapStored<D extends DType, Name extends DTypeName = D>(
  this: SparseMatrix<D>,
  callback: (value: ElementOf<D>, index: Place) => InputOf<DTypeOf<NoInfer<Name>>>,
  options?: { dtype?: Name },
): SparseMatrix<DTypeOf<NoInfer<Name>>>;
function mapStored(
  this: SparseMatrix,
  callback: (value: unknown, index: Place) => unknown,
  options?: { dtype?: DTypeName },
): SparseMatrix {
  const operation = 'mapStored';
  checkFunction(operation, callback);
  const { dtype = this.dtype } = checkOptions(operation, options, ['dtype']);
  const type = checkValueType(operation, checkDType(operation, dtype));
  // The callback may change this matrix.
  const csr = this.copy().csr(operation);
  const results = mapEach(operation, entriesOf(operation, csr), ([index, value]) =>
    callback(value, index),
  );
  const { layout } = csr.values;
  const mapped = withValues(operation, csr, () => fromValues(operation, results, type, layout));
  return new SparseMatrix(mapped);
}

/** A new object of the stored entries, by row and then by column: `{0: {2: 1.5}}`. */
function toObject<D extends DType>(
  this: SparseMatrix<D>,
): Record<number, Record<number, ElementOf<D>>>;
function toObject(this: SparseMatrix): Record<number, Record<number, unknown>> {
  requireHeap('toObject', this.nnz * BYTES_PER_ENTRY);
  const rows: Record<number, Record<number, unknown>> = {};
  for (const [[row, column], value] of entriesOf('toObject', this.csr('toObject'))) {
    (rows[row] ??= {})[column] = value;
    tallyHeap('toObject', MOST_BYTES_PER_ENTRY);
  }
  return rows;
}

export const iteration = { storedEntries, mapStored, toObject };

type Iteration = typeof iteration;
declare module './sparse-matrix.js' {
  interface SparseMatrix<D> extends Iteration {}
}
