import { copy } from '../array/copying.js';
import { type ArrayInput, asStorable } from '../array/intake.js';
import { arrayOver } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { type SeedOptions, shuffled } from '../array/random/sampling.js';
import { collect, isIterableOnly } from '../array/sources.js';
import { copyInto } from '../primitives/copy.js';
import { checkIndex, checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { TYPES } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { DTypeError } from '../core/errors.js';
import { assemble, type Members } from '../core/assemble.js';
import { Layout, MAX_ELEMENTS } from '../core/layout.js';
import { Storage } from '../core/memory/storage.js';
import { compareElements } from '../core/ordering.js';
import { refuseSurplus } from '../core/surplus.js';
import { listStatistics } from './list-statistics.js';

const LEAST_CAPACITY = 8;

function toNumber(operation: string, value: unknown): number {
  return toElement(operation, TYPES.float64, value) as number;
}

const topics = { listStatistics };

export interface StatList extends Members<typeof topics> {}

/**
 * A growable list of `float64` values that has every statistic of MDArray. It is accepted wherever
 * an array is, and outlives any `scope`.
 *
 * @example
 * const latencies = new StatList([12, 15]);
 * latencies.add(40).median(); // => 15
 */
export class StatList {
  /** The values, then the spare capacity. */
  #buffer: Float64Array = new Float64Array(0);
  #size = 0;

  /**
   * A list that holds a copy of `values`.
   * @throws as {@link addAll} does.
   */
  constructor(values?: ArrayInput | Iterable<number>) {
    refuseSurplus('StatList', arguments, 1, undefined, {
      takesList: true,
      implied: { dtype: 'float64' },
    });
    if (values !== undefined) this.#append('StatList', values);
  }

  /** The number of values. */
  get size(): number {
    return this.#size;
  }

  /** A view of the values, which follows the list until its size or its capacity changes. */
  get mdarray(): MDArray<'float64'> {
    const storage = Storage.over(TYPES.float64, this.#values);
    return arrayOver(storage, new Layout([this.#size]), 0, 'view');
  }

  get #values(): Float64Array {
    return this.#buffer.subarray(0, this.#size);
  }

  /**
   * The value at `index`, which counts from the end if negative.
   * @throws IndexError.
   */
  get(index: number): number {
    return this.#buffer[checkIndex('get', index, this.#size)];
  }

  /**
   * Replaces the value at `index`, in place.
   * @throws IndexError; DTypeError for a value that is not a number.
   */
  set(index: number, value: number): this {
    this.#buffer[checkIndex('set', index, this.#size)] = toNumber('set', value);
    return this;
  }

  /**
   * Appends a value, in place, in amortised constant time.
   * @throws DTypeError for a value that is not a number; MemoryError.
   */
  add(value: number): this {
    const number = toNumber('add', value);
    this.#reserve('add', 1);
    this.#buffer[this.#size++] = number;
    return this;
  }

  /**
   * Appends the elements of an array, in row-major order, or those of an iterable; in place.
   * @throws DTypeError for values that are not real numbers; ShapeError for ragged lists; MemoryError.
   */
  addAll(values: ArrayInput | Iterable<number>): this {
    this.#append('addAll', values);
    return this;
  }

  /**
   * Inserts a value before the one at `index`, in place. An index of `size` appends.
   * @throws IndexError; DTypeError for a value that is not a number; MemoryError.
   */
  insert(index: number, value: number): this {
    const size = this.#size;
    const place = index === size ? size : checkIndex('insert', index, size, `${size} or an index`);
    const number = toNumber('insert', value);
    this.#reserve('insert', 1);
    this.#buffer.copyWithin(place + 1, place, this.#size++)[place] = number;
    return this;
  }

  /**
   * Removes the value at `index`, in place, and returns it.
   * @throws IndexError.
   */
  removeAt(index: number): number {
    const place = checkIndex('removeAt', index, this.#size);
    const value = this.#buffer[place];
    this.#buffer.copyWithin(place, place + 1, this.#size--);
    return value;
  }

  /** Removes the last value, in place, and returns it; or undefined if there is none. */
  pop(): number | undefined {
    return this.#size === 0 ? undefined : this.#buffer[--this.#size];
  }

  /** Removes every value, in place. The capacity stays until {@link trimToSize}. */
  clear(): this {
    this.#size = 0;
    return this;
  }

  /**
   * The first index of `value`, or -1. NaN equals nothing.
   * @throws DTypeError for a value that is not a number.
   */
  indexOf(value: number): number {
    return this.#values.indexOf(toNumber('indexOf', value));
  }

  /**
   * The last index of `value`, or -1. NaN equals nothing.
   * @throws DTypeError for a value that is not a number.
   */
  lastIndexOf(value: number): number {
    return this.#values.lastIndexOf(toNumber('lastIndexOf', value));
  }

  /**
   * The first index of `value` in a list that is in ascending order, with NaN last. If it is not
   * there, the result is -1 - i, where i is the index at which it belongs.
   * @throws DTypeError for a value that is not a number.
   */
  binarySearch(value: number): number {
    const operation = 'binarySearch';
    const wanted = toNumber(operation, value);
    const orderAt = (index: number): number =>
      compareElements(operation, this.#buffer[index], wanted);
    let low = 0;
    for (let high = this.#size; low < high;) {
      const middle = Math.floor((low + high) / 2);
      if (orderAt(middle) < 0) low = middle + 1;
      else high = middle;
    }
    return low < this.#size && orderAt(low) === 0 ? low : -1 - low;
  }

  /** Reverses the order of the values, in place. */
  reverse(): this {
    this.#values.reverse();
    return this;
  }

  /**
   * Puts the values in a random order, in place.
   * @throws ArgumentError for a bad seed; MemoryError.
   */
  shuffle(options?: SeedOptions): this {
    const values = this.mdarray;
    const mixed = shuffled('shuffle', values, checkOptions('shuffle', options, ['seed']));
    copyInto('shuffle', values, mixed);
    mixed.dispose();
    return this;
  }

  /**
   * Gives up the spare capacity, in place.
   * @throws MemoryError.
   */
  trimToSize(): this {
    if (this.#buffer.length > this.#size) this.#buffer = this.#resized('trimToSize', this.#size);
    return this;
  }

  /**
   * A copy of the values as a vector.
   * @throws MemoryError.
   */
  toMDArray(): MDArray<'float64'> {
    return copy(this.mdarray);
  }

  /** The values in order, those that are added meanwhile included. */
  *[Symbol.iterator](): IterableIterator<number> {
    for (let i = 0; i < this.#size; i++) yield this.#buffer[i];
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `StatList ${String(this.mdarray)}`;
  }

  #append(operation: string, values: unknown): void {
    if (typeof values !== 'object' || values === null) {
      throw DTypeError.of(operation, 'an array or an iterable of numbers', describe(values));
    }
    const data = isIterableOnly(values) ? collect(operation, values) : values;
    const source = asStorable(operation, data, TYPES.float64);
    this.#reserve(operation, source.size);
    const storage = Storage.over(TYPES.float64, this.#buffer);
    copyInto(operation, { storage, layout: source.layout.packed, offset: this.#size }, source);
    this.#size += source.size;
  }

  #reserve(operation: string, count: number): void {
    const needed = this.#size + count;
    if (needed <= this.#buffer.length) return;
    const doubled = Math.min(2 * this.#buffer.length, MAX_ELEMENTS);
    this.#buffer = this.#resized(operation, Math.max(needed, doubled, LEAST_CAPACITY));
  }

  #resized(operation: string, capacity: number): Float64Array {
    const buffer = Storage.unpooled(operation, TYPES.float64, capacity).expose(operation);
    (buffer as Float64Array).set(this.#values);
    return buffer as Float64Array;
  }
}

assemble(StatList, topics);
