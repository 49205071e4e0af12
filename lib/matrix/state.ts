// What a matrix holds, and access to its elements. mdmatrix.ts adds the types of its topics.
import type { ArrayInput } from '../array/intake.js';
import type { ElementOf, InputOf } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import type { MDArray } from '../core/mdarray.js';
import { annotate, VARIADIC } from '../core/surplus.js';
import type { MatrixDType } from './mdmatrix.js';

// Users cannot pass this, so `new` refuses them an array that nothing has checked.
export const FROM_FACTORY = Symbol('from a factory');

export class MDMatrix<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** The same elements as an array. It is a view, so a write through either shows in both. */
  readonly mdarray: MDArray<D>;

  /** @internal */
  constructor(mdarray: MDArray, key: unknown) {
    if (key !== FROM_FACTORY) {
      throw ArgumentError.of('MDMatrix', 'a call of a factory such as MDMatrix.from', '`new`');
    }
    this.mdarray = mdarray as MDArray<D>;
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    return this.mdarray.shape;
  }

  /** 1 for a vector, 2 for a matrix and 3 for a stack. */
  get ndim(): N {
    return this.mdarray.ndim as N;
  }

  /** The number of rows, of each matrix in a stack. A vector counts as a column. */
  get rows(): number {
    const { shape } = this.mdarray.layout;
    return shape.at(-2) ?? shape[0];
  }

  /** The number of columns, of each matrix in a stack; 1 for a vector. */
  get columns(): number {
    const { shape } = this.mdarray.layout;
    return shape.length > 1 ? shape[shape.length - 1] : 1;
  }

  /** The type of the elements. */
  get dtype(): D {
    return this.mdarray.dtype;
  }

  /**
   * Returns the element at one index for each axis. Negative indices count from the end.
   * @throws IndexError for a wrong number of indices, or one out of range.
   */
  get(...index: number[]): ElementOf<D> {
    return this.mdarray.get(...index);
  }

  /**
   * Stores the last argument, in place, at the index that the others give.
   * @throws IndexError; DTypeError for a value of the wrong kind; ArgumentError if read-only.
   */
  set(...indexAndValue: [...index: number[], value: InputOf<D>]): this {
    this.mdarray.set(...indexAndValue);
    return this;
  }

  /**
   * Stores one value, or an array that broadcasts to this shape, in place.
   * @throws ShapeError; DTypeError for values of the wrong kind; ArgumentError if read-only.
   */
  fill(values: InputOf<D> | ArrayInput): this {
    this.mdarray.fill(values);
    return this;
  }

  /**
   * Gives the storage back at once. Any later use of the elements, through this matrix, its array
   * or another view, is an ArgumentError. Disposing twice does nothing.
   */
  dispose(): void {
    this.mdarray.dispose();
  }

  /** The same as {@link dispose}, for `using`. */
  [Symbol.dispose](): void {
    this.mdarray.dispose();
  }
}

annotate(MDMatrix.prototype, { get: VARIADIC, set: VARIADIC });
