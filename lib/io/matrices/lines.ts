// The lines of a text file that describes a matrix.
import { atOnce } from '../../core/background/steps.js';
import { describe } from '../../core/describe.js';
import { requireDecoded } from '../../core/engine-text.js';
import type { FormatError } from '../../core/errors.js';
import type { OpenSource } from '../files/source.js';
import { CR, LF, lineNumberAt } from '../files/text.js';

// More than any line may have, and few enough for any heap.
const MOST_WORDS = 2 ** 16;

const endsLine = (byte: number): boolean => byte === LF || byte === CR;

/** A cursor over UTF-8 text with any line ends, which passes over blank lines. */
export class Lines {
  readonly file: OpenSource;
  readonly text: Buffer;
  /** Where the latest line ends. */
  end = 0;
  #start = 0;

  constructor(file: OpenSource, text: Buffer) {
    this.file = file;
    this.text = text;
  }

  /** The next line without its trailing blanks, or undefined at the end of the file. */
  next(): string | undefined {
    const { text, file } = this;
    while (this.end < text.length) {
      let end = this.end;
      while (end < text.length && endsLine(text[end])) end++;
      this.#start = end;
      while (end < text.length && !endsLine(text[end])) end++;
      this.end = end;
      if (end - this.#start > file.limits.maxHeaderBytes) {
        throw file.pastLimit('maxHeaderBytes', this.#place());
      }
      requireDecoded(file.operation, text, this.#start, end);
      const line = text.toString('utf8', this.#start, end).trimEnd();
      if (line !== '') return line;
    }
    return undefined;
  }

  /** The next line, which must be there. */
  take(expected: string): string {
    const line = this.next();
    if (line === undefined) throw this.error(expected, 'the end of the file');
    return line;
  }

  /** Makes the line that begins at `position` the next. */
  seek(position: number): void {
    this.#start = this.end = position;
  }

  /** The error for a fault in the latest line. */
  error(expected: string, got: string): FormatError {
    return this.file.error(this.#place(), expected, got);
  }

  /** The error for a latest line that is not what it should be, which it quotes. */
  unexpected(expected: string): FormatError {
    return this.error(expected, describe(this.text.toString('utf8', this.#start, this.end).trim()));
  }

  #place(): string {
    return `line ${atOnce(lineNumberAt(this.text, this.#start))}`;
  }
}

export function wordsOf(line: string): string[] {
  return line.trim().split(/\s+/, MOST_WORDS);
}

/** The numbers of a line that holds only whole numbers from 0. */
export function countsOf(line: string): number[] | undefined {
  const words = wordsOf(line);
  return words.every((word) => /^\+?\d+$/.test(word)) ? words.map(Number) : undefined;
}
