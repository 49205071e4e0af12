// Places the variables of a new file, and encodes its header.
import { pushItem } from '../../core/engine-limits.js';
import { ArgumentError } from '../../core/errors.js';
import {
  type Attributes,
  hasRecords,
  type Header,
  LIST_TAGS,
  MAGIC,
  padded,
  slabBytes,
} from './schema.js';

/** A value that is too large for four bytes becomes all ones, as the size of a variable must. */
export function encodeInteger(value: number, width: number): Buffer {
  const bytes = Buffer.alloc(width);
  if (width === 4) bytes.writeUInt32BE(Math.min(value, 2 ** 32 - 1));
  else bytes.writeBigUInt64BE(BigInt(value));
  return bytes;
}

export function encodeHeader(operation: string, header: Header): Buffer {
  const { version, countBytes, offsetBytes } = header.format;
  const pieces: Uint8Array[] = [Buffer.from(MAGIC), Uint8Array.of(version)];
  const put = (piece: Uint8Array) => {
    pushItem(operation, pieces, piece);
  };
  const putInteger = (value: number, width = countBytes) => {
    put(encodeInteger(value, width));
  };
  const putCounted = (bytes: Buffer, itemSize: number) => {
    putInteger(bytes.length / itemSize);
    put(bytes);
    put(Buffer.alloc(padded(bytes.length) - bytes.length));
  };
  const putList = <Item>(tag: number, items: Map<string, Item>, putItem: (item: Item) => void) => {
    putInteger(items.size > 0 ? tag : 0, 4);
    putInteger(items.size);
    for (const [name, item] of items) {
      putCounted(Buffer.from(name), 1);
      putItem(item);
    }
  };
  const putAttributes = (attributes: Attributes) => {
    putList(LIST_TAGS.attributes, attributes, ({ type, bytes }) => {
      putInteger(type.code, 4);
      putCounted(bytes, type.element.itemSize);
    });
  };

  putInteger(header.recordCount);
  putList(LIST_TAGS.dimensions, header.dimensions, ({ length }) => {
    putInteger(length);
  });
  putAttributes(header.attributes);
  putList(LIST_TAGS.variables, header.variables, (variable) => {
    putInteger(variable.dimensions.length);
    for (const { id } of variable.dimensions) putInteger(id);
    putAttributes(variable.attributes);
    putInteger(variable.type.code, 4);
    putInteger(padded(slabBytes(variable)));
    putInteger(variable.begin, offsetBytes);
  });
  return Buffer.concat(pieces);
}

/** Sets where each variable begins: the fixed ones in order, and then those with records. */
export function placeVariables(operation: string, header: Header): void {
  const { name, maxOffset, maxSlabBytes } = header.format;
  const all = [...header.variables.values()];
  const ordered = [...all.filter((each) => !hasRecords(each)), ...all.filter(hasRecords)];
  let position = encodeHeader(operation, header).length;
  for (const variable of ordered) {
    const bytes = slabBytes(variable);
    if (position > maxOffset || (bytes > maxSlabBytes && variable !== ordered.at(-1))) {
      throw ArgumentError.of(
        operation,
        `variables that fit the format '${name}' ({format: 'cdf5'} holds larger ones)`,
        `${variable.name}, of ${bytes} bytes from byte ${position}`,
      );
    }
    variable.begin = position;
    position += padded(bytes);
  }
}
