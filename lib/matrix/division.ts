// Systems with the unknown on the left, and division.
import { applyOp } from '../array/elementwise/apply.js';
import { opNamed } from '../primitives/ops.js';
import type { ArrayInput } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { copyAs } from '../primitives/copy.js';
import { describeShape } from '../core/describe.js';
import { naturalType } from '../core/elements.js';
import { ShapeError } from '../core/errors.js';
import type { PromoteScalar } from '../core/promotion.js';
import { checkMatrixRank, type MatrixDType, matrixOf, type MDMatrix, twinOf } from './mdmatrix.js';
import { partnerOf, type WithPartner } from './partner.js';
import { sidesOf } from './shapes.js';
import type { Solved, NdimOf, NdimOfPair, Scalar } from './signatures.js';
import { solveSystem } from './solvers.js';
import { transposed } from './views.js';

const DIV = opNamed('div');

/** X with X·A = B, from Aᵀ·Xᵀ = Bᵀ. Shapes are checked first, so that errors show them as given. */
function solveOnLeft(operation: string, a: MDArray, b: MDArray): MDMatrix {
  const [rows, columns] = sidesOf(operation, a);
  checkMatrixRank(operation, b.shape);
  if (rows > columns) {
    throw ShapeError.of(operation, 'a square or wide divisor', `shape ${describeShape(a.shape)}`);
  }
  if (b.shape.at(-1) !== columns) {
    const shapes = `shapes ${describeShape(a.shape)} and ${describeShape(b.shape)}`;
    throw ShapeError.of(operation, 'as many columns on both sides', shapes);
  }
  const solution = solveSystem(operation, transposed(a), transposed(b));
  if (b.ndim === 1) return solution;
  const x = copyAs(operation, transposed(solution.mdarray), solution.mdarray.type);
  solution.dispose();
  return matrixOf(x);
}

/**
 * X with X·A = B, in new storage; the least-squares solution if A is wide. A vector B is a row.
 * @throws LinAlgError if A is singular to working precision or has dependent rows, or for NaN or
 * infinity; ShapeError, also if A is tall.
 */
function solveTranspose<D extends MatrixDType, N extends number, B extends ArrayInput>(
  this: MDMatrix<D, N>,
  b: B,
): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
  return solveOnLeft(
    'solveTranspose',
    this.mdarray,
    partnerOf('solveTranspose', this.mdarray, b),
  ) as never;
}

/**
 * A·B⁻¹, in new storage. It is `b.solveTranspose(a)`: no inverse is formed.
 * @throws LinAlgError if B is singular to working precision, or for NaN or infinity; ShapeError.
 */
function div<D extends MatrixDType, N extends number, B extends ArrayInput>(
  this: MDMatrix<D, N>,
  b: B,
): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>>;
/**
 * A copy with every element divided by `scalar`. Integers give `float64`.
 * @throws DTypeError; MemoryError.
 */
function div<D extends MatrixDType, N extends number, S extends Scalar>(
  this: MDMatrix<D, N>,
  scalar: S,
): MDMatrix<Solved<PromoteScalar<D, S>>, N>;
function div(this: MDMatrix, other: unknown): unknown {
  if (!naturalType(other))
    return solveOnLeft('div', partnerOf('div', this.mdarray, other), this.mdarray);
  return twinOf('div', applyOp('div', DIV, [this.mdarray, other], undefined));
}

export const division = { solveTranspose, div };
