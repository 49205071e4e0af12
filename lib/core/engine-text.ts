// Strings within what V8 can hold: a single one may be more than the heap has room for.
import { constants, isAscii } from 'node:buffer';
import { pushItem } from './engine-limits.js';
import { MemoryError } from './errors.js';
import { requireHeap } from './memory/heap.js';

// Shorter text is taken at its worst, which is cheaper than looking at it.
const LEAST_EXAMINED = 2 ** 14;

const STRING_BYTES = 32;

// `replace` and `split` hold a few small strings for each match until they are done.
const MATCH_BYTES = 96;

const WIDE = /[^\0-\xff]/;

/** Comes before a string of `length` characters is made. */
export function requireText(operation: string, length: number, characterBytes = 2): void {
  const most = constants.MAX_STRING_LENGTH;
  if (length > most) throw MemoryError.of(operation, `at most ${most} characters`, 'more');
  requireHeap(operation, STRING_BYTES + characterBytes * length);
}

/** Comes before the bytes from `start` to `end` are decoded. */
export function requireDecoded(
  operation: string,
  bytes: Uint8Array,
  start = 0,
  end = bytes.length,
): void {
  const isNarrow = end - start >= LEAST_EXAMINED && isAscii(bytes.subarray(start, end));
  requireText(operation, end - start, isNarrow ? 1 : 2);
}

/** What V8 takes for each character of `text`. */
export const characterBytesOf = (text: string): number => (WIDE.test(text) ? 2 : 1);

/** The matches of a global pattern, without their list. */
export function countMatches(text: string, marks: RegExp): number {
  let count = 0;
  for (marks.lastIndex = 0; marks.test(text);) count++;
  return count;
}

/** Comes before a text of `length` is split or replaced in `count` places. */
export function requireMatches(operation: string, count: number, length: number): void {
  requireHeap(operation, MATCH_BYTES * count + 2 * length);
}

/** Comes before `text` is split or replaced at each match of `marks`, which must be global. */
export function requireRewrite(operation: string, text: string, marks: RegExp): void {
  if (text.length < LEAST_EXAMINED) return;
  const count = countMatches(text, marks);
  if (count > 0) requireMatches(operation, count, text.length);
}

/** `text.replace` for a global pattern. @throws MemoryError if the heap could not hold the work. */
export function replaceText(
  operation: string,
  text: string,
  marks: RegExp,
  replace: (mark: string, group: string) => string,
): string {
  requireRewrite(operation, text, marks);
  return text.replace(marks, replace);
}

/** Joins pieces of text. @throws MemoryError if a string or the heap could not hold them. */
export function joinText(operation: string, pieces: Iterable<string>, separator = ''): string {
  const taken = Array.isArray(pieces) ? (pieces as string[]) : [];
  let length = 0;
  for (const piece of pieces) {
    length += piece.length + separator.length;
    if (length > constants.MAX_STRING_LENGTH) break;
    // The pieces may be made as they are asked for.
    if (taken !== pieces) pushItem(operation, taken, piece);
  }
  const isWide = (piece: string): boolean => {
    // A search makes one flat string of a concatenation.
    requireHeap(operation, piece.length);
    return WIDE.test(piece);
  };
  // A search of short pieces would cost more than the join, so only a long result is worth it.
  const isNarrow = length >= 2 ** 22 && !taken.some(isWide);
  requireText(operation, length, isNarrow ? 1 : 2);
  return taken.join(separator);
}

// What `JSON.parse` builds for the mark that announces a value. A member may need a hidden class.
const PARSED_BYTES = { ',': 24, '[': 64, '{': 64, ':': 96 };

/** `JSON.parse`. @throws MemoryError if the heap could not hold the result. */
export function parseJson(operation: string, text: string): unknown {
  const characterBytes = characterBytesOf(text);
  let [bytes, isQuoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') {
      isQuoted = !isQuoted;
      bytes += STRING_BYTES / 4;
    } else if (isQuoted) {
      bytes += characterBytes;
      if (mark === '\\') at++;
    } else if (mark === ',' || mark === ':' || mark === '[' || mark === '{') {
      bytes += PARSED_BYTES[mark];
    }
  }
  requireHeap(operation, bytes);
  return JSON.parse(text);
}

const ESCAPED = /["\\\p{Cc}\p{Cs}]/gu;
const ESCAPE_LENGTH = 6;

/** `JSON.stringify` for a string. @throws MemoryError if the heap could not hold the result. */
export function quoteJson(operation: string, text: string): string {
  if (text.length >= LEAST_EXAMINED) {
    // It is built in parts, which are copied into one string when that is first read.
    const length = text.length + ESCAPE_LENGTH * countMatches(text, ESCAPED);
    requireText(operation, length, 2 * characterBytesOf(text));
  }
  return JSON.stringify(text);
}

/** The length of `Array.from(text)`, without that list. */
export function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return count;
}
