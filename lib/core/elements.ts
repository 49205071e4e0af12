// How single elements pass between JavaScript values and storage.
import { Complex } from './complex.js';
import { describe } from './describe.js';
import { type ElementType, TYPES } from './dtype.js';
import { DTypeError } from './errors.js';

/** The entries of a storage, seen without regard to their dtype. */
export interface Entries {
  [position: number]: unknown;
  readonly length: number;
}

export function readElement(type: ElementType, entries: Entries, position: number): unknown {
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
  if (type.kind === 'complex') {
    entries[2 * position] = (element as Complex).re;
    entries[2 * position + 1] = (element as Complex).im;
  } else {
    entries[position] = element;
  }
}

/** Turns a user's value into one that {@link writeElement} stores, or refuses it. */
export function toElement(operation: string, type: ElementType, value: unknown): unknown {
  if (typeof value === 'number' && type.kind === 'float') return value;
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (type.isInteger) return toInteger(operation, type, value);
    if (type.kind === 'bool') return Number(value) !== 0;
    return type.kind === 'complex' ? new Complex(Number(value)) : Number(value);
  }
  if (typeof value === 'boolean' && type.kind === 'bool') return value;
  if (value instanceof Complex && type.kind === 'complex') return value;
  throw DTypeError.of(operation, `a value that ${type.name} can hold`, describe(value));
}

// Typed arrays truncate and wrap by themselves, but take either numbers or bigints.
function toInteger(operation: string, type: ElementType, value: number | bigint): number | bigint {
  if (typeof value === 'bigint') return type.isBigInt ? value : Number(BigInt.asIntN(32, value));
  if (!Number.isFinite(value)) {
    throw DTypeError.of(operation, `a finite number for ${type.name}`, String(value));
  }
  return type.isBigInt ? BigInt(Math.trunc(value)) : value;
}

/** Whether elements of type `from` may be stored in `to` without an explicit cast. */
export function canStore(from: ElementType, to: ElementType): boolean {
  return from.kind === to.kind || (from.kind !== 'bool' && from.kind !== 'complex');
}

/** The type that holds a JavaScript value as it is, if there is one. */
export function naturalType(value: unknown): ElementType | undefined {
  switch (typeof value) {
    case 'number':
      return TYPES.float64;
    case 'bigint':
      return value < 2n ** 63n ? TYPES.int64 : TYPES.uint64;
    case 'boolean':
      return TYPES.bool;
    default:
      return value instanceof Complex ? TYPES.complex128 : undefined;
  }
}
