// Turns what users pass beside a SparseArray into entries.
import { type ArrayInput, asArray } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { TYPES } from '../../core/dtype.js';
import { copyAs } from '../../primitives/copy.js';
import { checkValueType, zeroOf } from '../dtypes.js';
import { tripletsOf } from '../matrix/kernels.js';
import { SparseMatrix } from '../matrix/sparse-matrix.js';
import { type Entries, entriesOfDense } from './entries.js';
import { SparseArray } from './sparse-array.js';

/** An array in any storage. */
export type AnyArray = ArrayInput | SparseArray | SparseMatrix;

/** The entries of either sparse class, whose values are not copied; undefined for all else. */
export function sparseEntries(operation: string, value: unknown): Entries | undefined {
  if (value instanceof SparseArray) return value.contents(operation);
  if (!(value instanceof SparseMatrix)) return undefined;
  const { rows, columns, values } = tripletsOf(operation, value.csr(operation));
  const widened = (indices: MDArray): Float64Array =>
    copyAs(operation, indices, TYPES.float64).toTypedArray();
  const coordinates = { count: values.size, columns: [rows, columns].map(widened) };
  return { shape: [...value.shape], coordinates, values, fill: zeroOf(values.type) };
}

/** A dense operand, over zero if it holds one. A fill that it lacks could fail: 0 as a divisor. */
export function denseEntries(operation: string, dense: MDArray): Entries {
  const entries = entriesOfDense(operation, dense, zeroOf(checkValueType(operation, dense.type)));
  if (dense.size === 0 || entries.coordinates.count < dense.size) return entries;
  return entriesOfDense(operation, dense, entries.values.get(0));
}

/** An array in any storage. A dense one is taken over zero. */
export function entriesOf(operation: string, value: unknown): Entries {
  const sparse = sparseEntries(operation, value);
  if (sparse) return sparse;
  const dense = asArray(operation, value);
  return entriesOfDense(operation, dense, zeroOf(checkValueType(operation, dense.type)));
}
