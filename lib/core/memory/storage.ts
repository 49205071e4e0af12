import { addon } from '../addon.js';
import type { ElementType } from '../dtype.js';
import { blankElement, type Entries, readElement, writeElement } from '../elements.js';
import { ArgumentError, DTypeError, MemoryError } from '../errors.js';
import { MAX_ELEMENTS } from '../layout.js';
import type { TypedArray } from '../typed-arrays.js';
import { bufferFromCell, ordinaryBuffer } from './buffers.js';
import type { Cell } from './cells.js';
import { requireHeap } from './heap.js';
import { type Group, trackLease } from './leases.js';
import { leaseCell, releaseAll, returnCell } from './pool.js';
import { enrol, unscoped } from './scope-stack.js';

// V8 keeps a longer array as a slow dictionary.
const MAX_BOXES = 2 ** 25;
const RATIONAL_BYTES = 96;

/**
 * The elements that an array and all its views share. Its memory is a cell of the pool for as long
 * as this object lives, an ordinary buffer, or a typed array that users can reach. A dtype that is
 * not native has a JavaScript array instead.
 */
export class Storage {
  readonly type: ElementType;
  readonly length: number;
  /** Where the elements begin in {@link memory}. */
  byteOffset = 0;
  /** The entries of float64 storage, once they have been asked for and while no user holds them. */
  doubles: Float64Array | undefined = undefined;
  #memory: ArrayBuffer | TypedArray | undefined;
  #entries: TypedArray | undefined;
  #boxes: unknown[] | undefined;
  /** Users hold the memory, so they can detach or shrink it at any time. */
  #isExposed = false;
  #cell: Cell | undefined;
  /** Held to keep the lease alive. */
  #group: Group | undefined;

  private constructor(type: ElementType, length: number) {
    this.type = type;
    this.length = length;
  }

  /** New storage, which may hold old contents: the caller must write every element. */
  static allocate(operation: string, type: ElementType, length: number): Storage {
    if (!type.isNative) return Storage.#boxed(operation, type, length, true);
    // The memory comes first: an object that met the collection on the way would grow old early.
    const memory = obtain(operation, type, length, cellOrBuffer);
    const storage = new Storage(type, length);
    storage.#own(memory);
    enrol(storage, length * type.itemSize);
    return storage;
  }

  /**
   * Like {@link allocate} for a native type, but in no scope. Unless the pool has memory to spare,
   * it has none until {@link obtainMemory} is called.
   */
  static deferred(type: ElementType, length: number): Storage {
    const cell = leaseCell(length * type.itemSize, false);
    const storage = new Storage(type, length);
    if (cell) storage.#own(cell);
    return storage;
  }

  static zeros(operation: string, type: ElementType, length: number): Storage {
    const storage = Storage.allocate(operation, type, length);
    const cell = storage.#cell;
    if (cell && !cell.isZero) {
      new Uint8Array(cell.block.buffer, cell.byteOffset, length * type.itemSize).fill(0);
    }
    return storage;
  }

  /** Zeroed storage that belongs to neither the pool nor a scope. */
  static unpooled(operation: string, type: ElementType, length: number): Storage {
    if (!type.isNative) return Storage.#boxed(operation, type, length, false);
    const storage = new Storage(type, length);
    storage.#memory = obtain(operation, type, length, ordinaryBuffer);
    return storage;
  }

