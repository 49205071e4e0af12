// The text of a file as UTF-8, however it was saved.
import { isUtf8 } from 'node:buffer';
import { atOnce, type Steps } from '../../core/background/steps.js';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import type { ReadOptions } from './limits.js';
import { joinPieces } from './pieces.js';
import type { OpenSource } from './source.js';

/** The options that every reader of text takes. */
export interface TextOptions extends ReadOptions {
  /**
   * A label that TextDecoder knows, for a file with no byte-order mark. Unless it is given, the file
   * is taken for UTF-16 if it looks so, else for UTF-8 if it is valid, else for Windows-1252.
   */
  encoding?: string;
}

export const [LF, CR] = Buffer.from('\n\r');

const MARKS = Object.entries({
  'utf-8': Buffer.of(0xef, 0xbb, 0xbf),
  'utf-16le': Buffer.of(0xff, 0xfe),
  'utf-16be': Buffer.of(0xfe, 0xff),
});
const SAMPLE_BYTES = 4096;
// A whole file may be longer than the longest string, and take too long for one turn of the loop.
const PIECE_BYTES = 2 ** 17;

export function checkEncoding(operation: string, label: unknown): string | undefined {
  if (label === undefined) return undefined;
  try {
    return new TextDecoder(label as string).encoding;
  } catch {
    throw ArgumentError.of(operation, "an encoding such as 'windows-1252'", describe(label));
  }
}

/** In UTF-16, every digit, delimiter and line end has a zero byte on the same side. */
function guessUtf16(bytes: Buffer): string | undefined {
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (8 * odd > length && odd > 4 * even) return 'utf-16le';
  if (8 * even > length && even > 4 * odd) return 'utf-16be';
  return undefined;
}

function* isValidUtf8(bytes: Buffer): Steps<boolean> {
  for (let start = 0, end; start < bytes.length; start = end) {
    if (start > 0) yield;
    // A character has up to three bytes of the form 10xxxxxx, which must stay with its first.
    end = start + PIECE_BYTES;
    for (let i = 0; i < 3 && bytes[end] >> 6 === 0b10; i++) end++;
    if (!isUtf8(bytes.subarray(start, end))) return false;
  }
  return true;
}

function* transcode(source: OpenSource, bytes: Buffer, encoding: string): Steps<Buffer[]> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const pieces: Buffer[] = [];
  let start = 0;
  try {
    for (; start < bytes.length; start += PIECE_BYTES) {
      if (start > 0) yield;
      const piece = bytes.subarray(start, start + PIECE_BYTES);
      pieces.push(Buffer.from(decoder.decode(piece, { stream: true })));
    }
    decoder.decode();
  } catch {
    const place = start < bytes.length ? `after byte ${start}` : 'at its end';
    throw source.error(place, `${encoding} text`, 'other bytes; see the option encoding');
  }
  return pieces;
}

/** {@link toUtf8} in steps. `allocate` makes room for text that has to be converted. */
export function* toUtf8InSteps(
  source: OpenSource,
  bytes: Buffer,
  label: unknown,
  isAscii: boolean,
  allocate: (length: number) => Buffer,
): Steps<Buffer> {
  const given = checkEncoding(source.operation, label);
  const marked = MARKS.find(([, mark]) => mark.equals(bytes.subarray(0, mark.length)));
  const known = marked?.[0] ?? given ?? guessUtf16(bytes);
  const body = bytes.subarray(marked?.[1].length ?? 0);
  if ((known ?? 'utf-8') === 'utf-8' && (isAscii || (yield* isValidUtf8(body)))) return body;
  return yield* joinPieces(yield* transcode(source, body, known ?? 'windows-1252'), allocate);
}

/** The contents of `source`, already read as `bytes`, in UTF-8: a view of them if they are so. */
export function toUtf8(source: OpenSource, bytes: Buffer, label: unknown, isAscii = false): Buffer {
  return atOnce(toUtf8InSteps(source, bytes, label, isAscii, (length) => Buffer.alloc(length)));
}

/**
 * All the text of `source` as UTF-8 with no byte-order mark. Do not write to it, or use it once
 * the source is closed.
 * @throws ArgumentError for an unknown encoding; FormatError for bytes that are not in it.
 */
export function readText(source: OpenSource, encoding?: unknown): Buffer {
  const { bytes, isAscii } = source.borrowAll();
  return toUtf8(source, bytes, encoding, isAscii);
}

function countLineEnds(text: Buffer, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) {
    if (text[i] === LF || (text[i] === CR && text[i + 1] !== LF)) count++;
  }
  return count;
}

/** The line, from 1, that `position` is in. Any line end counts. */
export function* lineNumberAt(text: Buffer, position: number): Steps<number> {
  let line = 1;
  for (let start = 0; start < position; start += PIECE_BYTES) {
    if (start > 0) yield;
    line += countLineEnds(text, start, Math.min(start + PIECE_BYTES, position));
  }
  return line;
}
