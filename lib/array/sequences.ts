// Factories for evenly spaced values.
import { checkFinite, checkInteger } from '../core/arguments.js';
import { allocate } from '../core/create.js';
import { describe } from '../core/describe.js';
import {
  type DTypeName,
  type DTypeOf,
  type ElementType,
  holds,
  isWhole,
  TYPES,
} from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { ArgumentError, DTypeError } from '../core/errors.js';
import { checkLayout, Layout, type ShapeLike } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { ByWholeness } from '../core/promotion.js';
import { Rational } from '../core/rational.js';
import { annotate, TAKES_SHAPE, VARIADIC } from '../core/surplus.js';
import { apply } from '../primitives/primitive.js';
import {
  evenSpacing,
  RAMP,
  type Spacing,
  unitBetween,
  valueAt,
  wholeAt,
} from '../primitives/ramp.js';
import { isBeyondDoubles } from './comparable.js';
import { factoryArguments } from './factories.js';

function checkNumeric(operation: string, { kind, name }: ElementType): void {
  if (kind === 'bool' || kind === 'string') throw DTypeError.of(operation, 'a numeric dtype', name);
}

/** Refuses a sequence whose first or last value, once it is whole, an integer dtype would wrap. */
function checkEnds(operation: string, type: ElementType, ends: (number | bigint)[]): void {
  if (!type.isInteger || ends.every((end) => holds(type, end))) return;
  const hint = operation === 'arange' ? ' (typedArange takes any dtype)' : '';
  const expected = `values within ${type.name}${hint}`;
  throw ArgumentError.of(operation, expected, `the range ${describe(ends)}`);
}

export function ramp(
  operation: string,
  type: ElementType,
  layout: Layout,
  spacing: Spacing,
): MDArray {
  checkNumeric(operation, type);
  return apply(operation, RAMP, { type, layout, spacing }, []);
}

/** For integers that float64 cannot hold. */
function exactRange(operation: string, type: ElementType, bounds: (number | bigint)[]): MDArray {
  checkNumeric(operation, type);
  const fractions = bounds.map((bound) => Rational.from(bound));
  // The denominator of a number is a power of two, so the greatest is common to all.
  const scale = fractions.reduce((most, { denominator: each }) => (each > most ? each : most), 1n);
  const [start, stop, step] = fractions.map((fraction) => fraction.mul(scale).numerator);
  const count = (stop - start + step + (step > 0 ? -1n : 1n)) / step;
  const layout = Layout.of(operation, [Math.max(Number(count), 0)]);
  if (count > 0) checkEnds(operation, type, [start / scale, (start + (count - 1n) * step) / scale]);
  const array = allocate(operation, type, layout);
  for (let i = 0, value = start; i < array.size; i++, value += step) {
    const exact = scale === 1n ? value : new Rational(value, scale);
    array.storage.write(operation, i, toElement(operation, type, exact));
  }
  return array;
}

/** Reads `(stop)`, `(start, stop)` or `(start, stop, step)`. */
function boundsOf(operation: string, [first, second, step = 1]: unknown[]): (number | bigint)[] {
  const bounds = second === undefined ? [0, first, step] : [first, second, step];
  if (step === 0 || step === 0n) throw ArgumentError.of(operation, 'a step other than 0', '0');
  return bounds.map((bound) =>
    typeof bound === 'bigint' ? bound : checkFinite(operation, 'a bound', bound),
  );
}

export function range(operation: string, type: ElementType, bounds: (number | bigint)[]): MDArray {
  const [start, stop, step] = bounds.map(Number);
  const isHuge = !Number.isSafeInteger(Math.ceil(Math.abs(start) + Math.abs(stop)));
  const hasBigInt = bounds.some((bound) => typeof bound === 'bigint');
  if (isHuge && (type.isBigInt || hasBigInt)) return exactRange(operation, type, bounds);
  const unit = Math.max(unitBetween(start, stop), 1);
  // The number of steps may underflow to zero, and yet the start lies before the stop.
  const least = Number(step > 0 ? start < stop : start > stop);
  const count = Math.max(Math.ceil(((stop / unit - start / unit) / step) * unit), least);
  // NumPy steps by the difference of the first two values, as they are rounded.
  const stride = count > 1 ? (start + step) / unit - start / unit : 0;
  const spacing = { start: start / unit, step: stride, unit };
  const layout = Layout.of(operation, [count]);
  if (type.isInteger && count > 0) {
    checkEnds(operation, type, [start, valueAt(spacing, count - 1)].map(Math.trunc));
  }
  return ramp(operation, type, layout, spacing);
}

export type ArangeDType<Bounds> = Bounds extends [infer First extends number, ...infer Rest]
  ? ByWholeness<First, ArangeDType<Rest>, 'float64'>
  : 'int32';

/**
 * A new vector from `start` (0) up to but not including `stop`, `step` (1) apart: `int32` if all
 * three are whole, else `float64`.
 * @example
 * MDArray.arange(1, 10, 3); // => [1, 4, 7]
 * @throws ArgumentError for a step of 0, or whole values beyond `int32`; MemoryError.
 */
function arange<
  Bounds extends [stop: number] | [start: number, stop: number] | [number, number, step: number],
