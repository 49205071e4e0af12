// Turns the contents of a .npy file into arrays.
import { allocate, viewOf } from '../../core/create.js';
import { asArray } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyInto } from '../../primitives/copy.js';
import { describeShape } from '../../core/describe.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import { mapEach, objectFrom } from '../../core/engine-limits.js';
import { Layout, MAX_ELEMENTS, MAX_RANK, sizeOf } from '../../core/layout.js';
import { bytesInPieces, swapInPlace } from '../files/bytes.js';
import { Stream } from '../files/stream.js';
import { readHeader } from './header.js';
import type { Item } from './item.js';
import { readStrings } from './strings.js';
import { secondsOf } from './times.js';

/** The fields of a structured dtype, by name. */
export interface NpyFields {
  [name: string]: MDArray | NpyFields;
}

type ItemOf<Kind> = Extract<Item, { kind: Kind }>;

interface Settings {
  /** How many leading axes lie in the file in reverse, for Fortran order. */
  reversedAxes: number;
  raw: boolean;
}

export function readNumbers(
  stream: Stream,
  type: ElementType,
  layout: Layout,
  isBigEndian = false,
): MDArray {
  const { operation } = stream.source;
  const array = allocate(operation, type, layout);
  for (const piece of bytesInPieces(operation, array)) {
    stream.fill(piece, 'data');
    if (isBigEndian) swapInPlace(piece, type.itemSize / type.parts);
    // NumPy takes any byte but 0 for true.
    if (type === TYPES.bool && Number(asArray(operation, piece).max()) > 1) {
      piece.set(piece.map(Math.sign));
    }
  }
  return array;
}

function valueOfHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  const significand = exponent === 0 ? 2 * fraction : 0x400 + fraction;
  return (sign * significand * (1 << exponent)) / 2 ** 25;
}

/** A new array of `type` with what `convert` makes of each element. Disposes of `stored`. */
function converted(
  operation: string,
  stored: MDArray,
  type: ElementType,
  convert: (entry: never) => number,
): MDArray {
  const array = allocate(operation, type, stored.layout);
  const [from, to] = [stored.storage.entries(operation), array.storage.entries(operation)];
  for (let i = 0; i < from.length; i++) to[i] = convert(from[i] as never);
  stored.dispose();
  return array;
}

function readElements(
  stream: Stream,
  item: Exclude<Item, ItemOf<'record' | 'subarray'>>,
  layout: Layout,
  raw: boolean,
): MDArray {
  const { operation } = stream.source;
  const readAs = (type: ElementType) => readNumbers(stream, type, layout, item.isBigEndian);
  switch (item.kind) {
    case 'number':
      return readAs(item.type);
    case 'half':
      return converted(operation, readAs(TYPES.uint16), TYPES.float32, valueOfHalf);
    case 'time': {
      const counts = readAs(TYPES.int64);
      if (raw) return counts;
      return converted(operation, counts, TYPES.float64, (count) => secondsOf(count, item.unit));
    }
    default:
      return readStrings(stream, item, layout);
  }
}

/** The `width` bytes at `offset` of each record, one after the other. */
function gather(operation: string, records: Buffer, stride: number, offset: number, width: number) {
  if (width === stride) return records;
  const count = records.length / stride;
  const field = Buffer.alloc(count * width);
  if (field.length > 0) {
    const from = viewOf(
      asArray(operation, records),
      new Layout([count, width], [stride, 1]),
      offset,
    );
    copyInto(operation, viewOf(asArray(operation, field), from.layout.packed), from);
  }
  return field;
}

function readFields(stream: Stream, record: ItemOf<'record'>, shape: number[], settings: Settings) {
  const { source } = stream;
  const place = stream.place();
  const records = stream.take(sizeOf(shape) * record.size, 'records');
  const fields = mapEach(source.operation, record.fields, ([name, { offset, item }]) => {
    const contents = gather(source.operation, records, record.size, offset, item.size);
    const range = { label: `${place}, field ${name}`, start: 0, size: contents.length, contents };
    return [name, readItems(new Stream(source, range), item, shape, settings)] as const;
  });
  return objectFrom(source.operation, fields);
}

function readItems(
  stream: Stream,
  item: Item,
  shape: number[],
  settings: Settings,
): MDArray | NpyFields {
  if (shape.length > MAX_RANK || sizeOf(shape.map((length) => length || 1)) > MAX_ELEMENTS) {
    const expected = `at most ${MAX_RANK} axes and 2^32 elements`;
    throw stream.error(expected, `shape ${describeShape(shape)}`);
  }
  if (item.kind === 'record') return readFields(stream, item, shape, settings);
  if (item.kind === 'subarray') {
    return readItems(stream, item.item, [...shape, ...item.shape], settings);
  }
  const array = readElements(stream, item, new Layout(shape), settings.raw);
  const { reversedAxes } = settings;
  if (reversedAxes < 2) return array;
  const restore = (list: readonly number[]) => [
    ...list.slice(0, reversedAxes).reverse(),
    ...list.slice(reversedAxes),
  ];
  return viewOf(array, new Layout(restore(shape), restore(array.layout.strides)));
}

/** Reads one .npy file. With `raw`, dates and durations stay counts of their unit. */
export function decodeNpy(stream: Stream, raw = false): MDArray | NpyFields {
  const { item, shape, isFortranOrder } = readHeader(stream);
  stream.require(sizeOf(shape) * item.size || 0, `data for shape ${describeShape(shape)}`);
  const settings = { reversedAxes: isFortranOrder ? shape.length : 0, raw };
  return readItems(stream, item, isFortranOrder ? shape.toReversed() : shape, settings);
}
