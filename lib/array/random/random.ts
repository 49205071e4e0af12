import { checkAxis, checkFinite, checkInteger, checkOptions } from '../../core/arguments.js';
import { assemble } from '../../core/assemble.js';
import { describe } from '../../core/describe.js';
import {
  checkDType,
  type DTypeName,
  type DTypeOf,
  type ElementOf,
  type IntegerDType,
  TYPES,
} from '../../core/dtype.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import type { ShapeLike } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { refuseSurplus } from '../../core/surplus.js';
import { ops } from '../elementwise/functions.js';
import { type ArrayInput, asArray, type DTypeOfInput } from '../intake.js';
import {
  checkRange,
  drawShaped,
  newStream,
  permuted,
  randomOrder,
  type Seed,
} from './generator.js';

/** The interval of `Random.uniform`. */
export interface UniformOptions {
  /** The lower end, which is included; 0 by default. */
  low?: number;
  /** The upper end, which only rounding can reach; 1 by default. */
  high?: number;
}

/** The parameters of `Random.normal`. */
export interface NormalOptions {
  /** 0 by default. */
  mean?: number;
  /** 1 by default. */
  standardDeviation?: number;
}

type IntegerDTypeName = {
  [N in DTypeName]: DTypeOf<N> extends IntegerDType ? N : never;
}[DTypeName];

/** Draws in float64 that are worked out in multiples of `unit`, so as not to overflow, scaled back. */
function timesUnit(drawn: unknown, unit: number): unknown {
  if (unit === 1) return drawn;
  return typeof drawn === 'number' ? drawn * unit : ops.mulInPlace(drawn as MDArray, unit);
}

/**
 * A stream of pseudo-random numbers: PCG64, seeded as NumPy's `default_rng` is. It is not fit for
 * cryptography. The values do not depend on the number of threads.
 *
 * @example
 * new Random(42).uniform([3]); // => [0.7739560485559633, 0.4388784397520523, 0.8585979199113825]
 */
export class Random {
  /** @internal */
  readonly stream: MDArray;

  /**
   * Without a seed, it takes 128 bits from the operating system.
   * @throws ArgumentError for a seed that is negative or not whole.
   */
  constructor(seed?: Seed) {
    refuseSurplus('Random', arguments, 1);
    this.stream = newStream('Random', seed);
  }

  /**
   * A new array of values uniform on [0, 1) or [low, high); without a shape, one value. They are
   * those of NumPy's `random` and `uniform`, bit for bit.
   * @throws ArgumentError unless the ends are finite and `low` ≤ `high`; ShapeError; MemoryError.
   */
  uniform(shape: ShapeLike, options?: UniformOptions): MDArray<'float64'>;
  uniform(shape?: undefined, options?: UniformOptions): number;
  uniform(shape?: ShapeLike, options?: UniformOptions): unknown {
    const operation = 'uniform';
    const given = checkOptions(operation, options, ['low', 'high']);
    const low = checkFinite(operation, 'low', given.low ?? 0);
    const high = checkFinite(operation, 'high', given.high ?? 1);
    if (high < low) throw ArgumentError.of(operation, 'low up to high', describe([low, high]));
    const unit = Number.isFinite(high - low) ? 1 : 2;
    const draws = { kind: 'uniform', shift: low / unit, scale: high / unit - low / unit } as const;
    return timesUnit(drawShaped(operation, this.stream, draws, TYPES.float64, shape), unit);
  }

  /**
   * A new array of normally distributed values; without a shape, one value. They are those of
   * NumPy's `normal` but for rounding in the last digits.
   * @throws ArgumentError for a parameter that is not finite, or a negative standard deviation;
   * ShapeError; MemoryError.
   */
  normal(shape: ShapeLike, options?: NormalOptions): MDArray<'float64'>;
  normal(shape?: undefined, options?: NormalOptions): number;
  normal(shape?: ShapeLike, options?: NormalOptions): unknown {
    const operation = 'normal';
    const given = checkOptions(operation, options, ['mean', 'standardDeviation']);
    const mean = checkFinite(operation, 'mean', given.mean ?? 0);
    const spread = checkFinite(operation, 'standardDeviation', given.standardDeviation ?? 1);
    if (spread < 0) {
      throw ArgumentError.of(operation, 'a standardDeviation from 0 up', describe(spread));
    }
    // No draw lies so many deviations from the mean.
    const unit = Number.isFinite(spread * 64) ? 1 : 64;
    const draws = { kind: 'normal', shift: mean / unit, scale: spread / unit } as const;
    return timesUnit(drawShaped(operation, this.stream, draws, TYPES.float64, shape), unit);
  }

  /**
   * A new array of whole numbers from `low` up to but not including `high`, all equally likely;
   * without a shape, one value. The dtype is `int32` by default. In any dtype, the values are those
   * that NumPy's `integers` gives for 32 or 64 bits.
   * @throws ArgumentError for an empty range or one beyond the dtype; DTypeError; ShapeError;
   * MemoryError.
   */
  integers<Name extends IntegerDTypeName = 'int32'>(
    low: number | bigint,
    high: number | bigint,
    shape: ShapeLike,
    options?: { dtype?: Name },
  ): MDArray<DTypeOf<Name>>;
  integers<Name extends IntegerDTypeName = 'int32'>(
    low: number | bigint,
    high: number | bigint,
    shape?: undefined,
    options?: { dtype?: Name },
  ): ElementOf<DTypeOf<Name>>;
  integers(low: unknown, high: unknown, shape?: ShapeLike, options?: { dtype?: unknown }): unknown {
    const operation = 'integers';
    const { dtype = 'int32' } = checkOptions(operation, options, ['dtype']);
    const type = checkDType(operation, dtype);
    if (!type.isInteger) throw DTypeError.of(operation, 'an integer dtype', type.name);
    return drawShaped(operation, this.stream, checkRange(operation, type, low, high), type, shape);
  }

  /**
   * A new array of 0, 1, …, `length` − 1 in a random order; or a copy of an array, with its slices
   * along `axis` (by default 0) in that order. The order is that of NumPy's `permutation`.
   * @throws ArgumentError for a length that is negative or past 2^31; IndexError; MemoryError.
   */
  permutation(length: number): MDArray<'int32'>;
  permutation<Source extends ArrayInput>(
    array: Source,
    options?: { axis?: number },
  ): MDArray<DTypeOfInput<Source>>;
  permutation(source: unknown, options?: { axis?: number }): MDArray {
    const operation = 'permutation';
    const { axis } = checkOptions(operation, options, ['axis']);
    if (typeof source !== 'number') {
      return permuted(operation, this.stream, asArray(operation, source), axis);
    }
    checkAxis(operation, axis ?? 0, 1);
    return randomOrder(operation, this.stream, checkInteger(operation, 'length', source, 0));
  }
}

assemble(Random);
