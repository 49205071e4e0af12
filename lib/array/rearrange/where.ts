// Chooses each element from one of two operands.
import type { Complex } from '../../core/complex.js';
import { describe } from '../../core/describe.js';
import { type DType, type ElementType, holds, TYPES } from '../../core/dtype.js';
import { naturalType, toElement } from '../../core/elements.js';
import { DTypeError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import { scalarOperand, type Strided } from '../../core/native.js';
import { promote, type Promote, promoteScalar, type PromoteScalar } from '../../core/promotion.js';
import type { Rational } from '../../core/rational.js';
import { copyAs } from '../../primitives/copy.js';
import { WHERE } from '../../primitives/elementwise.js';
import { truthsOf } from '../../primitives/masks.js';
import { apply } from '../../primitives/primitive.js';
import { Scalar, type Typed } from '../elementwise/plan.js';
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

type BesideScalar<D extends DType, Scalar> = Scalar extends string
  ? Promote<D, 'string'>
  : Scalar extends number | bigint | boolean | Complex | Rational
    ? D extends 'string'
      ? 'object'
      : PromoteScalar<D, Scalar>
    : 'object';

/** The dtype of a choice between `A` and `B`, each an array or a scalar. */
export type ChoiceDType<A, B> = A extends ArrayInput | Evaluable
  ? B extends ArrayInput | Evaluable
    ? Promote<DTypeOfInput<A>, DTypeOfInput<B>>
    : BesideScalar<DTypeOfInput<A>, B>
  : B extends ArrayInput | Evaluable
    ? BesideScalar<DTypeOfInput<B>, A>
    : Promote<DTypeOfInput<A>, DTypeOfInput<B>>;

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
