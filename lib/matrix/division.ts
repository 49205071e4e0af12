// Systems with the unknown on the left, and division.
import { applyOp } from '../array/elementwise/apply.js';
import { opNamed } from '../primitives/ops.js';
import type { ArrayInput } from '../array/intake.js';
import { naturalType } from '../core/elements.js';
import type { MDArray } from '../core/mdarray.js';
import type { PromoteScalar } from '../core/promotion.js';
import { solveOnLeft } from '../linalg/solvers.js';
import { type MatrixDType, matrixOf, type MDMatrix, twinOf } from './mdmatrix.js';
import { matrices, partnerOf, vectorOrMatrices, type WithPartner } from './operands.js';
import type { NdimOf, NdimOfPair, Scalar, Solved } from './signatures.js';

const DIV = opNamed('div');

function quotient(operation: string, dividend: MDArray, divisor: MDArray): MDArray {
  return solveOnLeft(
    operation,
    matrices(operation, divisor),
    vectorOrMatrices(operation, dividend),
  );
}

/**
 * X with X·A = B, in new storage; the least-squares solution if A is wide. A vector B is a row.
 * @example
 * MDMatrix.from([[1, 1], [0, 2]]).solveTranspose([1, 5]); // => [1.000…, 2.000…]
 * @throws LinAlgError if A is singular to working precision or has dependent rows, or for NaN or
 * infinity; ShapeError, also if A is tall.
 */
function solveTranspose<D extends MatrixDType, N extends number, B extends ArrayInput>(
  this: MDMatrix<D, N>,
  b: B,
): MDMatrix<Solved<WithPartner<D, B>>, NdimOfPair<N, NdimOf<B>>> {
  const operation = 'solveTranspose';
  return matrixOf(quotient(operation, partnerOf(operation, this.mdarray, b), this.mdarray));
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
  const a = this.mdarray;
  if (naturalType(other)) return twinOf('div', applyOp('div', DIV, [a, other], undefined));
  return matrixOf(quotient('div', a, partnerOf('div', a, other)));
}

export const division = { solveTranspose, div };
