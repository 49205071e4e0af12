// Numbers the distinct strings of a text column.
import { MemoryError } from '../core/errors.js';

/** @internal How many keys a Map can hold. */
export const MOST_KEYS = 2 ** 24;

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
    if (code === limit) {
      throw MemoryError.of(this.operation, `at most ${limit} distinct strings in a column`, 'more');
    }
    codes.set(text, code);
    return code;
  }

  /** The string of each code. */
  texts(): string[] {
    return [...this.codes.keys()];
  }
}
