// Converts numbers to a stored type. Unlike an array, a file never wraps what does not fit.
import { asStorable, asView } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { type ElementType, holds, TYPES } from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';

function refuse(operation: string, type: ElementType, value: number | bigint): never {
  throw DTypeError.of(operation, `values that ${type.name} can hold`, String(value));
}

function checkFits(operation: string, type: ElementType, value: number | bigint): void {
  if (!holds(type, typeof value === 'number' ? Math.trunc(value) : value)) {
    refuse(operation, type, value);
  }
}

/** The real numbers that a user gave for `type`, with none of their digits lost yet. */
export function asReals(operation: string, value: unknown, type: ElementType): MDArray {
  const view = asView(operation, value);
  if (view && (view.type.isInteger || view.type.kind === 'float')) return view;
  const doubles = copyAs(operation, asStorable(operation, value, TYPES.float64), TYPES.float64);
  if (!type.isBigInt) return doubles;
  // A list may hold bigints, which float64 would round.
  const values = asStorable(operation, value, TYPES.object).toFlatArray();
  if (!values.some((each) => typeof each === 'bigint')) return doubles;
  for (const each of values) {
    checkFits(operation, type, typeof each === 'bigint' ? each : Number(each));
  }
  return asStorable(operation, value, type);
}

/** A contiguous array of `type`, which may be `reals` itself. Fractions are cut off. */
export function narrow(operation: string, reals: MDArray, type: ElementType): MDArray {
  if (reals.type === type) return reals.isContiguous() ? reals : copyAs(operation, reals, type);
  if (type.isInteger && reals.size > 0) {
    checkFits(operation, type, reals.min() as number | bigint);
    checkFits(operation, type, reals.max() as number | bigint);
  }
  const narrowed = copyAs(operation, reals, type);
  if (type === TYPES.float32 && reals.type === TYPES.float64) {
    const isFinite = narrowed.isFinite();
    if (!isFinite.all()) {
      const overflowed = reals.select(reals.isFinite().xor(isFinite));
      if (overflowed.size > 0) refuse(operation, type, overflowed.get(0) as number);
    }
  }
  return narrowed;
}
