// The native generator's state, and the draws that fill arrays from it.
import { addon, type Kernel } from '../../core/addon.js';
import { describe } from '../../core/describe.js';
import { type ElementType, holds, isWhole, TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import { callNative, type Strided } from '../../core/native.js';
import { allocate } from '../../core/create.js';
import { asArray } from '../intake.js';
import type { MDArray } from '../../core/mdarray.js';

declare module '../../core/addon.js' {
  interface Addon {
    readonly generatorBytes: number;
    seedGenerator: Kernel;
    drawDoubles: Kernel;
    drawFloats: Kernel;
    drawNormal: Kernel;
    drawIntegers: Kernel;
    drawPermutation: Kernel;
  }
}

/** A whole number from 0 up, of any size; or a list of them. */
export type Seed = number | bigint | readonly (number | bigint)[];

const STATE_LAYOUT = new Layout([addon.generatorBytes]);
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

/** A whole number modulo 2^64, as its high and low halves. */
function halvesOf(value: bigint): [number, number] {
  return [Number(BigInt.asUintN(32, value >> 32n)), Number(BigInt.asUintN(32, value))];
}

/** A range of whole numbers, both ends included. */
export interface IntegerRange {
  readonly least: bigint;
  readonly most: bigint;
}

/** The range from `low` up to but not including `high`, which must have members, all in `type`. */
export function checkRange(
  operation: string,
  type: ElementType,
  low: unknown,
  high: unknown,
): IntegerRange {
  if (!isWhole(low) || !isWhole(high) || low >= high) {
    throw ArgumentError.of(operation, 'whole bounds, the lower first', describe([low, high]));
  }
  const range = { least: BigInt(low), most: BigInt(high) - 1n };
  if (holds(type, range.least) && holds(type, range.most)) return range;
  throw ArgumentError.of(operation, `bounds within the dtype, ${type.name}`, describe([low, high]));
}

/** A PCG64 stream. Each target is contiguous, and is filled in row-major order. */
export class Generator {
  readonly #state: Strided;

  constructor(operation: string, seed: unknown) {
    const entropy = asArray(operation, entropyOf(operation, seed));
    const storage = Storage.unpooled(operation, TYPES.uint8, STATE_LAYOUT.size);
    this.#state = { storage, layout: STATE_LAYOUT, offset: 0 };
    callNative(operation, addon.seedGenerator, this.#state, entropy);
  }

  /** Fills a `float32` or `float64` target with shift + scale·u, for u uniform on [0, 1). */
  uniform(operation: string, target: Strided, shift: number, scale: number): void {
    const kernel = target.storage.type === TYPES.float32 ? addon.drawFloats : addon.drawDoubles;
    callNative(operation, kernel, this.#state, shift, scale, target);
  }

  /** Fills a `float64` target. */
  normal(operation: string, target: Strided, mean: number, standardDeviation: number): void {
    callNative(operation, addon.drawNormal, this.#state, mean, standardDeviation, target);
  }

  /** Fills an integer or `bool` target. */
  integers(operation: string, target: Strided, { least, most }: IntegerRange): void {
    const bounds = [...halvesOf(least), ...halvesOf(most - least)];
    callNative(operation, addon.drawIntegers, this.#state, ...bounds, target);
  }

  permutation(operation: string, length: number): MDArray<'int32'> {
    if (length > MAX_PERMUTED) {
      throw ArgumentError.of(operation, 'at most 2^31 things to put in order', String(length));
    }
    const order = allocate(operation, TYPES.int32, new Layout([length]));
    callNative(operation, addon.drawPermutation, this.#state, order);
    return order;
  }
}
