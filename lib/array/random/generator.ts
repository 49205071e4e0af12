// Streams of random numbers, and the draws from them.
import { checkAxis } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { type DType, type ElementType, holds, isWhole, TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { checkLayout, Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { scalarSlot } from '../../core/native.js';
import { type Distribution, DRAW, seededState } from '../../primitives/draw.js';
import { GATHER } from '../../primitives/picks.js';
import { apply, applyInto } from '../../primitives/primitive.js';
import { asArray } from '../intake.js';

/** A whole number from 0 up, of any size; or a list of them. */
export type Seed = number | bigint | readonly (number | bigint)[];

const FRESH_ENTROPY_WORDS = 4;
const WORD_DIGITS = 8;
const MAX_PERMUTED = 2 ** 31;

/** A seed as NumPy reads it: each number in 32-bit words, the lowest first. */
function entropyOf(operation: string, seed: unknown): Uint32Array {
  if (seed === undefined) return crypto.getRandomValues(new Uint32Array(FRESH_ENTROPY_WORDS));
  const words: number[] = [];
  for (const item of Array.isArray(seed) ? (seed as unknown[]) : [seed]) {
    if (!isWhole(item) || item < 0) {
      throw ArgumentError.of(operation, 'a seed of whole numbers from 0 up', describe(seed));
    }
    const digits = BigInt(item).toString(16);
    for (let end = digits.length; end > 0; end -= WORD_DIGITS) {
      words.push(parseInt(digits.substring(end - WORD_DIGITS, end), 16));
    }
  }
  return Uint32Array.from(words);
}

/** The range from `low` up to but not including `high`, which must have members, all in `type`. */
export function checkRange(
  operation: string,
  type: ElementType,
  low: unknown,
  high: unknown,
): Distribution {
  if (!isWhole(low) || !isWhole(high) || low >= high) {
    throw ArgumentError.of(operation, 'whole bounds, the lower first', describe([low, high]));
  }
  const range = { kind: 'integers', least: BigInt(low), most: BigInt(high) - 1n } as const;
  if (holds(type, range.least) && holds(type, range.most)) return range;
  throw ArgumentError.of(operation, `bounds within the dtype, ${type.name}`, describe([low, high]));
}

/** The state of a new stream. Without a seed, every one differs. */
export function newStream(operation: string, seed: unknown): MDArray {
  return seededState(operation, asArray(operation, entropyOf(operation, seed)));
}

/** A new array of draws from a stream. */
export function draw(
  operation: string,
  stream: MDArray,
  distribution: Distribution,
  type: ElementType,
  layout: Layout,
): MDArray {
  return apply(operation, DRAW, { distribution, type, layout }, [stream])[0];
}

/** A new array of draws of a user's `shape`; without one, a single value. */
export function drawShaped(
  operation: string,
  stream: MDArray,
  distribution: Distribution,
  type: ElementType,
  shape: unknown,
): unknown {
  if (shape !== undefined) {
    return draw(operation, stream, distribution, type, checkLayout(operation, shape));
  }
  const slot = scalarSlot(type);
  applyInto(operation, DRAW, { distribution, type, layout: slot.layout }, [stream], [slot, stream]);
  return slot.storage.read(operation, 0);
}

export function randomOrder(operation: string, stream: MDArray, length: number): MDArray {
  if (length > MAX_PERMUTED) {
    throw ArgumentError.of(operation, 'at most 2^31 things to put in order', String(length));
  }
  return draw(operation, stream, { kind: 'permutation' }, TYPES.int32, new Layout([length]));
}

/** A copy of `array` with its slices along `axis` in a random order. */
export function permuted<D extends DType>(
  operation: string,
  stream: MDArray,
  array: MDArray<D>,
  axis: unknown = 0,
): MDArray<D> {
  const first = checkAxis(operation, axis, array.ndim);
  // A disposed array is refused before anything is drawn.
  array.storage.values(operation);
  const indices = randomOrder(operation, stream, array.layout.shape[first]);
  const axes = { first, last: first + 1, areDistinct: true };
  const result = apply(operation, GATHER, axes, [array, indices]);
  indices.dispose();
  return result as MDArray<D>;
}
