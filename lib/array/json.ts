// A lossless JSON form. docs/arrays.md describes it; what was written must stay readable.
import { types } from 'node:util';
import { Complex } from '../core/complex.js';
import { allocate } from '../core/create.js';
import { Cursor } from '../core/cursor.js';
import { describe } from '../core/describe.js';
import { checkDType, type DType, type ElementType } from '../core/dtype.js';
import { toElement } from '../core/elements.js';
import { listOf, mapList, objectFrom, unboxed } from '../core/engine-limits.js';
import { parseJson } from '../core/engine-text.js';
import { DTypeError, FormatError, MDArrayError, MemoryError } from '../core/errors.js';
import { checkLayout } from '../core/layout.js';
import { MDArray } from '../core/mdarray.js';
import { isPlainObject } from '../core/plain-object.js';
import { Rational } from '../core/rational.js';
import { toFlatArray } from './export.js';

const VERSION = 1;
const MAX_DEPTH = 100;

/** An array as `JSON.stringify` writes it. */
export interface ArrayJSON<D extends DType = DType> {
  /** The version of this form: 1. */
  version: number;
  /** The type of the elements. */
  dtype: D;
  /** The length of each axis. */
  shape: number[];
  /** The elements in row-major order. */
  data: unknown[];
}

const SPECIAL_NUMBERS = new Map<unknown, number>([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['-0', -0],
]);

function encodeNumber(value: number): number | string {
  if (Object.is(value, -0)) return '-0';
  return Number.isFinite(value) ? value : String(value);
}

function malformed(expected: string, got: unknown): FormatError {
  return FormatError.of('fromJSON', expected, describe(got));
}

function decodeNumber(json: unknown): number {
  const value = typeof json === 'number' ? json : SPECIAL_NUMBERS.get(json);
  if (value === undefined) throw malformed('a number', json);
  return value;
}

function decodeBigInt(json: unknown): bigint {
  if (typeof json === 'string' && /^-?\d+$/.test(json)) return BigInt(json);
  throw malformed('the digits of an integer', json);
}

function decodeList(json: unknown, length?: number): unknown[] {
  if (Array.isArray(json) && json.length === (length ?? json.length)) return json;
  throw malformed(length === undefined ? 'a list' : `a list of ${length}`, json);
}

function decodeComplex(json: unknown): Complex {
  const [re, im] = decodeList(json, 2);
  return new Complex(decodeNumber(re), decodeNumber(im));
}

const encodeComplex = ({ re, im }: Complex): unknown => [encodeNumber(re), encodeNumber(im)];

/** An element of an `object` array: itself where JSON has it, else `{kind: payload}`. */
function encodeAny(value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) {
    throw DTypeError.of(
      'toJSON',
      `values nested at most ${MAX_DEPTH} deep`,
      'deeper or circular ones',
    );
  }
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return { undefined: null };
  if (typeof value === 'bigint') return { bigint: String(value) };
  if (typeof value === 'number') {
    const number = encodeNumber(value);
    return typeof number === 'number' ? number : { number };
  }
  if (value instanceof Complex) return { complex: encodeComplex(value) };
  if (value instanceof Rational) return { rational: value.toString() };
  if (types.isDate(value)) return { date: encodeNumber(value.getTime()) };
  if (value instanceof MDArray) return { array: encodeArray(value, depth + 1) };
  if (Array.isArray(value)) return mapList('toJSON', value, (item) => encodeAny(item, depth + 1));
  if (isPlainObject(value)) {
    return {
      entries: mapList('toJSON', Object.keys(value), (key) => [
        key,
        encodeAny(value[key], depth + 1),
      ]),
    };
  }
  throw DTypeError.of('toJSON', 'plain data', describe(value));
}

