// Factories that only matrices have.
import { factoryArguments } from '../array/factories.js';
import {
  type ArrayInput,
  asArray,
  asStorable,
  asView,
  type DTypeOfInput,
} from '../array/intake.js';
import { checkInteger } from '../core/arguments.js';
import { allocateZeros, viewOf } from '../core/create.js';
import { describe, describeShape } from '../core/describe.js';
import { type DType, type ElementType, TYPES } from '../core/dtype.js';
import { ArgumentError, ShapeError } from '../core/errors.js';
import { checkLayout, Layout } from '../core/layout.js';
import { MDArray } from '../core/mdarray.js';
import { isPlainObject } from '../core/plain-object.js';
import { type Promoted, promote } from '../core/promotion.js';
import { annotate, isMappedFactory, refuseSurplus, VARIADIC } from '../core/surplus.js';
import { identity } from '../linalg/power.js';
import { checkVector } from '../linalg/shapes.js';
import { diagonalOf } from '../linalg/views.js';
import { copyInto } from '../primitives/copy.js';
import { checkMatrixType, matrixOf, type MDMatrix, twinOf, typeOption } from './mdmatrix.js';
import type { AsMatrixDType, MatrixDTypeName, Named, Scalar } from './signatures.js';

/**
 * A view of an array of 1 to 3 dimensions as a vector, a matrix or a stack, with no copy.
 * @example
 * const array = MDArray.zeros([2, 2]);
 * MDMatrix.fromMDArray(array).set(0, 1, 7);
 * array; // => [[0, 7], [0, 0]]
 * @throws ShapeError; DTypeError for a dtype that a matrix cannot have; ArgumentError.
 */
function fromMDArray<D extends DType, N extends number = number>(
  array: MDArray<D>,
): MDMatrix<AsMatrixDType<D>, N>;
function fromMDArray(array: unknown): MDMatrix {
  const operation = 'fromMDArray';
  if (!(array instanceof MDArray)) throw ArgumentError.of(operation, 'an MDArray', describe(array));
  // A view of its own, so that reshaping the array in place leaves the matrix as it is.
  return twinOf(operation, viewOf(array, array.layout));
}

/** The order of a square matrix, or the rows and columns of any. */
export type Sides = number | readonly number[];

function layoutOfSides(operation: string, sides: unknown): Layout {
  if (!Array.isArray(sides)) {
    const n = checkInteger(operation, 'the order', sides, 0);
    return Layout.of(operation, [n, n]);
  }
  if (sides.length === 2) return checkLayout(operation, sides);
  throw ShapeError.of(operation, 'an order, or [rows, columns]', describe(sides));
}

/**
 * A new matrix with ones on its diagonal and zeros elsewhere: the identity of an order, or a matrix
 * of `[rows, columns]`. Its dtype is `float64` unless one is given.
 * @example
 * MDMatrix.eye('int32', 2); // => [[1, 0], [0, 1]]
 * MDMatrix.eye([2, 3]); // => [[1, 0, 0], [0, 1, 0]]
 * @throws ArgumentError unless the order is a whole number from 0; ShapeError; DTypeError; MemoryError.
 */
function eye<Name extends MatrixDTypeName>(dtype: Name, sides: Sides): MDMatrix<Named<Name>>;
function eye<Name extends MatrixDTypeName>(sides: Sides, dtype: Name): MDMatrix<Named<Name>>;
function eye(sides: Sides): MDMatrix<'float64'>;
function eye(this: unknown, ...args: unknown[]): MDMatrix {
  const operation = 'eye';
  // NumPy's eye(n, n) asks for what happens anyway.
  const given =
    typeof args.at(-1) === 'number' && args.at(-1) === args.at(-2) ? args.slice(0, -1) : args;
  const [type, sides] = factoryArguments(operation, this, given, 1, { takesList: true });
  checkMatrixType(operation, type);
  return matrixOf(identity(operation, type, layoutOfSides(operation, sides)));
}

/** An array operand, whose values a matrix of `type` can hold if that is given. */
function asEntries(operation: string, value: unknown, type: ElementType | undefined): MDArray {
  return type ? asStorable(operation, value, type) : asArray(operation, value);
}

