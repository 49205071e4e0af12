// Products with a sparse matrix on the left.
import { applyOp } from '../../array/elementwise/apply.js';
import { opNamed } from '../../primitives/ops.js';
import { type ArrayInput, asArray, type DTypeOfInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { Complex } from '../../core/complex.js';
import { describe, describeShape } from '../../core/describe.js';
import type { DType } from '../../core/dtype.js';
import { naturalType } from '../../core/elements.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import type { Promoted, PromoteScalar } from '../../core/promotion.js';
import { checkInnerAxes } from '../../primitives/matmul.js';
import type { Scalar } from '../../matrix/signatures.js';
import { apply } from '../../primitives/primitive.js';
import { vectorsOf } from '../../primitives/sparse/compressed-rows.js';
import {
  SPARSE_PRODUCT_PATTERN,
  SPARSE_TIMES_DENSE,
  SPARSE_TIMES_SPARSE,
} from '../../primitives/sparse/products.js';
import { type Csr, truncated } from './csr.js';
import { commonNumericType, type DenseLike, denseLike, packedAs, withValuesAs } from './factors.js';
import { withoutZeros } from './kernels.js';
import { SparseMatrix, sparseMatrixOf } from './sparse-matrix.js';

const MUL = opNamed('mul');

function timesScalar(operation: string, a: Csr, scalar: unknown): Csr {
  commonNumericType(operation, a.values.type, naturalType(scalar)!);
  const parts = scalar instanceof Complex ? [scalar.re, scalar.im] : [scalar];
  if (parts.some((part) => typeof part === 'number' && !Number.isFinite(part))) {
    const expected = 'a finite scalar, which keeps zeros zero (use toDense() or toList() first)';
    throw ArgumentError.of(operation, expected, describe(scalar));
  }
  const values = unscoped(() => applyOp(operation, MUL, [a.values, scalar], undefined));
  return withoutZeros(operation, { ...a, values });
}

function timesDense(operation: string, left: Csr, right: MDArray): MDArray {
  const { shape } = right.layout;
  if (shape.length !== 1 && shape.length !== 2) {
    throw ShapeError.of(operation, 'a vector or a matrix', `shape ${describeShape(shape)}`);
  }
  checkInnerAxes(operation, left.shape, shape);
  const type = commonNumericType(operation, left.values.type, right.type);
  const a = withValuesAs(operation, left, type);
  const b = packedAs(operation, right, type);
  return apply(operation, SPARSE_TIMES_DENSE, a.shape, [a.rowPointers, a.columns, a.values, b]);
}

function timesSparse(operation: string, left: Csr, right: Csr): Csr {
  checkInnerAxes(operation, left.shape, right.shape);
  const [rows, width] = [left.shape[0], right.shape[1]];
  const type = commonNumericType(operation, left.values.type, right.values.type);
  const [a, b] = [withValuesAs(operation, left, type), withValuesAs(operation, right, type)];
  const shapes = { left: a.shape, right: b.shape };
  const factors = [...vectorsOf(a), ...vectorsOf(b)] as const;
  const [rowPointers, columns, values] = unscoped(() => {
    const pattern = apply(operation, SPARSE_PRODUCT_PATTERN, shapes, [...factors]);
    const room = pattern.get(rows) as number;
    return apply(operation, SPARSE_TIMES_SPARSE, { ...shapes, room }, [...factors, pattern]);
  });
  const product = { shape: [rows, width], rowPointers, columns, values } as Csr;
  return truncated(operation, product, product.rowPointers.get(rows));
}

function multiply(operation: string, matrix: SparseMatrix, other: unknown): unknown {
  if (other instanceof SparseMatrix) {
    const right = other.csr(operation);
    return sparseMatrixOf(timesSparse(operation, matrix.csr(operation), right));
  }
  if (naturalType(other))
    return sparseMatrixOf(timesScalar(operation, matrix.csr(operation), other));
  const dense = asArray(operation, other);
  return denseLike(operation, other, timesDense(operation, matrix.csr(operation), dense));
}

/**
 * The matrix product, as a new sparse matrix of the promoted dtype. Time and memory follow the
 * stored entries, and sums that cancel are not stored. Fractions are exact; so are integers, which
 * wrap; booleans multiply by `and` and add by `or`.
 * @throws ShapeError; DTypeError for `object`; MemoryError.
 */
function mult<D extends DType, Other extends DType>(
  this: SparseMatrix<D>,
  other: SparseMatrix<Other>,
): SparseMatrix<Promoted<D, Other>>;
/**
 * The product with a dense vector or matrix, in new, dense storage and the promoted dtype: an
 * MDMatrix if `other` is one, and otherwise an MDArray. Only stored entries take part, so a NaN in
 * `other` reaches only the rows that have an entry in its place.
 * @throws ShapeError; DTypeError for `object` or `string`; MemoryError.
 * @example
 * MDArray.from([[1, 0], [2, 3]]).toYale().mult([10, 1]); // => [10, 23]
 */
function mult<D extends DType, Other extends ArrayInput>(
  this: SparseMatrix<D>,
  other: Other,
): DenseLike<Other, Promoted<D, DTypeOfInput<Other>>>;
/**
 * A copy with every element multiplied by `scalar`.
 * @throws ArgumentError for NaN or an infinity, whose product would not be sparse; DTypeError for
 * `object`, or a whole number that an integer dtype cannot hold; MemoryError.
 */
function mult<D extends DType, S extends Scalar>(
  this: SparseMatrix<D>,
  scalar: S,
): SparseMatrix<PromoteScalar<D, S>>;
function mult(this: SparseMatrix, other: unknown): unknown {
  return multiply('mult', this, other);
}

export const products = { mult };
