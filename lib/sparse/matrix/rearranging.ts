// Whole matrices copied, turned, joined and compared.
import { applyOp } from '../../array/elementwise/apply.js';
import { asArray, type DTypeOfInput } from '../../array/intake.js';
import type { EqualityOptions } from '../../array/rearrange/equality.js';
import { type JoinedDType, joinedShape } from '../../array/rearrange/joining.js';
import {
  type AxisArgument,
  axisFrom,
  checkAxis,
  checkAxisOrder,
  checkFlag,
  checkOptions,
  transposedOrder,
} from '../../core/arguments.js';
import { checkDType, type DType, type DTypeName, type DTypeOf, TYPES } from '../../core/dtype.js';
import { sameShape } from '../../core/layout.js';
import type { Promoted } from '../../core/promotion.js';
import { opNamed } from '../../primitives/ops.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import type { SparseDTypeName } from '../dtypes.js';
import { allocateCsr, checkEntryCount, checkMatrixShape, type Csr } from './csr.js';
import { aligned, compress, transposed, tripletsOf } from './kernels.js';
import {
  castCsr,
  csrOfOperand,
  isSparse,
  joinedOperands,
  type MatrixOperand,
  withValues,
} from './operands.js';
import { SparseMatrix, sparseMatrixOf } from './sparse-matrix.js';

function joined(operation: string, parts: readonly Csr[], axis: number): Csr {
  const shape = checkMatrixShape(operation, joinedShape(operation, parts, axis));
  let length = 0;
  let size = 0;
  const shifts = parts.map((part) => {
    size = checkEntryCount(operation, size + part.values.size);
    length += part.shape[axis];
    return length - part.shape[axis];
  });
  const [first, ...rest] = parts.map((part, i) => {
    const { rows, columns, values } = tripletsOf(operation, part);
    return axis === 0
      ? { rows: rows.addInPlace(shifts[i]), columns, values }
      : { rows, columns: columns.copy().addInPlace(shifts[i]), values };
  });
  return compress(operation, shape, {
    rows: first.rows.concat(rest.map((part) => part.rows)),
    columns: first.columns.concat(rest.map((part) => part.columns)),
    values: first.values.concat(rest.map((part) => part.values)),
  });
}

/** The pattern of a Kronecker product. Its values are positions in the outer product of theirs. */
function kroneckerPattern(operation: string, a: Csr, b: Csr): Csr<'int32'> {
  const shape = checkMatrixShape(operation, [a.shape[0] * b.shape[0], a.shape[1] * b.shape[1]]);
  const out = allocateCsr(operation, TYPES.int32, shape, a.values.size * b.values.size);
  const [aPointers, bPointers, pointers] = [a, b, out].map((csr) =>
    indicesOf(operation, csr.rowPointers),
  );
  const [aColumns, bColumns, columns] = [a, b, out].map((csr) => indicesOf(operation, csr.columns));
  const positions = indicesOf(operation, out.values);
  const [[height, width], bSize] = [b.shape, b.values.size];
  let count = 0;
  pointers[0] = 0;
  for (let row = 0; row < shape[0]; row++) {
    const [i, j] = [Math.floor(row / height), row % height];
    for (let p = aPointers[i]; p < aPointers[i + 1] && bPointers[j] < bPointers[j + 1]; p++) {
      for (let q = bPointers[j]; q < bPointers[j + 1]; q++) {
        columns[count] = aColumns[p] * width + bColumns[q];
        positions[count++] = p * bSize + q;
      }
    }
    pointers[row + 1] = count;
  }
  return out;
}

function concat(matrix: SparseMatrix, others: unknown, axis: unknown = 0): SparseMatrix {
  const operation = 'concat';
  const parts = [matrix, ...joinedOperands(others, 2)];
  const csrs = parts.map((part) => csrOfOperand(operation, part));
  return sparseMatrixOf(joined(operation, csrs, checkAxis(operation, axis, 2)));
}

