import { addon } from '../addon.js';
import type { ElementType } from '../dtype.js';
import { blankElement, type Entries, readElement, writeElement } from '../elements.js';
import { ArgumentError, DTypeError, MemoryError } from '../errors.js';
import { MAX_ELEMENTS } from '../layout.js';
import type { TypedArray } from '../typed-arrays.js';
import {
  type Backing,
  DISPOSED,
  exposed,
  PENDING,
  type Private,
  privateBuffer,
} from './backing.js';
import { bufferForSlot, isLackOfMemory, isMoved, makeRoom, ordinaryBuffer } from './buffers.js';
import { pool } from './default-pool.js';
import { requireHeap } from './heap.js';
import type { Lease } from './leases.js';
import { addToScope } from './scope-stack.js';

// V8 keeps a longer array as a slow dictionary.
const MAX_BOXES = 2 ** 25;
const RATIONAL_BYTES = 96;
const SMALLEST_DEFERRED = 16 * 2 ** 20;

/**
 * The elements that an array and all its views share. Its backing changes in one assignment, after
 * the views of the old one are forgotten and before that is given up, so an interruption at any
 * point leaves it whole.
 */
export class Storage {
  readonly type: ElementType;
  readonly length: number;
  /** The entries of float64 storage, once they have been asked for and while no user holds them. */
  doubles: Float64Array | undefined = undefined;
  #entries: TypedArray | undefined;
  #backing: Backing;

  private constructor(type: ElementType, length: number, backing: Backing) {
    this.type = type;
    this.length = length;
    this.#backing = backing;
  }

  /** New storage, which may hold old contents: the caller must write every element. */
  static allocate(operation: string, type: ElementType, length: number): Storage {
    const source = type.isNative ? obtain(operation, type, length, slotOrBuffer) : undefined;
    // The memory comes first: an object that met the collection on the way would grow old early.
    const storage = new Storage(type, length, source ?? boxes(operation, type, length));
    addToScope(storage, length * type.itemSize);
    return storage;
  }

  /**
   * Like {@link allocate} for a native type, but in no scope and for another thread to fill. If it
   * is large and the pool has no memory to spare, it has none until {@link obtainMemory} is called.
   */
  static deferred(operation: string, type: ElementType, length: number): Storage {
    const bytes = length * type.itemSize;
    const backing =
      bytes < SMALLEST_DEFERRED
        ? obtain(operation, type, length, slotIfPossible)
        : (pool.lease(bytes, 'spare') ?? PENDING);
    return new Storage(type, length, backing);
  }

  static zeros(operation: string, type: ElementType, length: number): Storage {
    const storage = Storage.allocate(operation, type, length);
    const backing = storage.#backing;
    if (backing.kind === 'slot' && !backing.slot.isZero) {
      new Uint8Array(backing.memory, backing.byteOffset, length * type.itemSize).fill(0);
    }
    return storage;
  }

  /** Zeroed storage that belongs to neither the pool nor a scope. */
  static unpooled(operation: string, type: ElementType, length: number): Storage {
    const backing = type.isNative
      ? privateBuffer(obtain(operation, type, length, ordinaryBuffer))
      : boxes(operation, type, length);
    return new Storage(type, length, backing);
  }

  /**
   * Like {@link allocate}, but in no scope and in memory that the addon can keep alive by itself.
   * Undefined if the runtime has no external buffers.
   */
  static external(operation: string, type: ElementType, length: number): Storage | undefined {
    const backing = obtain(operation, type, length, slotOrBlock);
    return backing && new Storage(type, length, backing);
  }

  /** Storage that takes over a list of elements of `type`, which is not native. */
  static overBoxes(type: ElementType, values: unknown[]): Storage {
    return new Storage(type, values.length, { kind: 'boxes', values });
  }

  /** Storage over a user's typed array, which matches `type`. */
  static over(type: ElementType, data: TypedArray): Storage {
    return new Storage(type, data.length / type.parts, exposed(data));
  }

  get isPooled(): boolean {
    return this.#backing.kind === 'slot';
  }

  get isPending(): boolean {
    return this.#backing === PENDING;
  }

  /** Where the elements begin in {@link memory}. */
  get byteOffset(): number {
    const backing = this.#backing;
    return backing.kind === 'slot' ? backing.byteOffset : 0;
  }

  /** Completes {@link deferred} storage. */
  obtainMemory(operation: string): void {
    if (this.isPending) this.#backing = obtain(operation, this.type, this.length, slotIfPossible);
  }

  /**
   * A second storage over the same memory, which stays valid whatever becomes of this one. The
   * caller must dispose of it.
   */
  pin(operation: string): Storage {
    this.memory(operation);
    const backing = this.#backing;
    if (backing.kind === 'slot') backing.holders++;
    return new Storage(this.type, this.length, backing);
  }

