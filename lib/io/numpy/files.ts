// NumPy's .npy and .npz files.
import { type ArrayInput, asArray } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { mapList, objectFrom } from '../../core/engine-limits.js';
import { ArgumentError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { isPlainObject } from '../../core/plain-object.js';
import { refuseSurplus } from '../../core/surplus.js';
import type { ReadOptions } from '../files/limits.js';
import type { FilePath } from '../files/path.js';
import { writeInOrder } from '../files/replace.js';
import { type OpenSource, type Source, withSource } from '../files/source.js';
import { Stream } from '../files/stream.js';
import { listMembers } from '../zip/directory.js';
import { readMember } from '../zip/member.js';
import { writeZip } from '../zip/writer.js';
import { decodeNpy, type NpyFields, readNumbers } from './decode.js';
import { encodeNpy } from './encode.js';

/** The options of {@link readNpy} and {@link readNpz}. */
export interface ReadNpyOptions extends ReadOptions {
  /** Gives dates and durations as the stored `int64` counts of their unit, not as seconds. */
  raw?: boolean;
}

/** The options of {@link writeNpz} and of `save`. */
export interface WriteNpzOptions {
  /** Deflates each array, as `np.savez_compressed` does. Off unless given. */
  compress?: boolean;
}

/** @internal */
export const SUFFIX = '.npy';
const LONGEST_NAME = 0xffff - SUFFIX.length;
// Folders, and what macOS adds to the archives that it makes.
const NOT_DATA = /\/$|^__MACOSX\//;

function readWith<Result>(
  operation: string,
  source: Source,
  options: ReadNpyOptions | undefined,
  read: (open: OpenSource, raw: boolean) => Result,
): Result {
  const given = checkOptions(operation, options, ['raw', 'limits']);
  const raw = checkFlag(operation, 'raw', given.raw);
  return withSource(operation, source, given.limits, (open) => read(open, raw));
}

/**
 * Reads a .npy file into a new array. A structured dtype gives an object with an array for each
 * field: write `readNpy<NpyFields>(…)` to tell TypeScript so. The type argument is not checked.
 * float16 widens to `float32`, and dates and durations become seconds. A file in Fortran order
 * gives an array with column-major strides.
 *
 * @example
 * writeNpy('ids.npy', Int32Array.of(1, 2));
 * const ids = readNpy<MDArray<'int32'>>('ids.npy'); // => [1, 2]
 * @throws FormatError for a damaged file, a pickle or long double; ArgumentError; MemoryError.
 */
export function readNpy<Value extends MDArray | NpyFields = MDArray>(
  source: Source,
  options?: ReadNpyOptions,
): NoInfer<Value> {
  refuseSurplus('readNpy', arguments, 2);
  const read = (open: OpenSource, raw: boolean) => decodeNpy(new Stream(open), raw);
  return readWith('readNpy', source, options, read) as Value;
}

function readArchive(source: OpenSource, raw: boolean): NpyFields {
  const readArray = (stream: Stream) => decodeNpy(stream, raw);
  const readBytes = (stream: Stream) =>
    readNumbers(stream, TYPES.uint8, Layout.of(source.operation, [stream.remaining]));
  const members = listMembers(source).filter(({ name }) => !NOT_DATA.test(name));
  return objectFrom(
    source.operation,
    mapList(source.operation, members, (member): [string, MDArray | NpyFields] =>
      member.name.endsWith(SUFFIX)
        ? [member.name.slice(0, -SUFFIX.length), readMember(source, member, readArray)]
        : [member.name, readMember(source, member, readBytes)],
    ),
  );
}

/**
 * Reads an .npz file into an object of new arrays by name, each as {@link readNpy} reads it. A
 * member that is not a .npy file comes as its bytes. The type argument is not checked.
 *
 * @example
 * writeNpz('data.npz', { x: [1, 2], y: [3] });
 * readNpz('data.npz'); // => { x: [1, 2], y: [3] }
 * @throws FormatError as `readNpy` does, and for a wrong checksum; ArgumentError; MemoryError.
 */
export function readNpz<Arrays extends object = Record<string, MDArray>>(
  source: Source,
  options?: ReadNpyOptions,
): NoInfer<Arrays> {
  refuseSurplus('readNpz', arguments, 2);
  return readWith('readNpz', source, options, readArchive) as Arrays;
}

/**
 * Writes an array or a matrix as a .npy file, which replaces the old one atomically.
 *
 * @example
 * writeNpy('grid.npy', MDArray.zeros('float32', [2, 3]));
 * @throws DTypeError for `rational`, `object` and strings that end in NUL, which `save` keeps;
 * ArgumentError; MemoryError.
 */
export function writeNpy(path: FilePath, array: ArrayInput): void {
  const operation = 'writeNpy';
  const values = asArray(operation, array);
  refuseSurplus(operation, arguments, 2, values, { implied: { compress: false } });
  const pieces = encodeNpy(operation, values);
  writeInOrder(operation, path, (append) => {
    for (const piece of pieces) append(piece);
  });
}

/** @internal */
export function checkCompress(operation: string, options: WriteNpzOptions | undefined): boolean {
  return checkFlag(operation, 'compress', checkOptions(operation, options, ['compress']).compress);
}

function checkName(operation: string, name: string): string {
  const isText = !/[\0\p{Surrogate}]/u.test(name);
  if (isText && Buffer.byteLength(name) <= LONGEST_NAME) return name;
  const expected = `a name of well-formed text without NUL, up to ${LONGEST_NAME} bytes`;
  throw ArgumentError.of(operation, expected, describe(name));
}

/**
 * Writes arrays by name as an .npz file, which replaces the old one atomically.
 *
 * @example
 * writeNpz('data.npz', { x: [1, 2], grid: MDArray.zeros([2, 3]) }, { compress: true });
 * @throws DTypeError as {@link writeNpy} does; ArgumentError; MemoryError.
 */
export function writeNpz(
  path: FilePath,
  arrays: Readonly<Record<string, ArrayInput>>,
  options?: WriteNpzOptions,
): void {
  const operation = 'writeNpz';
  refuseSurplus(operation, arguments, 3);
  const compress = checkCompress(operation, options);
  if (!isPlainObject(arrays)) {
    throw ArgumentError.of(operation, 'a plain object of arrays by name', describe(arrays));
  }
  const members = mapList(operation, Object.entries(arrays), ([name, value]) => {
    const pieces = encodeNpy(operation, asArray(operation, value));
    return [checkName(operation, name) + SUFFIX, pieces] as const;
  });
  writeZip(operation, path, members, compress);
}
