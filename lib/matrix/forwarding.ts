// What a matrix does through its array face.
import type { NestedArray } from '../array/export.js';
import { inspectArray, type PrintOptions } from '../array/printing.js';
import type { ElementOf } from '../core/dtype.js';
import { type MatrixDType, MDMatrix } from './mdmatrix.js';

export const forwarding = {
  /** A view with rows and columns exchanged, in each matrix of a stack. A vector stays as it is. */
  transpose<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): MDMatrix<D, N> {
    const { mdarray } = this;
    return new MDMatrix(mdarray.ndim === 3 ? mdarray.transpose(1, 2) : mdarray.transpose());
  },

  /**
   * A copy as nested lists.
   * @throws MemoryError if the JavaScript heap could not hold it.
   */
  toArray<D extends MatrixDType>(this: MDMatrix<D>): NestedArray<ElementOf<D>> {
    return this.mdarray.toArray();
  },

  /**
   * The elements as aligned text. Past 1,000 elements, only the ends of each axis are shown.
   * @throws ArgumentError for a precision outside 0 to 100.
   */
  toString(this: MDMatrix, options?: PrintOptions): string {
    return this.mdarray.toString(options);
  },

  /**
   * Writes {@link toString} to the console.
   * @throws ArgumentError for a precision outside 0 to 100.
   */
  print(this: MDMatrix, options?: PrintOptions): void {
    this.mdarray.print(options);
  },
};

export const inspection = {
  [Symbol.for('nodejs.util.inspect.custom')](this: MDMatrix): string {
    return inspectArray('MDMatrix', this.mdarray);
  },
};

type Forwarding = typeof forwarding;
declare module './mdmatrix.js' {
  interface MDMatrix extends Forwarding {}
}
