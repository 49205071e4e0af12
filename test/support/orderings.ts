// Sequences that are hard on sorting and selection.
import { seededRandom } from './seeded-random';

const SPECIALS = [NaN, 0, -0, Infinity, -Infinity, Number.MIN_VALUE, -Number.MAX_VALUE, 1];

function pattern(element: (index: number, length: number, random: number) => number) {
  return (length: number) => {
    const random = seededRandom(length);
    return new Float64Array(length).map((_, index) => element(index, length, random()));
  };
}

export const PATTERNS = {
  random: pattern((_i, _n, random) => (random - 0.5) * 2 ** 32),
  ascending: pattern((i) => i),
  descending: pattern((i) => -i),
  constant: pattern(() => 7),
  organPipe: pattern((i, n) => Math.min(i, n - i)),
  sawtooth: pattern((i) => i % 64),
  fewValues: pattern((_i, _n, random) => Math.floor(5 * random)),
  mostlyZero: pattern((_i, _n, random) => (random < 0.99 ? 0 : 1e6 * (random - 0.995))),
  everyMagnitude: pattern((i, _n, random) => (-1) ** i * 2 ** (2000 * random - 1000)),
  /** Values that differ only in their last bits, and one far away. */
  clustered: pattern((i, _n, random) =>
    i === 5 ? -1e300 : 1 + Math.floor(500 * random) * 2 ** -52,
  ),
  specials: pattern((i, _n, random) => (i % 3 === 0 ? random : SPECIALS[Math.floor(8 * random)])),
};
