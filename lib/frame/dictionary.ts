// Numbers the distinct strings of a text column.
import { MOST_KEYS, requireKey, requireList, watchHeap } from '../core/engine-limits.js';

/** @internal Gives each string a code, in the order in which they first come. */
export class Dictionary {
  private readonly codes = new Map<string, number>();

  constructor(
    private readonly operation: string,
    private readonly limit = MOST_KEYS,
  ) {}

  /** @throws MemoryError for a new string when the dictionary is full. */
  codeOf(text: string): number {
    const { codes, limit } = this;
    const known = codes.get(text);
    if (known !== undefined) return known;
    const code = codes.size;
    requireKey(this.operation, code, 'distinct strings in a column', limit);
    codes.set(watchHeap(this.operation, text), code);
    return code;
  }

  /** The string of each code. */
  texts(): string[] {
    requireList(this.operation, this.codes.size);
    return [...this.codes.keys()];
  }
}
