// The members of MDArray that draw random numbers.
import { annotate } from '../../core/surplus.js';
import { checkFinite, checkOptions } from '../../core/arguments.js';
import {
  type DType,
  type DTypeName,
  type DTypeOf,
  type ElementType,
  TYPES,
} from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import { checkLayout, Layout, type ShapeLike } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';
import { allocate } from '../../core/create.js';
import { leadingType } from '../factories.js';
import { checkWritable, type MDArray } from '../../core/mdarray.js';
import { copyInto } from '../../primitives/copy.js';
import { checkRange, Generator, type IntegerRange, type Seed } from './generator.js';
import { permuted, Random } from './random.js';

/** Where random numbers come from. */
export interface SeedOptions {
  /** The seed of a new stream, or a stream to go on with. Without it, every run differs. */
  seed?: Seed | Random;
}

/** The options of `MDArray.random`. */
export interface RandomOptions extends SeedOptions {
  /** The upper end, which is not included. */
  scale?: number | bigint;
}

/** The options of `shuffle` and `shuffleInPlace`. */
export interface ShuffleOptions extends SeedOptions {
  /** The axis whose slices change places; 0 by default. */
  axis?: number;
}

let unseeded: Generator | undefined;

function generatorOf(operation: string, seed: unknown): Generator {
  if (seed instanceof Random) return seed.generator;
  if (seed === undefined) return (unseeded ??= new Generator(operation, undefined));
  return new Generator(operation, seed);
}

function rangeBelow(operation: string, type: ElementType, scale: unknown): IntegerRange {
  if (type === TYPES.bool) return checkRange(operation, TYPES.uint8, 0, scale ?? 2);
  const valueBits = 8 * type.itemSize - (type.kind === 'signed' ? 1 : 0);
  return checkRange(operation, type, 0, scale ?? 2 ** valueBits);
}

/** The real numbers in a new array: its elements, or their parts. */
function realsOf(operation: string, array: MDArray): Strided {
  if (array.type.kind !== 'complex') return array;
  const parts = array.storage.entries(operation);
  const type = array.type === TYPES.complex64 ? TYPES.float32 : TYPES.float64;
  return { storage: Storage.over(type, parts), layout: new Layout([parts.length]), offset: 0 };
}

/**
 * A new array of values uniform from 0 up to but not including `scale`. That is 1 by default, also
 * for each part of a complex number; an integer or `bool` dtype by default reaches its greatest value.
 * @throws ArgumentError for a bad seed or scale; DTypeError for `string` and `object`; ShapeError;
 * MemoryError.
 */
function random<Name extends DTypeName>(
  dtype: Name,
  shape: ShapeLike,
  options?: RandomOptions,
): MDArray<DTypeOf<Name>>;
function random(shape: ShapeLike, options?: RandomOptions): MDArray<'float64'>;
function random(...args: unknown[]): MDArray {
  const operation = 'random';
  const [type, shape, options] = leadingType(operation, args);
  const { scale, seed } = checkOptions(operation, options as RandomOptions, ['scale', 'seed']);
  if (!type.isNative && type !== TYPES.rational) {
    throw DTypeError.of(operation, 'a numeric dtype', type.name);
  }
  const generator = generatorOf(operation, seed);
  const array = allocate(operation, type, checkLayout(operation, shape));
  if (type.isInteger || type === TYPES.bool) {
    generator.integers(operation, array, rangeBelow(operation, type, scale));
    return array;
  }
  const width = checkFinite(
    operation,
    'scale',
    typeof scale === 'bigint' ? Number(scale) : (scale ?? 1),
  );
  const target = type.isNative ? array : allocate(operation, TYPES.float64, array.layout);
  generator.uniform(operation, realsOf(operation, target), 0, width);
  if (target !== array) copyInto(operation, array, target);
  return array;
}

function shuffled<D extends DType>(
  operation: string,
  array: MDArray<D>,
  options: ShuffleOptions | undefined,
): MDArray<D> {
  const { seed, axis } = checkOptions(operation, options, ['seed', 'axis']);
  return permuted(operation, generatorOf(operation, seed), array, axis);
}

/**
 * {@link shuffle}, in place.
 * @throws ArgumentError if read-only, or for a bad seed; IndexError; MemoryError.
 */
function shuffleInPlace<Self extends MDArray>(this: Self, options?: ShuffleOptions): Self {
  const operation = 'shuffleInPlace';
  checkWritable(operation, this);
  const copy = shuffled(operation, this, options);
  copyInto(operation, this, copy);
  copy.dispose();
  return this;
}

export const randomFactories = { random };

export const shuffling = {
  /**
   * A copy with the slices along an axis in a random order, that of NumPy's `shuffle`: the elements
   * of a vector, or the rows of a table.
   * @throws ArgumentError for a bad seed; IndexError; MemoryError.
   */
  shuffle<D extends DType>(this: MDArray<D>, options?: ShuffleOptions): MDArray<D> {
    return shuffled('shuffle', this, options);
  },

  shuffleInPlace,
};

annotate(randomFactories, { random: { arity: 3 } });
