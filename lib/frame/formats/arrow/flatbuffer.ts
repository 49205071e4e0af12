// Just enough of FlatBuffers to measure Arrow's metadata before apache-arrow trusts it.

/** Refuses damaged data. `expected` says what should have been there. */
export type Refuse = (expected: string, got: string) => never;

// Tables may share their children, which makes a tree far larger than its bytes.
const MOST_SHARING = 4;

/** Reading past the end of the bytes is a RangeError. */
export class FlatTable {
  readonly #bytes: Buffer;
  readonly #position: number;
  readonly #spend: (bytes: number) => void;

  private constructor(bytes: Buffer, pointer: number, spend: (bytes: number) => void) {
    this.#bytes = bytes;
    this.#position = pointer + bytes.readInt32LE(pointer);
    this.#spend = spend;
  }

  static root(bytes: Buffer, refuse: Refuse): FlatTable {
    let room = MOST_SHARING * bytes.length;
    return new FlatTable(bytes, 0, (size) => {
      room -= size;
      if (room < 0) refuse(`metadata of ${bytes.length} bytes`, 'lists that are longer');
    });
  }

  byte(field: number): number {
    const at = this.#locate(field);
    return at === undefined ? 0 : this.#bytes.readUInt8(at);
  }

  long(field: number): number {
    const at = this.#locate(field);
    return at === undefined ? 0 : Number(this.#bytes.readBigInt64LE(at));
  }

  table(field: number): FlatTable | undefined {
    const at = this.#locate(field);
    return at === undefined ? undefined : new FlatTable(this.#bytes, at, this.#spend);
  }

  tables(field: number): FlatTable[] {
    return this.#items(field, 4, (at) => new FlatTable(this.#bytes, at, this.#spend));
  }

  /** One member of each struct in a list. They are `width` bytes of 64-bit integers. */
  longs(field: number, width: number, member = 0): number[] {
    return this.#items(field, width, (at) => Number(this.#bytes.readBigInt64LE(at + 8 * member)));
  }

  /** Counts a string against the size of the metadata. */
  measureText(field: number): void {
    this.#list(field, 1);
  }

  #items<Item>(field: number, width: number, read: (at: number) => Item): Item[] {
    const { start, length } = this.#list(field, width);
    return Array.from({ length }, (_, i) => read(start + i * width));
  }

  #list(field: number, width: number): { start: number; length: number } {
    const pointer = this.#locate(field);
    if (pointer === undefined) return { start: 0, length: 0 };
    const at = pointer + this.#bytes.readInt32LE(pointer);
    const length = this.#bytes.readUInt32LE(at);
    this.#spend(length * width);
    return { start: at + 4, length };
  }

  #locate(field: number): number | undefined {
    const layout = this.#position - this.#bytes.readInt32LE(this.#position);
    const slot = 4 + 2 * field;
    const offset = slot < this.#bytes.readInt16LE(layout) && this.#bytes.readInt16LE(layout + slot);
    return offset ? this.#position + offset : undefined;
  }
}
