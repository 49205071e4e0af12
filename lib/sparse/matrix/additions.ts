// The entries that `set` has added to a matrix, until they are merged into its rows.
import { viewOf } from '../../core/create.js';
import { type DType, type ElementType, TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyInto } from '../../primitives/copy.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { allocateVector } from './csr.js';
import type { Triplets } from './kernels.js';

const OPERATION = 'set';
const FIRST_CAPACITY = 16;

/** A list of triplets with a hash table over it, so that adding and finding take constant time. */
export class Additions {
  readonly values: MDArray;
  readonly #rows: MDArray<'int32'>;
  readonly #columns: MDArray<'int32'>;
  readonly #rowAt: Int32Array;
  readonly #columnAt: Int32Array;
  /** Positions from 1, or 0 where free. Probed linearly, and at most half full. */
  readonly #slots: Int32Array;
  size = 0;

  constructor(type: ElementType, capacity = FIRST_CAPACITY) {
    this.values = allocateVector(OPERATION, type, capacity);
    this.#rows = allocateVector(OPERATION, TYPES.int32, capacity);
    this.#columns = allocateVector(OPERATION, TYPES.int32, capacity);
    this.#rowAt = indicesOf(OPERATION, this.#rows);
    this.#columnAt = indicesOf(OPERATION, this.#columns);
    this.#slots = indicesOf(OPERATION, allocateVector(OPERATION, TYPES.int32, 2 * capacity));
    this.#slots.fill(0);
  }

  /** The position of an entry in {@link values}, or -1. */
  find(row: number, column: number): number {
    return this.#slots[this.#slotOf(row, column)] - 1;
  }

  /** Adds an entry that is not there yet, where there is room, and returns its position. */
  add(row: number, column: number): number {
    const position = this.size++;
    this.#rowAt[position] = row;
    this.#columnAt[position] = column;
    this.#slots[this.#slotOf(row, column)] = position + 1;
    return position;
  }

  /** This list if it has room for an entry, and otherwise a copy that has. */
  withRoom(): Additions {
    if (this.size < this.values.size) return this;
    const grown = new Additions(this.values.type, 2 * this.size);
    for (let k = 0; k < this.size; k++) grown.add(this.#rowAt[k], this.#columnAt[k]);
    copyInto(OPERATION, grown.#used(grown.values), this.values);
    return grown;
  }

  /** Views of the entries. */
  triplets(): Triplets {
    const values = this.#used(this.values);
    return { rows: this.#used(this.#rows), columns: this.#used(this.#columns), values };
  }

  #used<D extends DType>(vector: MDArray<D>): MDArray<D> {
    return viewOf(vector, new Layout([this.size]));
  }

  #slotOf(row: number, column: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = hash(row, column) & mask; ; slot = (slot + 1) & mask) {
      const position = slots[slot] - 1;
      if (position < 0) return slot;
      if (this.#rowAt[position] === row && this.#columnAt[position] === column) return slot;
    }
  }
}

/** Multiplying carries bits up and shifting carries them down, so bands and grids spread evenly. */
function hash(row: number, column: number): number {
  const spread = Math.imul(row, 0x9e3779b1);
  const mixed = Math.imul(spread ^ (spread >>> 15) ^ column, 0x85ebca6b);
  const remixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return remixed ^ (remixed >>> 16);
}
