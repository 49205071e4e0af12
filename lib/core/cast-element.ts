// What `cast` does to one element, where JavaScript storage is on either side.
import { Complex } from './complex.js';
import { describe } from './describe.js';
import type { ElementType } from './dtype.js';
import { toElement } from './elements.js';
import { watchHeap } from './engine-limits.js';
import { DTypeError } from './errors.js';
import { shortestSingle } from './format-element.js';
import { areEqual } from './ordering.js';
import { Rational } from './rational.js';

function parseNumber(operation: string, text: string): number | bigint {
  const trimmed = text.trim();
  const value = Number(trimmed);
  if (trimmed === '' || (Number.isNaN(value) && trimmed !== 'NaN')) {
    throw DTypeError.of(operation, 'the text of a number', describe(text));
  }
  return /^[+-]?\d{16,20}$/.test(trimmed) ? BigInt(trimmed) : value;
}

/** Turns `value`, an element of `from`, into one that `writeElement` stores in `to`. */
export function castElement(
  operation: string,
  value: unknown,
  from: ElementType,
  to: ElementType,
): unknown {
  switch (to.kind) {
    case 'object':
      return watchHeap(operation, value);
    case 'string':
      return watchHeap(
        operation,
        String(from.name === 'float32' ? shortestSingle(value as number) : value),
      );
    case 'bool':
      return Number.isNaN(value) || (Boolean(value) && !areEqual(value, 0));
    default:
  }
  if (typeof value === 'string') {
    if (to.kind === 'rational') return Rational.from(value);
    return toElement(operation, to, parseNumber(operation, value));
  }
  if (typeof value === 'boolean') return toElement(operation, to, Number(value));
  const dropsImaginary = value instanceof Complex && to.kind !== 'complex';
  return toElement(operation, to, dropsImaginary ? value.re : value);
}
