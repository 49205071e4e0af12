// How single elements pass between JavaScript values and storage.
import { Complex } from './complex.js';
import { describe } from './describe.js';
import { type ElementType, holds, TYPES } from './dtype.js';
import { watchHeap } from './engine-limits.js';
import { DTypeError } from './errors.js';
import { Rational, type RationalLike } from './rational.js';

/** The entries of a storage, seen without regard to their dtype. */
export interface Entries {
  [position: number]: unknown;
  readonly length: number;
}

export function readElement(type: ElementType, entries: Entries, position: number): unknown {
  // V8 tunes each access to the arrays that it has seen, so the commonest dtype has its own.
  if (type === TYPES.float64) return entries[position];
  switch (type.kind) {
    case 'bool':
      return entries[position] !== 0;
    case 'complex':
      return new Complex(entries[2 * position] as number, entries[2 * position + 1] as number);
    default:
      return entries[position];
  }
}

/** Stores `element`, which has been through {@link toElement}. */
export function writeElement(
  type: ElementType,
  entries: Entries,
  position: number,
  element: unknown,
): void {
  if (type === TYPES.float64) {
    // An access of its own, as in readElement.
    entries[position] = element;
  } else if (type.kind === 'complex') {
    entries[2 * position] = (element as Complex).re;
    entries[2 * position + 1] = (element as Complex).im;
  } else {
    entries[position] = element;
  }
}

/** Turns a user's value into one that {@link writeElement} stores, or refuses it. */
export function toElement(operation: string, type: ElementType, value: unknown): unknown {
  if (typeof value === 'number' && type.kind === 'float') return value;
  const isReal =
    typeof value === 'number' || typeof value === 'bigint' || value instanceof Rational;
  switch (type.kind) {
    case 'signed':
    case 'unsigned':
      if (isReal) return toInteger(operation, type, value);
      break;
    case 'float':
      if (isReal) return toReal(type, value);
      break;
    case 'bool':
      if (isReal || typeof value === 'boolean') return Number(value) !== 0;
      break;
    case 'complex':
      if (isReal) return new Complex(toReal(type, value));
      if (value instanceof Complex) return value;
      break;
    case 'rational':
      if (isReal) return watchHeap(operation, Rational.from(value));
      break;
    case 'string':
      if (typeof value === 'string') return watchHeap(operation, value);
      break;
    case 'object':
      return watchHeap(operation, value);
  }
  throw DTypeError.of(operation, `a value that ${type.name} can hold`, describe(value));
}

/** What a new array in JavaScript storage is filled with. */
export function blankElement(type: ElementType): unknown {
  if (type.kind === 'rational') return new Rational(0);
  return type.kind === 'string' ? '' : null;
}

/** The bits of a 64-bit integer that a double may have no room for. */
const LOW_BITS = 0xfffn;

function toReal(type: ElementType, real: RationalLike): number {
  const isSingle = type === TYPES.float32 || type === TYPES.complex64;
  const nearest = Number(real);
  if (!isSingle || typeof real !== 'bigint' || Number.isSafeInteger(nearest)) return nearest;
  // Rounding twice could break a tie that is not there, so one bit stands for all the low ones.
  return Number((real & LOW_BITS) === 0n ? real : (real & ~LOW_BITS) | (LOW_BITS + 1n));
}

// Typed arrays truncate and wrap by themselves, but take either numbers or bigints.
function toInteger(operation: string, type: ElementType, real: RationalLike): number | bigint {
  const value = real instanceof Rational ? real.numerator / real.denominator : real;
  if (typeof value === 'bigint') return type.isBigInt ? value : Number(BigInt.asIntN(32, value));
  if (!Number.isFinite(value)) {
    throw DTypeError.of(operation, `a finite number for ${type.name}`, String(value));
  }
  return type.isBigInt ? BigInt(Math.trunc(value)) : value;
}

/** Whether elements of type `from` may be stored in `to` without an explicit cast. */
export function canStore(from: ElementType, to: ElementType): boolean {
  if (from.kind === to.kind || to.kind === 'object') return true;
  const isReal = from.isInteger || from.kind === 'float' || from.kind === 'rational';
  return isReal && to.kind !== 'string';
}

/** The type of a scalar by itself; undefined for any other value. */
export function naturalType(value: unknown): ElementType | undefined {
  switch (typeof value) {
    case 'number':
      return TYPES.float64;
    case 'bigint':
      return value < 2n ** 63n ? TYPES.int64 : TYPES.uint64;
    case 'boolean':
      return TYPES.bool;
    case 'string':
      return TYPES.string;
    default:
      if (value instanceof Rational) return TYPES.rational;
      return value instanceof Complex ? TYPES.complex128 : undefined;
  }
}

/** The type that holds `value` with no loss. A bigint beyond 64 bits needs `object`. */
export function typeHolding(value: unknown): ElementType {
  const type = naturalType(value) ?? TYPES.object;
  return typeof value === 'bigint' && !holds(type, value) ? TYPES.object : type;
}
