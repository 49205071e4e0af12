// The dtypes that both sparse classes take, and their zeros.
import { type ElementType, TYPES } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { DTypeError } from '../core/errors.js';
import { scalarOperand } from '../core/native.js';

export type { SparseDTypeName } from '../core/dtype.js';

export function checkValueType(operation: string, type: ElementType): ElementType {
  if (type !== TYPES.string) return type;
  throw DTypeError.of(operation, 'a dtype other than string', type.name);
}

/** The element that is not stored. In `object` it is the number 0. */
export function zeroOf(type: ElementType): unknown {
  return type.kind === 'bool' ? false : toElement('zeros', type, 0);
}

/** `value` as it reads back once stored in `type`: rounded or wrapped. */
export function asStored(operation: string, type: ElementType, value: unknown): unknown {
  const element = toElement(operation, type, value);
  return type.isNative ? scalarOperand(type, element).storage.read(operation, 0) : element;
}
