// Determinants, and their logarithms.
import { TYPES } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import type { Rational } from '../core/rational.js';
import { exactDeterminant } from '../linalg/exact/determinant.js';
import { determinant, logDeterminant } from '../linalg/measures.js';
import type { MatrixDType, MDMatrix } from './mdmatrix.js';
import { matrices } from './operands.js';
import { type ElementPerMatrix, slotOrArray, valuePerMatrix } from './results.js';
import type { Inexact, PerMatrix, RealOf, Solved } from './signatures.js';

/** A determinant as sign·exp(log). Each is an array for a stack. */
export interface LogDeterminant<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** 1 or −1, or a complex number of modulus 1; 0 if the determinant is. */
  sign: ElementPerMatrix<D, N>;
  /** The natural logarithm of the determinant's absolute value. */
  log: ElementPerMatrix<RealOf<D>, N>;
}

export const determinants = {
  /**
   * The determinant, or a new array of them for a stack; 1 for an empty matrix. It overflows or
   * underflows only if the result itself is out of range: see {@link MDMatrix.logDet}. Fractions give
   * the exact Rational, and integers the number nearest to {@link MDMatrix.detExact}.
   * @throws LinAlgError for NaN or infinity; ShapeError unless the matrix is square; MemoryError
   * past the limit on exact work.
   */
  det<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): ElementPerMatrix<Solved<D>, N> {
    const a = matrices('det', this.mdarray);
    const values = a.type.isInteger
      ? exactDeterminant('det', a, 'number')
      : determinant('det', a, slotOrArray);
    return valuePerMatrix('det', values) as never;
  },

  /**
   * The sign and the logarithm of the determinant, which stay in range where it does not. They are
   * 0 and −Infinity if it is 0, and new arrays for a stack.
   * @example
   * const huge = MDMatrix.diagonal([-1e200, 1e200]);
   * huge.det(); // => -Infinity
   * huge.logDet(); // => { sign: -1, log: 921.03… }
   * @throws LinAlgError for NaN or infinity; ShapeError unless the matrix is square.
   */
  logDet<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): LogDeterminant<Inexact<D>, N> {
    const operation = 'logDet';
    const { sign, log } = logDeterminant(operation, matrices(operation, this.mdarray));
    return { sign: valuePerMatrix(operation, sign), log: valuePerMatrix(operation, log) } as never;
  },

  /**
   * The exact determinant: a bigint for integers, and a Rational for fractions. A stack gives a new
   * array, of dtype `object` for bigints. Work that would take more than some tens of seconds is
   * refused at the start: for a dense matrix of one-digit integers, that is from about 850 rows.
   * @example
   * MDMatrix.long([2, 2], [2n ** 40n, 1n, 1n, 2n ** 40n]).detExact(); // => 1208925819614629174706175n
   * @throws DTypeError for floating point (cast it to `rational`); ShapeError unless it is square;
   * MemoryError past that limit, or past 2,000 rows.
   */
  detExact<D extends 'int32' | 'int64' | 'rational', N extends number>(
    this: MDMatrix<D, N>,
  ): D extends 'rational' ? PerMatrix<N, Rational, 'rational'> : PerMatrix<N, bigint, 'object'> {
    const operation = 'detExact';
    const a = this.mdarray;
    if (!a.type.isInteger && a.type !== TYPES.rational) {
      throw DTypeError.of(operation, 'an integer or rational matrix', a.dtype);
    }
    const values = exactDeterminant(operation, matrices(operation, a), 'bigint');
    return valuePerMatrix(operation, values) as never;
  },
};
