import { checkOptions } from '../../core/arguments.js';
import { objectFrom } from '../../core/engine-limits.js';
import { refuseSurplus } from '../../core/surplus.js';
import type { ReadOptions } from '../files/limits.js';
import { type OpenSource, type Source, withSource } from '../files/source.js';
import { readArray } from './arrays.js';
import { ElementReader, wordAt } from './elements.js';
import {
  HEADER_BYTES,
  LEVEL_5,
  type MatStruct,
  type MatValue,
  TAG,
  TAG_BYTES,
  VERSION_POSITION,
} from './format.js';

const VERSION_7_3 = 0x0200;
const VERSION_4_HEADER_BYTES = 20;
const CONVERSION = "load it in MATLAB or Octave, and convert it with save('new.mat', '-v7')";

/** Version 4 has no signature. It begins with a type code of four digits, of which the second is 0. */
function isVersion4(head: Buffer): boolean {
  if (head.length < VERSION_4_HEADER_BYTES) return false;
  return [false, true].some((isBigEndian) => {
    const [code, nameLength] = [0, 16].map((at) => wordAt(head, at, isBigEndian));
    return code < 5000 && code % 1000 < 60 && nameLength > 0 && nameLength < 256;
  });
}

/** Checks the header, and tells whether the file is big-endian. */
function readHeader(source: OpenSource): boolean {
  const head = source.read(0, Math.min(source.size, HEADER_BYTES));
  const refusal = (got: string) => source.error('byte 0', 'a MAT-file of version 5, 6 or 7', got);
  const text = head.toString('latin1');
  if (isVersion4(head)) throw refusal(`one of version 4; ${CONVERSION}`);
  if (text.startsWith('\x89HDF')) throw refusal(`an HDF5 file; ${CONVERSION}`);
  if (text.startsWith('# Created by Octave')) throw refusal(`Octave's text format; ${CONVERSION}`);
  source.require(0, HEADER_BYTES, 'a MAT-file header');
  const mark = text.slice(VERSION_POSITION + 2);
  if (mark !== 'IM' && mark !== 'MI') throw refusal('a header with no byte-order mark');
  const isBigEndian = mark === 'MI';
  const version = head[isBigEndian ? 'readUInt16BE' : 'readUInt16LE'](VERSION_POSITION);
  if (version === VERSION_7_3) throw refusal(`one of version 7.3, which is HDF5; ${CONVERSION}`);
  if (version !== LEVEL_5) throw refusal(`the unknown version code 0x${version.toString(16)}`);
  return isBigEndian;
}

function* readVariables(source: OpenSource): Generator<[string, MatValue]> {
  const isBigEndian = readHeader(source);
  for (let position = HEADER_BYTES; position < source.size;) {
    const place = `byte ${position}`;
    const head = source.read(position, TAG_BYTES, 'the tag of a variable');
    const [tag, length] = [0, 4].map((at) => wordAt(head, at, isBigEndian));
    if (tag !== TAG.matrix && tag !== TAG.compressed) {
      throw source.error(place, 'a variable', `data of type ${tag}`);
    }
    const start = position + TAG_BYTES;
    let bytes = source.read(start, length, 'a variable');
    let placeOf = (at: number) => `byte ${start + at}`;
    if (tag === TAG.compressed) {
      bytes = source.inflate(bytes, 'zlib', place);
      if (bytes.length < TAG_BYTES || wordAt(bytes, 0, isBigEndian) !== TAG.matrix) {
        throw source.error(place, 'a compressed variable', 'other data');
      }
      // The stream tells where the variable ends, and some writers miscount the length in its tag.
      bytes = bytes.subarray(TAG_BYTES);
      placeOf = (at) => `byte ${TAG_BYTES + at} of the variable compressed at ${place}`;
    }
    const variable = readArray(new ElementReader({ source, isBigEndian, placeOf }, bytes), 0);
    // The array with no name is MATLAB's own record of function handles and objects.
    if (variable[0] !== '') yield variable;
    position = start + length;
  }
}

/**
 * Reads the variables of a MATLAB file of version 5, 6 or 7 into new values, by name.
 *
 * Numbers and logicals are row-major arrays of MATLAB's shape, with two axes or more; sparse ones
 * are a `SparseMatrix`. A row of chars is a string, and several are a `string` array. A struct or
 * an old-style object is a plain object; cells and arrays of structs are `object` arrays. Function
 * handles and opaque objects (`string`, `table`, `datetime`, classdef) are `null`.
 *
 * @example
 * writeMat('run.mat', { title: 'Run', x: [1, 2] });
 * readMat('run.mat'); // => { title: 'Run', x: [[1, 2]] }
 * @throws FormatError for a damaged file, one past `limits`, and versions 4 and 7.3.
 */
export function readMat(source: Source, options?: ReadOptions): MatStruct {
  const operation = 'readMat';
  refuseSurplus(operation, arguments, 2);
  const { limits } = checkOptions(operation, options, ['limits']);
  return withSource(operation, source, limits, (open) =>
    objectFrom(operation, readVariables(open)),
  );
}
