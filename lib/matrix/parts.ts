// Triangles of a matrix, and its columns in another order.
import { type ArrayInput, asArray } from '../array/intake.js';
import { checkChoice, checkIndex, checkOptions } from '../core/arguments.js';
import { describe, describeShape } from '../core/describe.js';
import { requireList } from '../core/engine-limits.js';
import { ArgumentError, ShapeError } from '../core/errors.js';
import type { MDArray } from '../core/mdarray.js';
import { sidesOf } from '../linalg/shapes.js';
import { type Side, triangle } from '../linalg/triangle.js';
import { checkLive } from '../linalg/views.js';
import { type MatrixDType, matrixOf, type MDMatrix } from './mdmatrix.js';
import { matrices } from './operands.js';
import { replaceInPlace } from './results.js';

const CONVENTIONS = ['intuitive', 'lapack'] as const;

/** How `permuteColumns` reads its order. */
export interface PermuteOptions {
  /**
   * `'intuitive'`, the default: column i of the result is column `order[i]`. `'lapack'`: column i
   * is swapped with column `order[i]`, for each i in turn.
   */
  convention?: (typeof CONVENTIONS)[number];
}

function keepTriangle<Self extends MDMatrix>(
  operation: string,
  matrix: Self,
  side: Side,
  k?: number,
): Self {
  return replaceInPlace(operation, matrix, (_, a) =>
    triangle(operation, matrices(operation, a), side, k),
  );
}

/** For each column of the result, the column that it comes from. */
function sourceColumns(
  operation: string,
  order: MDArray,
  columns: number,
  isSwaps: boolean,
): number[] {
  if (order.ndim !== 1 || order.size > columns || (order.size < columns && !isSwaps)) {
    const expected = `an order of ${isSwaps ? 'up to ' : ''}${columns} columns`;
    throw ShapeError.of(operation, expected, `shape ${describeShape(order.shape)}`);
  }
  // Two lists and a Set.
  requireList(operation, columns, 64);
  const given = order
    .toFlatArray()
    .map((index) =>
      checkIndex(operation, typeof index === 'bigint' ? Number(index) : index, columns),
    );
  if (!isSwaps) {
    if (new Set(given).size === columns) return given;
    throw ArgumentError.of(operation, 'each column once', describe(given));
  }
  const sources = Array.from({ length: columns }, (_, j) => j);
  given.forEach((other, j) => {
    [sources[j], sources[other]] = [sources[other], sources[j]];
  });
  return sources;
}

function permuted(
  operation: string,
  a: MDArray,
  order: unknown,
  options?: PermuteOptions,
): MDArray {
  const { convention } = checkOptions(operation, options, ['convention']);
  const isSwaps = checkChoice(operation, 'convention', convention, CONVENTIONS) === 'lapack';
  const [, columns] = sidesOf(operation, matrices(operation, a));
  const sources = sourceColumns(operation, asArray(operation, order), columns, isSwaps);
  checkLive(operation, a);
  return a.take(Int32Array.from(sources), -1);
}

export const parts = {
  /**
   * A copy with zeros below diagonal `k`: 0 is the main one, and 1 the one above it.
   * @example
   * MDMatrix.ones([2, 3]).triu(1); // => [[0, 1, 1], [0, 0, 1]]
   * @throws ShapeError for a vector; ArgumentError unless `k` is an integer.
   */
  triu<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>, k?: number): MDMatrix<D, N> {
    return matrixOf(triangle('triu', matrices('triu', this.mdarray), 'upper', k));
  },

  /**
   * A copy with zeros above diagonal `k`: 0 is the main one, and −1 the one below it.
   * @throws ShapeError for a vector; ArgumentError unless `k` is an integer.
   */
  tril<D extends MatrixDType, N extends number>(this: MDMatrix<D, N>, k?: number): MDMatrix<D, N> {
    return matrixOf(triangle('tril', matrices('tril', this.mdarray), 'lower', k));
  },

  /**
   * Zeroes all below diagonal `k`, in place.
   * @throws ShapeError for a vector; ArgumentError unless `k` is an integer, or if read-only.
   */
  triuInPlace<Self extends MDMatrix>(this: Self, k?: number): Self {
    return keepTriangle('triuInPlace', this, 'upper', k);
  },

  /**
   * Zeroes all above diagonal `k`, in place.
   * @throws ShapeError for a vector; ArgumentError unless `k` is an integer, or if read-only.
   */
  trilInPlace<Self extends MDMatrix>(this: Self, k?: number): Self {
    return keepTriangle('trilInPlace', this, 'lower', k);
  },

  /**
   * Zeroes all above the main diagonal, in place, in a matrix of any shape.
   * @throws ShapeError for a vector; ArgumentError if read-only.
   */
  trapezoidalLowerInPlace<Self extends MDMatrix>(this: Self): Self {
    return keepTriangle('trapezoidalLowerInPlace', this, 'lower', 0);
  },

  /**
   * A copy with the columns in another order. Indices count from 0 in both conventions.
   * @example
   * const a = MDMatrix.from([[10, 20, 30]]);
   * a.permuteColumns([2, 0, 1]); // => [[30, 10, 20]]
   * a.permuteColumns([2, 2], { convention: 'lapack' }); // => [[30, 10, 20]]
   * @throws ShapeError for a vector or an order of the wrong length; IndexError; ArgumentError if
   * an `'intuitive'` order repeats a column.
   */
  permuteColumns<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
    order: ArrayInput,
    options?: PermuteOptions,
  ): MDMatrix<D, N> {
    return matrixOf(permuted('permuteColumns', this.mdarray, order, options));
  },

  /**
   * {@link MDMatrix.permuteColumns}, in place. It needs room for a copy meanwhile.
   * @example
   * MDMatrix.from([[1, 2, 3]]).permuteColumnsInPlace([2, 0, 1]); // => [[3, 1, 2]]
   * @throws ShapeError for a vector or an order of the wrong length; IndexError; ArgumentError if
   * an `'intuitive'` order repeats a column, or if read-only.
   */
  permuteColumnsInPlace<Self extends MDMatrix>(
    this: Self,
    order: ArrayInput,
    options?: PermuteOptions,
  ): Self {
    return replaceInPlace('permuteColumnsInPlace', this, (operation, a) =>
      permuted(operation, a, order, options),
    );
  },
};
