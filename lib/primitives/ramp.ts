// The primitive that gives evenly spaced numbers, of any size.
import { type ElementType, TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { Storage } from '../core/memory/storage.js';
import { COPY } from './copy.js';
import type { Primitive } from './primitive.js';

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
function storeValues(values: Float64Array, spacing: Spacing, first: number, count: number): void {
  // A copy, whose fields the loop need not read again after each store.
  const own = { start: spacing.start, step: spacing.step, unit: spacing.unit };
  for (let i = 0; i < count; i++) values[i] = valueAt(own, first + i);
}

const CHUNK = 4096;
let chunk: Storage | undefined;

/** A new array of the values of a spacing, worked out in float64 a chunk at a time and then cast. */
export const RAMP: Primitive<{ type: ElementType; layout: Layout; spacing: Spacing }, []> = {
  name: 'ramp',
  result: (operation, { type, layout }, _inputs, make) => make(operation, type, layout),
  run(operation, { type, layout, spacing }, _inputs, { storage }) {
    chunk ??= Storage.unpooled(operation, TYPES.float64, CHUNK);
    const values = chunk.entries(operation) as Float64Array;
    for (let offset = 0; offset < layout.size; offset += CHUNK) {
      const part = new Layout([Math.min(CHUNK, layout.size - offset)]);
      storeValues(values, spacing, offset, part.size);
      const source = { storage: chunk, layout: part, offset: 0 };
      COPY.run(operation, type, [source], { storage, layout: part, offset });
    }
  },
};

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
