// The CRC-32 that ZIP keeps of each member.
import zlib from 'node:zlib';

const REVERSED_POLYNOMIAL = 0xedb88320;

let remainders: Int32Array | undefined;

function remainderOf(byte: number): number {
  let bits = byte;
  for (let i = 0; i < 8; i++) bits = (bits >>> 1) ^ (bits & 1 ? REVERSED_POLYNOMIAL : 0);
  return bits;
}

/** For Node before 20.15, whose zlib has no `crc32`. */
export function portableCrc32(bytes: Uint8Array, previous: number): number {
  const table = (remainders ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte)));
  let bits = ~previous;
  for (let i = 0; i < bytes.length; i++) bits = table[(bits ^ bytes[i]) & 0xff] ^ (bits >>> 8);
  return ~bits >>> 0;
}

const update = (zlib as Partial<typeof zlib>).crc32 ?? portableCrc32;

/** Continues the checksum `previous`, which is 0 at the start, over fewer than 2^32 bytes. */
export function crc32(bytes: Uint8Array, previous: number): number {
  // zlib starts afresh when it is given no memory.
  return bytes.length > 0 ? update(bytes, previous) : previous;
}
