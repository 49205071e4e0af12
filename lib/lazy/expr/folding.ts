// Computes the parts of a template that have no array in them, so that they stay weak scalars.
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import type { Action } from './operators.js';

/** No dtype holds a number of more bits, and far larger bigints take minutes to compute. */
const MOST_BITS = 1024n;
const LARGEST = 1n << MOST_BITS;

const GROWING = new Set(['pow', 'shiftLeft', 'shiftRightSigned']);

const exceeds = (value: bigint, limit: bigint): boolean => value > limit || value < -limit;

function foldBigInts({ method, fold }: Action, operands: readonly bigint[]): unknown {
  const refusal = (): ArgumentError =>
    ArgumentError.of('expr', `bigints that ${method} can take`, describe(operands));
  const [a, b] = operands;
  if (operands.some((operand) => exceeds(operand, LARGEST))) throw refusal();
  if (GROWING.has(method) && exceeds(b, MOST_BITS)) throw refusal();
  try {
    // The same operators work on bigints, which the types cannot say.
    return fold!(a as never, b as never);
  } catch {
    throw refusal();
  }
}

/**
 * What JavaScript's own operator gives, if the operands are all numbers or all bigints. Booleans
 * beside numbers count as 0 and 1.
 * @throws ArgumentError
 */
export function foldPrimitives(action: Action, operands: readonly unknown[]): unknown {
  if (!action.fold) return undefined;
  if (operands.every((each) => typeof each === 'bigint')) return foldBigInts(action, operands);
  const isNumeric =
    operands.some((each) => typeof each === 'number') &&
    operands.every((each) => typeof each === 'number' || typeof each === 'boolean');
  return isNumeric ? action.fold(Number(operands[0]), Number(operands[1])) : undefined;
}
