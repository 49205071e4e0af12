// Evenly spaced numbers, of any size.

/** The values are `(start + i * step) * unit`. */
export interface Spacing {
  readonly start: number;
  readonly step: number;
  /** A power of two that keeps each step from overflowing or underflowing. */
  readonly unit: number;
}

export const valueAt = ({ start, step, unit }: Spacing, i: number): number =>
  (start + i * step) * unit;

/** Stores `count` values, from the one at `first` on. */
export function storeValues(
  values: Float64Array,
  spacing: Spacing,
  first: number,
  count: number,
): void {
  // A copy, whose fields the loop need not read again after each store.
  const own = { start: spacing.start, step: spacing.step, unit: spacing.unit };
  for (let i = 0; i < count; i++) values[i] = valueAt(own, first + i);
}

/** The unit for values from `start` to `stop`. */
export function unitBetween(start: number, stop: number): number {
  const size = Math.max(Math.abs(start), Math.abs(stop));
  // A quarter, as a multiple of a rounded step can exceed the whole width.
  if (!Number.isFinite(2 * (stop - start))) return 4;
  return size < 2 ** -900 ? 2 ** -900 : 1;
}

/** From `start` to `stop` in so many equal `intervals`. */
export function evenSpacing(start: number, stop: number, intervals: number): Spacing {
  const unit = unitBetween(start, stop);
  const step = intervals > 0 ? (stop / unit - start / unit) / intervals : 0;
  return { start: start / unit, step, unit };
}

/** The whole number at or below the `i`th of the points that cut `start` to `stop` in `intervals`. */
export function wholeAt(start: bigint, stop: bigint, intervals: number, i: number): bigint {
  const [above, below] = [(stop - start) * BigInt(i), BigInt(intervals)];
  return start + above / below - BigInt(above % below < 0n);
}
