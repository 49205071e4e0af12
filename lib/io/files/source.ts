// The bytes of a file, wherever they are.
import { constants } from 'node:buffer';
import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  read,
  readSync,
  statSync,
} from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { promisify, types } from 'node:util';
import { createGunzip, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { type Signal, throwIfAborted } from '../../core/background/signal.js';
import { nowAndInTurns } from '../../core/background/steps.js';
import { TYPES } from '../../core/dtype.js';
import { FormatError, MemoryError } from '../../core/errors.js';
import { ordinaryBuffer } from '../../core/memory/buffers.js';
import { Storage } from '../../core/memory/storage.js';
import { refuseSurplus } from '../../core/surplus.js';
import { checkLimits, type Limits } from './limits.js';
import { joinPieces } from './pieces.js';
import { readRange } from './native-range.js';
import { checkPath, type FilePath } from './path.js';

/** A path, a file URL or bytes. Gzip is recognised. */
export type Source = FilePath | ArrayBufferView | ArrayBufferLike;

/** Whether a pipe is drained and gzip undone on opening, or by {@link OpenSource.loadAsync}. */
export type Loading = 'now' | 'later';

const INFLATERS = { gzip: gunzipSync, zlib: inflateSync, deflate: inflateRawSync };
// One read takes less than 2^31 bytes.
const LARGEST_READ = 2 ** 30;
// The main thread hears of each piece that another one has read or decompressed.
const BACKGROUND_PIECE = 2 ** 22;
const PIPE_READ = 2 ** 16;
const SMALLEST_THREADED_READ = 2 ** 20;

function asBytes(source: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(source)) {
    return source.byteLength > 0
      ? Buffer.from(source.buffer, source.byteOffset, source.byteLength)
      : Buffer.alloc(0);
  }
  if (!types.isAnyArrayBuffer(source)) return undefined;
  return source.byteLength > 0 ? Buffer.from(source) : Buffer.alloc(0);
}

/** Random access to a source, with its limits and the wording of its errors. */
export class OpenSource {
  readonly operation: string;
  /** The path, or a word for bytes. */
  readonly name: string;
  readonly limits: Required<Limits>;
  size = 0;
  /** Undefined once closed, and for contents that are in memory. */
  descriptor: number | undefined;
  #bytes: Buffer | undefined;
  #expandedBytes = 0;
  readonly #lent: Storage[] = [];

