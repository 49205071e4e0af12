import { type ArrayInput, asStorable, asView } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { asComparable } from '../array/comparable.js';
import { checkFlag, checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { TYPES } from '../core/dtype.js';
import { ArgumentError, FormatError } from '../core/errors.js';
import { assemble } from '../core/assemble.js';
import { refuseSurplus } from '../core/surplus.js';
import { timesPowerOfTwo } from '../core/unbounded.js';
import {
  degreesOfFreedom,
  deviationOf,
  kurtosisOf,
  sampleDeviationOf,
  sampleVarianceOf,
  skewOf,
  varianceOf,
} from '../primitives/reduce/formulas/moments.js';
import { realValues } from '../primitives/reduce/real-values.js';
import { checkDdof, type VarianceOptions } from './reductions.js';
import {
  absorb,
  inUnit,
  type Summary,
  summaryOf,
  summaryOfArray,
  unitFor,
} from './running-summary.js';

const VERSION = 1;

const SCALED_FIELDS = ['origin', 'shift', 'm2', 'm3', 'm4'] as const;
const REAL_FIELDS = ['min', 'max', ...SCALED_FIELDS] as const;
const NOT_FINITE: readonly unknown[] = ['NaN', 'Infinity', '-Infinity'];

/** A RunningStats as `JSON.stringify` writes it. A value that is not finite is written as text. */
export interface RunningStatsJSON {
  /** The version of this form: 1. */
  version: number;
  /** How many values were added. */
  count: number;
  /** The least value. */
  min: number | string;
  /** The greatest value. */
  max: number | string;
  /** A value near the mean, which is `origin + shift`. */
  origin: number | string;
  /** The mean less `origin`, kept apart for its precision. */
  shift: number | string;
  /** The sum of the squared deviations from the mean. */
  m2: number | string;
  /** The sum of their third powers. */
  m3: number | string;
  /** The sum of their fourth powers. */
  m4: number | string;
  /** @internal The last five again in units of 2^`unit`, if they overflow or underflow as they are. */
  scaled?: Record<string, number | string>;
}

function malformed(expected: string, got: unknown): FormatError {
  return FormatError.of('fromJSON', expected, describe(got));
}

type Field = Exclude<keyof Summary, 'count'>;

function encodeFields(summary: Summary, fields: readonly Field[]): Record<string, number | string> {
  const encode = (value: number) => (Number.isFinite(value) ? value : String(value));
  return Object.fromEntries(fields.map((field) => [field, encode(summary[field])]));
}

function decodeFields(summary: Summary, json: unknown, fields: readonly Field[]): void {
  for (const field of fields) {
    const value = (json as Record<string, unknown> | null)?.[field];
    if (typeof value !== 'number' && !NOT_FINITE.includes(value)) {
      throw malformed(`${field} to be a number`, value);
    }
    summary[field] = Number(value);
  }
  if (summary.m2 < 0) throw malformed('m2 to be at least 0', summary.m2);
}

function decode(json: unknown): Summary {
  const given = (json ?? {}) as Partial<RunningStatsJSON>;
  const { version, count = NaN } = given;
  if (version !== VERSION) throw malformed(`what toJSON writes, with version ${VERSION}`, version);
  if (!Number.isInteger(count) || count < 0)
    throw malformed('a whole count from 0 up', given.count);
  const summary = summaryOf(0, count);
  decodeFields(summary, given, REAL_FIELDS);
  if (given.scaled !== undefined) decodeFields(summary, given.scaled, ['unit', ...SCALED_FIELDS]);
  const { min, max, unit } = summary;
  if (min > max) throw malformed('min to be at most max', [min, max]);
  if (!Number.isInteger(unit)) throw malformed('a whole unit', unit);
  return count === 0 ? summaryOf(0, 0) : inUnit(summary, unitFor(min, max));
}

/** A list, or one bigint, in float64; or in a 64-bit dtype if that keeps more digits. */
function fromList(operation: string, values: unknown): MDArray {
  const doubles = asStorable(operation, values, TYPES.float64);
  const first: unknown = Array.isArray(values) ? values[0] : values;
  const exact = typeof first === 'bigint' ? asComparable(operation, values, TYPES.int64) : doubles;
  return exact.type.isBigInt ? exact : doubles;
}

/**
 * The count, extremes and first four moments of any number of values, in constant memory. Each
 * statistic is that of MDArray over all the values added, but for rounding.
 *
 * @example
 * const stats = new RunningStats();
 * for (const record of [[1, 2], [NaN, 6]]) stats.add(record, { skipNaN: true });
 * stats.count; // => 3
 * stats.mean(); // => 3
 */
export class RunningStats {
  #summary = summaryOf(0, 0);

  /** Starts with no values. @throws ArgumentError for any argument: values go to {@link add}. */
  constructor() {
    refuseSurplus('RunningStats', arguments, 0);
  }

  /**
   * Restores what {@link toJSON} wrote, exactly.
   * @throws FormatError for anything else, or for another version of the form.
   */
  static fromJSON(json: unknown): RunningStats {
    const stats = new RunningStats();
    stats.#summary = decode(json);
    return stats;
  }

  /** How many values were added, less those skipped. */
  get count(): number {
    return this.#summary.count;
  }

  /**
   * Takes in one value, or every element of an array, in place. A NaN makes every statistic NaN,
   * unless `skipNaN` leaves it out.
   * @throws DTypeError for values that are not real numbers; ArgumentError for an unknown option.
   */
  add(values: number | bigint | ArrayInput, options?: { skipNaN?: boolean }): this {
    const operation = 'add';
    const given = checkOptions(operation, options, ['skipNaN']);
    const skipNaN = checkFlag(operation, 'skipNaN', given.skipNaN);
    if (typeof values === 'number') {
      if (!(skipNaN && Number.isNaN(values))) absorb(this.#summary, summaryOf(values));
      return this;
    }
    const array = asView(operation, values) ?? fromList(operation, values);
    absorb(this.#summary, summaryOfArray(operation, realValues(operation, array), skipNaN));
    return this;
  }

  /**
   * Takes in all that `other` has seen, in place, and leaves `other` as it is.
   * @throws ArgumentError unless it is a RunningStats.
   */
  merge(other: RunningStats): this {
    if (!(other instanceof RunningStats)) {
      throw ArgumentError.of('merge', 'a RunningStats', describe(other));
    }
    absorb(this.#summary, other.#summary);
    return this;
  }

  /** The least value. @throws ArgumentError if there is none. */
  min(): number {
    return this.#nonEmpty('min').min;
  }

  /** The greatest value. @throws ArgumentError if there is none. */
  max(): number {
    return this.#nonEmpty('max').max;
  }

  /** The arithmetic mean; NaN with no data. */
  mean(): number {
    const { count, min, max, origin, shift, unit } = this.#summary;
    if (count === 0) return NaN;
    // Beside an infinity the finite values do not count.
    return Number.isFinite(min) && Number.isFinite(max)
      ? timesPowerOfTwo(origin + shift, unit)
      : min + max;
  }

  /**
   * The variance, which divides by n, or by n − `ddof`. It is NaN with no values.
   * @throws ArgumentError for a negative `ddof`.
   */
  variance(options?: VarianceOptions): number {
    return varianceOf(this.#summary, this.#divisor('variance', options));
  }

  /** The sample variance, which divides by n − 1; NaN below two values. */
  sampleVariance(): number {
    return sampleVarianceOf(this.#summary);
  }

  /**
   * The square root of {@link variance}, with the same `ddof`.
   * @throws ArgumentError for a negative `ddof`.
   */
  standardDeviation(options?: VarianceOptions): number {
    return deviationOf(this.#summary, this.#divisor('standardDeviation', options));
  }

  /** The estimate of σ that is unbiased for normal data, as on MDArray. */
  sampleStandardDeviation(): number {
    return sampleDeviationOf(this.#summary);
  }

  /** The population skewness; NaN for constant data. */
  skew(): number {
    return skewOf(this.#summary);
  }

  /** The population excess kurtosis, which is 0 for a normal distribution; NaN for constant data. */
  kurtosis(): number {
    return kurtosisOf(this.#summary);
  }

  /** The whole state as plain data, for a file or another thread. */
  toJSON(): RunningStatsJSON {
    const summary = this.#summary;
    const plain = inUnit(summary, 0);
    const restored = inUnit(plain, summary.unit);
    const isExact = SCALED_FIELDS.every((field) => Object.is(restored[field], summary[field]));
    return {
      version: VERSION,
      count: this.count,
      ...encodeFields(plain, REAL_FIELDS),
      ...(!isExact && { scaled: encodeFields(summary, ['unit', ...SCALED_FIELDS]) }),
    } as RunningStatsJSON;
  }

  #divisor(operation: string, options: VarianceOptions | undefined): number {
    if (options && 'axis' in Object(options)) {
      throw ArgumentError.of(operation, 'no options but ddof, as there are no axes', 'axis');
    }
    const { ddof } = checkOptions(operation, options, ['ddof']);
    return degreesOfFreedom(this.count, checkDdof(operation, ddof), false);
  }

  #nonEmpty(operation: string): Summary {
    if (this.count === 0) throw ArgumentError.of(operation, 'at least one value', 'none');
    return this.#summary;
  }
}

assemble(RunningStats);
