// The limit on exact work, whose numbers grow without bound and which nothing can interrupt.
import { MemoryError } from '../../core/errors.js';

// A step is about a nanosecond. Costs come from sizes alone, so the limit is alike on all machines.
const MAX_STEPS = 2e10;
const WORD_BITS = 64;

/** The steps to multiply or divide two integers of these sizes, and to allocate the result. */
export function productCost(bits: number, otherBits: number): number {
  return 40 + (2 * bits * otherBits) / WORD_BITS ** 2;
}

/** The steps to bring a fraction with a denominator of this size to lowest terms. */
export function reductionCost(bits: number): number {
  return 200 + bits * (40 + (3 * bits) / WORD_BITS);
}

/** An upper bound, good to a rounding error, on log₂ of a row's Euclidean length; at least 0. */
export function bitsOf(row: readonly bigint[]): number {
  const squares = row.reduce((sum, x) => sum + Number(x) ** 2, 0);
  if (Number.isFinite(squares)) return Math.log2(Math.max(squares, 1)) / 2;
  const digits = row.reduce((most, x) => Math.max(most, x.toString(16).length), 0);
  return 4 * digits + Math.log2(row.length) / 2;
}

/** What one call may still do. Each stage pays before it starts, so a refusal comes early. */
export class Budget {
  #spent = 0;

  constructor(readonly operation: string) {}

  /** @throws MemoryError if the call would go past the limit. */
  spend(steps: number): void {
    this.#spent += steps;
    if (this.#spent <= MAX_STEPS) return;
    const expected = `exact work of at most ${MAX_STEPS.toExponential()} steps (float64 has no limit)`;
    throw MemoryError.of(this.operation, expected, `${this.#spent.toExponential(1)} or more`);
  }
}
