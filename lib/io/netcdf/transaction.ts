// Changes a file in place, so that a throw can undo all and a kill leaves it readable.
//
// The header's count of records never includes bytes that are not yet in the file. It moves when a
// later record is begun and at the end, so it also leaves out a record that is still being written.
import { closeSync, ftruncateSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import type { MDArray } from '../../core/mdarray.js';
import { ArgumentError } from '../../core/errors.js';
import type { Range } from '../../core/ranges.js';
import { bytesOf, swapInPlace } from '../files/bytes.js';
import { writeFully } from '../files/replace.js';
import type { Dataset } from './dataset.js';
import { fillOf, repeated, requireSpace } from './filling.js';
import { copyPiece, PIECE_BYTES } from './hyperslab.js';
import { hasRecords, padded, RECORD_COUNT_POSITION, slabBytes, type Variable } from './schema.js';
import { UndoLog } from './undo-log.js';
import { encodeInteger } from './write-header.js';

/** Refuses a file in which writing one variable, or a new record, would damage another. */
function checkDisjoint({ source, header, records }: Dataset): void {
  let end = 0;
  for (const variable of [...header.variables.values()].sort((a, b) => a.begin - b.begin)) {
    const { name, begin } = variable;
    const limit = records.begin + (hasRecords(variable) ? records.bytes : 0);
    if (begin < end || begin + slabBytes(variable) > limit) {
      throw source.error(`byte ${begin}`, `variable ${name} in a place of its own`, 'an overlap');
    }
    end = begin + slabBytes(variable);
  }
}

export class Transaction {
  readonly #dataset: Dataset;
  readonly #descriptor: number;
  readonly #oldSize: number;
  readonly #undoLog: UndoLog;
  /** The header's count of records as it was, once that has been changed. */
  #oldCount: Buffer | undefined;
  #failure: { error: unknown } | undefined;
  #staging = Buffer.alloc(0);
  #blankRecord: Buffer | undefined;

  /** The caller must close it. */
  constructor(operation: string, dataset: Dataset) {
    const { source } = dataset;
    if (source.descriptor === undefined) {
      const got = `${source.name}, which is compressed or a stream`;
      throw ArgumentError.of(operation, 'a plain file', got);
    }
    checkDisjoint(dataset);
    this.#dataset = dataset;
    this.#oldSize = source.size;
    this.#undoLog = new UndoLog(operation, dirname(source.name));
    this.#descriptor = openSync(source.name, 'r+');
  }

  /** Stores `values`, which are contiguous and of the variable's type. */
  write(operation: string, variable: Variable, ranges: Range[], values: MDArray): void {
    if (values.size === 0) return;
    const { source, header, records } = this.#dataset;
    const bytes = bytesOf(operation, values);
    const [along] = ranges;
    const needed = hasRecords(variable) ? along.start + (along.count - 1) * along.step + 1 : 0;
    const added = needed - header.recordCount;
    requireSpace(operation, source.name, added * records.bytes);
    try {
      if (added > 0) {
        const isWhole = bytes.length === along.count * slabBytes(variable);
        const coversAdded = isWhole && along.step === 1 && along.start <= header.recordCount;
        this.#publishCount();
        this.#addRecords(needed, coversAdded ? variable : undefined);
      }
      this.#store(operation, variable, ranges, bytes);
    } catch (error) {
      // Half a write must not last, even if the caller carries on.
      this.#failure ??= { error };
      throw error;
    }
    if (added > 0) header.recordCount = needed;
  }

  commit(): void {
    if (this.#failure) throw this.#failure.error;
    if (this.#oldCount) this.#publishCount();
  }

  rollBack(): void {
    // The count goes first, so that the file is readable at every step. A streamed file's records
    // follow from its size, so it too stays readable.
    if (this.#oldCount) writeFully(this.#descriptor, this.#oldCount, RECORD_COUNT_POSITION);
    if (this.#oldCount) ftruncateSync(this.#descriptor, this.#oldSize);
    this.#undoLog.restore(this.#descriptor);
  }

  close(): void {
    this.#undoLog.close();
    closeSync(this.#descriptor);
  }

  #publishCount(): void {
    const { source, header } = this.#dataset;
    const { countBytes } = header.format;
    this.#oldCount ??= source.read(RECORD_COUNT_POSITION, countBytes);
    const count = encodeInteger(header.recordCount, countBytes);
    writeFully(this.#descriptor, count, RECORD_COUNT_POSITION);
  }

  #put(bytes: Buffer, position: number): void {
    const { source } = this.#dataset;
    const replaced = Math.min(bytes.length, this.#oldSize - position);
    if (replaced > 0) this.#undoLog.add(position, source.read(position, replaced));
    writeFully(this.#descriptor, bytes, position);
    source.size = Math.max(source.size, position + bytes.length);
  }

  #fill(pattern: Buffer, start: number, end: number): void {
    let position = start;
    for (const piece of repeated(pattern, end - start)) {
      this.#put(piece, position);
      position += piece.length;
    }
  }

  /** Fills the new records, but for the data of a variable that is about to be `written` whole. */
  #addRecords(count: number, written: Variable | undefined): void {
    const { header, records } = this.#dataset;
    if (written && records.variables.length === 1) return;
    const [start, end] = [header.recordCount, count].map((index) => index * records.bytes);
    const extentOf = (variable: Variable) => Math.min(padded(slabBytes(variable)), records.bytes);
    if (records.bytes <= PIECE_BYTES) {
      this.#blankRecord ??= records.variables.reduce((record, variable) => {
        const at = variable.begin - records.begin;
        return record.fill(fillOf(variable), at, Math.min(at + extentOf(variable), record.length));
      }, Buffer.alloc(records.bytes));
      this.#fill(this.#blankRecord, records.begin + start, records.begin + end);
      return;
    }
    for (let shift = start; shift < end; shift += records.bytes) {
      for (const variable of records.variables) {
        const at = variable.begin + shift;
        const skipped = variable === written ? slabBytes(variable) : 0;
        this.#fill(fillOf(variable), at + skipped, at + extentOf(variable));
      }
    }
  }

  #store(operation: string, variable: Variable, ranges: Range[], bytes: Buffer): void {
    const dataset = this.#dataset;
    for (const piece of dataset.pieces(variable, ranges)) {
      const length = piece.end - piece.start;
      if (this.#staging.length < length) this.#staging = Buffer.alloc(length);
      const packed = this.#staging.subarray(0, length);
      bytes.copy(packed, 0, piece.start, piece.end);
      swapInPlace(packed, variable.type.element.itemSize);
      if (piece.axes.length === 0) {
        this.#put(packed, piece.position);
        continue;
      }
      const spanned = dataset.source.read(piece.position, piece.span);
      copyPiece(operation, piece, 'scatter', spanned, packed);
      this.#put(spanned, piece.position);
    }
  }
}
