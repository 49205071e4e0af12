// The Python literals that a .npy header is written in, from Python 2 or 3. Nothing is evaluated.
import { describe } from '../../core/describe.js';
import { pushItem, requireKey } from '../../core/engine-limits.js';
import { replaceText } from '../../core/engine-text.js';
import type { Stream } from '../files/stream.js';

/** Tuples and lists are both arrays. */
export type Literal = string | number | boolean | null | Literal[] | Map<Literal, Literal>;

const SPACE = /\s*/y;
const STRING_START = /[ub]?['"]/iy;
const INTEGER = /[+-]?\d+L?/iy;
const CONSTANT = /True|False|None/y;
const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[\\'"nrt])/g;
const CONTROLS: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

function unescape(_: string, code: string): string {
  if (code.length > 1) return String.fromCodePoint(parseInt(code.slice(1), 16));
  return CONTROLS[code] ?? code;
}

class Parser {
  #at = 0;

  constructor(
    private readonly text: string,
    private readonly stream: Stream,
    private readonly start: number,
  ) {}

  whole(): Literal {
    const value = this.#value(1);
    this.#match(SPACE);
    if (this.#at < this.text.length) this.#fail('the end of the header');
    return value;
  }

  #value(depth: number): Literal {
    if (this.#accept('{')) return this.#dictionary(depth);
    if (this.#accept('[')) return this.#sequence(']', depth);
    if (this.#accept('(')) return this.#sequence(')', depth);
    const opening = this.#match(STRING_START);
    if (opening) return this.#string(opening.slice(-1));
    const integer = this.#match(INTEGER);
    if (integer) return parseInt(integer, 10) + 0;
    const constant = this.#match(CONSTANT) ?? this.#fail('a Python literal');
    return constant === 'None' ? null : constant === 'True';
  }

  #sequence(closing: string, depth: number): Literal[] {
    const items: Literal[] = [];
    this.#eachItem(closing, depth, () => {
      pushItem(this.stream.source.operation, items, this.#value(depth + 1));
    });
    return items;
  }

  #dictionary(depth: number): Map<Literal, Literal> {
    const entries = new Map<Literal, Literal>();
    this.#eachItem('}', depth, () => {
      const key = this.#value(depth + 1);
      if (!this.#accept(':')) this.#fail('a colon');
      requireKey(this.stream.source.operation, entries.size, 'keys');
      entries.set(key, this.#value(depth + 1));
    });
    return entries;
  }

  #eachItem(closing: string, depth: number, readItem: () => void): void {
    const { source } = this.stream;
    if (depth > source.limits.maxDepth) {
      throw source.pastLimit('maxDepth', this.stream.place(this.start + this.#at));
    }
    while (!this.#accept(closing)) {
      readItem();
      if (this.#accept(closing)) return;
      if (!this.#accept(',')) this.#fail(`a comma or ${closing}`);
    }
  }

  #string(quote: string): string {
    const { text } = this;
    const first = this.#at;
    while (text[this.#at] !== quote) {
      if (this.#at >= text.length) this.#fail('a closing quote');
      this.#at += text[this.#at] === '\\' ? 2 : 1;
    }
    return replaceText(
      this.stream.source.operation,
      text.slice(first, this.#at++),
      ESCAPE,
      unescape,
    );
  }

  #accept(character: string): boolean {
    this.#match(SPACE);
    if (this.text[this.#at] !== character) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #fail(expected: string): never {
    const rest = this.text.slice(this.#at).trimEnd();
    const got = rest ? describe(rest) : 'the end of the header';
    throw this.stream.error(expected, got, this.start + this.#at);
  }
}

/** Parses `text`, which began at byte `start` of `stream`. */
export function parseLiteral(text: string, stream: Stream, start: number): Literal {
  return new Parser(text, stream, start).whole();
}