  /** What the addon takes, together with {@link byteOffset}. */
  memory(operation: string): ArrayBuffer | TypedArray {
    const backing = this.#backing;
    if (backing.kind === 'slot' || backing.kind === 'buffer') return backing.memory;
    if (backing.kind === 'exposed' && backing.memory.length >= this.length * this.type.parts) {
      return backing.memory;
    }
    throw this.#refusal(operation);
  }

  /**
   * The elements, for the library's own use. Ask again after running a user's code, which may
   * have disposed of the storage or moved it by reading `data`.
   */
  entries(operation: string): TypedArray {
    if (this.#entries !== undefined) return this.#entries;
    const memory = this.memory(operation);
    const backing = this.#backing;
    if (backing.kind === 'exposed') return backing.memory;
    const entries = this.#entriesIn(memory as ArrayBuffer, this.byteOffset);
    // Code that holds only the entries must keep the lease alive too.
    if (backing.kind === 'slot') (entries as { lease?: Lease }).lease = backing;
    if (entries instanceof Float64Array && this.type.parts === 1) this.doubles = entries;
    return (this.#entries = entries);
  }

  /** Like {@link entries}, for any dtype. */
  values(operation: string): Entries {
    const backing = this.#backing;
    return backing.kind === 'boxes' ? backing.values : this.entries(operation);
  }

  /** The JavaScript values that it holds: none if it is native or disposed. */
  get boxes(): readonly unknown[] {
    const backing = this.#backing;
    return backing.kind === 'boxes' ? backing.values : [];
  }

  read(operation: string, position: number): unknown {
    return readElement(this.type, this.values(operation), position);
  }

  /** Stores an element that has been through `toElement`. */
  write(operation: string, position: number, element: unknown): void {
    writeElement(this.type, this.values(operation), position, element);
  }

  /**
   * The elements, for users. They may keep the buffer for ever, reach all of it and transfer it, so
   * the storage leaves the pool for an ordinary buffer.
   */
  expose(operation: string): TypedArray {
    const memory = this.memory(operation);
    const old = this.#backing;
    if (old.kind === 'exposed') return old.memory;
    const buffer =
      old.kind === 'slot'
        ? obtain(operation, this.type, this.length, (bytes) => bufferForSlot(old, bytes))
        : (memory as ArrayBuffer);
    const next = exposed(this.#entriesIn(buffer, 0));
    const isMove = old.kind === 'slot' && isMoved(old, buffer.byteLength);
    this.#entries = this.doubles = undefined;
    // A move empties the slot, so it and the switch are one statement, with no call between them.
    this.#backing = (isMove && addon.copyBlock(buffer, old.memory, true), next);
    if (old.kind === 'slot') pool.release(old);
    return next.memory;
  }

  dispose(): void {
    const old = this.#backing;
    this.#entries = this.doubles = undefined;
    this.#backing = DISPOSED;
    if (old.kind === 'slot') pool.release(old);
  }

  #entriesIn(buffer: ArrayBuffer, byteOffset: number): TypedArray {
    return new this.type.array!(buffer, byteOffset, this.length * this.type.parts);
  }

  #refusal(operation: string): Error {
    const { kind } = this.#backing;
    if (kind === 'boxes') {
      return DTypeError.of(operation, 'a dtype in native storage', this.type.name);
    }
    const got = kind === 'exposed' ? 'one whose buffer was detached or shrunk' : 'a disposed one';
    return ArgumentError.of(operation, 'a live array', got);
  }
}

function boxes(operation: string, type: ElementType, length: number): Backing {
  if (length > MAX_BOXES) {
    throw MemoryError.of(operation, `at most 2^25 elements of ${type.name}`, String(length));
  }
  requireHeap(operation, length * (type.kind === 'rational' ? RATIONAL_BYTES : type.itemSize));
  return { kind: 'boxes', values: new Array<unknown>(length).fill(blankElement(type)) };
}

function slotOrBuffer(bytes: number): Lease | Private {
  return pool.lease(bytes, 'any') ?? privateBuffer(ordinaryBuffer(bytes));
}

function slotIfPossible(bytes: number): Lease | Private {
  return pool.lease(bytes, 'slot') ?? privateBuffer(ordinaryBuffer(bytes));
}

function slotOrBlock(bytes: number): Lease | Private | undefined {
  const lease = pool.lease(bytes, 'slot');
  if (lease) return lease;
  const block = addon.allocateBlock(bytes + 1, true);
  return block && privateBuffer(block);
}

/** Calls `source`, and again for as long as memory is short and more can be freed. */
function obtain<Memory>(
  operation: string,
  type: ElementType,
  length: number,
  source: (bytes: number) => Memory,
): Memory {
  const bytes = length * type.itemSize;
  for (let failures = 1; length * type.parts <= MAX_ELEMENTS; failures++) {
    try {
      return source(bytes);
    } catch (error) {
      if (!isLackOfMemory(error)) throw error;
    }
    if (!makeRoom(bytes, failures)) break;
  }
  const expected = `${bytes} bytes for ${length} elements of ${type.name}`;
  throw MemoryError.of(operation, expected, 'too little from the system');
}
