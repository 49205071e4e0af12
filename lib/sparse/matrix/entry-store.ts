// The entries of a matrix: compressed rows, and what `set` has changed since they were built.
import { type ElementType, TYPES } from '../../core/dtype.js';
import type { MDArray } from '../../core/mdarray.js';
import { unscoped } from '../../core/memory/scope-stack.js';
import { Storage } from '../../core/memory/storage.js';
import { copyAs } from '../../primitives/copy.js';
import { indicesOf } from '../../primitives/sparse/compressed-rows.js';
import { zeroOf } from '../dtypes.js';
import { Additions } from './additions.js';
import { checkEntryCount, type Csr, isZero } from './csr.js';
import { compress, tripletsOf, withoutZeros } from './kernels.js';

const ABSENT = -1;
/** Shifts the positions in the index of the diagonal, so that 0 stands for one not yet looked up. */
const INDEX_BIAS = 2;

/** The position of an entry among the values, or -1. */
function search(operation: string, csr: Csr, row: number, column: number): number {
  const pointers = indicesOf(operation, csr.rowPointers);
  const columns = indicesOf(operation, csr.columns);
  for (let low = pointers[row], high = pointers[row + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (columns[middle] === column) return middle;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return ABSENT;
}

function blankIndex(operation: string, length: number): Uint32Array {
  return Storage.unpooled(operation, TYPES.uint32, length).entries(operation) as Uint32Array;
}

/**
 * Writing never moves an entry. A new one waits among the additions, and a removed one stays as a
 * zero, until the next operation on the whole matrix settles all of them in one pass.
 */
export class EntryStore {
  readonly type: ElementType;
  /** How many entries are not zero. */
  count: number;
  // Not #private, so that `scope` finds the arrays that an `object` matrix holds.
  private csr: Csr;
  private additions: Additions | undefined;
  #diagonal: Uint32Array | undefined;
  /** The background calls that are reading the present values. */
  #readers = new Set<object>();

  constructor(csr: Csr) {
    this.type = csr.values.type;
    this.count = csr.values.size;
    this.csr = csr;
  }

  get capacity(): number {
    return this.csr.values.storage.length + (this.additions?.values.size ?? 0);
  }

  read(operation: string, row: number, column: number): unknown {
    const position = this.#find(operation, row, column);
    if (position !== ABSENT) return this.csr.values.storage.read(operation, position);
    const added = this.additions?.find(row, column) ?? ABSENT;
    if (added !== ABSENT) return this.additions!.values.storage.read(operation, added);
    return zeroOf(this.type);
  }

  /** Stores an element that has been through `toElement`. */
  write(operation: string, row: number, column: number, element: unknown): void {
    let position = this.#find(operation, row, column);
    if (position !== ABSENT) {
      if (this.#readers.size > 0) this.#unshareValues(operation);
      this.#replace(operation, this.csr.values, position, element);
      return;
    }
    position = this.additions?.find(row, column) ?? ABSENT;
    if (position === ABSENT) {
      if (isZero(this.type, element)) return;
      checkEntryCount(operation, this.count + 1);
      this.additions = this.additions?.withRoom() ?? new Additions(this.type);
      position = this.additions.add(row, column);
      this.additions.values.storage.write(operation, position, zeroOf(this.type));
    }
    this.#replace(operation, this.additions!.values, position, element);
  }

  /** The compressed rows, with every change merged in. */
  settled(operation: string): Csr {
    if (this.additions === undefined && this.count === this.csr.values.size) return this.csr;
    this.csr = this.additions
      ? this.#merged(operation, this.additions)
      : withoutZeros(operation, this.csr);
    this.additions = this.#diagonal = undefined;
    return this.csr;
  }

  /** Runs `read` on the settled rows, which stay as they are until it ends: a write copies first. */
  async lend<Result>(operation: string, read: (csr: Csr) => Promise<Result>): Promise<Result> {
    const csr = this.settled(operation);
    const readers = this.#readers.add(read);
    try {
      return await read(csr);
    } finally {
      readers.delete(read);
    }
  }

  #unshareValues(operation: string): void {
    const values = unscoped(() => copyAs(operation, this.csr.values, this.type));
    this.csr = { ...this.csr, values };
    this.#readers = new Set();
  }

  #merged(operation: string, additions: Additions): Csr {
    const [old, added] = [tripletsOf(operation, this.csr), additions.triplets()];
    return compress(operation, this.csr.shape, {
      rows: old.rows.concat([added.rows], 0),
      columns: old.columns.concat([added.columns], 0),
      values: old.values.concat([added.values], 0),
    });
  }

  #replace(operation: string, { storage }: MDArray, position: number, element: unknown): void {
    if (isZero(this.type, storage.read(operation, position))) this.count++;
    storage.write(operation, position, element);
    // Read back, because storing may round or wrap a value to zero.
    if (isZero(this.type, storage.read(operation, position))) this.count--;
  }

  #find(operation: string, row: number, column: number): number {
    if (row !== column) return search(operation, this.csr, row, column);
    this.#diagonal ??= blankIndex(operation, Math.min(...this.csr.shape));
    this.#diagonal[row] ||= search(operation, this.csr, row, row) + INDEX_BIAS;
    return this.#diagonal[row] - INDEX_BIAS;
  }
}
