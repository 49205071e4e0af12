// What the binary formats share: the memory of an array, its byte order, and text of no set encoding.
import { isUtf8 } from 'node:buffer';
import type { MDArray } from '../../core/mdarray.js';
import { native } from '../../core/contract/calls.js';
import { TYPES } from '../../core/dtype.js';
import { requireDecoded } from '../../core/engine-text.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';

/** A multiple of every element size, and far below the longest Buffer. */
export const LARGEST_PIECE = 2 ** 24;
// The addon's loop is faster than Buffer's, but takes longer to call.
const LEAST_NATIVE_BYTES = 2 ** 14;

function partOf(operation: string, array: MDArray, start: number, length: number): Buffer {
  const { buffer, byteOffset } = array.storage.entries(operation);
  if (length === 0) return Buffer.alloc(0);
  return Buffer.from(buffer, byteOffset + array.offset * array.type.itemSize + start, length);
}

/** The memory of a contiguous array of a native dtype, which must outlive the result. */
export function bytesOf(operation: string, array: MDArray): Buffer {
  return partOf(operation, array, 0, array.size * array.type.itemSize);
}

/** {@link bytesOf} in pieces, for an array that may be longer than a Buffer. */
export function* bytesInPieces(operation: string, array: MDArray): Generator<Buffer> {
  const total = array.size * array.type.itemSize;
  for (let at = 0; at < total; at += LARGEST_PIECE) {
    yield partOf(operation, array, at, Math.min(total - at, LARGEST_PIECE));
  }
}

/** The same memory, as the addon takes it. */
export function asArgument(bytes: Uint8Array): Strided {
  const storage = Storage.over(TYPES.uint8, bytes);
  return { storage, layout: new Layout([bytes.length]), offset: 0 };
}

/** Turns big-endian items into the machine's little-endian ones, or back, in place. */
export function swapInPlace(bytes: Buffer, itemSize: number): Buffer {
  if (itemSize === 1) return bytes;
  if (bytes.length >= LEAST_NATIVE_BYTES) {
    native.swapBytes('swapBytes', { log2ItemSize: Math.log2(itemSize), bytes: asArgument(bytes) });
    return bytes;
  }
  if (itemSize === 2) return bytes.swap16();
  return itemSize === 4 ? bytes.swap32() : bytes.swap64();
}

/** What is not UTF-8 comes from an older, one-byte encoding. */
export function decodeBytes(operation: string, bytes: Buffer): string {
  requireDecoded(operation, bytes);
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

/** {@link decodeBytes}, without the zeros that pad the text. */
export function decodePadded(operation: string, bytes: Buffer): string {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return decodeBytes(operation, bytes.subarray(0, end));
}
