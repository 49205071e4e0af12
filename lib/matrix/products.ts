// Products of matrices, vectors and scalars.
import { applyOp } from '../array/elementwise/apply.js';
import { opNamed } from '../primitives/ops.js';
import { type ArrayInput, asArray } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import type { AsyncOptions } from '../core/background/signal.js';
import { type ElementOf, TYPES } from '../core/dtype.js';
import { naturalType } from '../core/elements.js';
import { promote, type PromoteScalar } from '../core/promotion.js';
import { exactProduct } from './exact.js';
import {
  checkMatrixRank,
  checkMatrixType,
  type MatrixDType,
  matrixOf,
  type MDMatrix,
  twinOf,
} from './mdmatrix.js';
import { partnerOf, type WithPartner } from './partner.js';
import { exactPlan, output, type Plan, ROUTINES, run, runAsync } from './plan.js';
import { asColumns, checkVector } from './views.js';
import { productShape, stackAxis } from './shapes.js';
import type { AsMatrixDType, Common, NdimOf, NdimOfPair, NdimOfSum, Scalar } from './signatures.js';

const MUL = opNamed('mul');

type Product<D extends MatrixDType, A extends number, B extends number> = [A, B] extends [1, 1]
  ? ElementOf<D>
  : MDMatrix<D, NdimOfPair<A, B>>;

const asProduct = (c: MDArray): unknown => (c.ndim === 0 ? c.get() : matrixOf(c));

function planProduct(operation: string, a: MDArray, b: MDArray): Plan<unknown> {
  const shape = productShape(operation, a.layout.shape, b.layout.shape);
  const type = promote(a.type, b.type);
  if (type === TYPES.rational) return exactPlan(exactProduct(operation, a, b), asProduct);
  if (!type.isNative) checkMatrixType(operation, type);
  const c = output(operation, type, shape, b.layout);
  return { routine: ROUTINES.multiply, type, args: [a, b, c], finish: () => asProduct(c) };
}

/** The product of two matrices or stacks, in new storage. */
export function multiply(operation: string, a: MDArray, b: MDArray): MDArray {
  return (run(operation, planProduct(operation, a, b)) as MDMatrix).mdarray;
}

/**
 * The matrix product, in new storage and the promoted dtype; two vectors give their dot product.
 * Fractions are exact; so are integers, which wrap. A transposed operand is not copied.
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
  return run('mult', planProduct('mult', this.mdarray, partnerOf('mult', this.mdarray, other)));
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
  return runAsync('multAsync', options, (name) =>
    planProduct(name, this.mdarray, partnerOf(name, this.mdarray, other)),
  ) as never;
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
  const operation = 'multOuter';
  const [x, y] = [this.mdarray, asArray(operation, other)];
  checkVector(operation, x);
  checkVector(operation, y);
  return twinOf(operation, applyOp(operation, MUL, [asColumns(x), y], undefined));
}

/** The lengths of a stack's three axes, where a vector is one row. */
const threeAxes = ({ shape }: MDArray): number[] => [1, 1, ...shape].slice(-3);

/**
 * The Kronecker product, whose blocks are A[i, j]·B, in new storage. Two vectors give a vector;
 * beside a matrix, a vector is a row, as in NumPy. Stacks pair up as in `mult`.
 * @throws ShapeError; DTypeError; MemoryError.
 */
function kron<D extends MatrixDType, N extends number, Other extends ArrayInput>(
  this: MDMatrix<D, N>,
  other: Other,
): MDMatrix<Common<D, Other>, NdimOfSum<N, NdimOf<Other>>>;
function kron(this: MDMatrix, other: unknown): MDMatrix {
  const operation = 'kron';
  const [a, b] = [this.mdarray, asArray(operation, other)];
  checkMatrixRank(operation, b.shape);
  const stack = stackAxis(operation, a.shape, b.shape);
  const [[s, m, n], [t, p, q]] = [threeAxes(a), threeAxes(b)];
  const factors = [a.reshape([s, m, 1, n, 1]), b.reshape([t, 1, p, 1, q])];
  const shape = a.ndim === 1 && b.ndim === 1 ? [n * q] : [...stack, m * p, n * q];
  return twinOf(operation, applyOp(operation, MUL, factors, undefined).reshapeInPlace(shape));
}

export const products = { mult, multAsync, multOuter, kron };
