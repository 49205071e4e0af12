// Writes a ZIP archive in order. fflate lays it out; zlib, which is faster, compresses and sums.
import { constants, deflateRawSync } from 'node:zlib';
import type * as Fflate from 'fflate';
import { watchHeap } from '../../core/engine-limits.js';
import { writeInOrder } from '../files/replace.js';
import { crc32 } from './checksum.js';
import { DEFLATED, STORED } from './member.js';

// The first day that ZIP knows, so that the same contents always give the same file.
const EPOCH = '1980-01-01T00:00:00';
const NOTHING = new Uint8Array(0);

/** Each member's name, and its bytes in pieces. */
export type Members = Iterable<readonly [name: string, pieces: Iterable<Uint8Array>]>;

export function writeZip(
  operation: string,
  path: unknown,
  members: Members,
  compress: boolean,
): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const { Zip } = require('fflate') as typeof Fflate;
  // Pieces that end on a flush join into one deflate stream.
  const pack = (piece: Uint8Array, finishFlush: number): Uint8Array<ArrayBuffer> =>
    (compress ? deflateRawSync(piece, { finishFlush }) : piece) as Uint8Array<ArrayBuffer>;

  writeInOrder(operation, path, (append) => {
    const zip = new Zip((error, bytes) => {
      if (error) throw error;
      append(bytes);
    });
    for (const [filename, pieces] of members) {
      const compression = compress ? DEFLATED : STORED;
      const file: Fflate.ZipInputFile = { filename, compression, mtime: EPOCH, size: 0, crc: 0 };
      zip.add(watchHeap(operation, file));
      for (const piece of pieces) {
        file.size += piece.length;
        file.crc = crc32(piece, file.crc);
        file.ondata!(null, pack(piece, constants.Z_SYNC_FLUSH), false);
      }
      file.ondata!(null, pack(NOTHING, constants.Z_FINISH), true);
    }
    zip.end();
  });
}
