// A range of a source that is read from front to back.
import type { FormatError } from '../../core/errors.js';
import type { OpenSource } from './source.js';

export interface Range {
  /** Names the range in errors, unless it is the whole file. */
  label?: string;
  start: number;
  size: number;
  /** The bytes to read in place of the source's own, such as decompressed ones. */
  contents?: Buffer;
  /** Sees every byte that is read, in order. */
  observe?: (bytes: Uint8Array) => void;
}

export class Stream {
  readonly source: OpenSource;
  readonly #range: Range;
  #position = 0;

  constructor(source: OpenSource, range: Range = { start: 0, size: source.size }) {
    this.source = source;
    this.#range = range;
  }

  get remaining(): number {
    return this.#range.size - this.#position;
  }

  /** A byte of the range, as errors name it: by default, the next one. */
  place(position = this.#position): string {
    const { label } = this.#range;
    return label === undefined ? `byte ${position}` : `${label}, byte ${position}`;
  }

  error(expected: string, got: string, position?: number): FormatError {
    return this.source.error(this.place(position), expected, got);
  }

  /** Refuses more bytes than are left. Call it before allocating for a claimed size. */
  require(length: number, what: string): void {
    if (length <= this.remaining) return;
    throw this.error(`${length} bytes of ${what}`, `only ${this.remaining} before the end`);
  }

  /** The next bytes, which may be the source's own: do not write to them. */
  take(length: number, what: string): Buffer {
    this.require(length, what);
    const { start, contents } = this.#range;
    const at = start + this.#position;
    const bytes = contents?.subarray(at, at + length) ?? this.source.read(at, length, what);
    this.#pass(bytes);
    return bytes;
  }

  /** Copies the next bytes to `target`. */
  fill(target: Uint8Array, what: string): void {
    this.require(target.length, what);
    const { start, contents } = this.#range;
    const at = start + this.#position;
    if (contents) contents.copy(target, 0, at);
    else this.source.readInto(target, at, what);
    this.#pass(target);
  }

  #pass(bytes: Uint8Array): void {
    this.#position += bytes.length;
    this.#range.observe?.(bytes);
  }
}
