// Products of matrices, vectors and scalars.
import { applyOp } from '../array/elementwise/apply.js';
import { OPS } from '../array/elementwise/ops.js';
import { type ArrayInput, asArray } from '../array/intake.js';
import type { MDArray } from '../array/mdarray.js';
import type { Complex } from '../core/complex.js';
import type { ElementOf } from '../core/dtype.js';
import { naturalType } from '../core/elements.js';
import { promote, type PromoteScalar } from '../core/promotion.js';
import { type MatrixDType, MDMatrix } from './mdmatrix.js';
import { output, type Plan, ROUTINES, run, runAsync } from './plan.js';
import { productShape } from './shapes.js';
import type { AsMatrixDType, Common, NdimOf, NdimOfPair } from './signatures.js';

const MUL = OPS.find(({ name }) => name === 'mul')!;

type Product<D extends MatrixDType, A extends number, B extends number> = [A, B] extends [1, 1]
  ? ElementOf<D>
  : MDMatrix<D, NdimOfPair<A, B>>;

function planProduct(operation: string, a: MDArray, b: MDArray): Plan<unknown> {
  const shape = productShape(operation, a.layout.shape, b.layout.shape);
  const type = promote(a.type, b.type);
  const c = output(operation, type, shape, b.layout);
  const finish = (): unknown => (shape.length === 0 ? c.get() : new MDMatrix(c));
  return { routine: ROUTINES.multiply, type, args: [a, b, c], finish };
}

/**
 * The matrix product, in new storage and the promoted dtype; two vectors give their dot product.
 * Integers are exact, and wrap. A transposed operand is not copied.
 * @throws ShapeError; DTypeError; MemoryError.
 */
function mult<D extends MatrixDType, N extends number, Other extends ArrayInput>(
  this: MDMatrix<D, N>,
  other: Other,
): Product<Common<D, Other>, N, NdimOf<Other>>;
/**
 * A copy with every element multiplied by `scalar`.
 * @throws DTypeError for a whole number that an integer dtype cannot hold; MemoryError.
 */
function mult<D extends MatrixDType, N extends number, Scalar extends number | bigint | Complex>(
  this: MDMatrix<D, N>,
  scalar: Scalar,
): MDMatrix<AsMatrixDType<PromoteScalar<D, Scalar>>, N>;
function mult(this: MDMatrix, other: unknown): unknown {
  if (naturalType(other))
    return new MDMatrix(applyOp('mult', MUL, [this.mdarray, other], undefined));
  return run('mult', planProduct('mult', this.mdarray, asArray('mult', other)));
}

/** The matrix product on another thread: {@link MDMatrix.mult}'s new storage, and its errors as rejections. */
function multAsync<D extends MatrixDType, N extends number, Other extends ArrayInput>(
  this: MDMatrix<D, N>,
  other: Other,
): Promise<Product<Common<D, Other>, N, NdimOf<Other>>> {
  return runAsync('multAsync', (name) =>
    planProduct(name, this.mdarray, asArray(name, other)),
  ) as never;
}

export const products = { mult, multAsync };

type Products = typeof products;
declare module './mdmatrix.js' {
  interface MDMatrix extends Products {}
}
