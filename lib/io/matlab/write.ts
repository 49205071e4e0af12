import { deflateSync } from 'node:zlib';
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { refuseSurplus } from '../../core/surplus.js';
import type { FilePath } from '../files/path.js';
import { type Append, writeInOrder } from '../files/replace.js';
import { EncodedVariable, namedValues, OPERATION, tagOf } from './encode.js';
import { HEADER_BYTES, LEVEL_5, TAG, VERSION_POSITION } from './format.js';

/** The options of `writeMat`. */
export interface WriteMatOptions {
  /** Whether to compress each variable, as MATLAB's version 7 does. False unless given. */
  compress?: boolean;
}

const LARGE_PIECE = 2 ** 16;

function header(): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES, ' ');
  bytes.write('MATLAB 5.0 MAT-file, written by mdarray');
  bytes.writeUInt16LE(LEVEL_5, VERSION_POSITION);
  bytes.write('IM', VERSION_POSITION + 2);
  return bytes;
}

/** Joins runs of small pieces, and spares large ones a copy. */
function appendAll(append: Append, pieces: Uint8Array[]): void {
  let start = 0;
  pieces.forEach((piece, i) => {
    if (piece.length < LARGE_PIECE) return;
    append(Buffer.concat(pieces.slice(start, i)));
    append(piece);
    start = i + 1;
  });
  append(Buffer.concat(pieces.slice(start)));
}

/**
 * Writes `variables` as a MATLAB file of version 5, which replaces `path` atomically.
 *
 * Arrays, matrices, lists and scalars keep their dtype, and those with fewer than two axes become
 * rows. Sparse values become double, complex double or logical. A string is a row of chars, and a
 * `string` array is several, padded with spaces. A plain object is a struct, an `object` array is a
 * cell array, and `null` and `undefined` are `[]`.
 *
 * @example
 * writeMat('run.mat', { grid: MDArray.zeros([2, 3]), setup: { steps: 10 } }, { compress: true });
 * @throws ArgumentError for a name that MATLAB does not allow or a value that holds itself;
 * DTypeError for rationals and other values that MATLAB has no class for; MemoryError for a
 * variable of 4 GiB or more.
 */
export function writeMat(path: FilePath, variables: object, options?: WriteMatOptions): void {
  refuseSurplus(OPERATION, arguments, 3);
  const { compress } = checkOptions(OPERATION, options, ['compress']);
  const isCompressed = checkFlag(OPERATION, 'compress', compress);
  const entries = namedValues(variables);
  writeInOrder(OPERATION, path, (append) => {
    append(header());
    for (const [name, value] of entries) {
      const { pieces } = new EncodedVariable(name, value);
      const packed = isCompressed && deflateSync(Buffer.concat(pieces));
      appendAll(append, packed ? [tagOf(TAG.compressed, packed.length), packed] : pieces);
    }
  });
}