function decodeAny(json: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) throw malformed(`values nested at most ${MAX_DEPTH} deep`, json);
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return mapList('fromJSON', json, (item) => decodeAny(item, depth + 1));
  const [kind, payload] = (Object.entries(json).at(0) ?? []) as [string?, unknown?];
  switch (kind) {
    case 'undefined':
      return undefined;
    case 'bigint':
      return decodeBigInt(payload);
    case 'number':
      return decodeNumber(payload);
    case 'complex':
      return decodeComplex(payload);
    case 'rational':
      return Rational.from(payload as string);
    case 'date':
      return new Date(decodeNumber(payload));
    case 'array':
      return decodeArray(payload, depth + 1);
    case 'entries': {
      const pairs = mapList('fromJSON', decodeList(payload), (pair) => {
        const [key, item] = decodeList(pair, 2);
        return [key as string, decodeAny(item, depth + 1)] as const;
      });
      return objectFrom('fromJSON', pairs);
    }
    default:
      throw malformed('a known kind of value', kind);
  }
}

type Coder = (value: never, depth: number) => unknown;

/** How elements of `type` go into JSON, and how they come back. */
function codersOf(type: ElementType): [encode: Coder, decode: Coder] {
  if (type.isBigInt) return [String, decodeBigInt];
  if (type.kind === 'float') return [encodeNumber, decodeNumber];
  if (type.kind === 'complex') return [encodeComplex, decodeComplex];
  if (type.kind === 'rational') return [String, (json) => Rational.from(json)];
  if (type.kind === 'object') return [encodeAny, decodeAny];
  return [(element) => element, (json) => json];
}

function encodeArray<D extends DType>(array: MDArray<D>, depth: number): ArrayJSON<D> {
  const [encode] = codersOf(array.type);
  const { size, storage, type } = array;
  // Even an empty array is refused once disposed of.
  storage.values('toJSON');
  let cursor = new Cursor(array);
  const next = () => storage.read('toJSON', cursor.advance()) as never;
  // Most numbers stand for themselves, and a list of nothing else takes a third of the room.
  let isPlain = type.kind === 'float';
  for (let i = 0; isPlain && i < size; i++) isPlain = typeof encode(next(), depth) === 'number';
  cursor = new Cursor(array);
  const data = isPlain ? toFlatArray(array) : listOf('toJSON', size, () => encode(next(), depth));
  return { version: VERSION, dtype: array.dtype, shape: [...array.shape], data };
}

function decodeArray(json: unknown, depth: number): MDArray {
  const operation = 'fromJSON';
  const { version, dtype, shape, data } = (json ?? {}) as Partial<ArrayJSON>;
  if (version !== VERSION) throw malformed(`what toJSON writes, with version ${VERSION}`, version);
  const type = checkDType(operation, dtype);
  const layout = checkLayout(operation, shape);
  const [, decode] = codersOf(type);
  const items = unboxed(decodeList(data, layout.size));
  const array = allocate(operation, type, layout);
  for (let i = 0; i < items.length; i++) {
    array.storage.write(operation, i, toElement(operation, type, decode(items[i] as never, depth)));
  }
  return array;
}

export const jsonWriting = {
  /**
   * A copy that `JSON.stringify` can write with no loss: NaN, the infinities, -0 and bigints survive.
   * @throws DTypeError for an `object` element that is not plain data; MemoryError.
   */
  toJSON<D extends DType>(this: MDArray<D>): ArrayJSON<D> {
    return encodeArray(this, 0);
  },
};

export const jsonReading = {
  /**
   * A new array from what `toJSON` gave, or from its text.
   * @throws FormatError for anything else; MemoryError.
   */
  fromJSON<D extends DType = DType>(json: ArrayJSON<D> | string): MDArray<D> {
    try {
      // trimStart also drops the byte-order mark that some editors save.
      const form = typeof json === 'string' ? parseJson('fromJSON', json.trimStart()) : json;
      return decodeArray(form, 0) as MDArray<D>;
    } catch (error) {
      if (error instanceof FormatError || error instanceof MemoryError) throw error;
      const { message } = error as Error;
      const reason = error instanceof MDArrayError ? message.replace(/^\S+: /, '') : message;
      throw new FormatError(`fromJSON: ${reason}`, { cause: error });
    }
  },
};
