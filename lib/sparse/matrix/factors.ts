// The operands of products and solvers, in the form that their kernels take.
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import type { DType, ElementType } from '../../core/dtype.js';
import { promote } from '../../core/promotion.js';
import { type MatrixDType, MDMatrix, twinOf } from '../../matrix/mdmatrix.js';
import type { AsMatrixDType } from '../../matrix/signatures.js';
import { checkNumeric } from '../../primitives/reduce/real-values.js';
import type { Csr } from './csr.js';

/** A dense result of dtype `D`: an MDMatrix if the operand was one, and otherwise an MDArray. */
export type DenseLike<Operand, D extends DType> =
  Operand extends MDMatrix<MatrixDType, infer N> ? MDMatrix<AsMatrixDType<D>, N> : MDArray<D>;

export function denseLike(operation: string, operand: unknown, result: MDArray): unknown {
  return operand instanceof MDMatrix ? twinOf(operation, result) : result;
}

export function commonNumericType(operation: string, a: ElementType, b: ElementType): ElementType {
  checkNumeric(operation, a);
  checkNumeric(operation, b);
  return promote(a, b);
}

/** `array` itself if it is contiguous and of `type`, and otherwise a copy that is. */
export function packedAs<D extends DType>(
  operation: string,
  array: MDArray,
  type: ElementType<D>,
): MDArray<D> {
  const isFit = array.type === type && array.layout.isContiguous;
  return isFit ? (array as MDArray<D>) : copyAs(operation, array, type);
}

export function withValuesAs(operation: string, csr: Csr, type: ElementType): Csr {
  return csr.values.type === type ? csr : { ...csr, values: copyAs(operation, csr.values, type) };
}
