import { allocate } from '../../core/create.js';
import { asArray } from '../../array/intake.js';
import { MDArray } from '../../core/mdarray.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { pushItem } from '../../core/engine-limits.js';
import { quoteJson, requireText } from '../../core/engine-text.js';
import { ArgumentError, DTypeError, MemoryError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { scope } from '../../core/memory/scope.js';
import { refuseSurplus } from '../../core/surplus.js';
import { MDMatrix } from '../../matrix/mdmatrix.js';
import { type Entries, hasZeroFill, single } from '../../sparse/list/entries.js';
import { SparseArray } from '../../sparse/list/sparse-array.js';
import type { Csr } from '../../sparse/matrix/csr.js';
import { SparseMatrix } from '../../sparse/matrix/sparse-matrix.js';
import type { FilePath } from '../files/path.js';
import { encodeAscii, encodeNpy } from '../numpy/encode.js';
import { checkCompress, SUFFIX, type WriteNpzOptions } from '../numpy/files.js';
import { endsLikePadding, widthOf } from '../numpy/strings.js';
import { writeZip } from '../zip/writer.js';
import {
  JSON_SUFFIX,
  MANIFEST,
  type Manifest,
  MATRIX_AXES,
  type Savable,
  VERSION,
} from './manifest.js';

const operation = 'save';
// NumPy pads every string to the longest. Past both of these, one long string would bloat the file.
const FREE_CHARACTERS = 2 ** 24;
const WORST_PADDING_RATIO = 16;

const PIECE_LENGTH = 2 ** 16;

interface Contents {
  kind: Manifest['kind'];
  arrays: Record<string, MDArray>;
  /** SciPy's name for the storage, only if SciPy would read the right values. */
  format?: 'csr' | 'coo';
}

function fitsNumPy(array: MDArray): boolean {
  if (array.type !== TYPES.string) return array.type.isNative;
  const strings = array.toFlatArray() as string[];
  const characters = strings.reduce((sum, text) => sum + text.length + 1, 0);
  const allowed = Math.max(FREE_CHARACTERS, WORST_PADDING_RATIO * characters);
  return strings.length * widthOf(strings) <= allowed && !strings.some(endsLikePadding);
}

function jsonBytesOf(array: MDArray): MDArray {
  try {
    const { data, ...head } = array.toJSON();
    // In pieces off the heap, as the whole text may not fit on it.
    const pieces = [Buffer.from(`${JSON.stringify(head).slice(0, -1)},"data":[`)];
    let [piece, length] = ['', 0];
    data.forEach((item, i) => {
      const text = typeof item === 'string' ? quoteJson(operation, item) : JSON.stringify(item);
      piece += i > 0 ? `,${text}` : text;
      if (piece.length < PIECE_LENGTH) return;
      // `load` parses it as one string.
      requireText(operation, (length += piece.length), 0);
      requireText(operation, piece.length);
      pushItem(operation, pieces, Buffer.from(piece));
      piece = '';
    });
    return asArray(operation, Buffer.concat([...pieces, Buffer.from(`${piece}]}`)]));
  } catch (error) {
    const { name, message } = error as Error;
    if (error instanceof DTypeError) throw new DTypeError(message.replace(/^\w+/, operation));
    if (name !== 'RangeError') throw error;
    throw MemoryError.of(operation, 'elements whose JSON fits in one string', 'more');
  }
}

function memberOf([name, array]: [string, MDArray]): [string, Iterable<Uint8Array>] {
  return fitsNumPy(array)
    ? [name + SUFFIX, encodeNpy(operation, array)]
    : [name + JSON_SUFFIX + SUFFIX, encodeNpy(operation, jsonBytesOf(array))];
}

function int64Of(lengths: readonly number[] | Float64Array): MDArray {
  return asArray(operation, lengths).cast('int64');
}

function contentsOfCsr({ shape, rowPointers, columns, values }: Csr): Contents {
  return {
    kind: 'sparse-matrix',
    arrays: { shape: int64Of(shape), indptr: rowPointers, indices: columns, data: values },
    format: values.type.isNative ? 'csr' : undefined,
  };
}

function contentsOfList(entries: Entries): Contents {
  const { shape, coordinates, values, fill } = entries;
  const coords = allocate(
    operation,
    TYPES.int64,
    Layout.of(operation, [shape.length, values.size]),
  );
  coordinates.columns.forEach((column, axis) => coords.slice(0, axis).fill(int64Of(column)));
  const indices =
    shape.length === MATRIX_AXES.length
      ? Object.fromEntries(MATRIX_AXES.map((name, axis) => [name, coords.slice(0, axis)]))
      : { coords };
  const defaultValue = single(operation, values.type, fill).reshape([]);
  return {
    kind: 'sparse-array',
    arrays: { shape: int64Of(shape), ...indices, data: values, default: defaultValue },
    format: values.type.isNative && shape.length > 0 && hasZeroFill(entries) ? 'coo' : undefined,
  };
}

function contentsOf(value: unknown): Contents {
  if (value instanceof MDArray) return { kind: 'array', arrays: { data: value } };
  if (value instanceof MDMatrix) {
    return { kind: 'matrix', arrays: { data: value.mdarray } };
  }
  if (value instanceof SparseMatrix) return contentsOfCsr(value.csr(operation));
  if (value instanceof SparseArray) return contentsOfList(value.contents(operation));
  const expected = 'an MDArray, MDMatrix, SparseMatrix or SparseArray';
  throw ArgumentError.of(operation, expected, describe(value));
}

/**
 * Writes any array, matrix or sparse value whole, for `load` to give back. The file replaces the old
 * one atomically. It is an .npz, which NumPy and SciPy open where they have the type.
 *
 * @example
 * save('names.npz', MDArray.from(['Ann', 'Bo']), { compress: true });
 * load('names.npz'); // => ['Ann', 'Bo']
 * @throws DTypeError for an `object` element that is not plain data; ArgumentError; MemoryError.
 */
export function save(path: FilePath, value: Savable, options?: WriteNpzOptions): void {
  refuseSurplus(operation, arguments, 3);
  const compress = checkCompress(operation, options);
  scope(() => {
    const { kind, arrays, format } = contentsOf(value);
    const manifest = JSON.stringify({ version: VERSION, kind } satisfies Manifest);
    const members = Object.entries({ [MANIFEST]: asArray(operation, manifest), ...arrays }).map(
      memberOf,
    );
    if (format) {
      members.push([`format${SUFFIX}`, encodeAscii(format)]);
      members.push(memberOf(['_is_array', asArray(operation, true)]));
    }
    writeZip(operation, path, members, compress);
  });
}
