// Columns from Arrow's buffers. Offsets and codes are checked here: apache-arrow checks none.
import { isUtf8 } from 'node:buffer';
import type * as Arrow from 'apache-arrow';
import { requireDecoded } from '../../../core/engine-text.js';
import { type DType, MDArray } from '../../../index.js';
import { Column, DAY, entriesOf } from '../../column.js';
import { Dictionary } from '../../dictionary.js';
import type { Refuse } from './flatbuffer.js';

export interface Decoding {
  operation: string;
  arrow: typeof Arrow;
  refuse: Refuse;
  /** Counts bytes that the data implies but does not hold. */
  expand: (bytes: number) => void;
}

type Chunks = readonly Arrow.Data[];
type Entries = ArrayLike<number | bigint>;

const LAST_DATE = 8.64e15;
/** By Arrow's TimeUnit. */
const TICKS_IN_A_SECOND = [1n, 1000n, 1_000_000n, 1_000_000_000n];
const VIEW = { bytes: 16, longestInline: 12 };

const lengthOf = (chunks: Chunks): number => chunks.reduce((sum, { length }) => sum + length, 0);
const bitAt = (bits: Uint8Array, at: number): number => (bits[at >>> 3] >> (at & 7)) & 1;
const asBuffer = (view: ArrayBufferView): Buffer =>
  Buffer.from(view.buffer, view.byteOffset, view.byteLength);

class Decoder {
  constructor(private readonly context: Decoding) {}

  column(type: Arrow.DataType, chunks: Chunks): Column {
    const { DataType, Precision, DateUnit, util } = this.context.arrow;
    if (DataType.isNull(type)) return Column.missing('float64', lengthOf(chunks));
    if (DataType.isDictionary(type)) return this.dictionary(type, chunks);
    if (DataType.isUtf8(type) || DataType.isLargeUtf8(type)) return this.text(chunks);
    if (DataType.isUtf8View(type)) return this.views(chunks);
    if (DataType.isBool(type)) {
      const bits = this.bits(chunks, (chunk) => chunk.values as Uint8Array);
      return Column.of(bits, this.validity(chunks));
    }
    if (DataType.isInt(type)) {
      return this.copied(`${type.isSigned ? '' : 'u'}int${type.bitWidth}` as DType, chunks);
    }
    if (DataType.isFloat(type)) {
      if (type.precision === Precision.SINGLE) return this.copied('float32', chunks);
      if (type.precision === Precision.DOUBLE) return this.copied('float64', chunks);
      const wide = this.converted(chunks, (values, i) => util.uint16ToFloat64(Number(values[i])));
      return Column.of(wide.cast('float32'));
    }
    if (DataType.isDecimal(type)) return this.decimals(type, chunks);
    if (DataType.isDate(type)) {
      const unit = type.unit === DateUnit.DAY ? DAY : 1;
      return this.dates(chunks, (ticks) => Number(ticks) * unit);
    }
    if (DataType.isTimestamp(type) && type.unit in TICKS_IN_A_SECOND) {
      const ticks = TICKS_IN_A_SECOND[type.unit];
      return this.dates(chunks, (value) => {
        const scaled = BigInt(value) * 1000n;
        return Number(scaled / ticks) - (scaled % ticks < 0n ? 1 : 0);
      });
    }
    const expected = 'numbers, booleans, text or dates (the option columns leaves others out)';
    return this.context.refuse(expected, String(type as unknown));
  }

  private require(entries: Entries | undefined, length: number): void {
    const found = entries?.length ?? 0;
    if (found < length) this.context.refuse(`a buffer of ${length} items`, `one of ${found}`);
  }

  /** Unpacks a bitmap of each chunk. Unlike its other buffers, a slice shares them whole. */
  private bits(chunks: Chunks, of: (chunk: Arrow.Data) => Uint8Array | undefined): MDArray<'bool'> {
    const flags = new Uint8Array(lengthOf(chunks)).fill(1);
    let row = 0;
    for (const chunk of chunks) {
      const { offset, length } = chunk;
      const bits = of(chunk);
      if (bits) {
        this.require(bits, Math.ceil((offset + length) / 8));
        for (let i = 0; i < length; i++) flags[row + i] = bitAt(bits, offset + i);
      }
      row += length;
    }
    return MDArray.wrap(flags).ne(0);
  }

  private validity(chunks: Chunks): MDArray<'bool'> | undefined {
    if (chunks.every((chunk) => chunk.nullCount === 0)) return undefined;
    return this.bits(chunks, (chunk) => (chunk.nullCount > 0 ? chunk.nullBitmap : undefined));
  }

  private copied(dtype: DType, chunks: Chunks): Column {
    for (const chunk of chunks) this.require(chunk.values as Entries, chunk.length);
    const values = MDArray.zeros(dtype, [lengthOf(chunks)]);
    const entries = entriesOf(values as MDArray<'int32'>);
    let row = 0;
    for (const chunk of chunks) {
      entries.set((chunk.values as Int32Array).subarray(0, chunk.length), row);
      row += chunk.length;
    }
    return Column.of(values, this.validity(chunks));
  }

  /** Fills `target` from the cells that are present. The buffers of the others may hold anything. */
  private fill<Target extends Float64Array | Int32Array>(
    chunks: Chunks,
    allocate: (length: number) => Target,
    readerOf: (chunk: Arrow.Data) => (i: number) => number,
  ): Target {
    const readers = chunks.map(readerOf);
    const target = allocate(lengthOf(chunks));
    const valid = this.validity(chunks);
    const flags = valid && entriesOf(valid);
    let row = 0;
    for (const [position, { length }] of chunks.entries()) {
      const read = readers[position];
      for (let i = 0; i < length; i++, row++) if (flags?.[row] !== 0) target[row] = read(i);
    }
    return target;
  }

