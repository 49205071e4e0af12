// Turns an array into the contents of a .npy file.
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { DTypeError } from '../../core/errors.js';
import { bytesInPieces } from '../files/bytes.js';
import { formatHeader } from './header.js';
import { codeOf } from './item.js';
import { encodeStrings, endsLikePadding, widthOf } from './strings.js';

const REMEDY = 'which only save keeps';

function* encodeNumbers(operation: string, array: MDArray): Generator<Uint8Array> {
  const { type } = array;
  yield formatHeader(`${type.itemSize === 1 ? '|' : '<'}${codeOf(type)}`, array.shape);
  const packed = array.isContiguous() ? array : copyAs(operation, array, type);
  yield* bytesInPieces(operation, packed);
  if (packed !== array) packed.dispose();
}

function* encodeText(strings: string[], shape: readonly number[]): Generator<Uint8Array> {
  const width = widthOf(strings);
  yield formatHeader(`<U${width}`, shape);
  yield* encodeStrings(strings, width);
}

/** The pieces of the file, made as they are asked for. An unfit array is refused at once. */
export function encodeNpy(operation: string, array: MDArray): Iterable<Uint8Array> {
  // Refuses a disposed array.
  array.storage.values(operation);
  if (array.type.isNative) return encodeNumbers(operation, array);
  if (array.type !== TYPES.string) {
    const expected = 'a dense array of numbers, booleans or strings';
    throw DTypeError.of(operation, expected, `${array.dtype} values, ${REMEDY}`);
  }
  const strings = array.toFlatArray() as string[];
  const unfit = strings.find(endsLikePadding);
  if (unfit === undefined) return encodeText(strings, array.shape);
  throw DTypeError.of(operation, 'strings that do not end in NUL', `${describe(unfit)}, ${REMEDY}`);
}

/** The file for one byte string with no axes. */
export function encodeAscii(text: string): Uint8Array[] {
  return [formatHeader(`|S${text.length}`, []), Buffer.from(text, 'latin1')];
}