  /**
   * Like {@link allocate}, but in no scope and in memory that the addon can keep alive by itself.
   * Undefined if the runtime has no external buffers.
   */
  static external(operation: string, type: ElementType, length: number): Storage | undefined {
    const storage = unscoped(() => Storage.allocate(operation, type, length));
    if (storage.isPooled) return storage;
    storage.#memory = obtain(operation, type, length, (bytes) =>
      addon.allocateBlock(bytes + 1, true),
    );
    return storage.#memory && storage;
  }

  static #boxed(operation: string, type: ElementType, length: number, isScoped: boolean): Storage {
    if (length > MAX_BOXES) {
      throw MemoryError.of(operation, `at most 2^25 elements of ${type.name}`, String(length));
    }
    requireHeap(operation, length * (type.kind === 'rational' ? RATIONAL_BYTES : type.itemSize));
    const storage = new Storage(type, length);
    storage.#boxes = new Array<unknown>(length).fill(blankElement(type));
    if (isScoped) enrol(storage, length * type.itemSize);
    return storage;
  }

  /** Storage over a user's typed array, which matches `type`. */
  static over(type: ElementType, data: TypedArray): Storage {
    const storage = new Storage(type, data.length / type.parts);
    storage.#adopt(data);
    return storage;
  }

  get isPooled(): boolean {
    return this.#cell !== undefined;
  }

  get hasMemory(): boolean {
    return this.#memory !== undefined;
  }

  /** Completes {@link deferred} storage. */
  obtainMemory(operation: string): void {
    if (!this.hasMemory) this.#own(obtain(operation, this.type, this.length, cellOrBuffer));
  }

  /**
   * A second storage over the same memory, which stays valid whatever becomes of this one. The
   * caller must dispose of it.
   */
  pin(operation: string): Storage {
    const pinned = new Storage(this.type, this.length);
    pinned.#memory = this.memory(operation);
    pinned.byteOffset = this.byteOffset;
    pinned.#isExposed = this.#isExposed;
    if (this.#cell) {
      this.#cell.pins++;
      pinned.#cell = this.#cell;
      pinned.#group = [this, this.#group ?? []];
    }
    return pinned;
  }

  /** What the addon takes, together with {@link byteOffset}. */
  memory(operation: string): ArrayBuffer | TypedArray {
    const memory = this.#memory;
    if (memory === undefined) {
      throw this.#boxes
        ? DTypeError.of(operation, 'a dtype in native storage', this.type.name)
        : ArgumentError.of(operation, 'a live array', 'a disposed one');
    }
    if (this.#isExposed && (memory as TypedArray).length < this.length * this.type.parts) {
      throw ArgumentError.of(operation, 'a live array', 'one whose buffer was detached or shrunk');
    }
    return memory;
  }

  /**
   * The elements, for the library's own use. Ask again after running a user's code, which may
   * have disposed of the storage or moved it by reading `data`.
   */
  entries(operation: string): TypedArray {
    if (this.#entries !== undefined && !this.#isExposed) return this.#entries;
    const memory = this.memory(operation);
    if (this.#isExposed) return memory as TypedArray;
    const entries = this.#entriesIn(memory as ArrayBuffer, this.byteOffset);
    // Code that holds only the entries must keep the lease alive too.
    if (this.#cell) (entries as { owner?: Storage }).owner = this;
    if (entries instanceof Float64Array && this.type.parts === 1) this.doubles = entries;
    return (this.#entries = entries);
  }

  /** Like {@link entries}, for any dtype. */
  values(operation: string): Entries {
    return this.#boxes ?? this.entries(operation);
  }

  /** The JavaScript values that it holds: none if it is native or disposed. */
  get boxes(): readonly unknown[] {
    return this.#boxes ?? [];
  }

  read(operation: string, position: number): unknown {
    return readElement(this.type, this.values(operation), position);
  }

  /** Stores an element that has been through `toElement`. */
  write(operation: string, position: number, element: unknown): void {
    writeElement(this.type, this.values(operation), position, element);
  }

  /**
   * The elements, for users. They may keep the buffer for ever and reach all of it, so the storage
   * leaves the pool for a buffer of its own.
   */
  expose(operation: string): TypedArray {
    const memory = this.memory(operation);
    if (this.#isExposed) return memory as TypedArray;
    const cell = this.#cell;
    const buffer = cell
      ? obtain(operation, this.type, this.length, (bytes) => bufferFromCell(cell, bytes))
      : (memory as ArrayBuffer);
    const data = this.#entriesIn(buffer, 0);
    this.#adopt(data);
    return data;
  }

  dispose(): void {
    if (this.#cell) returnCell(this.#cell);
    this.#memory =
      this.#entries =
      this.doubles =
      this.#boxes =
      this.#cell =
      this.#group =
        undefined;
  }

  #own(memory: Cell | ArrayBuffer): void {
    if ('block' in memory) {
      this.#memory = memory.block.buffer;
      this.byteOffset = memory.byteOffset;
      this.#cell = memory;
      this.#group = trackLease(this, memory);
    } else {
      this.#memory = memory;
    }
  }

  #entriesIn(buffer: ArrayBuffer, byteOffset: number): TypedArray {
    return new this.type.array!(buffer, byteOffset, this.length * this.type.parts);
  }

  #adopt(data: TypedArray): void {
    this.#memory = data;
    this.byteOffset = 0;
    this.#isExposed = true;
    this.#entries = this.doubles = this.#cell = this.#group = undefined;
  }
}

function cellOrBuffer(bytes: number): Cell | ArrayBuffer {
  return leaseCell(bytes) ?? ordinaryBuffer(bytes);
}

/** Calls `source`, and once more after freeing all that can be freed if memory was short. */
function obtain<Memory>(
  operation: string,
  type: ElementType,
  length: number,
  source: (bytes: number) => Memory,
): Memory {
  const bytes = length * type.itemSize;
  for (let tries = 0; tries < 2 && length * type.parts <= MAX_ELEMENTS; tries++) {
    if (tries > 0) releaseAll();
    try {
      return source(bytes);
    } catch (error) {
      if ((error as Error).name !== 'RangeError') throw error;
    }
  }
  const expected = `${bytes} bytes for ${length} elements of ${type.name}`;
  throw MemoryError.of(operation, expected, 'too little from the system');
}
