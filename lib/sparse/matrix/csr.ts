// Compressed rows: what a SparseMatrix holds, and what its kernels take.
import { MAX_INDEX } from '../../core/contract/constants.js';
import { allocate, allocateZeros, viewOf } from '../../core/create.js';
import { describe, describeShape } from '../../core/describe.js';
import { type DType, type ElementType, TYPES } from '../../core/dtype.js';
import { MemoryError, ShapeError } from '../../core/errors.js';
import { checkShape, Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import { areEqual } from '../../core/ordering.js';
import { copyAs, fillWith } from '../../primitives/copy.js';

export type MatrixShape = readonly [rows: number, columns: number];

/**
 * A matrix in compressed rows. Inside the library, the arrays are contiguous vectors that belong to
 * no scope, and matrices may share `rowPointers` and `columns`: never write to those once built.
 */
export interface Csr<D extends DType = DType> {
  /** The numbers of rows and of columns. */
  readonly shape: MatrixShape;
  /** The entries of row `i` lie from `rowPointers[i]` to before `rowPointers[i + 1]`. */
  readonly rowPointers: MDArray<'int32'>;
  /** The column of each entry, rising within a row. */
  readonly columns: MDArray<'int32'>;
  /** The value of each entry. */
  readonly values: MDArray<D>;
}

/** A user's shape. */
export function checkMatrixShape(operation: string, shape: unknown): MatrixShape {
  const lengths = checkShape(operation, shape);
  if (lengths.length !== 2) throw ShapeError.of(operation, 'two axes', describe(shape));
  if (Math.max(...lengths) > MAX_INDEX) {
    throw MemoryError.of(operation, 'fewer than 2^31 rows and columns', describeShape(lengths));
  }
  return [lengths[0], lengths[1]];
}

export function checkEntryCount(operation: string, count: number): number {
  if (count <= MAX_INDEX) return count;
  throw MemoryError.of(operation, 'fewer than 2^31 stored entries', String(count));
}

export function isZero(type: ElementType, element: unknown): boolean {
  return typeof element === 'number' || type === TYPES.object
    ? element === 0
    : areEqual(element, 0);
}

/** A dense array of the element that is not stored. */
export function denseZeros(
  operation: string,
  type: ElementType,
  shape: readonly number[],
): MDArray {
  const array = allocateZeros(operation, type, Layout.of(operation, shape));
  if (type === TYPES.object) fillWith(operation, array, 0);
  return array;
}

/** A vector in no scope, which may hold old contents. */
export function allocateVector<D extends DType>(
  operation: string,
  type: ElementType<D>,
  length: number,
): MDArray<D> {
  return unscoped(() => allocate(operation, type, new Layout([length])));
}

/** Room for `size` entries. It may hold old contents: the caller must write the row pointers too. */
export function allocateCsr<D extends DType>(
  operation: string,
  type: ElementType<D>,
  shape: MatrixShape,
  size: number,
): Csr<D> {
  checkEntryCount(operation, size);
  return {
    shape,
    rowPointers: allocateVector(operation, TYPES.int32, shape[0] + 1),
    columns: allocateVector(operation, TYPES.int32, size),
    values: allocateVector(operation, type, size),
  };
}

export function emptyCsr(operation: string, type: ElementType, shape: MatrixShape): Csr {
  const csr = allocateCsr(operation, type, shape, 0);
  fillWith(operation, csr.rowPointers, 0);
  return csr;
}

/** The first `length` elements, copied if a view would keep too much alive. */
export function truncatedVector<D extends DType>(
  operation: string,
  vector: MDArray<D>,
  length: number,
): MDArray<D> {
  if (length === vector.size) return vector;
  const head = viewOf(vector, new Layout([length]));
  if (2 * length > vector.size) return head;
  return unscoped(() => copyAs(operation, head, vector.type) as MDArray<D>);
}

/** `csr` without the room beyond its first `size` entries. */
export function truncated(operation: string, csr: Csr, size: number): Csr {
  const columns = truncatedVector(operation, csr.columns, size);
  return { ...csr, columns, values: truncatedVector(operation, csr.values, size) };
}
