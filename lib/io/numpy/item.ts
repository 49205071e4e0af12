// What one item of a .npy file is: the meaning of the header's `descr`.
import { describe } from '../../core/describe.js';
import { ELEMENT_TYPES, type ElementType, type Kind } from '../../core/dtype.js';
import { MAX_RANK, sizeOf } from '../../core/layout.js';
import type { Literal } from './literal.js';
import { parseTimeUnit, type TimeUnit } from './times.js';

/** `size` is in bytes. */
export type Item = { size: number } & (
  | { kind: 'number'; isBigEndian: boolean; type: ElementType }
  | { kind: 'time'; isBigEndian: boolean; unit: TimeUnit }
  | { kind: 'half' | 'unicode' | 'bytes'; isBigEndian: boolean }
  | { kind: 'subarray'; shape: number[]; item: Item }
  | { kind: 'record'; fields: Map<string, { offset: number; item: Item }> }
);

/** Throws the error for a header that makes no sense. */
export type Refuse = (expected: string, got: string) => never;

export const CODE_POINT_BYTES = 4;
const TYPE_STRING = /^([<>|=]?)([a-zA-Z?])(\d*)(?:\[(\w+)\])?$/;
const PADDING = /^[<>|=]?V\d+$/;
const LONG_DOUBLES = ['f12', 'f16', 'c24', 'c32'];
const LETTERS: Partial<Record<Kind, string>> = {
  bool: 'b',
  signed: 'i',
  unsigned: 'u',
  float: 'f',
  complex: 'c',
};

/** NumPy's name for a native type, without the byte order. */
export const codeOf = (type: ElementType): string => `${LETTERS[type.kind]!}${type.itemSize}`;

const BY_CODE = new Map(
  ELEMENT_TYPES.filter((type) => type.isNative).map((type) => [codeOf(type), type]),
);

export function parseShape(shape: Literal | undefined, refuse: Refuse): number[] {
  const isLength = (length: Literal): length is number =>
    Number.isSafeInteger(length) && (length as number) >= 0;
  if (Array.isArray(shape) && shape.length <= MAX_RANK && shape.every(isLength)) return shape;
  return refuse(`a shape of at most ${MAX_RANK} whole, non-negative lengths`, describe(shape));
}

function subarray(item: Item, shape: number[]): Item {
  return { kind: 'subarray', size: item.size * sizeOf(shape), shape, item };
}

function parseTypeString(text: string, refuse: Refuse): Item {
  const match = TYPE_STRING.exec(text) ?? refuse('a NumPy dtype', describe(text));
  const [, order, letter, digits] = match;
  const unitName = match.at(4);
  const isBigEndian = order === '>';
  const size = Number(digits);
  const code = letter === '?' ? 'b1' : `${letter}${digits}`;
  const type = BY_CODE.get(code);
  if (code === 'M8' || code === 'm8') {
    const unit = parseTimeUnit(unitName, code === 'M8');
    if (unit) return { kind: 'time', size, isBigEndian, unit };
  } else if (unitName === undefined) {
    if (type) return { kind: 'number', size: type.itemSize, isBigEndian, type };
    if (code === 'f2') return { kind: 'half', size, isBigEndian };
    if (letter === 'U') return { kind: 'unicode', size: size * CODE_POINT_BYTES, isBigEndian };
    if (letter === 'S' || letter === 'a') return { kind: 'bytes', size, isBigEndian };
    if (letter === 'V') return subarray(parseTypeString('u1', refuse), [size]);
  }
  if (letter === 'O') {
    refuse('plain data', 'pickled Python objects, which can run code and are never loaded');
  }
  if (LONG_DOUBLES.includes(code)) {
    const remedy = 'convert it to float64 or complex128 with astype';
    refuse('a portable dtype', `long double (${text}), whose bits differ by machine; ${remedy}`);
  }
  return refuse('a NumPy dtype', describe(text));
}

/** A `descr` and the shape that may follow it. */
function parseShaped([descr, shape]: (Literal | undefined)[], refuse: Refuse): Item {
  const item = parseItem(descr, refuse);
  if (shape === undefined) return item;
  return subarray(item, parseShape(typeof shape === 'number' ? [shape] : shape, refuse));
}

function parseRecord(list: Literal[], refuse: Refuse): Item {
  const fields = new Map<string, { offset: number; item: Item }>();
  let size = 0;
  for (const field of list) {
    if (!Array.isArray(field) || field.length > 3) refuse('a field of a dtype', describe(field));
    const [label, ...format] = field;
    // A name may come after a title.
    const name = Array.isArray(label) ? label[1] : label;
    if (typeof name !== 'string' || fields.has(name)) refuse('a new field name', describe(name));
    const item = parseShaped(format, refuse);
    const isPadding = name === '' && typeof format[0] === 'string' && PADDING.test(format[0]);
    if (!isPadding) fields.set(name, { offset: size, item });
    size += item.size;
  }
  return { kind: 'record', size, fields };
}

function parseAnySize(descr: Literal | undefined, refuse: Refuse): Item {
  if (typeof descr === 'string') return parseTypeString(descr, refuse);
  if (!Array.isArray(descr)) return refuse('a NumPy dtype', describe(descr));
  // A pair of a dtype and a shape, in which no field could be a number or hold only numbers.
  const isPair =
    descr.length === 2 && [descr[1]].flat().every((length) => typeof length === 'number');
  return isPair ? parseShaped(descr, refuse) : parseRecord(descr, refuse);
}

export function parseItem(descr: Literal | undefined, refuse: Refuse): Item {
  const item = parseAnySize(descr, refuse);
  if (Number.isSafeInteger(item.size)) return item;
  return refuse('a dtype of a possible size', `one of ${item.size} bytes`);
}
