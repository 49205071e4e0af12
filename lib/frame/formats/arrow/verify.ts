// apache-arrow believes every count in a file: a damaged one makes it loop for ever or fill the
// heap. This checks the counts first. The numbers of the fields are those of Arrow's *.fbs files.
import { requireHeap } from '../../../core/memory/heap.js';
import type { OpenSource } from '../../../io/files/source.js';
import { FlatTable, type Refuse } from './flatbuffer.js';

const MAGIC = 'ARROW1';
const CONTINUATION = -1;
const Kind = { schema: 1, dictionary: 2, batch: 3 };
const MESSAGE = { kind: 1, header: 2, bodyLength: 3, metadata: 4 };
const FOOTER = { schema: 1, dictionaries: 2, batches: 3, metadata: 4 };
const SCHEMA = { endianness: 0, fields: 1, metadata: 2 };
const FIELD = { name: 0, dictionary: 4, children: 5, metadata: 6 };
const BATCH = { length: 0, nodes: 1, buffers: 2, variadicCounts: 4 };
const DICTIONARY = { batch: 1, isDelta: 2 };
const BLOCK_BYTES = 24;
const NODE_BYTES = 16;
const CELL_BYTES = 8;
// What apache-arrow builds on the heap for a message, and for each byte of its metadata.
const HEAP_FOR_A_MESSAGE = 2048;
const HEAP_FOR_A_BYTE = 20;

function measureMetadata(owner: FlatTable, field: number): void {
  for (const pair of owner.tables(field)) {
    pair.measureText(0);
    pair.measureText(1);
  }
}

class Verifier {
  readonly #source: OpenSource;
  #position = 0;
  /** How many nodes of a batch each column takes. */
  #nodeCounts: number[] | undefined;
  #deltas = 0;
  #heapBytes = 0;

  constructor(source: OpenSource) {
    this.#source = source;
  }