function kron(matrix: SparseMatrix, other: unknown): SparseMatrix {
  const operation = 'kron';
  const [b, a] = [csrOfOperand(operation, other), matrix.csr(operation)];
  const pattern = kroneckerPattern(operation, a, b);
  const factors = [a.values.expandDims(1), b.values];
  const products = applyOp(operation, opNamed('mul'), factors, undefined);
  return sparseMatrixOf(withValues(operation, pattern, () => products.take(pattern.values)));
}

function equals(matrix: SparseMatrix, other: MatrixOperand, options?: EqualityOptions): boolean {
  const operation = 'equals';
  checkFlag(operation, 'equalNaN', checkOptions(operation, options, ['equalNaN']).equalNaN);
  if (!isSparse(other)) {
    const dense = asArray(operation, other);
    return sameShape(dense.shape, matrix.shape) && matrix.toDense().equals(dense, options);
  }
  if (!(other instanceof SparseMatrix)) return other.equals(matrix, options);
  if (!sameShape(other.shape, matrix.shape)) return false;
  const [a, b] = aligned(operation, matrix.csr(operation), csrOfOperand(operation, other));
  return a.values.equals(b.values, options);
}

export const rearranging = {
  /**
   * A new matrix of this one and `others` end to end along `axis`, in the dtype in which they meet.
   * `others` is one matrix or a list of them, in any storage.
   * @throws ShapeError unless the other axis matches; IndexError; MemoryError.
   * @example
   * SparseMatrix.eye(2).concat([[[5], [6]]], { axis: 1 }); // => [[1, 0, 5], [0, 1, 6]]
   */
  concat<D extends DType, Others extends MatrixOperand>(
    this: SparseMatrix<D>,
    others: Others,
    axis?: AxisArgument,
  ): SparseMatrix<JoinedDType<D, Others>> {
    return concat(this, others, axisFrom('concat', axis)) as never;
  },

  /**
   * The Kronecker product, as a new matrix. Only stored entries are multiplied, so a zero stays zero
   * beside an infinity or NaN.
   * @throws ShapeError unless `other` is a matrix; DTypeError; MemoryError.
   * @example
   * SparseMatrix.eye(2).kron([[1, 2]]); // => [[1, 2, 0, 0], [0, 0, 1, 2]]
   */
  kron<D extends DType, Other extends MatrixOperand>(
    this: SparseMatrix<D>,
    other: Other,
  ): SparseMatrix<Promoted<D, DTypeOfInput<Other>>> {
    return kron(this, other) as never;
  },

  /**
   * A copy.
   * @throws MemoryError.
   */
  copy<D extends DType>(this: SparseMatrix<D>): SparseMatrix<D> {
    return sparseMatrixOf(castCsr('copy', this.csr('copy'), this.type));
  },

  /**
   * A copy in another dtype, by the rules of MDArray's `cast`. Entries that become zero are dropped.
   * @throws DTypeError; MemoryError.
   */
  cast<Name extends DTypeName>(
    this: SparseMatrix,
    dtype: Name & SparseDTypeName,
  ): SparseMatrix<DTypeOf<Name>> {
    const csr = castCsr('cast', this.csr('cast'), checkDType('cast', dtype));
    return sparseMatrixOf(csr);
  },

  /**
   * A copy with rows and columns exchanged. The two axes may be named, as on MDArray.
   * @throws IndexError for an axis that does not exist; MemoryError.
   */
  transpose<D extends DType>(this: SparseMatrix<D>, a?: number, b?: number): SparseMatrix<D> {
    // NumPy's `transpose([1, 0])` asks for what happens anyway.
    const order =
      Array.isArray(a) && b === undefined ? checkAxisOrder(a, 2) : transposedOrder(a, b, 2);
    if (order[0] === 0) return this.copy();
    return sparseMatrixOf(transposed('transpose', this.csr('transpose')));
  },

  /**
   * Whether `other`, in any storage and dtype, has the same shape and equal elements.
   * @throws DTypeError unless `other` is an array.
   */
  equals(this: SparseMatrix, other: MatrixOperand, options?: EqualityOptions): boolean {
    return equals(this, other, options);
  },
};
