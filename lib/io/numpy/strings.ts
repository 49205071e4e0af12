// NumPy's strings, which have a fixed width and are padded with NULs.
import { constants } from 'node:buffer';
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { TYPES } from '../../core/dtype.js';
import { countCodePoints, requireText } from '../../core/engine-text.js';
import type { Layout } from '../../core/layout.js';
import { decodeBytes, LARGEST_PIECE } from '../files/bytes.js';
import type { Stream } from '../files/stream.js';
import { CODE_POINT_BYTES } from './item.js';

const LAST_CODE_POINT = 0x10ffff;
const BYTES_PER_STRING = 32;
// Few enough to be the arguments of one call.
const POINTS_AT_ONCE = 4096;

interface StringItem {
  kind: string;
  size: number;
  isBigEndian: boolean;
}

function decodeUnicode(stream: Stream, bytes: Buffer, isBigEndian: boolean): string {
  let text = '';
  let points: number[] = [];
  for (let at = 0; at < bytes.length; at += CODE_POINT_BYTES) {
    const point = isBigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
    if (point > LAST_CODE_POINT) throw stream.error('Unicode text', `the code point ${point}`);
    if (points.push(point) < POINTS_AT_ONCE) continue;
    text += String.fromCodePoint(...points);
    points = [];
  }
  return text + String.fromCodePoint(...points);
}

export function readStrings(stream: Stream, item: StringItem, layout: Layout): MDArray {
  const { source } = stream;
  const { size, isBigEndian } = item;
  const unit = item.kind === 'unicode' ? CODE_POINT_BYTES : 1;
  if (size > constants.MAX_STRING_LENGTH) {
    throw stream.error('strings that JavaScript can hold', `ones of ${size} bytes`);
  }
  if (size === 0) source.expand(layout.size * BYTES_PER_STRING, stream.place());

  const array = allocate(source.operation, TYPES.string, layout);
  const strings = array.storage.values(source.operation);
  const bytes = stream.take(layout.size * size, 'strings');
  for (let i = 0; i < layout.size; i++) {
    const start = i * size;
    let length = size;
    while (length > 0 && bytes[start + length - 1] === 0) length--;
    const used = bytes.subarray(start, start + Math.ceil(length / unit) * unit);
    if (unit > 1) requireText(source.operation, used.length / unit);
    strings[i] =
      unit === 1 ? decodeBytes(source.operation, used) : decodeUnicode(stream, used, isBigEndian);
  }
  return array;
}

/** Whether a string would come back shorter, since its end would be taken for padding. */
export const endsLikePadding = (text: string): boolean => text.endsWith('\0');

/** The number of code points in the longest string, and at least 1. */
export function widthOf(strings: readonly string[]): number {
  let width = 1;
  for (const text of strings) {
    if (text.length > width) width = Math.max(width, countCodePoints(text));
  }
  return width;
}

/** Little-endian UTF-32 in pieces. As in Python, a lone surrogate is a code point like any other. */
export function* encodeStrings(strings: readonly string[], width: number): Generator<Buffer> {
  const size = width * CODE_POINT_BYTES;
  const perPiece = Math.ceil(LARGEST_PIECE / size);
  for (let first = 0; first < strings.length; first += perPiece) {
    const count = Math.min(perPiece, strings.length - first);
    const piece = Buffer.alloc(count * size);
    for (let i = 0; i < count; i++) {
      let at = i * size;
      for (const character of strings[first + i])
        at = piece.writeUInt32LE(character.codePointAt(0)!, at);
    }
    yield piece;
  }
}
