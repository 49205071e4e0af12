// The text of a CSV file in native storage, and the calls that read it.
import type { Signal } from '../../core/background/signal.js';
import { atOnce, nowAndInTurns, type Steps } from '../../core/background/steps.js';
import type { CsvTable } from '../../core/contract/calls.js';
import { TYPES, type DType } from '../../core/dtype.js';
import { replaceText, requireDecoded } from '../../core/engine-text.js';
import type { FormatError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';
import type { OpenSource } from '../files/source.js';
import { CR, LF, lineNumberAt, toUtf8InSteps } from '../files/text.js';

export const [QUOTE] = Buffer.from('"');
const ZIP_SIGNATURE = 'PK\x03\x04';

/** A part of the text and the way to cut it up. */
export interface Region {
  start: number;
  end: number;
  delimiter: string;
  /** The cells in a row, or 0 while that is unknown. */
  width: number;
  keepsEmptyRows: boolean;
}

/** Owns the text and the working arrays of one read. The caller must close it. */
export class CsvText {
  readonly source: OpenSource;
  readonly operation: string;
  bytes: Buffer = Buffer.alloc(0);
  #text!: Strided;
  readonly #owned: Storage[] = [];
  #isInBackground = false;

  constructor(source: OpenSource) {
    this.source = source;
    this.operation = source.operation;
  }

  load(encoding: unknown): void {
    this.#makeRoom(this.source.size);
    const { isAscii } = this.source.readInto(this.bytes, 0);
    atOnce(this.#decode(encoding, isAscii));
  }

  async loadAsync(encoding: unknown, signal: Signal): Promise<void> {
    this.#isInBackground = true;
    await this.source.loadAsync(signal);
    this.#makeRoom(this.source.size);
    await this.source.readIntoAsync(this.bytes, 0, signal);
    await nowAndInTurns(this.#decode(encoding, false), signal);
  }

  /** An array that lasts until {@link close}. */
  scratch(dtype: DType, length: number): Strided {
    const storage = Storage[this.#isInBackground ? 'deferred' : 'allocate'](
      this.operation,
      TYPES[dtype],
      length,
    );
    this.#owned.push(storage);
    storage.obtainMemory(this.operation);
    return { storage, layout: new Layout([length]), offset: 0 };
  }

  /** What every native call takes. Places in its results count from the region's start. */
  tableOf({ start, end, delimiter, width, keepsEmptyRows }: Region): CsvTable {
    const { storage, offset } = this.#text;
    const text = { storage, layout: new Layout([end - start]), offset: offset + start };
    return { text, delimiter: delimiter.charCodeAt(0), width, keepsEmptyRows };
  }

  /** @throws MemoryError if the heap could not hold it. */
  cell(start: number, end: number): string {
    requireDecoded(this.operation, this.bytes, start, end);
    const text = this.bytes.toString('utf8', start, end);
    if (this.bytes[start - 1] !== QUOTE) return text;
    return replaceText(this.operation, text, /""/g, () => '"');
  }

  /** Where the line after that of `place` starts. */
  nextLine(place: number): number {
    const { bytes } = this;
    let end = place;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    return Math.min(end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1), bytes.length);
  }

  /** Finding the line takes a pass over the text before it. */
  *error(place: number, column: number, expected: string, got: string): Steps<FormatError> {
    const line = yield* lineNumberAt(this.bytes, place);
    return this.source.error(`line ${line}, column ${column + 1}`, expected, got);
  }

  close(): void {
    this.source.close();
    for (const storage of this.#owned) storage.dispose();
  }

  #makeRoom(size: number): Buffer {
    this.#text = this.scratch('uint8', size);
    const { buffer, byteOffset } = this.#text.storage.entries(this.operation);
    return (this.bytes = Buffer.from(buffer, byteOffset, size));
  }

  *#decode(encoding: unknown, isAscii: boolean): Steps<void> {
    if (this.bytes.toString('latin1', 0, ZIP_SIGNATURE.length) === ZIP_SIGNATURE) {
      throw this.source.error('byte 0', 'text', 'a ZIP archive, such as an .xlsx workbook');
    }
    const makeRoom = (size: number): Buffer => this.#makeRoom(size);
    const utf8 = yield* toUtf8InSteps(this.source, this.bytes, encoding, isAscii, makeRoom);
    this.#text = { ...this.#text, offset: this.bytes.length - utf8.length };
    this.bytes = utf8;
  }
}
