import type { MDArray } from '../../array/mdarray.js';

// A multiple of every element size, and far below the longest Buffer.
export const PIECE_BYTES = 2 ** 24;

/** The live bytes of a contiguous array of a native dtype, in pieces. */
export function* bytesOf(operation: string, array: MDArray): Generator<Buffer> {
  const entries = array.storage.entries(operation);
  const { itemSize } = array.type;
  const end = (array.offset + array.size) * itemSize;
  for (let at = array.offset * itemSize; at < end; at += PIECE_BYTES) {
    yield Buffer.from(entries.buffer, entries.byteOffset + at, Math.min(end - at, PIECE_BYTES));
  }
}
