// Checks the operands of the order statistics.
import { asArray } from '../../array/intake.js';
import { allocate } from '../../core/create.js';
import { describeShape } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ShapeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import type { Lanes } from '../../primitives/reduce/lanes.js';
import { checkReal } from '../../primitives/reduce/real-values.js';
import { checkNonEmpty } from '../../primitives/reduce/reduce.js';
import { lanesOf, type StatisticOptions } from '../lanes.js';

/** An operand that must have one axis. */
export function asList(operation: string, noun: string, value: unknown): MDArray {
  const list = asArray(operation, value);
  if (list.ndim === 1) return list;
  throw ShapeError.of(operation, `a list of ${noun}`, `shape ${describeShape(list.shape)}`);
}

/** A new float64 vector of a user's list of numbers. */
export function copyOfNumbers(operation: string, noun: string, value: unknown): MDArray<'float64'> {
  const list = asList(operation, noun, value);
  checkReal(operation, list.type);
  return copyAs(operation, list, TYPES.float64);
}

export function nonEmptyLanes(
  operation: string,
  array: MDArray,
  options: StatisticOptions | undefined,
): Lanes {
  const lanes = lanesOf(operation, array, options);
  checkNonEmpty(operation, array, lanes);
  checkReal(operation, array.type);
  return lanes;
}

export function vectorOf(operation: string, numbers: readonly number[]): MDArray<'float64'> {
  const vector = allocate(operation, TYPES.float64, new Layout([numbers.length]));
  for (let i = 0; i < numbers.length; i++) vector.storage.write(operation, i, numbers[i]);
  return vector;
}
