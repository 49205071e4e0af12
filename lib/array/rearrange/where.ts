// Chooses each element from one of two operands.
import type { Complex } from '../../core/complex.js';
import { describe } from '../../core/describe.js';
import { type DType, type ElementType, holds, TYPES } from '../../core/dtype.js';
import { naturalType, toElement } from '../../core/elements.js';
import { DTypeError } from '../../core/errors.js';
import type { Fit, IfFits, IfFitted, Probe } from '../../core/generic.js';
import type { MDArray } from '../../core/mdarray.js';
import { scalarOperand, type Strided } from '../../core/native.js';
import {
  type Convert,
  promote,
  type Promoted,
  promoteScalar,
  type Replacing,
} from '../../core/promotion.js';
import type { Rational } from '../../core/rational.js';
import { copyAs } from '../../primitives/copy.js';
import { WHERE } from '../../primitives/elementwise.js';
import { truthsOf } from '../../primitives/masks.js';
import { apply } from '../../primitives/primitive.js';
import { Scalar, type Typed } from '../elementwise/plan.js';
import type { Meet } from '../elementwise/signatures.js';
import {
  type ArrayInput,
  asArray,
  asDense,
  type DTypeOfInput,
  type Evaluable,
  fromNested,
  isArrayObject,
  refuseSparse,
} from '../intake.js';

type Numeric = number | bigint | boolean | Complex | Rational;
/** Says nothing of the dtype, so that generic code can decide it too. */
type AnyArray = { readonly dtype: unknown } | ArrayInput;

type BesideNumber<D extends DType, N> = Meet<Convert<D, Replacing<'string', 'object'>>, N>;

type Beside<D extends DType, Other> = Other extends AnyArray | string
  ? Promoted<D, DTypeOfInput<Other>>
  : Other extends Numeric
    ? BesideNumber<D, Other>
    : 'object';

type Choice<A, B> = A extends AnyArray
  ? IfFits<B, Numeric, BesideNumber<DTypeOfInput<A>, B>, Beside<DTypeOfInput<A>, B>>
  : B extends AnyArray
    ? Beside<DTypeOfInput<B>, A>
    : Promoted<DTypeOfInput<A>, DTypeOfInput<B>>;

/** The dtype of a choice between `A` and `B`. A number goes second, since its type may be generic. */
export type ChoiceDType<A, B> =
  Probe<[A]> extends Probe<infer K extends Fit<Numeric>>
    ? IfFitted<K, Choice<B, A>, Choice<A, B>>
    : Choice<A, B>;

const OPERATION = 'where';

/** One of the two things to choose from. */
export function toChoice(value: unknown): MDArray | Scalar {
  if (value === undefined) throw DTypeError.of(OPERATION, 'an array or a scalar', 'undefined');
  if (Array.isArray(value)) return fromNested(OPERATION, value, undefined);
  refuseSparse(OPERATION, value);
  return asDense(OPERATION, value) ?? new Scalar(value);
}

export function toMask(value: unknown): MDArray {
  const mask = asArray(OPERATION, value);
  // Any other object would count as one true element.
  if (mask.type !== TYPES.object || mask.ndim > 0 || isArrayObject(value)) return mask;
  throw DTypeError.of(OPERATION, 'an array or a boolean as the mask', describe(value));
}

/** The dtype in which two choices meet. */
export function choiceType(a: Typed | Scalar, b: Typed | Scalar): ElementType {
  if (!(a instanceof Scalar)) {
    return b instanceof Scalar ? promoteScalar(a.type, b.value) : promote(a.type, b.type);
  }
  if (!(b instanceof Scalar)) return promoteScalar(b.type, a.value);
  return promote(naturalType(a.value) ?? TYPES.object, naturalType(b.value) ?? TYPES.object);
}

/** A scalar choice as an element of `type`. */
export function choiceAsElement(choice: unknown, type: ElementType): unknown {
  const isNumber = typeof choice === 'number' || typeof choice === 'bigint';
  if (isNumber && type.isInteger && !holds(type, choice)) {
    throw DTypeError.of(OPERATION, `a scalar that ${type.name} can hold`, describe(choice));
  }
  const value = typeof choice === 'boolean' && type !== TYPES.object ? Number(choice) : choice;
  return toElement(OPERATION, type, value);
}

/** A choice in the kind of storage that `type` has. The kernel converts among native dtypes. */
function toInput(choice: MDArray | Scalar, type: ElementType, slot: number): Strided {
  if (choice instanceof Scalar) {
    return scalarOperand(type, choiceAsElement(choice.value, type), slot);
  }
  const isReady = choice.type === type || (choice.type.isNative && type.isNative);
  return isReady ? choice : copyAs(OPERATION, choice, type);
}

export function where(mask: unknown, a: unknown, b: unknown): MDArray {
  const truths = toMask(mask);
  const first = toChoice(a);
  const second = toChoice(b);
  const type = choiceType(first, second);
  const flags = type.isNative ? truthsOf(OPERATION, truths) : copyAs(OPERATION, truths, TYPES.bool);
  return apply(OPERATION, WHERE, type, [flags, toInput(first, type, 0), toInput(second, type, 1)]);
}

export const choosing = {
  /**
   * A new array that has `a`'s elements where `mask` is true or non-zero, and `b`'s elsewhere. The
   * three broadcast together, and `a` and `b` meet in a dtype as they do in arithmetic.
   * @example
   * const x = MDArray.from([-1, 2, -3]);
   * MDArray.where(x.gt(0), x, 0); // => [0, 2, 0]
   * @throws ShapeError; DTypeError for a scalar that an integer dtype cannot hold; MemoryError.
   */
  where<const A, const B>(
    mask: ArrayInput | Evaluable | boolean,
    a: A,
    b: B,
  ): MDArray<ChoiceDType<A, B>> {
    return where(mask, a, b) as MDArray<ChoiceDType<A, B>>;
  },
};
