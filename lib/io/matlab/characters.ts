// Reads char arrays, whose dimensions count different things in the files of different writers.
import { constants } from 'node:buffer';
import type { MDArray } from '../../core/mdarray.js';
import { describeShape } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { requireText } from '../../core/engine-text.js';
import { Layout } from '../../core/layout.js';
import type { DataElement, ElementReader } from './elements.js';
import { TAG } from './format.js';
import { characterPosition, fromColumnOrder } from './order.js';

const LAST_CODE_POINT = 0x10ffff;
const CODES_PER_CALL = 4096;
/** About what a short string and its place in an array take. */
const ROW_BYTES = 32;

const isAscii = (code: number): boolean => code < 0x80;

/** One number for each element of the array, and the way from a row of them to its text. */
interface Characters {
  readonly codes: ArrayLike<number>;
  readonly textOf: (row: Uint32Array) => string;
}

function textOfCodes(codes: Uint32Array): string {
  let text = '';
  for (let at = 0; at < codes.length; at += CODES_PER_CALL) {
    text += String.fromCodePoint(...codes.subarray(at, at + CODES_PER_CALL));
  }
  return text;
}

/** Code points as UTF-8, a few at a time, as their text may not fit on the heap. */
export function utf8Of(codes: Uint32Array): Buffer {
  const pieces: Buffer[] = [];
  for (let at = 0; at < codes.length; at += CODES_PER_CALL)
    pieces.push(Buffer.from(textOfCodes(codes.subarray(at, at + CODES_PER_CALL))));
  return Buffer.concat(pieces);
}

function codePointsOf(text: string): Uint32Array {
  const codes = new Uint32Array(text.length);
  let count = 0;
  for (const character of text) codes[count++] = character.codePointAt(0)!;
  return codes.subarray(0, count);
}

/** MATLAB counts UTF-16 units, SciPy code points, and Octave bytes. */
function fromUtf8(bytes: Buffer, size: number): Characters {
  if (bytes.length === size) return { codes: bytes, textOf: (row) => Buffer.from(row).toString() };
  const text = bytes.toString();
  if (text.length !== size) return { codes: codePointsOf(text), textOf: textOfCodes };
  const units = new Uint16Array(size);
  Buffer.from(units.buffer).write(text, 'utf16le');
  return { codes: units, textOf: textOfCodes };
}

function charactersOf(reader: ElementReader, element: DataElement, size: number): Characters {
  if (element.bytes.length === 0) {
    // MATLAB may leave out the data of an array of blanks.
    return { codes: Buffer.alloc(size, ' '), textOf: textOfCodes };
  }
  if (element.tag === TAG.utf8) return fromUtf8(element.bytes, size);
  let type;
  if (element.tag === TAG.utf16) type = TYPES.uint16;
  else if (element.tag === TAG.utf32) type = TYPES.uint32;
  else type = reader.typeOf(element, 'characters');
  const codes = reader.decode(element, type === TYPES.int8 ? TYPES.uint8 : type);
  for (const code of codes) {
    if (Number.isInteger(code) && code >= 0 && code <= LAST_CODE_POINT) continue;
    throw reader.error('the code of a character', String(code));
  }
  const hasPairs = element.tag === TAG.utf16 && codes.length > size;
  return {
    codes: hasPairs
      ? codePointsOf(textOfCodes(new Uint32Array(codes as Uint16Array)))
      : (codes as Uint32Array),
    textOf: textOfCodes,
  };
}

/** A string for one row or none, and otherwise an array of the rows. */
export function readCharacters(
  reader: ElementReader,
  { shape, size }: Layout,
): string | MDArray<'string'> {
  const element = reader.next('characters');
  const longest = Math.max(size, element.bytes.length);
  if (2 * longest > constants.MAX_STRING_LENGTH) {
    throw reader.error('text that fits in a string', `${longest} characters`);
  }
  const rows = new Layout(shape.filter((_, axis) => axis !== 1));
  reader.expand(size - element.bytes.length);
  reader.expand(rows.size * ROW_BYTES);
  const { operation } = reader.source;
  // Text of several bytes to a character is decoded whole.
  if (element.bytes.length > size && element.tag >= TAG.utf8) requireText(operation, size);
  const { codes, textOf } = charactersOf(reader, element, size);
  if (codes.length !== size) {
    const expected = `${size} characters for shape ${describeShape(shape)}`;
    throw reader.error(expected, String(codes.length));
  }
  if (rows.size === 0) return '';
  const line = new Uint32Array(shape[1]);
  const textOfRow = (row: number): string => {
    for (let i = 0; i < line.length; i++) line[i] = codes[characterPosition(shape, row, i)];
    requireText(
      operation,
      line.length,
      line.length > CODES_PER_CALL && line.every(isAscii) ? 1 : 2,
    );
    return textOf(line);
  };
  if (rows.size === 1) return textOfRow(0);
  return fromColumnOrder(operation, TYPES.string, rows, textOfRow);
}
