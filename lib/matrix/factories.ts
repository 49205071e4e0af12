// Factories that only matrices have.
import { allocateZeros, viewOf } from '../core/create.js';
import { leadingType } from '../array/factories.js';
import { type ArrayInput, asArray, type DTypeOfInput } from '../array/intake.js';
import { MDArray } from '../core/mdarray.js';
import { copyInto, fillWith } from '../primitives/copy.js';
import { checkInteger } from '../core/arguments.js';
import { describe, describeShape } from '../core/describe.js';
import { type DType, TYPES } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { ArgumentError, ShapeError } from '../core/errors.js';
import { Layout } from '../core/layout.js';
import { type Promote, promote } from '../core/promotion.js';
import { annotate, refuseSurplus } from '../core/surplus.js';
import { checkMatrixType, matrixOf, type MDMatrix, twinOf } from './mdmatrix.js';
import { checkVector, diagonalOf } from './views.js';
import type { AsMatrixDType, MatrixDTypeName, Named, Scalar } from './signatures.js';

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
  refuseSurplus(operation, args, typeof args[0] === 'string' ? 2 : 1, { dtype: type.name });
  checkMatrixType(operation, type);
  const n = checkInteger(operation, 'the order', order, 0);
  const array = allocateZeros(operation, type, Layout.of(operation, [n, n]));
  fillWith(operation, diagonalOf(array), toElement(operation, type, 1));
  return matrixOf(array);
}

/**
 * A new square matrix with a copy of `entries` on its diagonal, and zeros elsewhere.
 * @throws ShapeError unless `entries` is a vector; DTypeError; MemoryError.
 */
function diagonal<Entries extends ArrayInput>(
  entries: Entries,
): MDMatrix<AsMatrixDType<DTypeOfInput<Entries>>>;
function diagonal(entries: unknown): MDMatrix {
  const operation = 'diagonal';
  const vector = asArray(operation, entries);
  checkVector(operation, vector);
  checkMatrixType(operation, vector.type);
  const array = allocateZeros(
    operation,
    vector.type,
    Layout.of(operation, [vector.size, vector.size]),
  );
  copyInto(operation, diagonalOf(array), vector);
  return matrixOf(array);
}

/** The dtype in which all of `Blocks` meet. */
type CommonOfAll<Blocks extends readonly unknown[]> = Blocks extends readonly [infer Only]
  ? DTypeOfInput<Only>
  : Blocks extends readonly [infer First, ...infer Rest]
    ? Promote<DTypeOfInput<First>, CommonOfAll<Rest>>
    : Blocks extends readonly []
      ? 'float64'
      : DTypeOfInput<Blocks[number]>;

function asBlock(operation: string, value: unknown): MDArray {
  const block = asArray(operation, value);
  if (block.ndim <= 2) return block.ndim === 2 ? block : block.reshape([1, block.size]);
  throw ShapeError.of(
    operation,
    'blocks of up to 2 dimensions',
    `shape ${describeShape(block.shape)}`,
  );
}

/**
 * A new matrix with copies of `blocks` corner to corner, and zeros elsewhere. A block may have any
 * shape; a vector is a row and a scalar is 1×1, as in SciPy.
 * @throws ShapeError for a stack; DTypeError; MemoryError.
 */
function blockDiagonal<Blocks extends readonly (ArrayInput | Scalar)[]>(
  ...blocks: Blocks
): MDMatrix<AsMatrixDType<CommonOfAll<Blocks>>>;
function blockDiagonal(...values: unknown[]): MDMatrix {
  const operation = 'blockDiagonal';
  const blocks = values.map((value) => asBlock(operation, value));
  const type =
    blocks.length > 0 ? blocks.map((block) => block.type).reduce(promote) : TYPES.float64;
  checkMatrixType(operation, type);
  const shape = [0, 1].map((axis) => blocks.reduce((sum, block) => sum + block.shape[axis], 0));
  const array = allocateZeros(operation, type, Layout.of(operation, shape));
  let corner = 0;
  for (const block of blocks) {
    const place = new Layout(block.layout.shape, array.layout.strides);
    if (block.size > 0) copyInto(operation, viewOf(array, place, corner), block);
    corner += block.shape[0] * shape[1] + block.shape[1];
  }
  return matrixOf(array);
}

export const factories = { fromMDArray, eye, diagonal, blockDiagonal };

annotate(factories, { eye: { arity: Infinity }, blockDiagonal: { arity: Infinity } });