  stream(): void {
    do {
      const isFirst = this.#position === 0;
      const kinds = isFirst ? [Kind.schema] : [Kind.dictionary, Kind.batch];
      if (!this.#message(kinds, !isFirst)) return;
    } while (this.#position < this.#source.size);
  }

  file(): void {
    const source = this.#source;
    this.#position = source.size - MAGIC.length - 4;
    const tail = source.read(this.#position, MAGIC.length + 4, 'the end of an Arrow file');
    if (tail.toString('latin1', 4) !== MAGIC) this.#refuse(MAGIC, 'a truncated file');
    const length = tail.readInt32LE(0);
    this.#position -= length;
    const footer = this.#metadata(this.#position, length);
    measureMetadata(footer, FOOTER.metadata);
    this.#schema(footer.table(FOOTER.schema) ?? this.#refuse('a schema', 'none'));

    let room = source.size;
    for (const [field, kind] of [
      [FOOTER.dictionaries, Kind.dictionary],
      [FOOTER.batches, Kind.batch],
    ]) {
      for (const start of footer.longs(field, BLOCK_BYTES)) {
        this.#position = start;
        this.#message([kind], false);
        room -= this.#position - start;
        if (room < 0) this.#refuse('separate batches', 'overlapping ones');
      }
    }
  }

  get #place(): string {
    return `byte ${this.#position}`;
  }

  readonly #refuse: Refuse = (expected, got) => {
    throw this.#source.error(this.#place, expected, got);
  };

  #metadata(start: number, length: number): FlatTable {
    const source = this.#source;
    source.require(start, length, 'Arrow metadata');
    if (length > source.limits.maxHeaderBytes)
      throw source.pastLimit('maxHeaderBytes', this.#place);
    this.#heapBytes += HEAP_FOR_A_MESSAGE + HEAP_FOR_A_BYTE * length;
    requireHeap(source.operation, this.#heapBytes);
    return FlatTable.root(source.read(start, length), this.#refuse);
  }

  /** Passes the next message. Returns false at the mark that ends a stream. */
  #message(kinds: number[], mayEnd: boolean): boolean {
    const word = (at: number): number => this.#source.read(at, 4, 'a message').readInt32LE(0);
    const start = this.#position + (word(this.#position) === CONTINUATION ? 8 : 4);
    const length = word(start - 4);
    if (length === 0 && mayEnd) return false;
    const message = this.#metadata(start, length);
    const [kind, header] = [message.byte(MESSAGE.kind), message.table(MESSAGE.header)];
    if (!header || !kinds.includes(kind)) {
      return this.#refuse(`a message of type ${kinds.join(' or ')}`, `one of type ${kind}`);
    }
    measureMetadata(message, MESSAGE.metadata);
    const bodyLength = kind === Kind.schema ? 0 : message.long(MESSAGE.bodyLength);
    this.#source.require(start + length, bodyLength, 'a batch');

    if (kind === Kind.schema) this.#schema(header);
    else if (kind === Kind.batch) this.#batch(header, bodyLength, this.#nodeCounts!);
    else this.#dictionary(header, bodyLength);
    this.#position = start + length + bodyLength;
    return true;
  }

  #schema(schema: FlatTable): void {
    if (schema.byte(SCHEMA.endianness) !== 0) this.#refuse('little-endian data', 'big-endian');
    measureMetadata(schema, SCHEMA.metadata);
    this.#nodeCounts = schema.tables(SCHEMA.fields).map((field) => this.#countNodes(field, 1));
  }

  #countNodes(field: FlatTable, depth: number): number {
    if (depth > this.#source.limits.maxDepth) throw this.#source.pastLimit('maxDepth', this.#place);
    field.measureText(FIELD.name);
    measureMetadata(field, FIELD.metadata);
    let count = 1;
    for (const child of field.tables(FIELD.children)) count += this.#countNodes(child, depth + 1);
    return field.table(FIELD.dictionary) ? 1 : count;
  }

  #dictionary(header: FlatTable, bodyLength: number): void {
    // Each addition to a dictionary copies the list of those before it.
    if (header.byte(DICTIONARY.isDelta)) this.#source.expand(64 * ++this.#deltas, this.#place);
    const batch = header.table(DICTIONARY.batch) ?? this.#refuse('a dictionary', 'none');
    this.#batch(batch, bodyLength, [1]);
  }

  #batch(batch: FlatTable, bodyLength: number, nodeCounts: number[]): void {
    const rows = batch.long(BATCH.length);
    if (rows < 0) this.#refuse('a count of rows', String(rows));
    const lengths = batch.longs(BATCH.nodes, NODE_BYTES);
    let node = 0;
    for (const count of nodeCounts) {
      if (lengths[node] !== rows) this.#refuse(`${rows} cells`, String(lengths[node] ?? 'none'));
      node += count;
    }
    // A cell that is stored takes at least a bit; any others are only implied.
    const implied = rows * Math.max(nodeCounts.length, 1) - 8 * bodyLength;
    if (implied > 0) this.#source.expand(CELL_BYTES * implied, this.#place);

    const sizes = batch.longs(BATCH.buffers, NODE_BYTES, 1);
    // Buffers that share their bytes would let a small file fill the memory.
    if (sizes.reduce((sum, size) => sum + Math.abs(size), 0) > bodyLength) {
      this.#refuse(`buffers within ${bodyLength} bytes`, 'longer ones');
    }
    if (batch.longs(BATCH.buffers, NODE_BYTES).some((start, i) => start < 0 || sizes[i] < 0)) {
      this.#refuse('buffers within their batch', 'a negative offset or length');
    }
    let buffers = sizes.length;
    for (const count of batch.longs(BATCH.variadicCounts, 8)) {
      buffers -= Math.abs(count);
      if (buffers < 0) this.#refuse(`${count} buffers of text`, 'fewer');
    }
  }
}

/** @throws FormatError, or a RangeError for metadata that points outside itself. */
export function verifyIpc(source: OpenSource): void {
  const verifier = new Verifier(source);
  const start = source.read(0, MAGIC.length, 'Arrow data').toString('latin1');
  if (start === MAGIC) verifier.file();
  else verifier.stream();
}
