// An open file: its header, and reads of stored values.
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Signal } from '../../core/background/signal.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { Range } from '../../core/ranges.js';
import { bytesOf, swapInPlace } from '../files/bytes.js';
import type { OpenSource } from '../files/source.js';
import { copyPiece, type Piece, PIECE_BYTES, piecesOf } from './hyperslab.js';
import { readHeader } from './read-header.js';
import { type Header, type RecordLayout, recordLayout, type Variable } from './schema.js';

// A trip to another thread costs more than a system call.
const BACKGROUND_PIECE_BYTES = 2 ** 21;

/** The bytes to fill, and where in the file they are. */
type Request = [target: Buffer, position: number];

export class Dataset {
  readonly source: OpenSource;
  readonly header: Header;
  readonly records: RecordLayout;
  #isClosed = false;
  #backgroundReads = 0;

  /** Takes the source over. */
  constructor(source: OpenSource) {
    this.source = source;
    try {
      this.header = readHeader(source);
    } catch (error) {
      source.close();
      throw error;
    }
    this.records = recordLayout(this.header);
  }

  checkOpen(operation: string): void {
    if (this.#isClosed) throw ArgumentError.of(operation, 'an open file', 'a closed one');
  }

  /** The descriptor outlasts the reads under way, or they might meet another file under it. */
  close(): void {
    this.#isClosed = true;
    if (this.#backgroundReads === 0) this.source.close();
  }

  shapeOf({ dimensions }: Variable): number[] {
    return dimensions.map(({ length }) => length || this.header.recordCount);
  }

  pieces(variable: Variable, ranges: readonly Range[], limit = PIECE_BYTES): Iterable<Piece> {
    return piecesOf(variable, this.records.bytes, ranges, limit);
  }

  /** The stored values in `ranges`, in an array of `shape`. */
  read(operation: string, variable: Variable, ranges: Range[], shape: number[]): MDArray {
    const array = this.#allocate(operation, variable, shape);
    for (const [target, position] of fill(operation, array, this.pieces(variable, ranges))) {
      this.source.readInto(target, position);
    }
    return array;
  }

  async readAsync(
    operation: string,
    variable: Variable,
    ranges: Range[],
    shape: number[],
    signal: Signal,
  ): Promise<MDArray> {
    const array = this.#allocate(operation, variable, shape);
    const pieces = this.pieces(variable, ranges, BACKGROUND_PIECE_BYTES);
    this.#backgroundReads++;
    try {
      for (const [target, position] of fill(operation, array, pieces)) {
        await this.source.readIntoAsync(target, position, signal);
      }
    } finally {
      this.#backgroundReads--;
      if (this.#isClosed) this.close();
    }
    return array;
  }

  #allocate(operation: string, variable: Variable, shape: number[]): MDArray {
    this.checkOpen(operation);
    return allocate(operation, variable.type.element, Layout.of(operation, shape));
  }
}

/** Fills `array`, given that the caller serves each request before it takes the next. */
function* fill(operation: string, array: MDArray, pieces: Iterable<Piece>): Generator<Request> {
  const bytes = bytesOf(operation, array);
  let window: Buffer | undefined;
  for (const piece of pieces) {
    const target = bytes.subarray(piece.start, piece.end);
    if (piece.axes.length === 0) {
      yield [target, piece.position];
    } else {
      // No piece is larger than the first.
      window ??= Buffer.allocUnsafe(piece.span);
      const spanned = window.subarray(0, piece.span);
      yield [spanned, piece.position];
      copyPiece(operation, piece, 'gather', spanned, target);
    }
    swapInPlace(target, array.type.itemSize);
  }
}
