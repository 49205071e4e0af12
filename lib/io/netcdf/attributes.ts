// Attributes between their bytes and users' values.
import { allocate } from '../../core/create.js';
import type { ArrayInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { describe, describeShape } from '../../core/describe.js';
import { mapEach, objectFrom } from '../../core/engine-limits.js';
import { ArgumentError, DTypeError, ShapeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { bytesOf, decodePadded, swapInPlace } from '../files/bytes.js';
import { asReals, narrow } from './narrowing.js';
import { type Attribute, type Attributes, CHAR, type StoredType } from './schema.js';

/** A text, a lone number, or an array of any other count of numbers. */
export type NetCDFAttribute = string | number | bigint | MDArray;

export type AttributeInput = string | number | bigint | ArrayInput;

export function numbersOf(operation: string, { type: { element }, bytes }: Attribute): MDArray {
  const array = allocate(operation, element, new Layout([bytes.length / element.itemSize]));
  const target = bytesOf(operation, array);
  target.set(bytes);
  swapInPlace(target, element.itemSize);
  return array;
}

function decodeAttribute(attribute: Attribute): NetCDFAttribute {
  if (attribute.type === CHAR) return decodePadded('attributes', attribute.bytes);
  const numbers = numbersOf('attributes', attribute);
  return numbers.size === 1 ? (numbers.get(0) as number | bigint) : numbers;
}

export function decodeAttributes(attributes: Attributes): Record<string, NetCDFAttribute> {
  return objectFrom(
    'attributes',
    mapEach('attributes', attributes, ([name, each]) => [name, decodeAttribute(each)] as const),
  );
}

export function encodeAttribute(operation: string, value: unknown, type: StoredType): Attribute {
  if (type === CHAR) {
    if (typeof value === 'string') return { type, bytes: Buffer.from(value) };
    throw DTypeError.of(operation, 'a string', describe(value));
  }
  const { element } = type;
  const numbers = narrow(operation, asReals(operation, value, element), element);
  if (numbers.ndim > 1) {
    throw ShapeError.of(operation, 'at most one axis', describeShape(numbers.shape));
  }
  return { type, bytes: swapInPlace(Buffer.from(bytesOf(operation, numbers)), element.itemSize) };
}

/** The item of that name, which the format stores in Unicode's composed form. */
export function named<Item>(
  operation: string,
  noun: string,
  items: Map<string, Item>,
  name: unknown,
): Item {
  const item = typeof name === 'string' && (items.get(name) ?? items.get(name.normalize()));
  if (item) return item;
  const expected = `the name of ${noun} among ${describe([...items.keys()])}`;
  throw ArgumentError.of(operation, expected, describe(name));
}
