// Factories that only matrices have.
import { allocateZeros, viewOf } from '../array/create.js';
import { leadingType } from '../array/factories.js';
import { MDArray } from '../array/mdarray.js';
import { fillWith } from '../array/transfer.js';
import { checkInteger } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import type { DType } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { ArgumentError } from '../core/errors.js';
import { Layout } from '../core/layout.js';
import { checkMatrixType, MDMatrix, twinOf } from './mdmatrix.js';
import type { AsMatrixDType, MatrixDTypeName, Named } from './signatures.js';

/**
 * A view of an array of 1 to 3 dimensions as a vector, a matrix or a stack, with no copy.
 * @throws ShapeError; DTypeError for a dtype that a matrix cannot have; ArgumentError.
 */
function fromMDArray<D extends DType, N extends number = number>(
  array: MDArray<D>,
): MDMatrix<AsMatrixDType<D>, N>;
function fromMDArray(array: unknown): MDMatrix {
  const operation = 'fromMDArray';
  if (!(array instanceof MDArray)) throw ArgumentError.of(operation, 'an MDArray', describe(array));
  // A view of its own, so that reshaping the array in place leaves the matrix as it is.
  return twinOf(operation, viewOf(array as MDArray, array.layout));
}

/**
 * A new identity matrix of order `n`.
 * @throws ArgumentError unless `n` is a whole number from 0; DTypeError; MemoryError.
 */
function eye<Name extends MatrixDTypeName>(dtype: Name, n: number): MDMatrix<Named<Name>>;
function eye(n: number): MDMatrix<'float64'>;
function eye(...args: unknown[]): MDMatrix {
  const operation = 'eye';
  const [type, order] = leadingType(operation, args);
  checkMatrixType(operation, type);
  const n = checkInteger(operation, 'the order', order, 0);
  const array = allocateZeros(operation, type, Layout.of(operation, [n, n]));
  fillWith(operation, viewOf(array, new Layout([n], [n + 1])), toElement(operation, type, 1));
  return new MDMatrix(array);
}

export const factories = { fromMDArray, eye };
