import type { MDArray } from '../../core/mdarray.js';
import { checkOptions } from '../../core/arguments.js';
import { refuseSurplus } from '../../core/surplus.js';
import type { ReadOptions } from '../files/limits.js';
import { type OpenSource, type Source, withSource } from '../files/source.js';
import { toUtf8 } from '../files/text.js';
import { readAscii } from './ascii.js';
import { readBinary, readCompressed } from './binary.js';
import { readHeader } from './header.js';
import { Lines } from './lines.js';

/** The contents of a PCD file. */
export interface PointCloud {
  /** The points in a row of an organised cloud, and otherwise all the points. */
  width: number;
  /** The rows of an organised cloud, and otherwise 1. */
  height: number;
  /** The sensor's position and its orientation as a quaternion: tx, ty, tz, qw, qx, qy, qz. */
  viewpoint: number[];
  /** An array for each field, of shape `[points]`, or `[points, count]` for several values. */
  fields: Record<string, MDArray>;
}

const UTF8_MARK = Buffer.from('\ufeff');

/** A header begins with a letter, a blank or '#', so UTF-16 shows in the first two bytes. */
function isUtf16(bytes: Buffer): boolean {
  return bytes.subarray(0, 2).some((byte) => byte === 0 || byte === 0xff);
}

function readCloud(source: OpenSource): PointCloud {
  const bytes = source.all();
  const isTranscoded = isUtf16(bytes);
  const lines = new Lines(isTranscoded ? toUtf8(source, bytes, undefined) : bytes);
  if (UTF8_MARK.equals(bytes.subarray(0, UTF8_MARK.length))) lines.position = UTF8_MARK.length;
  const header = readHeader(source, lines);
  const { width, height, viewpoint, data } = header;
  if (isTranscoded && data !== 'ascii') {
    throw source.error(lines.place, 'ascii data in a UTF-16 file', data);
  }
  const columns =
    data === 'ascii'
      ? readAscii(source, header, lines)
      : (data === 'binary' ? readBinary : readCompressed)(source, header, lines.position);
  const fields = Object.fromEntries(Array.from(columns, ([{ name }, array]) => [name, array]));
  return { width, height, viewpoint, fields };
}

/**
 * Reads a PCD point cloud, ascii, binary or compressed, into a new array for each field. Fields keep
 * their declared type, a packed `rgb` among them; padding (`_`) is left out. The points of an
 * organised cloud come row by row, so `reshape([height, width])` gives the image.
 *
 * @example
 * const header = 'FIELDS x y\nSIZE 4 4\nTYPE F F\nWIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ascii\n';
 * readPcd(new TextEncoder().encode(`${header}1 2\n3 4\n`)).fields; // => { x: [1, 3], y: [2, 4] }
 * @throws FormatError for a damaged file, or one past `limits`.
 */
export function readPcd(source: Source, options?: ReadOptions): PointCloud {
  const operation = 'readPcd';
  refuseSurplus(operation, arguments, 2);
  const { limits } = checkOptions(operation, options, ['limits']);
  return withSource(operation, source, limits, readCloud);
}
