// What a matrix does through its array.
import { applyOp } from '../array/elementwise/apply.js';
import { opNamed } from '../primitives/ops.js';
import type { NestedArray } from '../array/export.js';
import type { ArrayInput } from '../array/intake.js';
import { inspectArray, type PrintOptions } from '../array/printing.js';
import { checkIndex } from '../core/arguments.js';
import type { ElementOf, DType } from '../core/dtype.js';
import type { PromoteScalar } from '../core/promotion.js';
import { type MatrixDType, matrixOf, type MDMatrix, twinOf } from './mdmatrix.js';
import { sidesOf } from '../linalg/shapes.js';
import type { AsMatrixDType, Common, NdimOf, NdimOfSum, Scalar } from './signatures.js';
import { checkLive, transposed } from '../linalg/views.js';

/** An elementwise operation, with broadcasting. */
interface Elementwise {
  <
    D extends MatrixDType,
    N extends number,
    Other extends ArrayInput,
    R extends NdimOfSum<N, NdimOf<Other>> = NdimOfSum<N, NdimOf<Other>>,
  >(
    this: MDMatrix<D, N>,
    other: Other,
  ): MDMatrix<Common<D, Other>, R>;
  <D extends MatrixDType, N extends number, S extends Scalar>(
    this: MDMatrix<D, N>,
    scalar: S,
  ): MDMatrix<AsMatrixDType<PromoteScalar<D, S>>, N>;
}

function elementwise(name: 'add' | 'sub'): Elementwise {
  const op = opNamed(name);
  return function (this: MDMatrix, other: unknown): MDMatrix {
    return twinOf(name, applyOp(name, op, [this.mdarray, other], undefined));
  };
}

/** A row or a column: a vector, or one from each matrix of a stack. */
type Line<D extends MatrixDType, N extends number> = MDMatrix<D, N extends 3 ? number : 1>;

function line(operation: string, { mdarray }: MDMatrix, side: 0 | 1, index: number): MDMatrix {
  const position = checkIndex(operation, index, sidesOf(operation, mdarray)[side]);
  return matrixOf(mdarray.slice(mdarray.ndim - 2 + side, position));
}

/**
 * A view in NetCDF's notation, `'0:2, 1:7:2'`: ends are **included**, and a lone index keeps an
 * axis of length 1.
 * @example
 * MDMatrix.seq([3, 3]).region('0:1, 2'); // => [[2], [5]]
 * @throws IndexError if it leaves the matrix or misses an axis; ArgumentError for bad notation.
 */
function region<D extends MatrixDType, N extends number>(
  this: MDMatrix<D, N>,
  notation: string,
  options?: { reduce?: false },
): MDMatrix<D, N>;
/**
 * The same view, which `reduce` strips of its axes of length 1.
 * @throws ShapeError if no axis is left; IndexError; ArgumentError.
 */
function region<D extends MatrixDType>(
  this: MDMatrix<D>,
  notation: string,
  options: { reduce?: boolean },
): MDMatrix<D>;
function region(this: MDMatrix, notation: string, options?: { reduce?: boolean }): MDMatrix {
  return twinOf('region', this.mdarray.region(notation, options));
}

export const forwarding = {
  /**
   * The sum with a scalar, or with an array that broadcasts, in new storage.
   * @throws ShapeError; DTypeError; MemoryError.
   */
  add: elementwise('add'),

  /**
   * The difference from a scalar, or from an array that broadcasts, in new storage.
   * @throws ShapeError; DTypeError; MemoryError.
   */
  sub: elementwise('sub'),

  /**
   * A row-major copy.
   * @throws MemoryError.
   */
  copy<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): MDMatrix<D, N> {
    return matrixOf(this.mdarray.copy());
  },

  /**
   * A view of row `index` as a vector. A stack gives a matrix, with a row from each of its own.
   * @throws IndexError; ShapeError for a vector.
   */
  row<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>, index: number): Line<D, N> {
    return line('row', this, 0, index) as Line<D, N>;
  },

  /**
   * A view of column `index` as a vector. A stack gives a matrix, with a row for each of its own.
   * @throws IndexError; ShapeError for a vector.
   */
  column<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>, index: number): Line<D, N> {
    return line('column', this, 1, index) as Line<D, N>;
  },

  region,

  /**
   * The transpose with every element conjugated: always a copy, even of a real matrix.
   * @throws MemoryError.
   */
  conjugateTranspose<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): MDMatrix<D, N> {
    checkLive('conjugateTranspose', this.mdarray);
    const mdarray = transposed(this.mdarray);
    return matrixOf(mdarray.type.kind === 'complex' ? mdarray.conj() : mdarray.copy());
  },

  /** A view with rows and columns exchanged, in each matrix of a stack. A vector stays as it is. */
  transpose<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>): MDMatrix<D, N> {
    return matrixOf(transposed(this.mdarray));
  },

  /**
   * A copy as nested lists.
   * @throws MemoryError if the JavaScript heap could not hold it.
   */
  toArray<D extends DType>(this: MDMatrix<D & MatrixDType>): NestedArray<ElementOf<D>> {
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

export const inspection: object = {
  [Symbol.for('nodejs.util.inspect.custom')](this: MDMatrix): string {
    return inspectArray('MDMatrix', this.mdarray);
  },
};
