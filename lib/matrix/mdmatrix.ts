// The class itself holds only state. Its methods live in topic files, which index.ts installs.
import type { ArrayInput } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { describeShape } from '../core/describe.js';
import type { ElementOf, ElementType, InputOf } from '../core/dtype.js';
import { ArgumentError, DTypeError, ShapeError } from '../core/errors.js';

const DTYPES = [
  'int32',
  'int64',
  'float32',
  'float64',
  'complex64',
  'complex128',
  'rational',
] as const;

// Users cannot pass this, so `new` refuses them an array that nothing has checked.
const FROM_FACTORY = Symbol('from a factory');

/** The dtypes that a matrix can have. */
export type MatrixDType = (typeof DTYPES)[number];

/**
 * A vector, a matrix or a stack of matrices: the twin of an {@link MDArray}, over the same storage.
 * `N` is 1 for a known vector and 3 for a known stack; otherwise the types assume a matrix.
 */
export class MDMatrix<D extends MatrixDType = MatrixDType, N extends number = number> {
  /** The array face: a view, so a write through either shows in both. */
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
   * Gives the storage back at once. Any later use of the elements, through either face or another
   * view, is an ArgumentError. Disposing twice does nothing.
   */
  dispose(): void {
    this.mdarray.dispose();
  }

  /** The same as {@link dispose}, for `using`. */
  [Symbol.dispose](): void {
    this.mdarray.dispose();
  }
}

/** The matrix whose array face is `array`. The caller has checked its dtype and rank. */
export function matrixOf<D extends MatrixDType = MatrixDType, N extends number = number>(
  array: MDArray,
): MDMatrix<D, N> {
  return new MDMatrix(array, FROM_FACTORY);
}

export function checkMatrixType(operation: string, { name }: ElementType): void {
  if ((DTYPES as readonly string[]).includes(name)) return;
  throw DTypeError.of(operation, `a matrix dtype (${DTYPES.join(', ')})`, name);
}

export function checkMatrixRank(operation: string, shape: readonly number[]): void {
  if (shape.length >= 1 && shape.length <= 3) return;
  throw ShapeError.of(operation, '1 to 3 dimensions', `shape ${describeShape(shape)}`);
}

/** {@link matrixOf} an array, if a matrix can have its shape and dtype. */
export function twinOf(operation: string, array: MDArray): MDMatrix {
  checkMatrixRank(operation, array.layout.shape);
  checkMatrixType(operation, array.type);
  return matrixOf(array);
}
