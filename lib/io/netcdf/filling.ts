// What a variable holds until it is written.
import { statfsSync } from 'node:fs';
import { ArgumentError } from '../../core/errors.js';
import { ifPermitted } from '../files/permission.js';
import { PIECE_BYTES } from './hyperslab.js';
import type { Variable } from './schema.js';

// Less than this fails soon enough by itself.
const LEAST_CHECKED_BYTES = 2 ** 26;

/** One element, as in the file. It also pads the variable. */
export function fillOf({ type, attributes }: Variable): Buffer {
  const declared = attributes.get('_FillValue');
  const isUsable = declared?.type === type && declared.bytes.length === type.element.itemSize;
  return isUsable ? declared.bytes : Buffer.from(type.defaultFill, 'hex');
}

/** `length` bytes that repeat `pattern`, in pieces. */
export function* repeated(pattern: Buffer, length: number): Generator<Buffer> {
  const most = Math.ceil(PIECE_BYTES / pattern.length) * pattern.length;
  const block = Buffer.alloc(Math.min(most, length), pattern);
  for (let left = length; left > 0; left -= block.length) yield block.subarray(0, left);
}

/** Refuses a slip in a length or an index before it fills the disk that `path` is on. */
export function requireSpace(operation: string, path: string, bytes: number): void {
  if (bytes < LEAST_CHECKED_BYTES) return;
  const { bfree = 0, bsize = 0, blocks = 0 } = ifPermitted(() => statfsSync(path)) ?? {};
  // Some file systems report no size at all.
  if (blocks === 0 || bytes <= bfree * bsize) return;
  const expected = `data that fits the ${bfree * bsize} free bytes of the disk`;
  throw ArgumentError.of(operation, expected, `${bytes} bytes`);
}
