// Parses a header, and checks that the file has the data that it claims.
import { describe } from '../../core/describe.js';
import { requireKey } from '../../core/engine-limits.js';
import { MAX_ELEMENTS, MAX_RANK } from '../../core/layout.js';
import { decodePadded } from '../files/bytes.js';
import type { OpenSource } from '../files/source.js';
import {
  type Attributes,
  CHAR,
  type Dimension,
  type Format,
  FORMATS,
  hasRecords,
  type Header,
  isUnlimited,
  LIST_TAGS,
  MAGIC,
  NUMERIC_TYPES,
  padded,
  RECORD_COUNT_POSITION,
  recordLayout,
  slabBytes,
  slabSize,
  type StoredType,
  type Variable,
} from './schema.js';

const READ_AHEAD = 8192;
const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';
const SMALLEST_USER_BLOCK = 512;

function isHdf5(source: OpenSource): boolean {
  const { length } = HDF5_SIGNATURE;
  // The signature may follow a block of the user's, whose size is a power of two.
  for (let at = 0; at + length <= source.size; at = Math.max(2 * at, SMALLEST_USER_BLOCK)) {
    if (source.read(at, length).toString('latin1') === HDF5_SIGNATURE) return true;
  }
  return false;
}

function readFormat(source: OpenSource): Format {
  const start = source.read(0, RECORD_COUNT_POSITION, 'a NetCDF signature');
  const format = FORMATS.find(({ version }) => version === start[3]);
  if (format && start.toString('latin1', 0, 3) === MAGIC) return format;
  const got = isHdf5(source)
    ? 'a NetCDF-4 (HDF5) file. Convert it with `nccopy -k cdf5 in.nc out.nc`'
    : `one that begins with 0x${start.toString('hex')}`;
  throw source.error('byte 0', 'a NetCDF-3 file (CDF-1, CDF-2 or CDF-5)', got);
}

/** Reads the fields of a header in order. */
class Fields {
  readonly format: Format;
  position = RECORD_COUNT_POSITION;
  readonly #source: OpenSource;
  #lastField = 0;
  #window: Buffer = Buffer.alloc(0);
  #windowStart = 0;

  constructor(source: OpenSource) {
    this.#source = source;
    this.format = readFormat(source);
  }

  /** The error for a fault in the field that was read last. */
  error(expected: string, got: string | number): Error {
    return this.#source.error(`byte ${this.#lastField}`, expected, String(got));
  }

