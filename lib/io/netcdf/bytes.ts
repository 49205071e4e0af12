// Arrays as the bytes of a file, which are big-endian.
import { endianness } from 'node:os';
import { isUtf8 } from 'node:buffer';
import type { MDArray } from '../../array/mdarray.js';
import { addon, type Kernel } from '../../core/addon.js';
import { TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import { callNative } from '../../core/native.js';

declare module '../../core/addon.js' {
  interface Addon {
    swapBytes: Kernel;
  }
}

const IS_BIG_ENDIAN = endianness() === 'BE';
// The addon's loop is faster than Buffer's, but takes longer to call.
const LEAST_NATIVE_BYTES = 2 ** 14;

/** The memory of a contiguous array, which must outlive the result. */
export function bytesOf(operation: string, array: MDArray): Buffer {
  const { buffer, byteOffset } = array.storage.entries(operation);
  const { itemSize } = array.type;
  if (array.size === 0) return Buffer.alloc(0);
  return Buffer.from(buffer, byteOffset + array.offset * itemSize, array.size * itemSize);
}

/** Turns the file's byte order into the machine's, or back, in place. */
export function swapInPlace(bytes: Buffer, itemSize: number): Buffer {
  if (IS_BIG_ENDIAN || itemSize === 1) return bytes;
  if (bytes.length >= LEAST_NATIVE_BYTES) {
    const storage = Storage.over(TYPES.uint8, bytes);
    const all = { storage, layout: new Layout([bytes.length]), offset: 0 };
    callNative('NetCDF', addon.swapBytes, Math.log2(itemSize), all);
    return bytes;
  }
  if (itemSize === 2) return bytes.swap16();
  return itemSize === 4 ? bytes.swap32() : bytes.swap64();
}

/** Drops the zeros that pad a text. What is not UTF-8 comes from an older, one-byte encoding. */
export function decodeText(bytes: Buffer): string {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  const text = bytes.subarray(0, end);
  return text.toString(isUtf8(text) ? 'utf8' : 'latin1');
}
