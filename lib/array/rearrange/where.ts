// Chooses each element from one of two operands.
import { addon, type Kernel } from '../../core/addon.js';
import { broadcastTogether, stretch } from '../../core/broadcast.js';
import { Cursor } from '../../core/cursor.js';
import { describe } from '../../core/describe.js';
import { type DType, type ElementType, holds, TYPES } from '../../core/dtype.js';
import { naturalType, toElement } from '../../core/elements.js';
import { DTypeError } from '../../core/errors.js';
import { callNative, scalarOperand, type Strided } from '../../core/native.js';
import { type Promote, promote, promoteScalar, type PromoteScalar } from '../../core/promotion.js';
import type { Complex } from '../../core/complex.js';
import type { Rational } from '../../core/rational.js';
import { allocate } from '../../core/create.js';
import {
  type ArrayInput,
  asArray,
  asView,
  type DTypeOfInput,
  fromNested,
  refuseSparse,
} from '../intake.js';
import { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { truthsOf } from './masks.js';

declare module '../../core/addon.js' {
  interface Addon {
    where: Kernel;
  }
}

type BesideScalar<D extends DType, Scalar> = Scalar extends string
  ? Promote<D, 'string'>
  : Scalar extends number | bigint | boolean | Complex | Rational
    ? D extends 'string'
      ? 'object'
      : PromoteScalar<D, Scalar>
    : 'object';

/** The dtype of a choice between `A` and `B`, each an array or a scalar. */
export type ChoiceDType<A, B> = A extends ArrayInput
  ? B extends ArrayInput
    ? Promote<DTypeOfInput<A>, DTypeOfInput<B>>
    : BesideScalar<DTypeOfInput<A>, B>
  : B extends ArrayInput
    ? BesideScalar<DTypeOfInput<B>, A>
    : Promote<DTypeOfInput<A>, DTypeOfInput<B>>;

const OPERATION = 'where';

/** An array, or the scalar as it came. */
export function toChoice(value: unknown): unknown {
  if (value === undefined) throw DTypeError.of(OPERATION, 'an array or a scalar', 'undefined');
  if (Array.isArray(value)) return fromNested(OPERATION, value, undefined);
  refuseSparse(OPERATION, value);
  return asView(OPERATION, value) ?? value;
}

function commonType(a: unknown, b: unknown): ElementType {
  if (a instanceof MDArray) {
    return b instanceof MDArray ? promote(a.type, b.type) : promoteScalar(a.type, b);
  }
  if (b instanceof MDArray) return promoteScalar(b.type, a);
  return promote(naturalType(a) ?? TYPES.object, naturalType(b) ?? TYPES.object);
}

/** A choice in the kind of storage that `type` has. The kernel converts among native dtypes. */
function toOperand(choice: unknown, type: ElementType, slot: number): Strided {
  if (choice instanceof MDArray) {
    const isReady = choice.type === type || (choice.type.isNative && type.isNative);
    return isReady ? choice : copyAs(OPERATION, choice as MDArray, type);
  }
  return scalarOperand(type, choiceAsElement(choice, type), slot);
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

/** A function that returns the operand's next element, as it is broadcast to `shape`. */
function readerOf({ storage, layout, offset }: Strided, shape: readonly number[]): () => unknown {
  const cursor = new Cursor({ layout: stretch(layout, shape), offset });
  return () => storage.read(OPERATION, cursor.advance());
}

function chooseValues(result: MDArray, mask: MDArray, a: Strided, b: Strided): void {
  const truths = mask.type === TYPES.bool ? mask : copyAs(OPERATION, mask, TYPES.bool);
  const [isTrue, nextOfA, nextOfB] = [truths, a, b].map((each) => readerOf(each, result.shape));
  const values = result.storage.values(OPERATION);
  for (let i = 0; i < result.size; i++) {
    const ifTrue = nextOfA();
    const ifFalse = nextOfB();
    values[i] = isTrue() ? ifTrue : ifFalse;
  }
}

export const choosing = {
  /**
   * A new array that has `a`'s elements where `mask` is true or non-zero, and `b`'s elsewhere. The
   * three broadcast together, and `a` and `b` meet in a dtype as they do in arithmetic.
   *
   * @example
   * const rectified = MDArray.where(x.gt(0), x, 0);
   * @throws ShapeError; DTypeError for a scalar that an integer dtype cannot hold; MemoryError.
   */
  where<const A, const B>(mask: ArrayInput | boolean, a: A, b: B): MDArray<ChoiceDType<A, B>> {
    const truths = truthsOf(OPERATION, asArray(OPERATION, mask));
    const [first, second] = [toChoice(a), toChoice(b)];
    const type = commonType(first, second);
    const [ifTrue, ifFalse] = [toOperand(first, type, 0), toOperand(second, type, 1)];
    const ofChoices = broadcastTogether(OPERATION, ifTrue.layout, ifFalse.layout);
    const layout = broadcastTogether(OPERATION, truths.layout, ofChoices);
    const result = allocate(OPERATION, type, layout);
    if (type.isNative) callNative(OPERATION, addon.where, result, truths, ifTrue, ifFalse);
    else chooseValues(result, truths, ifTrue, ifFalse);
    return result as MDArray<ChoiceDType<A, B>>;
  },
};