  /** The caller must close it. Errors of the file system pass through. */
  constructor(
    operation: string,
    source: unknown,
    limits: Limits | undefined,
    when: Loading = 'now',
  ) {
    this.operation = operation;
    this.limits = checkLimits(operation, limits);
    const bytes = asBytes(source);
    this.name = bytes ? 'the bytes' : checkPath(operation, source, 'a path, a file URL or bytes');
    try {
      if (bytes) this.#hold(bytes);
      // Even to open a pipe waits for its writer.
      else if (when === 'now' || statSync(this.name).isFile()) this.#openFile();
      if (when === 'now' && this.#isGzip()) this.#hold(this.inflate(this.all(), 'gzip', 'byte 0'));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The error for a fault at `place`, such as 'byte 12' or 'line 3, column 2'. */
  error(place: string, expected: string, got: string): FormatError {
    refuseSurplus('error', arguments, 3);
    return FormatError.of(`${this.operation}: ${this.name}, ${place}`, expected, got);
  }

  /** Refuses a range that the file does not have. Call it before allocating for a claimed size. */
  require(position: number, length: number, what = 'data'): void {
    if (position >= 0 && length >= 0 && position + length <= this.size) return;
    throw this.error(
      `byte ${position}`,
      `${length} bytes of ${what}`,
      `a file that ends at byte ${this.size}`,
    );
  }

  /** Counts bytes that the file implies but does not hold against `maxExpandedBytes`. */
  expand(bytes: number, place: string): void {
    this.#expandedBytes += bytes;
    if (!(this.#expandedBytes <= this.limits.maxExpandedBytes))
      throw this.pastLimit('maxExpandedBytes', place);
  }

  pastLimit(limit: keyof Limits, place: string): FormatError {
    return this.error(
      place,
      `a file within limits.${limit} (${this.limits[limit]})`,
      'one past it',
    );
  }

  /** Decompresses a part of the file, within what is left of `maxExpandedBytes`. */
  inflate(compressed: Uint8Array, format: keyof typeof INFLATERS, place: string): Buffer {
    let bytes: Buffer;
    try {
      bytes = INFLATERS[format](compressed, { maxOutputLength: this.#room });
    } catch (error) {
      throw this.#inflateError(error, format, place);
    }
    this.expand(bytes.length, place);
    return bytes;
  }

  /** Drains a pipe and undoes gzip on another thread, where the source needs it. */
  async loadAsync(signal: Signal): Promise<void> {
    if (this.descriptor === undefined && !this.#bytes) {
      await this.#holdStream(createReadStream(this.name), 'as a stream', signal);
    }
    if (!this.#isGzip()) return;
    const compressed = this.#allocate(this.size);
    await this.readIntoAsync(compressed, 0, signal);
    const inflated = createGunzip({ chunkSize: BACKGROUND_PIECE }).end(compressed);
    await this.#holdStream(inflated, 'byte 0', signal).catch((error: unknown) => {
      throw error === inflated.errored ? this.#inflateError(error, 'gzip', 'byte 0') : error;
    });
  }

  /** Fills `target` with the bytes from `position` on, and tells if it saw that all are ASCII. */
  readInto(target: Uint8Array, position: number, what?: string): { isAscii: boolean } {
    this.require(position, target.length, what);
    if (this.#bytes) {
      target.set(this.#bytes.subarray(position, position + target.length));
      return { isAscii: false };
    }
    const outcome =
      target.length < SMALLEST_THREADED_READ
        ? 'failed'
        : readRange(this.operation, this.descriptor!, position, target);
    // After a failure, this second try words the error.
    if (outcome === 'failed') this.#readInOrder(target, position, what);
    return { isAscii: outcome === 'ascii' };
  }

  /** {@link readInto} on another thread, or piece by piece for contents that are in memory. */
  async readIntoAsync(target: Uint8Array, position: number, signal: Signal): Promise<void> {
    for (let start = 0; start < target.length; start += BACKGROUND_PIECE) {
      const [piece, at] = [target.subarray(start, start + BACKGROUND_PIECE), position + start];
      throwIfAborted(signal);
      let done = 0;
      if (this.descriptor === undefined) await setImmediate();
      else done = (await promisify(read)(this.descriptor, piece, 0, piece.length, at)).bytesRead;
      // Left are bytes that are in memory, or the rest of a short read and its error.
      this.readInto(piece.subarray(done), at + done);
    }
  }

  /** Like {@link all}, but in recycled memory, which is faster: the bytes last until {@link close}. */
  borrowAll(): { bytes: Buffer; isAscii: boolean } {
    if (this.#bytes) return { bytes: this.#bytes, isAscii: false };
    const storage = Storage.allocate(this.operation, TYPES.uint8, this.size);
    this.#lent.push(storage);
    const { buffer, byteOffset } = storage.entries(this.operation);
    const bytes = Buffer.from(buffer, byteOffset, this.size);
    return { bytes, ...this.readInto(bytes, 0) };
  }

  /** The bytes of a range, which may be the source's own: do not write to them. */
  read(position: number, length: number, what?: string): Buffer {
    this.require(position, length, what);
    if (this.#bytes) return this.#bytes.subarray(position, position + length);
    const bytes = this.#allocate(length);
    this.readInto(bytes, position, what);
    return bytes;
  }

  all(): Buffer {
    refuseSurplus('all', arguments, 0);
    return this.read(0, this.size);
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = this.#bytes = undefined;
    for (const storage of this.#lent.splice(0)) storage.dispose();
  }

  /** One byte more than may still be expanded. */
  get #room(): number {
    return Math.min(this.limits.maxExpandedBytes - this.#expandedBytes + 1, constants.MAX_LENGTH);
  }

  #inflateError(error: unknown, format: string, place: string): FormatError {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return this.pastLimit('maxExpandedBytes', place);
    return this.error(place, `${format} data`, `damaged data (${message})`);
  }

  #readInOrder(target: Uint8Array, position: number, what: string | undefined): void {
    for (let done = 0; done < target.length;) {
      const length = Math.min(target.length - done, LARGEST_READ);
      const count = readSync(this.descriptor!, target, done, length, position + done);
      if (count === 0)
        throw this.error(`byte ${position + done}`, what ?? 'data', 'a file that has shrunk');
      done += count;
    }
  }

  #allocate(length: number): Buffer {
    try {
      return Buffer.from(ordinaryBuffer(length));
    } catch {
      throw MemoryError.of(
        this.operation,
        `${length} bytes for ${this.name}`,
        'too little from the system',
      );
    }
  }

  #hold(bytes: Buffer): void {
    this.close();
    this.#bytes = bytes;
    this.size = bytes.length;
  }

  async #holdStream(stream: AsyncIterable<Buffer>, place: string, signal: Signal): Promise<void> {
    const pieces: Buffer[] = [];
    for await (const piece of stream) {
      throwIfAborted(signal);
      this.expand(piece.length, place);
      pieces.push(piece);
    }
    this.#hold(
      await nowAndInTurns(
        joinPieces(pieces, (length) => this.#allocate(length)),
        signal,
      ),
    );
  }

  #openFile(): void {
    this.descriptor = openSync(this.name, 'r');
    const status = fstatSync(this.descriptor);
    if (status.isFile()) this.size = status.size;
    else this.#hold(this.#drain(this.descriptor));
  }

  /** A pipe or a device has no size and may never end, so it counts as expansion. */
  #drain(descriptor: number): Buffer {
    const pieces: Buffer[] = [];
    const piece = Buffer.alloc(PIPE_READ);
    for (let count; (count = readSync(descriptor, piece)) > 0;) {
      this.expand(count, 'as a stream');
      pieces.push(Buffer.from(piece.subarray(0, count)));
    }
    return Buffer.concat(pieces);
  }

  #isGzip(): boolean {
    return this.size >= 3 && this.read(0, 3).equals(Uint8Array.of(0x1f, 0x8b, 8));
  }
}

/** Opens a source for the length of `read`. */
export function withSource<Result>(
  operation: string,
  source: unknown,
  limits: Limits | undefined,
  read: (open: OpenSource) => Result,
): Result {
  const open = new OpenSource(operation, source, limits);
  try {
    return read(open);
  } finally {
    open.close();
  }
}
