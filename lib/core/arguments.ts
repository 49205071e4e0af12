// Checks of the arguments that users pass. Each returns the value in the form that the code needs.
import { describe } from './describe.js';
import { ArgumentError, IndexError } from './errors.js';
import { isPlainObject } from './plain-object.js';
import { suggestion } from './spelling.js';

const NO_OPTIONS = Object.freeze({});

/** Shows where a bare value that was passed in place of the options most likely belongs. */
function exampleWith(value: unknown, known: readonly string[]): string {
  const likely = typeof value === 'string' ? 'dtype' : 'axis';
  const name = known.length === 1 ? known[0] : known.find((each) => each === likely);
  return name === undefined
    ? ` (${known.join(', ')})`
    : `, such as { ${name}: ${describe(value)} }`;
}

/** Returns the options, or an empty object. Refuses any that is not in `known`. */
export function checkOptions<Options extends object>(
  operation: string,
  options: Options | undefined,
  known: readonly (keyof Options & string)[],
): Partial<Options> {
  if (options === undefined) return NO_OPTIONS;
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    const expected = `an object of options${exampleWith(options, known)}`;
    throw ArgumentError.of(operation, expected, describe(options));
  }
  for (const name in options) {
    if (!known.includes(name)) {
      const got = describe(name) + suggestion(name, known);
      throw ArgumentError.of(operation, `an option among ${known.join(', ')}`, got);
    }
  }
  return options;
}

export function checkFlag(
  operation: string,
  name: string,
  value: unknown,
  fallback = false,
): boolean {
  if (value === undefined) return fallback;
  if (typeof value === 'boolean') return value;
  throw ArgumentError.of(operation, `${name} to be true or false`, describe(value));
}

/** Returns `value` if it is one of `choices`, and the first of them if it is undefined. */
export function checkChoice<const Choice>(
  operation: string,
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (value === undefined) return choices[0];
  if (choices.includes(value as Choice)) return value as Choice;
  const expected = `${name} to be one of ${choices.map(describe).join(', ')}`;
  throw ArgumentError.of(operation, expected, describe(value));
}

export function checkFinite(operation: string, name: string, value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw ArgumentError.of(operation, `${name} to be a finite number`, describe(value));
}

export function checkInteger(
  operation: string,
  name: string,
  value: unknown,
  least = -Infinity,
  most = Infinity,
): number {
  const integer = value as number;
  if (Number.isSafeInteger(integer) && integer >= least && integer <= most) return integer + 0;
  const from = least > -Infinity ? ` from ${least}` : '';
  const to = most < Infinity ? ` up to ${most}` : '';
  throw ArgumentError.of(operation, `${name} to be an integer${from}${to}`, describe(value));
}

export function checkFunction(operation: string, value: unknown): void {
  if (typeof value !== 'function') throw ArgumentError.of(operation, 'a function', describe(value));
}

/** Returns an index along an axis of `length` elements, counted from the start. */
export function checkIndex(
  operation: string,
  index: unknown,
  length: number,
  noun = 'an index',
): number {
  const integer = index as number;
  if (Number.isInteger(integer) && integer >= -length && integer < length) {
    return integer < 0 ? integer + length : integer + 0;
  }
  throw indexError(operation, index, length, noun);
}

/** The error for an index that is not one of `length` elements. */
export function indexError(
  operation: string,
  index: unknown,
  length: number,
  noun = 'an index',
): IndexError {
  const range = length > 0 ? `from ${-length} to ${length - 1}` : 'where there is none';
  return IndexError.of(operation, `${noun} ${range}`, describe(index));
}

/** Returns an axis, counted from the first. */
export function checkAxis(operation: string, axis: unknown, rank: number): number {
  return checkIndex(operation, axis, rank, 'an axis');
}

/** An axis, by itself or as an option. */
export type AxisArgument<Axis = number> = Axis | { axis?: Axis };

/** The axis that an {@link AxisArgument} gives, unchecked. */
export function axisFrom(operation: string, argument: unknown): unknown {
  if (!isPlainObject(argument)) return argument;
  return checkOptions<{ axis?: unknown }>(operation, argument, ['axis']).axis;
}

/** Returns one axis or a list of distinct ones as a list, each counted from the first. */
export function checkAxes(operation: string, axes: unknown, rank: number): number[] {
  if (!Array.isArray(axes)) return [checkAxis(operation, axes, rank)];
  const checked: number[] = [];
  for (const given of axes) {
    const axis = checkAxis(operation, given, rank);
    if (checked.includes(axis)) throw ArgumentError.of(operation, 'distinct axes', describe(axes));
    checked.push(axis);
  }
  return checked;
}

/** Returns the argument of `permute`: every axis once, each counted from the first. */
export function checkAxisOrder(order: unknown, rank: number): number[] {
  if (Array.isArray(order) && order.length === rank) return checkAxes('permute', order, rank);
  throw ArgumentError.of('permute', `an order of all ${rank} axes`, describe(order));
}

/** The order of the axes after `transpose(a, b)`. */
export function transposedOrder(a: unknown, b: unknown, rank: number): number[] {
  const order: number[] = [];
  for (let axis = 0; axis < rank; axis++) order.push(axis);
  if (a === undefined && b === undefined) return order.reverse();
  const [first, second] = [a, b].map((axis) => checkAxis('transpose', axis, rank));
  order[first] = second;
  order[second] = first;
  return order;
}
