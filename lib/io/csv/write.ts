// An array as a CSV file.
import { type ArrayInput, asArray } from '../../array/intake.js';
import { checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { ArgumentError, DTypeError, ShapeError } from '../../core/errors.js';
import { refuseSurplus } from '../../core/surplus.js';
import type { FilePath } from '../files/path.js';
import { writeInOrder } from '../files/replace.js';
import { checkDelimiter } from './options.js';

const OPERATION = 'writeCsv';
// Until a piece is written, V8 holds some 64 bytes for each cell in it.
const PIECE_LENGTH = 2 ** 16;

/** The options of `writeCsv`. */
export interface WriteCsvOptions {
  /** A name for each column. */
  header?: readonly string[];
  /** A comma unless given. */
  delimiter?: string;
}

/** JavaScript prints the fewest digits that give a double back. */
export function formatNumber(value: number | bigint): string {
  if (value === Infinity) return 'inf';
  if (value === -Infinity) return '-inf';
  return Object.is(value, -0) ? '-0.0' : String(value);
}

export function formatFloat32(value: number | bigint): string {
  if (!Number.isFinite(value) || value === 0) return formatNumber(value);
  // Rounding a normal float to six digits only pads a shorter form with zeros.
  for (let digits = Math.abs(value as number) < 2 ** -126 ? 1 : 6; ; digits++) {
    const rounded = Number((value as number).toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
}

function formatHeader(header: unknown, width: number, delimiter: string): string {
  const names: unknown[] | undefined = Array.isArray(header) ? Array.from(header) : undefined;
  if (names?.length !== width || !names.every((name) => typeof name === 'string')) {
    throw ArgumentError.of(OPERATION, `header to be a list of ${width} names`, describe(header));
  }
  const quoted = (name: string) =>
    /^[\p{L}\d.]+$/u.test(name) || (/^\w+$/.test(name) && delimiter !== '_')
      ? name
      : `"${name.replaceAll('"', '""')}"`;
  return `${names.map(quoted).join(delimiter)}\n`;
}

/**
 * Writes a 2-D array or matrix, or a 1-D one as a column, with the fewest digits that read back
 * exactly. Booleans are 0 and 1. The file is replaced atomically, and compressed if its name ends
 * in .gz.
 *
 * @example
 * writeCsv('points.csv', [[1, 2], [3, 4]], { header: ['x', 'y'] });
 * readCsv('points.csv', { columns: ['y'] }); // => [[2], [4]]
 * @throws ShapeError for another rank; DTypeError unless the dtype is real or bool; ArgumentError.
 */
export function writeCsv(path: FilePath, values: ArrayInput, options?: WriteCsvOptions): void {
  refuseSurplus(OPERATION, arguments, 3);
  const { header, delimiter: given } = checkOptions(OPERATION, options, ['header', 'delimiter']);
  const delimiter = checkDelimiter(OPERATION, given ?? ',');
  const array = asArray(OPERATION, values);
  const { storage, layout, offset } = array;
  if (!storage.type.isNative || storage.type.kind === 'complex') {
    throw DTypeError.of(OPERATION, 'a real dtype or bool', array.dtype);
  }
  const rank = layout.shape.length;
  if (rank !== 1 && rank !== 2) throw ShapeError.of(OPERATION, '1 or 2 axes', String(rank));
  const [rows, width] = [layout.shape[0], layout.shape.at(1) ?? 1];
  const [rowStride, columnStride] = [layout.strides[0], layout.strides.at(1) ?? 0];
  const format = array.dtype === 'float32' ? formatFloat32 : formatNumber;
  let piece = header === undefined ? '' : formatHeader(header, width, delimiter);
  writeInOrder(OPERATION, path, (append) => {
    const entries = storage.entries(OPERATION);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < width; column++) {
        piece += format(entries[offset + row * rowStride + column * columnStride]);
        piece += column === width - 1 ? '\n' : delimiter;
        if (piece.length < PIECE_LENGTH) continue;
        append(piece);
        piece = '';
      }
    }
    append(piece);
  });
}