/**
 * A new square matrix with a copy of `entries` on its diagonal, and zeros elsewhere. It has their
 * dtype unless one is given.
 * @example
 * MDMatrix.diagonal([1, 2], { dtype: 'int64' }); // => [[1n, 0n], [0n, 2n]]
 * @throws ShapeError unless `entries` is a vector; DTypeError; MemoryError.
 */
function diagonal<Name extends MatrixDTypeName>(
  entries: ArrayInput,
  options: { dtype: Name },
): MDMatrix<Named<Name>>;
function diagonal<Entries extends ArrayInput>(
  entries: Entries,
): MDMatrix<AsMatrixDType<DTypeOfInput<Entries>>>;
function diagonal(this: unknown, ...args: unknown[]): MDMatrix {
  const operation = 'diagonal';
  const [entries, second] = args;
  const hasOptions = isPlainObject(second);
  const stray = hasOptions ? Object.keys(second).find((name) => name !== 'dtype') : undefined;
  if (stray) throw ArgumentError.of(operation, 'no options but dtype', describe(stray));
  const wanted = hasOptions ? typeOption(operation, second) : undefined;
  const vector = asEntries(operation, entries, wanted);
  const type = wanted ?? vector.type;
  // NumPy's second argument is the diagonal, where 0 is the main one.
  const arity = hasOptions || second === 0 || isMappedFactory(this, args) ? 2 : 1;
  refuseSurplus(operation, args, arity, { dtype: type.name, ndim: 2 });
  checkVector(operation, vector);
  checkMatrixType(operation, type);
  const array = allocateZeros(operation, type, Layout.of(operation, [vector.size, vector.size]));
  copyInto(operation, diagonalOf(array), vector);
  return matrixOf(array);
}

/** The dtype in which all of `Blocks` meet. */
type CommonOfAll<Blocks extends readonly unknown[]> = Blocks extends readonly [infer Only]
  ? DTypeOfInput<Only>
  : Blocks extends readonly [infer First, ...infer Rest]
    ? CommonOfAll<Rest> extends infer Others extends DType
      ? Promoted<DTypeOfInput<First>, Others>
      : never
    : Blocks extends readonly []
      ? 'float64'
      : DTypeOfInput<Blocks[number]>;

function asBlock(operation: string, value: unknown, type: ElementType | undefined): MDArray {
  const block = asEntries(operation, value, type);
  if (block.ndim <= 2) return block.ndim === 2 ? block : block.reshape([1, block.size]);
  throw ShapeError.of(
    operation,
    'blocks of up to 2 dimensions',
    `shape ${describeShape(block.shape)}`,
  );
}

/**
 * A new matrix with copies of `blocks` corner to corner, and zeros elsewhere. A block may have any
 * shape; a vector is a row and a scalar is 1×1, as in SciPy. The dtype is the one in which they
 * meet, unless options with a `dtype` come last.
 * @example
 * MDMatrix.blockDiagonal([[1, 2]], 3, { dtype: 'int32' }); // => [[1, 2, 0], [0, 0, 3]]
 * @throws ShapeError for a stack; DTypeError; MemoryError.
 */
function blockDiagonal<Name extends MatrixDTypeName>(
  ...args: [...blocks: (ArrayInput | Scalar)[], options: { dtype: Name; shape?: never }]
): MDMatrix<Named<Name>>;
function blockDiagonal<Blocks extends readonly (ArrayInput | Scalar)[]>(
  ...blocks: Blocks
): MDMatrix<AsMatrixDType<CommonOfAll<Blocks>>>;
function blockDiagonal(...args: unknown[]): MDMatrix {
  const operation = 'blockDiagonal';
  const last = args.at(-1);
  const hasOptions = isPlainObject(last) && !asView(operation, last);
  const wanted = hasOptions ? typeOption(operation, last) : undefined;
  const blocks = (hasOptions ? args.slice(0, -1) : args).map((value) =>
    asBlock(operation, value, wanted),
  );
  const type =
    wanted ??
    blocks.map((block) => block.type).reduce(promote, blocks.at(0)?.type ?? TYPES.float64);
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

annotate(factories, { eye: VARIADIC, diagonal: VARIADIC, blockDiagonal: VARIADIC });
