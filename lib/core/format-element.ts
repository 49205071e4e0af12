// The text of single elements.
import { inspect } from 'node:util';
import { type Complex, formatComplex } from './complex.js';
import type { ElementType } from './dtype.js';

const FLOAT32_DIGITS = 9;
const ON_ONE_LINE = { breakLength: Infinity, maxStringLength: 80, maxArrayLength: 6 };

/** The number with the fewest digits that rounds to the same float32. */
export function shortestSingle(value: number): number {
  for (let digits = 1; digits < FLOAT32_DIGITS; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(FLOAT32_DIGITS));
}

function formatFloat(exact: number, isSingle: boolean, precision: number): string {
  if (exact === 0 || !Number.isFinite(exact)) return Object.is(exact, -0) ? '-0' : String(exact);
  const value = isSingle ? shortestSingle(exact) : exact;
  const magnitude = Math.abs(value);
  if (magnitude >= 1e16 || magnitude < 1e-4) {
    return Number(value.toExponential(precision)).toExponential();
  }
  return String(Number(value.toFixed(precision)));
}

/** Renders an element of `type`. Floats keep at most `precision` digits after the point. */
export function formatElement(type: ElementType, element: unknown, precision: number): string {
  const format = (value: number): string =>
    formatFloat(value, type.itemSize === 4 * type.parts, precision);
  if (type.kind === 'float') return format(element as number);
  if (type.kind === 'complex') return formatComplex(element as Complex, format);
  if (type.isNative) return String(element);
  // An array among the elements shows only its name, for it may be the one that holds them.
  const isArray = typeof element === 'object' && element !== null && 'dtype' in element;
  return inspect(element, { ...ON_ONE_LINE, depth: isArray ? -1 : 0 });
}
