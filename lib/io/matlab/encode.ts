// Turns values into little-endian data elements.
import { allocate } from '../../core/create.js';
import { asArray, asView } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyAs, copyInto } from '../../primitives/copy.js';
import { describe, describeShape } from '../../core/describe.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { pushItem } from '../../core/engine-limits.js';
import { countCodePoints } from '../../core/engine-text.js';
import { ArgumentError, DTypeError, MemoryError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';
import { isPlainObject } from '../../core/plain-object.js';
import type { TypedArray } from '../../core/typed-arrays.js';
import { SparseArray } from '../../sparse/list/sparse-array.js';
import { MAX_INDEX } from '../../core/contract/constants.js';
import { SparseMatrix } from '../../sparse/matrix/sparse-matrix.js';
import { utf8Of } from './characters.js';
import { CLASS, FLAG, NUMBERS, paddingAfter, SMALL_BYTES, TAG, TAG_BYTES } from './format.js';
import { characterPosition, columnMajor, inColumnOrder, partsOf } from './order.js';

export const OPERATION = 'writeMat';
const NAME = /^[A-Za-z_]\w{0,62}$/;
const MAX_ELEMENT_BYTES = 2 ** 32 - 1;
/** The most that a reader may be allowed. It also ends the walk of a value that holds itself. */
const MAX_DEPTH = 500;
const SPACE = 0x20;

const codesOf = (type: ElementType) => NUMBERS.find((row) => row.type === type)!;

/** The tag of an element that is not small. */
export function tagOf(tag: number, length: number): Uint8Array {
  if (length <= MAX_ELEMENT_BYTES) return new Uint8Array(Uint32Array.of(tag, length).buffer);
  throw MemoryError.of(OPERATION, 'a variable of less than 4 GiB', `${length} bytes`);
}

/** The entries of an object of variables or fields. */
export function namedValues(values: unknown): [string, unknown][] {
  if (!isPlainObject(values)) {
    throw ArgumentError.of(OPERATION, 'an object of variables by name', describe(values));
  }
  const entries = Object.entries(values);
  for (const [name] of entries) {
    if (NAME.test(name)) continue;
    const expected = 'a name of up to 63 letters, digits and underscores, with no digit first';
    throw ArgumentError.of(OPERATION, expected, describe(name));
  }
  return entries;
}

/** One variable, as the pieces that make it up. */
export class EncodedVariable {
  readonly pieces: Uint8Array[] = [];
  #length = 0;

  constructor(name: string, value: unknown) {
    this.#matrix(name, value, 0);
  }

  #push(piece: Uint8Array): void {
    pushItem(OPERATION, this.pieces, piece);
    this.#length += piece.length;
  }

  #element(tag: number, data: TypedArray): void {
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    if (bytes.length > 0 && bytes.length <= SMALL_BYTES) {
      const small = tagOf(tag | (bytes.length << 16), 0);
      small.set(bytes, TAG_BYTES - SMALL_BYTES);
      this.#push(small);
      return;
    }
    this.#push(tagOf(tag, bytes.length));
    this.#push(bytes);
    this.#push(new Uint8Array(paddingAfter(bytes.length)));
  }

  /** Scalars and vectors become rows, since MATLAB has no fewer than two axes. */
  #head(name: string, flags: number, shape: readonly number[], capacity = 0): void {
    if (shape.some((length) => length > MAX_INDEX)) {
      throw MemoryError.of(OPERATION, 'axes shorter than 2^31', describeShape(shape));
    }
    const lengths = shape.length < 2 ? [1, shape[0] ?? 1] : shape;
    this.#element(codesOf(TYPES.uint32).tag, Uint32Array.of(flags, capacity));
    this.#element(codesOf(TYPES.int32).tag, Int32Array.from(lengths));
    this.#element(codesOf(TYPES.int8).tag, Buffer.from(name));
  }

  #numbers(array: Strided): void {
    const layout = columnMajor(array.layout.shape);
    for (const part of partsOf(OPERATION, array)) {
      const type = part.storage.type === TYPES.bool ? TYPES.uint8 : part.storage.type;
      const storage = Storage.unpooled(OPERATION, type, layout.size);
      copyInto(OPERATION, { storage, layout, offset: 0 }, part);
      this.#element(codesOf(type).tag, storage.entries(OPERATION));
    }
  }

  #matrix(name: string, value: unknown, depth: number): void {
    if (depth > MAX_DEPTH) {
      const expected = `values nested at most ${MAX_DEPTH} deep`;
      throw ArgumentError.of(OPERATION, expected, 'deeper ones, or one that holds itself');
    }
    const tagIndex = this.pieces.length;
    this.#push(tagOf(TAG.matrix, 0));
    const start = this.#length;
    if (value instanceof SparseMatrix) this.#sparse(name, value);
    else if (value instanceof SparseArray) this.#sparse(name, value.toYale());
    else if (isPlainObject(value)) this.#struct(name, value, depth);
    else this.#array(name, value ?? allocate(OPERATION, TYPES.float64, new Layout([0, 0])), depth);
    this.pieces[tagIndex] = tagOf(TAG.matrix, this.#length - start);
  }

  #array(name: string, value: unknown, depth: number): void {
    const array = asArray(OPERATION, value);
    const { type, shape } = array;
    if (type.isNative) {
      this.#head(name, classOf(type) | flagsOf(type), shape);
      this.#numbers(array);
    } else if (type === TYPES.string) {
      this.#characters(name, array);
    } else if (type === TYPES.object && (array.ndim > 0 || asView(OPERATION, value))) {
      this.#head(name, CLASS.cell, shape);
      for (const cell of inColumnOrder(OPERATION, array)) this.#matrix('', cell, depth + 1);
    } else {
      const got = type === TYPES.rational ? 'rationals (cast them to float64)' : describe(value);
      throw DTypeError.of(OPERATION, 'numbers, text, an array or a plain object', got);
    }
  }

  #characters(name: string, array: MDArray): void {
    const rows = inColumnOrder(OPERATION, array) as string[];
    const width = rows.reduce((widest, row) => Math.max(widest, countCodePoints(row)), 0);
    const [height = width > 0 ? 1 : 0, ...pages] = array.shape;
    const shape = [height, width, ...pages];
    const codes = Storage.unpooled(OPERATION, TYPES.uint32, rows.length * width).entries(
      OPERATION,
    ) as Uint32Array;
    codes.fill(SPACE);
    rows.forEach((row, i) => {
      let j = 0;
      for (const character of row)
        codes[characterPosition(shape, i, j++)] = character.codePointAt(0)!;
    });
    this.#head(name, CLASS.char, shape);
    this.#element(TAG.utf8, utf8Of(codes));
  }

  #struct(name: string, struct: object, depth: number): void {
    const fields = namedValues(struct);
    const width = 1 + fields.reduce((widest, [field]) => Math.max(widest, field.length), 0);
    const names = fields.map(([field]) => field.padEnd(width, '\0')).join('');
    this.#head(name, CLASS.struct, [1, 1]);
    this.#element(codesOf(TYPES.int32).tag, Int32Array.of(width));
    this.#element(codesOf(TYPES.int8).tag, Buffer.from(names));
    for (const [, value] of fields) this.#matrix('', value, depth + 1);
  }

  #sparse(name: string, matrix: SparseMatrix): void {
    const { type, shape, nnz } = matrix;
    if (!type.isNative) throw DTypeError.of(OPERATION, 'a sparse matrix of numbers', type.name);
    // The rows of the transpose are the compressed columns.
    const { rowPointers, columns, values } = matrix.transpose().csr(OPERATION);
    const wide = type.kind === 'complex' ? TYPES.complex128 : TYPES.float64;
    // MATLAB refuses a matrix with room for no entry.
    this.#head(name, CLASS.sparse | flagsOf(type), shape, Math.max(nnz, 1));
    this.#numbers(columns);
    this.#numbers(rowPointers);
    this.#numbers(type === TYPES.bool || type === wide ? values : copyAs(OPERATION, values, wide));
  }
}

function classOf(type: ElementType): number {
  return NUMBERS.find((row) => row.type.array === type.array)!.classCode;
}

function flagsOf({ kind }: ElementType): number {
  return (kind === 'complex' ? FLAG.complex : 0) | (kind === 'bool' ? FLAG.logical : 0);
}
