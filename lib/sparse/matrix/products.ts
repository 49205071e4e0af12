// Products with a sparse matrix on the left.
import { allocate } from '../../core/create.js';
import { applyOp } from '../../array/elementwise/apply.js';
import { opNamed } from '../../primitives/ops.js';
import { type ArrayInput, asArray, type DTypeOfInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { addon, type Kernel } from '../../core/addon.js';
import { Complex } from '../../core/complex.js';
import { describe, describeShape } from '../../core/describe.js';
import { type DType, TYPES } from '../../core/dtype.js';
import { naturalType } from '../../core/elements.js';
import { ArgumentError, MemoryError, ShapeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import { callNative } from '../../core/native.js';
import type { Promote, PromoteScalar } from '../../core/promotion.js';
import { checkInnerAxes } from '../../primitives/matmul.js';
import type { Scalar } from '../../matrix/signatures.js';
import { allocateVector, type Csr, csrArguments, MAX_INDEX, truncated } from './csr.js';
import { exactDenseProduct, exactSparseProduct } from './exact-products.js';
import { commonNumericType, type DenseLike, denseLike, packedAs, withValuesAs } from './factors.js';
import { withoutZeros } from './kernels.js';
import { SparseMatrix } from './sparse-matrix.js';

declare module '../../core/addon.js' {
  interface Addon {
    sparseTimesDense: Kernel;
    countSparseProduct: Kernel<number>;
    fillSparseProduct: Kernel<number>;
  }
}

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
  const layout = Layout.of(operation, [left.shape[0], ...shape.slice(1)]);
  const type = commonNumericType(operation, left.values.type, right.type);
  const [a, b] = [withValuesAs(operation, left, type), packedAs(operation, right, type)];
  const width = shape.at(1) ?? 1;
  const out = allocate(operation, type, layout);
  if (!type.isNative) exactDenseProduct(operation, a, width, b, out);
  else callNative(operation, addon.sparseTimesDense, ...csrArguments(a), width, b, out);
  return out;
}

function timesSparse(operation: string, left: Csr, right: Csr): Csr {
  checkInnerAxes(operation, left.shape, right.shape);
  const [rows, width] = [left.shape[0], right.shape[1]];
  const type = commonNumericType(operation, left.values.type, right.values.type);
  const [a, b] = [withValuesAs(operation, left, type), withValuesAs(operation, right, type)];
  if (!type.isNative) return exactSparseProduct(operation, a, b);

  const rowPointers = allocateVector(operation, TYPES.int32, rows + 1);
  const product = [...csrArguments(a), ...csrArguments(b), rowPointers];
  const room = callNative(operation, addon.countSparseProduct, ...product);
  if (room > MAX_INDEX) {
    throw MemoryError.of(operation, 'a product of fewer than 2^31 stored entries', 'a larger one');
  }
  const columns = allocateVector(operation, TYPES.int32, room);
  const values = allocateVector(operation, type, room);
  const size = callNative(operation, addon.fillSparseProduct, ...product, columns, values);
  return truncated(operation, { shape: [rows, width], rowPointers, columns, values }, size);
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
): SparseMatrix<Promote<D, Other>>;
/**
 * The product with a dense vector or matrix, in new, dense storage and the promoted dtype: an
 * MDMatrix if `other` is one, and otherwise an MDArray. Only stored entries take part, so a NaN in
 * `other` reaches only the rows that have an entry in its place.
 * @throws ShapeError; DTypeError for `object` or `string`; MemoryError.
 */
function mult<D extends DType, Other extends ArrayInput>(
  this: SparseMatrix<D>,
  other: Other,
): DenseLike<Other, Promote<D, DTypeOfInput<Other>>>;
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
  const operation = 'mult';
  if (other instanceof SparseMatrix) {
    const right = other.csr(operation) as Csr;
    return new SparseMatrix(timesSparse(operation, this.csr(operation), right));
  }
  if (naturalType(other))
    return new SparseMatrix(timesScalar(operation, this.csr(operation), other));
  const dense = asArray(operation, other);
  return denseLike(operation, other, timesDense(operation, this.csr(operation), dense));
}

export const products = { mult };

type Products = typeof products;
declare module './sparse-matrix.js' {
  interface SparseMatrix<D> extends Products {}
}
