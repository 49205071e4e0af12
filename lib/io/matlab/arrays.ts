// Reads an array of any class, with all that is nested in it.
import { allocate } from '../../core/create.js';
import { describeShape } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { listOf, mapList, objectFrom, requireKey } from '../../core/engine-limits.js';
import { requireDecoded } from '../../core/engine-text.js';
import { Layout, MAX_ELEMENTS, MAX_RANK, sizeOf } from '../../core/layout.js';
import { tallyHeap } from '../../core/memory/heap.js';
import { MAX_INDEX } from '../../core/contract/constants.js';
import { readCharacters } from './characters.js';
import type { ElementReader } from './elements.js';
import { CLASS, type MatStruct, type MatValue, NUMBERS, TAG, TAG_BYTES } from './format.js';
import { readDense, readSparse } from './numbers.js';
import { fromColumnOrder } from './order.js';

/** About what the objects of a nested value take, though it may be eight bytes in the file. */
const VALUE_BYTES = 512;

function nameIn({ source }: ElementReader, bytes: Buffer): string {
  const end = bytes.indexOf(0);
  requireDecoded(source.operation, bytes, 0, end < 0 ? bytes.length : end);
  return bytes.toString('utf8', 0, end < 0 ? bytes.length : end);
}

function readShape(reader: ElementReader): number[] {
  const lengths = reader.integers('dimensions');
  if (lengths.length > MAX_RANK) {
    throw reader.error(`at most ${MAX_RANK} dimensions`, String(lengths.length));
  }
  const shape = Array.from<number>(lengths);
  if (shape.some((length) => length < 0 || length > MAX_INDEX)) {
    throw reader.error('dimensions from 0 to below 2^31', describeShape(shape));
  }
  while (shape.length < 2) shape.unshift(1);
  return shape;
}

function denseLayout(reader: ElementReader, shape: number[]): Layout {
  if (sizeOf(shape.map((length) => length || 1)) <= MAX_ELEMENTS) return new Layout(shape);
  throw reader.error('at most 2^32 elements', `shape ${describeShape(shape)}`);
}

/** Checks a claim of `count` nested arrays before there is memory for them. */
function requireNested(reader: ElementReader, count: number): void {
  if (count * TAG_BYTES > reader.remaining) {
    throw reader.error(`${count} nested arrays`, `${reader.remaining} bytes`);
  }
  reader.expand(count * VALUE_BYTES);
}

function readNested(reader: ElementReader, depth: number): MatValue {
  const element = reader.next('a nested array');
  if (element.tag !== TAG.matrix) {
    throw reader.error('a nested array', `data of type ${element.tag}`);
  }
  if (depth >= reader.source.limits.maxDepth)
    throw reader.source.pastLimit('maxDepth', reader.place);
  tallyHeap(reader.source.operation, VALUE_BYTES);
  return readArray(reader.inside(element), depth + 1)[1];
}

/** MATLAB lets names repeat. The repeats of `x` become `_1_x`, `_2_x` and so on, as in SciPy. */
function readFieldNames(reader: ElementReader): string[] {
  const width = reader.integers('the length of field names')[0] as number | undefined;
  const bytes = reader.names('field names');
  if (bytes.length === 0) return [];
  if (width === undefined || width < 1 || bytes.length % width !== 0) {
    throw reader.error(`field names of ${width ?? 0} bytes each`, `${bytes.length} bytes`);
  }
  reader.expand((bytes.length / width) * VALUE_BYTES);
  const repeats = new Map<string, number>();
  const { operation } = reader.source;
  return listOf(operation, bytes.length / width, (i) => {
    const name = nameIn(reader, bytes.subarray(i * width, (i + 1) * width));
    const earlier = repeats.get(name) ?? 0;
    if (earlier === 0) requireKey(operation, repeats.size, 'fields');
    repeats.set(name, earlier + 1);
    return earlier === 0 ? name : `_${earlier}_${name}`;
  });
}

function readStructs(reader: ElementReader, layout: Layout, depth: number): MatValue {
  const names = readFieldNames(reader);
  requireNested(reader, layout.size * names.length);
  reader.expand(layout.size * VALUE_BYTES);
  const { operation } = reader.source;
  const readField = (name: string) => [name, readNested(reader, depth)] as const;
  const readOne = (): MatStruct => objectFrom(operation, mapList(operation, names, readField));
  if (layout.size === 1) return readOne();
  return fromColumnOrder(operation, TYPES.object, layout, readOne);
}

function readValue(reader: ElementReader, flags: number, shape: number[], depth: number): MatValue {
  const classCode = flags & 0xff;
  if (classCode === CLASS.sparse) return readSparse(reader, flags, shape);
  const layout = denseLayout(reader, shape);
  switch (classCode) {
    case CLASS.char:
      return readCharacters(reader, layout);
    case CLASS.cell:
      requireNested(reader, layout.size);
      return fromColumnOrder(reader.source.operation, TYPES.object, layout, () =>
        readNested(reader, depth),
      );
    case CLASS.object:
      reader.next('a class name');
      return readStructs(reader, layout, depth);
    case CLASS.struct:
      return readStructs(reader, layout, depth);
    case CLASS.function:
    case CLASS.classdef:
      return null;
  }
  const numeric = NUMBERS.find((row) => row.classCode === classCode);
  if (numeric) return readDense(reader, numeric.type, flags, layout);
  throw reader.error('a class of array', `the unknown class ${classCode}`);
}

/** Reads the contents of a matrix element that lies within `depth` cells and structs. */
export function readArray(reader: ElementReader, depth: number): [name: string, value: MatValue] {
  // An element with no contents stands for [].
  if (reader.remaining === 0) {
    return ['', allocate(reader.source.operation, TYPES.float64, new Layout([0, 0]))];
  }
  const words = reader.integers('array flags');
  if (words.length !== 2) throw reader.error('two words of array flags', String(words.length));
  const flags = words[0];
  // An opaque object has no dimensions, and its contents are not documented.
  if ((flags & 0xff) === CLASS.opaque) return [nameIn(reader, reader.names('a name')), null];
  const shape = readShape(reader);
  return [nameIn(reader, reader.names('a name')), readValue(reader, flags, shape, depth)];
}
