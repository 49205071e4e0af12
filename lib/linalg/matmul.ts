// The matrix product of arrays.
import { checkTarget } from '../array/elementwise/apply.js';
import { checkCast } from '../array/elementwise/plan.js';
import { type ArrayInput, asArray, type DTypeOfInput, hasSparseStorage } from '../array/intake.js';
import { checkOptions } from '../core/arguments.js';
import { type AsyncOptions, inBackground, throwIfAborted } from '../core/background/signal.js';
import { describe, describeShape } from '../core/describe.js';
import type { DType } from '../core/dtype.js';
import { DTypeError, ShapeError } from '../core/errors.js';
import { sameShape } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { type Promoted, promote } from '../core/promotion.js';
import { copyInto } from '../primitives/copy.js';
import { MATMUL, productLayout } from '../primitives/matmul.js';
import { applyInto } from '../primitives/primitive.js';
import { multiply, planProduct } from './products.js';
import { checkLive } from './views.js';

interface RawOptions {
  out?: unknown;
}

function rightFactor(operation: string, value: unknown): MDArray {
  if (!hasSparseStorage(value)) return asArray(operation, value);
  const expected =
    'a dense array: write a.matmul(s.toDense()), or s.mult(a) for a sparse matrix on the left';
  throw DTypeError.of(operation, expected, describe(value));
}

/** Returns `out`. As in NumPy it may add batch axes, but the product's own axes never stretch. */
function checkOut(operation: string, a: MDArray, b: MDArray, out: unknown): MDArray {
  const layout = productLayout(operation, [a, b]);
  const target = checkTarget(operation, out, layout);
  const ownAxes = Number(a.ndim > 1) + Number(b.ndim > 1);
  const ending = ({ shape, rank } = layout) => shape.slice(rank - ownAxes);
  if (!sameShape(ending(), ending(target.layout))) {
    const expected = `out to have the shape ${describeShape(layout.shape)}`;
    throw ShapeError.of(operation, expected, describeShape(target.shape));
  }
  checkCast(operation, promote(a.type, b.type), target.type);
  checkLive(operation, target);
  return target;
}

function moveInto(operation: string, target: MDArray, product: MDArray): MDArray {
  copyInto(operation, target, product);
  product.dispose();
  return target;
}

/** NumPy's `a @ b`. */
export function matmul(
  operation: string,
  a: MDArray,
  other: unknown,
  options?: RawOptions,
): MDArray {
  const { out } = checkOptions(operation, options, ['out']);
  const b = rightFactor(operation, other);
  if (out === undefined) return multiply(operation, a, b);
  const target = checkOut(operation, a, b, out);
  const type = promote(a.type, b.type);
  if (!type.isNative) return moveInto(operation, target, multiply(operation, a, b));
  applyInto(operation, MATMUL, type, [a, b], target);
  return target;
}

/** `out` is written only at the end, so that a call that is aborted has changed nothing. */
export function matmulAsync(
  operation: string,
  a: MDArray,
  other: unknown,
  options?: RawOptions & AsyncOptions,
): Promise<MDArray> {
  return inBackground(operation, options, async (rest, signal) => {
    const { out } = checkOptions<RawOptions & AsyncOptions>(operation, rest, ['out', 'signal']);
    const b = rightFactor(operation, other);
    const target = out === undefined ? undefined : checkOut(operation, a, b, out);
    const product = await planProduct(operation, a, b).runAsync(signal);
    throwIfAborted(signal);
    if (!target) return product;
    // It may have been reshaped meanwhile.
    return moveInto(operation, checkTarget(operation, target, product.layout), product);
  });
}

/** The options of `matmul`. */
export interface MatmulOptions<Out> {
  /**
   * Takes the product, and is returned. It may be any view, and may overlap the operands. Its dtype
   * may differ, unless it is of a lower kind, as an integer is below a float.
   */
  out: Out;
}

/**
 * The matrix product, as NumPy's `a @ b`, in a new array of the promoted dtype. The last two axes
 * hold the matrices, and any before them broadcast. A vector is a row on the left and a column on
 * the right, so two vectors give an array with no axes. Integers wrap, booleans multiply by "and"
 * and add by "or", and fractions are exact. A transposed operand is not copied.
 * @example
 * const a = MDArray.from([[1, 2], [3, 4]]);
 * a.matmul(a); // => [[7, 10], [15, 22]]
 * a.matmul([1, 10]); // => [21, 43]
 * a.row(0).matmul(a.row(1)).get(); // => 11
 * MDArray.ones([5, 1, 2, 3]).matmul(MDArray.ones([4, 3, 7])).shape; // => [5, 4, 2, 7]
 * @throws ShapeError, also for a scalar; DTypeError for text, objects or a sparse operand; MemoryError.
 */
function matmulMethod<D extends DType, Other extends ArrayInput>(
  this: MDArray<D>,
  other: Other,
  options?: Record<string, never>,
): MDArray<Promoted<D, DTypeOfInput<Other>>>;
/**
 * The matrix product, stored in `out`.
 * @example
 * const a = MDArray.from([[1, 2], [3, 4]]);
 * a.matmul(a, { out: a });
 * a; // => [[7, 10], [15, 22]]
 * @throws ShapeError; DTypeError if `out` cannot hold the product; ArgumentError if it is read-only.
 */
function matmulMethod<Out extends MDArray>(other: ArrayInput, options: MatmulOptions<Out>): Out;
function matmulMethod(this: MDArray, other: unknown, options?: RawOptions): MDArray {
  return matmul('matmul', this, other, options);
}

/**
 * {@link MDArray.matmul} on another thread: the same new array, and its errors as rejections. Leave
 * the operands as they are until it settles. Fractions are multiplied between turns of the event loop.
 * @example
 * await MDArray.from([[1, 2], [3, 4]]).matmulAsync([1, 10]); // => [21, 43]
 */
function matmulAsyncMethod<D extends DType, Other extends ArrayInput>(
  this: MDArray<D>,
  other: Other,
  options?: AsyncOptions & { out?: undefined },
): Promise<MDArray<Promoted<D, DTypeOfInput<Other>>>>;
/**
 * The matrix product on another thread. It is copied to `out` once it is complete, so a call that
 * fails or is aborted leaves `out` as it was.
 */
function matmulAsyncMethod<Out extends MDArray>(
  other: ArrayInput,
  options: MatmulOptions<Out> & AsyncOptions,
): Promise<Out>;
function matmulAsyncMethod(
  this: MDArray,
  other: unknown,
  options?: RawOptions & AsyncOptions,
): Promise<MDArray> {
  return matmulAsync('matmulAsync', this, other, options);
}

export const matrixProducts = { matmul: matmulMethod, matmulAsync: matmulAsyncMethod };
