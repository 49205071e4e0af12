// Determinants, and their logarithms.
import { exactDeterminant } from './exact-determinant.js';
import type { MatrixDType, MDMatrix } from './mdmatrix.js';
import { inexactType, realType, ROUTINES, run } from './plan.js';
import { checkSquare } from './shapes.js';
import type { Inexact, RealOf, Solved } from './signatures.js';
import { outputPerMatrix, type ElementPerMatrix, valuePerMatrix } from './stacks.js';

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
    const a = this.mdarray;
    if (a.type.isInteger || a.dtype === 'rational')
      return valuePerMatrix('det', exactDeterminant('det', a, 'number')) as never;
    checkSquare('det', a);
    const type = inexactType(a.type);
    const values = outputPerMatrix('det', type, a);
    const finish = (): unknown => valuePerMatrix('det', values);
    return run('det', { routine: ROUTINES.determinant, type, args: [a, values], finish }) as never;
  },

  /**
   * The sign and the logarithm of the determinant, which stay in range where it does not. They are
   * 0 and −Infinity if it is 0, and new arrays for a stack.
   * @throws LinAlgError for NaN or infinity; ShapeError unless the matrix is square.
   */
  logDet<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): LogDeterminant<Inexact<D>, N> {
    const operation = 'logDet';
    const a = this.mdarray;
    checkSquare(operation, a);
    const type = inexactType(a.type);
    const signs = outputPerMatrix(operation, type, a);
    const logs = outputPerMatrix(operation, realType(type), a);
    return run(operation, {
      routine: ROUTINES.logDeterminant,
      type,
      args: [a, signs, logs],
      finish: () => ({
        sign: valuePerMatrix(operation, signs),
        log: valuePerMatrix(operation, logs),
      }),
    }) as never;
  },
};
