// The start of a .npy file: a signature, a version and a Python dictionary.
import { describe } from '../../core/describe.js';
import { requireText } from '../../core/engine-text.js';
import { requireHeap } from '../../core/memory/heap.js';
import type { Stream } from '../files/stream.js';
import { type Item, parseItem, parseShape, type Refuse } from './item.js';
import { parseLiteral } from './literal.js';

const MAGIC = '\x93NUMPY';
const ALIGNMENT = 64;
const HEAP_PER_BYTE = 16;
const OTHER_SIGNATURES = [
  [/^PK/, 'a ZIP archive, which readNpz reads'],
  [/^\x80/, 'a pickle, which can run code and is never loaded'],
] as const;

export interface Header {
  item: Item;
  shape: number[];
  isFortranOrder: boolean;
}

export function readHeader(stream: Stream): Header {
  const lead = stream.take(MAGIC.length + 2, 'a .npy signature');
  const signature = lead.toString('latin1', 0, MAGIC.length);
  if (signature !== MAGIC) {
    const known = OTHER_SIGNATURES.find(([pattern]) => pattern.test(signature));
    throw stream.error('a .npy signature', known?.[1] ?? describe(signature), 0);
  }
  const [major, minor] = lead.subarray(MAGIC.length);
  if (major < 1 || major > 3 || minor !== 0) {
    throw stream.error('.npy version 1.0, 2.0 or 3.0', `${major}.${minor}`, MAGIC.length);
  }
  const width = major === 1 ? 2 : 4;
  const length = stream.take(width, 'a header length').readUIntLE(0, width);
  const { source } = stream;
  if (length > source.limits.maxHeaderBytes) {
    throw source.pastLimit('maxHeaderBytes', stream.place());
  }
  const start = lead.length + width;
  requireText(source.operation, length);
  const text = stream.take(length, 'header').toString(major === 3 ? 'utf8' : 'latin1');
  const refuse: Refuse = (expected, got) => {
    throw stream.error(expected, got, start);
  };
  const entries = parseLiteral(text, stream, start);
  if (!(entries instanceof Map)) refuse('a dictionary', describe(entries));
  const isFortranOrder = entries.get('fortran_order');
  if (typeof isFortranOrder !== 'boolean') {
    refuse('fortran_order to be True or False', describe(isFortranOrder));
  }
  // A field's record takes about as much again as its literal did.
  requireHeap(source.operation, HEAP_PER_BYTE * text.trimEnd().length);
  const shape = parseShape(entries.get('shape'), refuse);
  return { item: parseItem(entries.get('descr'), refuse), shape, isFortranOrder };
}

/** A header of version 1.0, which has room for any shape, padded so that the data is aligned. */
export function formatHeader(descr: string, shape: readonly number[]): Buffer {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const lead = `${MAGIC}\x01\x00`;
  const start = lead.length + 2;
  const header = Buffer.alloc(Math.ceil((start + text.length + 1) / ALIGNMENT) * ALIGNMENT, ' ');
  header.write(lead, 'latin1');
  header.writeUInt16LE(header.length - start, lead.length);
  header.write(text, start);
  header.write('\n', header.length - 1);
  return header;
}
