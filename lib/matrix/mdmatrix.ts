// MDMatrix as its topics and the layers above see it, and the arrays that a matrix can hold.
import { checkOptions } from '../core/arguments.js';
import type { MadeByFactories, Members } from '../core/assemble.js';
import { describeShape } from '../core/describe.js';
import { checkDType, type ElementType } from '../core/dtype.js';
import { DTypeError, ShapeError } from '../core/errors.js';
import type { MDArray } from '../core/mdarray.js';
import { FROM_FACTORY, MDMatrix as State } from './state.js';
import type * as statics from './statics.js';
import type * as topics from './topics.js';

const DTYPES = [
  'int32',
  'int64',
  'float32',
  'float64',
  'complex64',
  'complex128',
  'rational',
] as const;

// `Extract` gives the union a name of its own, which hovers show instead of its members.
/** The dtypes that a matrix can have. */
export type MatrixDType = Extract<(typeof DTYPES)[number], string>;

/**
 * A vector, a matrix or a stack of matrices: the twin of an {@link MDArray}, over the same storage.
 * `N` is 1 for a known vector and 3 for a known stack; otherwise the types assume a matrix.
 */
export interface MDMatrix<D extends MatrixDType = MatrixDType, N extends number = number>
  extends State<D, N>, Members<typeof topics> {}

/**
 * Makes matrices through its factories, such as `MDMatrix.fromMDArray` and `MDMatrix.eye`.
 * @class
 */
export const MDMatrix = State as unknown as MadeByFactories<MDMatrix> & Members<typeof statics>;

/** The matrix that holds `array`. The caller has checked its dtype and rank. */
export function matrixOf<D extends MatrixDType = MatrixDType, N extends number = number>(
  array: MDArray,
): MDMatrix<D, N> {
  return new State(array, FROM_FACTORY) as MDMatrix<D, N>;
}

export function checkMatrixType(operation: string, { name }: ElementType): void {
  if ((DTYPES as readonly string[]).includes(name)) return;
  throw DTypeError.of(operation, `a matrix dtype (${DTYPES.join(', ')})`, name);
}

/** The dtype, if it is given, of a factory that has no other option. */
export function typeOption(
  operation: string,
  options: { dtype?: unknown } | undefined,
): ElementType | undefined {
  const { dtype } = checkOptions(operation, options, ['dtype']);
  if (dtype == null) return undefined;
  const type = checkDType(operation, dtype);
  checkMatrixType(operation, type);
  return type;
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
