// The members of MDArray that draw random numbers.
import { checkFinite, checkOptions } from '../../core/arguments.js';
import {
  type DType,
  type DTypeName,
  type DTypeOf,
  type ElementType,
  TYPES,
} from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import { checkLayout, type ShapeLike } from '../../core/layout.js';
import { checkWritable, type MDArray } from '../../core/mdarray.js';
import { annotate, VARIADIC } from '../../core/surplus.js';
import { copyAs, copyInto } from '../../primitives/copy.js';
import type { Distribution } from '../../primitives/draw.js';
import { factoryArguments } from '../factories.js';
import { checkRange, draw, newStream, permuted, type Seed } from './generator.js';
import { Random } from './random.js';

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

let unseeded: MDArray | undefined;

function streamOf(operation: string, seed: unknown): MDArray {
  if (seed instanceof Random) return seed.stream;
  if (seed === undefined) return (unseeded ??= newStream(operation, undefined));
  return newStream(operation, seed);
}

function rangeBelow(operation: string, type: ElementType, scale: unknown): Distribution {
  if (type === TYPES.bool) return checkRange(operation, TYPES.uint8, 0, scale ?? 2);
  const valueBits = 8 * type.itemSize - (type.kind === 'signed' ? 1 : 0);
  return checkRange(operation, type, 0, scale ?? 2 ** valueBits);
}

export function randomArray(type: ElementType, shape: unknown, options?: RandomOptions): MDArray {
  const operation = 'random';
  const { scale, seed } = checkOptions(operation, options, ['scale', 'seed']);
  if (!type.isNative && type !== TYPES.rational) {
    throw DTypeError.of(operation, 'a numeric dtype', type.name);
  }
  const stream = streamOf(operation, seed);
  const layout = checkLayout(operation, shape);
  if (type.isInteger || type === TYPES.bool) {
    return draw(operation, stream, rangeBelow(operation, type, scale), type, layout);
  }
  const width = typeof scale === 'bigint' ? Number(scale) : (scale ?? 1);
  const draws = {
    kind: 'uniform',
    shift: 0,
    scale: checkFinite(operation, 'scale', width),
  } as const;
  if (type.isNative) return draw(operation, stream, draws, type, layout);
  return copyAs(operation, draw(operation, stream, draws, TYPES.float64, layout), type);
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
function random(this: unknown, ...args: unknown[]): MDArray {
  const [type, shape, options] = factoryArguments('random', this, args, 2);
  return randomArray(type, shape, options as RandomOptions | undefined);
}

export function shuffled<D extends DType>(
  operation: string,
  array: MDArray<D>,
  options: ShuffleOptions | undefined,
): MDArray<D> {
  const { seed, axis } = checkOptions(operation, options, ['seed', 'axis']);
  return permuted(operation, streamOf(operation, seed), array, axis);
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

annotate(randomFactories, { random: VARIADIC });
