// The text of single elements.
import { Complex, formatComplex } from './complex.js';
import type { ElementType } from './dtype.js';

const FLOAT32_DIGITS = 9;

/** The number with the fewest digits that rounds to the same float32. */
function shortestSingle(value: number): number {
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
  return element instanceof Complex ? formatComplex(element, format) : String(element);
}
