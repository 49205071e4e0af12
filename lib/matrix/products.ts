// Products of matrices, vectors and scalars, and whole powers.
import { applyOp } from '../array/elementwise/apply.js';
import { opNamed } from '../primitives/ops.js';
import { type ArrayInput, asArray } from '../array/intake.js';
import type { AsyncOptions } from '../core/background/signal.js';
import type { ElementOf } from '../core/dtype.js';
import { naturalType } from '../core/elements.js';
import type { MDArray } from '../core/mdarray.js';
import { promote, type PromoteScalar } from '../core/promotion.js';
import { withSignal } from '../linalg/plan.js';
import { matrixPower } from '../linalg/power.js';
import { kronecker, multiply, outer, planProduct } from '../linalg/products.js';
import { productLayout } from '../primitives/matmul.js';
import {
  checkMatrixRank,
  checkMatrixType,
  type MatrixDType,
  matrixOf,
  type MDMatrix,
  twinOf,
} from './mdmatrix.js';
import { matrices, partnerOf, vectorOrMatrices, type WithPartner } from './operands.js';
import type {
  AsMatrixDType,
  Common,
  NdimOf,
  NdimOfPair,
  NdimOfSum,
  Scalar,
  Solved,
} from './signatures.js';

const MUL = opNamed('mul');

type Product<D extends MatrixDType, A extends number, B extends number> = [A, B] extends [1, 1]
  ? ElementOf<D>
  : MDMatrix<D, NdimOfPair<A, B>>;

/** The dtype of a power: a negative one takes an integer matrix to float64. */
type PowerDType<D extends MatrixDType, K extends number> = number extends K
  ? D | Solved<D>
  : `${K}` extends `-${string}`
    ? Solved<D>
    : D;

const asProduct = (c: MDArray): unknown => (c.ndim === 0 ? c.get() : matrixOf(c));

function rightFactor(operation: string, a: MDArray, other: unknown): MDArray {
  const b = partnerOf(operation, a, other);
  checkMatrixRank(operation, a.layout.shape);
  checkMatrixRank(operation, b.layout.shape);
  if (!b.type.isNative) {
    // A fault in the shapes is reported first.
    productLayout(operation, [a, b]);
    checkMatrixType(operation, promote(a.type, b.type));
  }
  return b;
}

/**
 * The matrix product, in new storage and the promoted dtype; two vectors give their dot product.
 * Fractions are exact; so are integers, which wrap. A transposed operand is not copied.
 *
 * Where the types do not know that both are vectors, as after `fromMDArray`, they promise a matrix
 * though a number comes. {@link MDArray.matmul} gives an array at every rank.
 * @example
 * const a = MDMatrix.from([[1, 2], [3, 4]]);
 * a.mult([1, 10]); // => [21, 43]
 * a.row(0).mult(a.row(1)); // => 11
 * @throws ShapeError; DTypeError; MemoryError.
 */
function mult<D extends MatrixDType, N extends number, Other extends ArrayInput>(
  this: MDMatrix<D, N>,
  other: Other,
): Product<WithPartner<D, Other>, N, NdimOf<Other>>;
/**
 * A copy with every element multiplied by `scalar`.
 * @throws DTypeError for a whole number that an integer dtype cannot hold; MemoryError.
 */
function mult<D extends MatrixDType, N extends number, S extends Scalar>(
  this: MDMatrix<D, N>,
  scalar: S,
): MDMatrix<AsMatrixDType<PromoteScalar<D, S>>, N>;
function mult(this: MDMatrix, other: unknown): unknown {
  if (naturalType(other))
    return twinOf('mult', applyOp('mult', MUL, [this.mdarray, other], undefined));
  return asProduct(multiply('mult', this.mdarray, rightFactor('mult', this.mdarray, other)));
}

/**
 * The matrix product on another thread: {@link MDMatrix.mult}'s new storage, and its errors as
 * rejections. Fractions, which are JavaScript values, are multiplied between turns of the event loop.
 */
function multAsync<D extends MatrixDType, N extends number, Other extends ArrayInput>(
  this: MDMatrix<D, N>,
  other: Other,
  options?: AsyncOptions,
): Promise<Product<WithPartner<D, Other>, N, NdimOf<Other>>> {
  const operation = 'multAsync';
  return withSignal(operation, options, async (signal) => {
    const b = rightFactor(operation, this.mdarray, other);
    return asProduct(await planProduct(operation, this.mdarray, b).runAsync(signal));
  }) as never;
}

/**
 * The outer product of two vectors, x[i]·y[j], in new storage. Neither is conjugated.
 * @throws ShapeError unless both are vectors; DTypeError; MemoryError.
 */
function multOuter<D extends MatrixDType, Other extends ArrayInput>(
  this: MDMatrix<D>,
  other: Other,
): MDMatrix<Common<D, Other>>;
function multOuter(this: MDMatrix, other: unknown): MDMatrix {
  return twinOf('multOuter', outer('multOuter', this.mdarray, asArray('multOuter', other)));
}

/**
 * The Kronecker product, whose blocks are A[i, j]·B, in new storage. Two vectors give a vector;
 * beside a matrix, a vector is a row, as in NumPy. Stacks pair up as in `mult`.
 * @example
 * MDMatrix.from([[1, 10]]).kron([[1, 2], [3, 4]]); // => [[1, 2, 10, 20], [3, 4, 30, 40]]
 * @throws ShapeError; DTypeError; MemoryError.
 */
function kron<D extends MatrixDType, N extends number, Other extends ArrayInput>(
  this: MDMatrix<D, N>,
  other: Other,
): MDMatrix<Common<D, Other>, NdimOfSum<N, NdimOf<Other>>>;
function kron(this: MDMatrix, other: unknown): MDMatrix {
  const b = vectorOrMatrices('kron', asArray('kron', other));
  return twinOf('kron', kronecker('kron', this.mdarray, b));
}

/**
 * The matrix multiplied by itself `k` times, in new storage: the identity for 0, and a power of the
 * inverse for a negative `k`. Fractions are exact; so are integers from 0 up, which wrap.
 * @throws ShapeError unless it is square; ArgumentError unless `k` is an integer; LinAlgError for a
 * negative power of a singular matrix; MemoryError past the limit on exact work.
 */
function pow<D extends MatrixDType, N extends number, K extends number>(
  this: MDMatrix<D, N>,
  k: K,
): MDMatrix<PowerDType<D, K>, N> {
  return matrixOf(matrixPower('pow', matrices('pow', this.mdarray), k));
}

export const products = { mult, multAsync, multOuter, kron, pow };
