// Turns the arguments of an elementwise method into operands.
import { checkInteger } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { type ElementType, holds, isWhole, TYPES } from '../../core/dtype.js';
import { naturalType } from '../../core/elements.js';
import { DTypeError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Op } from '../../primitives/ops.js';
import { asComparable } from '../comparable.js';
import { toFlatArray } from '../export.js';
import { asDense, fromNested, fromValues } from '../intake.js';
import { Scalar } from './plan.js';

/** A list of whole numbers as an array of `type`; any other list in the dtype that it has. */
function fromWholeNumbers(operation: string, list: unknown[], type: ElementType): MDArray {
  const items = fromNested(operation, list, TYPES.object);
  const values = toFlatArray(items);
  if (!values.every(isWhole)) return fromNested(operation, list, undefined);
  const misfit = values.find((value) => !holds(type, value));
  if (misfit !== undefined) {
    throw DTypeError.of(operation, `numbers that ${type.name} can hold`, describe(misfit));
  }
  return fromValues(operation, values, type, items.layout);
}

function fromList(
  operation: string,
  op: Op,
  list: unknown[],
  beside: ElementType,
  takesObjects: boolean,
): MDArray {
  if (op.name === 'ldexp') return fromWholeNumbers(operation, list, TYPES.int64);
  if (op.isPredicate && beside.isBigInt) {
    const exact = asComparable(operation, list, beside);
    if (exact.type.isNative || takesObjects) return exact;
  }
  // A list of numbers is float64, which would be of no use to an op on bits.
  const isBitwise = op.loops[beside.id] && !op.loops[TYPES.float64.id];
  if (!isBitwise) return fromNested(operation, list, undefined);
  return fromWholeNumbers(operation, list, beside.isInteger ? beside : TYPES.int32);
}

/** @throws DTypeError unless `exponent`, a dtype or the value of a scalar, is of whole numbers. */
export function checkExponent(operation: string, exponent: ElementType | Scalar): void {
  const isScalar = exponent instanceof Scalar;
  if (isScalar ? isWhole(exponent.value) : exponent.isInteger) return;
  const got = isScalar ? describe(exponent.value) : exponent.name;
  throw DTypeError.of(operation, 'integer exponents', got);
}

/**
 * The operand that an argument of `op` stands for, where the receiver has the dtype `beside`. With
 * `takesObjects`, a list that no native dtype holds exactly may become an `object` array.
 */
export function toOperand(
  operation: string,
  op: Op,
  value: unknown,
  beside: ElementType,
  takesObjects = false,
): MDArray | Scalar {
  if (op.name === 'round') return new Scalar(checkInteger(operation, 'digits', value ?? 0));
  const array = Array.isArray(value)
    ? fromList(operation, op, value, beside, takesObjects)
    : asDense(operation, value);
  if (op.name === 'ldexp') checkExponent(operation, array?.type ?? new Scalar(value));
  if (array) return array;
  const isAbsentBound = op.name === 'clip' && value == null;
  if (naturalType(value) || isAbsentBound || beside === TYPES.object) return new Scalar(value);
  throw DTypeError.of(operation, 'an array or a scalar', describe(value));
}