  private converted(
    chunks: Chunks,
    convert: (values: Entries, i: number) => number,
  ): MDArray<'float64'> {
    const allocate = (length: number) => new Float64Array(length).fill(NaN);
    const entries = this.fill(chunks, allocate, (chunk) => {
      this.require(chunk.values as Entries, chunk.length * chunk.stride);
      return (i) => convert(chunk.values as Entries, i);
    });
    return MDArray.wrap(entries);
  }

  private codes(chunks: Chunks, readerOf: (chunk: Arrow.Data) => (i: number) => number) {
    return this.fill(chunks, (length) => new Int32Array(length).fill(-1), readerOf);
  }

  private dates(chunks: Chunks, toMilliseconds: (ticks: number | bigint) => number): Column {
    const times = this.converted(chunks, (values, i) => {
      const time = toMilliseconds(values[i]);
      if (Math.abs(time) > LAST_DATE) this.context.refuse('a time that a Date holds', `${time} ms`);
      return time;
    });
    return Column.ofDates(times);
  }

  private decimals({ bitWidth, scale }: Arrow.Decimal, chunks: Chunks): Column {
    if (![32, 64, 128, 256].includes(bitWidth)) this.context.refuse('decimals', `${bitWidth} bits`);
    const words = bitWidth / 32;
    const values = this.converted(chunks, (entries, i) => {
      let digits = 0n;
      for (let k = words - 1; k >= 0; k--)
        digits = (digits << 32n) | BigInt(entries[i * words + k] ?? 0);
      return Number(`${BigInt.asIntN(bitWidth, digits)}e${-scale}`);
    });
    return Column.of(values);
  }

  /** `readerOf` gets a function that gives the code of a range of bytes. */
  private strings(
    chunks: Chunks,
    readerOf: (
      chunk: Arrow.Data,
      codeOf: (bytes: Buffer | undefined, start: number, end: number) => number,
    ) => (i: number) => number,
  ): Column {
    const known = new Dictionary(this.context.operation);
    const codeOf = (bytes: Buffer | undefined, start: number, end: number): number => {
      if (!bytes || start < 0 || end < start || end > bytes.length) {
        return this.context.refuse('text within its buffer', `bytes ${start} to ${end}`);
      }
      requireDecoded(this.context.operation, bytes, start, end);
      const text = bytes.toString('utf8', start, end);
      if (text.includes('\ufffd') && !isUtf8(bytes.subarray(start, end))) {
        this.context.refuse('UTF-8 text', 'other bytes');
      }
      return known.codeOf(text);
    };
    const codes = this.codes(chunks, (chunk) => readerOf(chunk, codeOf));
    return Column.ofCodes(MDArray.wrap(codes), known.texts());
  }

  private text(chunks: Chunks): Column {
    return this.strings(chunks, (chunk, codeOf) => {
      const [offsets, bytes] = [
        chunk.valueOffsets as Entries,
        asBuffer(chunk.values as Uint8Array),
      ];
      this.require(offsets, chunk.length + 1);
      for (let i = 0; i < chunk.length; i++) {
        if (offsets[i] > offsets[i + 1]) this.context.refuse('rising offsets', 'falling ones');
      }
      return (i) => codeOf(bytes, Number(offsets[i]), Number(offsets[i + 1]));
    });
  }

  private views(chunks: Chunks): Column {
    return this.strings(chunks, (chunk, codeOf) => {
      const views = asBuffer(chunk.values as Uint8Array);
      const buffers = chunk.variadicBuffers.map(asBuffer);
      this.require(views, chunk.length * VIEW.bytes);
      return (i) => {
        const at = i * VIEW.bytes;
        const length = views.readInt32LE(at);
        if (length <= VIEW.longestInline) return codeOf(views, at + 4, at + 4 + length);
        // Any number of views may share their bytes.
        this.context.expand(length);
        const start = views.readInt32LE(at + 12);
        return codeOf(buffers[views.readInt32LE(at + 8)], start, start + length);
      };
    });
  }

  /** Chunks may share a dictionary, add to it or replace it. Each piece is decoded once. */
  private dictionary(type: Arrow.Dictionary, chunks: Chunks): Column {
    const pieces: Arrow.Data[] = [];
    let current: Arrow.Vector | undefined;
    let [firstPiece, start, end] = [0, 0, 0];
    const positions = this.codes(chunks, (chunk) => {
      this.require(chunk.values as Entries, chunk.length);
      if (chunk.dictionary !== current) {
        current = chunk.dictionary;
        const own = (current?.data ?? []) as Chunks;
        const isExtension = pieces.slice(firstPiece).every((piece, i) => piece === own[i]);
        if (!isExtension) [firstPiece, start] = [pieces.length, end];
        for (const piece of own.slice(pieces.length - firstPiece)) {
          pieces.push(piece);
          end += piece.length;
        }
      }
      const [base, size] = [start, end - start];
      return (i) => {
        const code = Number((chunk.values as Entries)[i]);
        if (code < 0 || code >= size) this.context.refuse(`a code below ${size}`, String(code));
        return base + code;
      };
    });
    return this.column(type.dictionary as Arrow.DataType, filled(pieces)).take(positions);
  }
}

/** An empty chunk need not have any buffers. */
const filled = (chunks: Chunks): Chunks => chunks.filter((chunk) => chunk.length > 0);

/** Copies the chunks of one column. */
export function decodeColumn(context: Decoding, type: Arrow.DataType, chunks: Chunks): Column {
  return new Decoder(context).column(type, filled(chunks));
}