  /** Also skips the padding that follows. */
  bytes(length: number, what: string): Buffer {
    const source = this.#source;
    const start = (this.#lastField = this.position);
    source.require(start, padded(length), what);
    this.position += padded(length);
    if (this.position > source.limits.maxHeaderBytes) {
      throw source.pastLimit('maxHeaderBytes', `byte ${start}`);
    }
    if (this.position > this.#windowStart + this.#window.length) {
      this.#window = source.read(start, Math.min(length + READ_AHEAD, source.size - start));
      this.#windowStart = start;
    }
    return this.#window.subarray(start - this.#windowStart, start - this.#windowStart + length);
  }

  integer(what: string, width = this.format.countBytes): number {
    return this.#toInteger(this.bytes(width, what), what);
  }

  /** Undefined for a file written as a stream, whose writer could not come back to count. */
  recordCount(): number | undefined {
    const what = 'the number of records';
    const bytes = this.bytes(this.format.countBytes, what);
    return bytes.every((byte) => byte === 0xff) ? undefined : this.#toInteger(bytes, what);
  }

  type(): StoredType {
    const { lastTypeCode } = this.format;
    const code = this.integer('a type', 4);
    const type = code === CHAR.code ? CHAR : NUMERIC_TYPES.find((each) => each.code === code);
    if (type && code <= lastTypeCode) return type;
    throw this.error(`a type from 1 to ${lastTypeCode}`, code);
  }

  list<Item>(
    kind: keyof typeof LIST_TAGS,
    readItem: (name: string, id: number) => Item,
  ): Map<string, Item> {
    const tag = this.integer(`the list of ${kind}`, 4);
    if (tag !== 0 && tag !== LIST_TAGS[kind]) throw this.error(`the list of ${kind}`, `tag ${tag}`);
    const count = this.integer(`the number of ${kind}`);
    if (tag === 0 && count > 0) throw this.error(`no ${kind} in a list marked absent`, count);
    const items = new Map<string, Item>();
    for (let id = 0; id < count; id++) {
      requireKey(this.#source.operation, id, kind);
      const name = decodePadded(
        this.#source.operation,
        this.bytes(this.integer('the length of a name'), 'a name'),
      );
      if (name === '') throw this.error('a name', 'an empty one');
      const isRepeated = items.has(name);
      // Nothing refers to an attribute, so a repeat of one can be passed over.
      if (isRepeated && kind !== 'attributes') {
        throw this.error(`${kind} of distinct names`, `${describe(name)} twice`);
      }
      const item = readItem(name, id);
      if (!isRepeated) items.set(name, item);
    }
    return items;
  }

  #toInteger(bytes: Buffer, what: string): number {
    const value = bytes.length === 4 ? bytes.readUInt32BE() : Number(bytes.readBigUInt64BE());
    if (Number.isSafeInteger(value)) return value;
    throw this.error(`${what} below 2^53`, value);
  }
}

function readDimensions(fields: Fields): Map<string, Dimension> {
  let unlimitedCount = 0;
  return fields.list('dimensions', (name, id) => {
    const dimension = { name, id, length: fields.integer('the length of a dimension') };
    if (isUnlimited(dimension) && ++unlimitedCount > 1) {
      throw fields.error('one unlimited dimension', `a second, ${describe(name)}`);
    }
    return dimension;
  });
}

function readAttributes(fields: Fields): Attributes {
  return fields.list('attributes', (name) => {
    const type = fields.type();
    const length = fields.integer('the length of an attribute') * type.element.itemSize;
    return { type, bytes: Buffer.from(fields.bytes(length, `attribute ${name}`)) };
  });
}

function readVariable(fields: Fields, name: string, known: readonly Dimension[]): Variable {
  const rank = fields.integer('the rank of a variable');
  if (rank > MAX_RANK) throw fields.error(`at most ${MAX_RANK} dimensions for ${name}`, rank);
  const dimensions = Array.from({ length: rank }, (_, axis) => {
    const id = fields.integer('a dimension');
    if (id >= known.length) throw fields.error(`a dimension below ${known.length}`, id);
    if (axis > 0 && isUnlimited(known[id])) {
      throw fields.error(`the unlimited dimension first in ${name}`, `it as axis ${axis}`);
    }
    return known[id];
  });
  const attributes = readAttributes(fields);
  const type = fields.type();
  // The stated size is redundant, and wrong for large variables and in some writers' files.
  fields.bytes(fields.format.countBytes, 'the size of a variable');
  const begin = fields.integer('the position of a variable', fields.format.offsetBytes);
  return { name, type, dimensions, attributes, begin };
}

function countWholeRecords(source: OpenSource, header: Header): number {
  const { variables, begin, bytes } = recordLayout(header);
  return variables.length > 0 ? Math.max(Math.floor((source.size - begin) / bytes), 0) : 0;
}

function checkExtents(source: OpenSource, header: Header, headerBytes: number): void {
  const recordBytes = recordLayout(header).bytes;
  for (const variable of header.variables.values()) {
    const what = `variable ${variable.name}`;
    const place = `byte ${variable.begin}`;
    const slabs = hasRecords(variable) ? header.recordCount : 1;
    if (variable.begin < headerBytes) {
      throw source.error(place, `${what} after the header`, 'it inside');
    }
    if (slabs > 0) {
      const length = slabBytes(variable) + (slabs > 1 ? (slabs - 1) * recordBytes : 0);
      source.require(variable.begin, length, what);
    } else if (slabSize(variable) > MAX_ELEMENTS) {
      const got = String(slabSize(variable));
      throw source.error(place, `at most 2^32 elements in a record of ${what}`, got);
    }
  }
}

export function readHeader(source: OpenSource): Header {
  const fields = new Fields(source);
  const statedCount = fields.recordCount();
  const dimensions = readDimensions(fields);
  const attributes = readAttributes(fields);
  const byId = [...dimensions.values()];
  const variables = fields.list('variables', (name) => readVariable(fields, name, byId));
  const header = { format: fields.format, dimensions, attributes, variables, recordCount: 0 };
  header.recordCount = statedCount ?? countWholeRecords(source, header);
  checkExtents(source, header, fields.position);
  return header;
}
