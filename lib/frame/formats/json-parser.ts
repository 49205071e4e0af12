// JSON.parse would round long integers, reorder keys such as '2', and name no line in its errors.
import { constants } from 'node:buffer';
import { describe } from '../../core/describe.js';
import { MOST_MEMBERS, pushItem, requireMember } from '../../core/engine-limits.js';
import { requireDecoded, requireText } from '../../core/engine-text.js';
import type { FormatError } from '../../core/errors.js';
import type { OpenSource } from '../../io/files/source.js';
import { readText } from '../../io/files/text.js';
import { type Fields, put } from './json-value.js';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const LONG_INTEGER = /^-?\d{16,20}$/;
// Python writes the last three.
const WORDS = Object.entries({
  null: null,
  true: true,
  false: false,
  NaN,
  Infinity,
  '-Infinity': -Infinity,
});
const [SPACE, QUOTE, BACKSLASH] = Buffer.from(' "\\');

/** @internal Reads the values of a file in turn. */
export class JsonParser {
  readonly #file: OpenSource;
  readonly #text: string;
  #at = 0;

  constructor(file: OpenSource, encoding: unknown) {
    const bytes = readText(file, encoding);
    const most = constants.MAX_STRING_LENGTH;
    if (bytes.length > most) throw file.error('in all', `at most ${most} bytes`, `${bytes.length}`);
    requireDecoded(file.operation, bytes);
    this.#file = file;
    this.#text = bytes.toString();
  }

  /** The one value of the file. */
  document(): unknown {
    const value = this.#value(0);
    if (this.#peek() !== undefined) throw this.#error("the end of the text, or the format 'jsonl'");
    return value;
  }

  /** All of its values, which are objects. */
  records(): Fields[] {
    const records: Fields[] = [];
    while (this.#peek() !== undefined) {
      if (this.#peek() !== '{') throw this.#error('an object on each line');
      pushItem(this.#file.operation, records, this.#object(1));
    }
    return records;
  }

  #peek(): string | undefined {
    const text = this.#text;
    while (text.charCodeAt(this.#at) <= SPACE && ' \n\r\t'.includes(text[this.#at])) this.#at++;
    return text[this.#at];
  }

  #take(mark: string): boolean {
    const isNext = this.#peek() === mark;
    if (isNext) this.#at++;
    return isNext;
  }

  #value(depth: number): unknown {
    const next = this.#peek();
    if (next === '"') return this.#string();
    if (next === '{' || next === '[') {
      if (depth >= this.#file.limits.maxDepth)
        throw this.#file.pastLimit('maxDepth', this.#place());
      return next === '{' ? this.#object(depth + 1) : this.#list(depth + 1);
    }
    NUMBER.lastIndex = this.#at;
    if (NUMBER.test(this.#text)) {
      const digits = this.#text.slice(this.#at, NUMBER.lastIndex);
      this.#at = NUMBER.lastIndex;
      const number = Number(digits);
      const isRounded = Math.abs(number) > Number.MAX_SAFE_INTEGER && LONG_INTEGER.test(digits);
      return isRounded ? BigInt(digits) : number;
    }
    const found = WORDS.find(([word]) => this.#text.startsWith(word, this.#at));
    if (!found) throw this.#error('a JSON value');
    this.#at += found[0].length;
    return found[1];
  }

  #string(): string {
    const text = this.#text;
    let end = this.#at + 1;
    let isPlain = true;
    for (let code; (code = text.charCodeAt(end)) !== QUOTE; end += code === BACKSLASH ? 2 : 1) {
      if (!(code >= SPACE)) throw this.#error('a string that is closed on its line');
      isPlain &&= code !== BACKSLASH;
    }
    let value = text.slice(this.#at + 1, end);
    if (!isPlain) requireText(this.#file.operation, 2 * value.length);
    try {
      if (!isPlain) value = JSON.parse(`"${value}"`) as string;
    } catch {
      throw this.#error("a string with only JSON's escapes");
    }
    this.#at = end + 1;
    return value;
  }

  #list(depth: number): unknown[] {
    const items: unknown[] = [];
    this.#at++;
    if (this.#take(']')) return items;
    do pushItem(this.#file.operation, items, this.#value(depth));
    while (this.#take(','));
    if (!this.#take(']')) throw this.#error("',' or ']'");
    return items;
  }

  #object(depth: number): Fields {
    const fields: Fields = {};
    this.#at++;
    if (this.#take('}')) return fields;
    let count = 0;
    do {
      if (count >= MOST_MEMBERS) throw this.#error(`at most ${MOST_MEMBERS} members in an object`);
      requireMember(this.#file.operation, count++);
      if (this.#peek() !== '"') throw this.#error('a name in double quotes');
      const key = this.#string();
      if (!this.#take(':')) throw this.#error("':'");
      put(this.#file.operation, fields, key, this.#value(depth));
    } while (this.#take(','));
    if (!this.#take('}')) throw this.#error("',' or '}'");
    return fields;
  }

  #place(): string {
    const [before, ends] = [this.#text.slice(0, this.#at), /\r\n?|\n/g];
    let [line, start] = [1, 0];
    for (; ends.test(before); line++) start = ends.lastIndex;
    return `line ${line}, column ${this.#at - start + 1}`;
  }

  #error(expected: string): FormatError {
    const rest = this.#text.slice(this.#at, this.#at + 20);
    return this.#file.error(this.#place(), expected, rest ? describe(rest) : 'the end of the text');
  }
}
