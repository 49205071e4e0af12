// Reads little-endian points. Values move as bits: a colour packed in a float may look like NaN.
import type { MDArray } from '../../core/mdarray.js';
import { copyInto } from '../../primitives/copy.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { TypedArray } from '../../core/typed-arrays.js';
import type { OpenSource } from '../files/source.js';
import { allocateColumns, withoutPadding } from './columns.js';
import type { Field, Header } from './header.js';
import { decompressLzf, GREATEST_RATIO } from './lzf.js';

const SIZES_BYTES = 8;

const bytesOf = (field: Field): number => field.count * field.type.itemSize;

function pointBytes(fields: readonly Field[]): number {
  return fields.reduce((sum, field) => sum + bytesOf(field), 0);
}

function reinterpreted({ buffer, byteOffset, byteLength }: TypedArray, type: ElementType) {
  return new type.array!(buffer, byteOffset, byteLength / type.itemSize);
}

/** Point after point, each with all its fields. Whatever follows the points is padding. */
export function readBinary(source: OpenSource, header: Header, start: number): Map<Field, MDArray> {
  const { operation } = source;
  const { fields, points } = header;
  const stride = pointBytes(fields);
  source.require(start, points * stride, 'points');
  const columns = allocateColumns(operation, header);
  if (points * stride === 0) return columns;
  const unit = fields.every((field) => bytesOf(field) % 4 === 0) ? TYPES.uint32 : TYPES.uint8;
  const storage = Storage.unpooled(operation, unit, (points * stride) / unit.itemSize);
  const bytes = reinterpreted(storage.entries(operation), TYPES.uint8) as Uint8Array;
  source.readInto(bytes, start, 'points');
  let offset = 0;
  for (const field of fields) {
    const shape = [points, bytesOf(field) / unit.itemSize];
    const entries = columns.get(field)?.storage.entries(operation);
    if (entries?.length) {
      const target = Storage.over(unit, reinterpreted(entries, unit));
      const from = { storage, layout: new Layout(shape, [stride / unit.itemSize, 1]), offset };
      copyInto(operation, { storage: target, layout: new Layout(shape), offset: 0 }, from);
    }
    offset += shape[1];
  }
  return columns;
}

/** Two sizes, then an LZF stream of field after field, each with all its points. */
export function readCompressed(
  source: OpenSource,
  header: Header,
  start: number,
): Map<Field, MDArray> {
  const { operation } = source;
  const { points } = header;
  if (points === 0) return allocateColumns(operation, header);
  const place = `byte ${start}`;
  const sizes = source.read(start, SIZES_BYTES, 'sizes');
  const [packedSize, size] = [sizes.readUInt32LE(0), sizes.readUInt32LE(4)];
  // Some writers store padding, and some leave it out.
  const fields = [withoutPadding(header.fields), header.fields].find(
    (stored) => points * pointBytes(stored) === size,
  );
  if (!fields) {
    throw source.error(
      place,
      `${points * pointBytes(header.fields)} bytes of points`,
      String(size),
    );
  }
  const packed = source.read(start + SIZES_BYTES, packedSize, 'compressed points');
  const fault = (position: number, cause: string) =>
    source.error(`byte ${start + SIZES_BYTES + position}`, `LZF data for ${size} bytes`, cause);
  if (size > GREATEST_RATIO * packedSize) throw fault(0, 'too little');
  source.expand(size, place);
  const bytes = Storage.unpooled(operation, TYPES.uint8, size).entries(operation) as Uint8Array;
  decompressLzf(packed, bytes, fault);
  const columns = allocateColumns(operation, header);
  let offset = 0;
  for (const field of fields) {
    const stored = bytes.subarray(offset, (offset += points * bytesOf(field)));
    const entries = columns.get(field)?.storage.entries(operation);
    if (entries) (reinterpreted(entries, TYPES.uint8) as Uint8Array).set(stored);
  }
  return columns;
}
