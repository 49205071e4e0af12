// Arrays of strings as arrays of characters, in which each string takes `width` bytes.
import { allocate, allocateZeros } from '../../core/create.js';
import { asStorable } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { bytesOf, decodePadded } from '../files/bytes.js';

/** Uses up `characters`. */
export function toStrings(operation: string, characters: MDArray, shape: number[]): MDArray {
  const strings = allocate(operation, TYPES.string, new Layout(shape));
  const values = strings.storage.values(operation);
  const bytes = bytesOf(operation, characters);
  const width = bytes.length / strings.size;
  for (let i = 0; i < strings.size; i++) {
    values[i] = decodePadded(operation, bytes.subarray(i * width, (i + 1) * width));
  }
  characters.dispose();
  return strings;
}

/** The result has one more axis than `data`, of length `width`. */
export function toCharacters(operation: string, data: unknown, width: number): MDArray {
  const strings = asStorable(operation, data, TYPES.string) as MDArray<'string'>;
  const layout = Layout.of(operation, [...strings.shape, width]);
  const characters = allocateZeros(operation, TYPES.uint8, layout);
  const bytes = bytesOf(operation, characters);
  let position = 0;
  for (const text of strings) {
    if (Buffer.byteLength(text) > width) {
      throw ArgumentError.of(operation, `strings of at most ${width} bytes`, describe(text));
    }
    bytes.write(text, position);
    position += width;
  }
  return characters;
}