>(...bounds: Bounds): MDArray<ArangeDType<Bounds>>;
function arange(...args: unknown[]): MDArray {
  const bounds = boundsOf('arange', args);
  return range('arange', bounds.every(isWhole) ? TYPES.int32 : TYPES.float64, bounds);
}

type Bound = number | bigint;

/**
 * A new vector of `dtype` from `start` (0) up to but not including `stop`, `step` (1) apart.
 * @throws ArgumentError for a step of 0, a bound that is not finite, or values beyond an integer
 * dtype; DTypeError; MemoryError.
 */
function typedArange<Name extends DTypeName>(
  dtype: Name,
  ...bounds: [stop: Bound] | [start: Bound, stop: Bound, step?: Bound]
): MDArray<DTypeOf<Name>>;
function typedArange(
  ...bounds: [stop: number] | [start: number, stop: number, step?: number]
): MDArray<'float64'>;
function typedArange(this: unknown, ...args: unknown[]): MDArray {
  const [type, ...bounds] = factoryArguments('typedArange', this, args, 3);
  return range('typedArange', type, boundsOf('typedArange', bounds));
}

function exactSpacing(operation: string, layout: Layout, start: number, stop: number): MDArray {
  const array = allocate(operation, TYPES.rational, layout);
  const step = Rational.from(stop)
    .sub(start)
    .div(Math.max(layout.size - 1, 1));
  for (let i = 0; i < layout.size; i++) array.storage.write(operation, i, step.mul(i).add(start));
  return array;
}

/** For 64-bit integers that float64 cannot hold. */
function wholeSpacing(
  operation: string,
  type: ElementType,
  layout: Layout,
  ends: number[],
): MDArray {
  const [start, stop] = ends.map((end) => BigInt(Math.floor(end)));
  const array = allocate(operation, type, layout);
  for (let i = 0; i < layout.size; i++) {
    array.storage.write(operation, i, wholeAt(start, stop, layout.size - 1, i));
  }
  return array;
}

export function evenlySpaced(
  type: ElementType,
  first: unknown,
  last: unknown,
  length: unknown,
): MDArray {
  const operation = 'linspace';
  const start = checkFinite(operation, 'start', first);
  const stop = checkFinite(operation, 'stop', last);
  const count = checkInteger(operation, 'count', length, 0);
  const layout = Layout.of(operation, [count]);
  if (type === TYPES.rational) return exactSpacing(operation, layout, start, stop);
  checkEnds(operation, type, [start, stop].slice(0, count).map(Math.floor));
  if (type.isBigInt && count > 1 && [start, stop, stop - start].some(isBeyondDoubles)) {
    return wholeSpacing(operation, type, layout, [start, stop]);
  }
  const spacing = evenSpacing(start, stop, count - 1);
  const array = ramp(operation, type, layout, spacing);
  const store = (position: number, value: number): void => {
    const rounded = type.isInteger ? Math.floor(value) : value;
    array.storage.write(operation, position, toElement(operation, type, rounded));
  };
  // The ramp has truncated, which differs from rounding down only below zero.
  if (type.isInteger && Math.min(start, stop) < 0) {
    for (let i = 0; i < count; i++) store(i, valueAt(spacing, i));
  }
  if (count > 0 && spacing.unit > 1) store(0, start);
  if (count > 1) store(count - 1, stop);
  return array;
}

/**
 * A new vector of `count` evenly spaced values from `start` to `stop`, both included. An integer
 * dtype rounds them down, as in NumPy, and `rational` spaces them exactly.
 * @example
 * MDArray.linspace(0, 1, 5); // => [0, 0.25, 0.5, 0.75, 1]
 * @throws ArgumentError for a bad count, or an end that is not finite or is beyond an integer
 * dtype; DTypeError; MemoryError.
 */
function linspace<Name extends DTypeName>(
  dtype: Name,
  start: number,
  stop: number,
  count: number,
): MDArray<DTypeOf<Name>>;
function linspace(start: number, stop: number, count: number): MDArray<'float64'>;
function linspace(this: unknown, ...args: unknown[]): MDArray {
  const implied = { endpoint: true };
  const [type, start, stop, count] = factoryArguments('linspace', this, args, 3, { implied });
  return evenlySpaced(type, start, stop, count);
}

/**
 * A new array that holds 0, 1, 2, … in row-major order. A narrow integer dtype wraps them.
 * @example
 * MDArray.seq([2, 3]); // => [[0, 1, 2], [3, 4, 5]]
 * @throws ShapeError; DTypeError; MemoryError.
 */
function seq<Name extends DTypeName>(dtype: Name, shape: ShapeLike): MDArray<DTypeOf<Name>>;
function seq(shape: ShapeLike): MDArray<'float64'>;
function seq(this: unknown, ...args: unknown[]): MDArray {
  const [type, shape] = factoryArguments('seq', this, args, 1, TAKES_SHAPE);
  return ramp('seq', type, checkLayout('seq', shape), { start: 0, step: 1, unit: 1 });
}

export const sequences = { arange, typedArange, linspace, seq };

annotate(sequences, {
  arange: { arity: 3 },
  typedArange: VARIADIC,
  linspace: VARIADIC,
  seq: VARIADIC,
});
