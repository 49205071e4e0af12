// JSON values whose objects keep the order of their keys, and whose integers keep every digit.
import { types } from 'node:util';
import { describe } from '../../core/describe.js';
import {
  listOf,
  mapList,
  MEMBER_BYTES,
  requireKey,
  requireList,
  requireMember,
} from '../../core/engine-limits.js';
import { joinText, quoteJson } from '../../core/engine-text.js';
import { DTypeError } from '../../core/errors.js';
import { tallyHeap } from '../../core/memory/heap.js';

/** A value of JSON. */
export type Json = null | boolean | number | string | Json[] | JsonObject;

/** An object of JSON. */
export interface JsonObject {
  [key: string]: Json;
}

/** @internal */
export type Fields = Record<string, unknown>;

const MAX_DEPTH = 500;
const INDEX_BYTES = 4096;
// JavaScript lists keys such as '2' first and sorted, which would reorder rows and columns.
const keyOrders = new WeakMap<object, Set<string>>();

/** @internal */
export function isFields(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** @internal Sets an own property, even one called `__proto__`, and notes its place. */
export function put(operation: string, fields: Fields, key: string, value: unknown): void {
  let order = keyOrders.get(fields);
  if (!order && key[0] <= '9' && key[0] >= '0') {
    keyOrders.set(fields, (order = new Set(Object.keys(fields))));
  }
  if (order) {
    requireKey(operation, order.size, 'members');
    // V8 gives an object with a small index a slot for each index below it.
    if (key.length <= 4) tallyHeap(operation, INDEX_BYTES);
    order.add(key);
  }
  if (key in Object.prototype) {
    const open = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(fields, key, { value, ...open });
  } else {
    fields[key] = value;
  }
}

/** @internal The own keys, in the order in which they were {@link put}. */
export function keysOf(operation: string, fields: Fields): string[] {
  const order = keyOrders.get(fields);
  if (!order) return Object.keys(fields);
  requireList(operation, order.size, MEMBER_BYTES);
  const added = Object.keys(fields).filter((key) => !order.has(key));
  return [...order].filter((key) => Object.hasOwn(fields, key)).concat(added);
}

/** @internal */
export function fieldsOf(
  operation: string,
  keys: readonly string[],
  valueAt: (position: number) => unknown,
): Fields {
  const fields: Fields = {};
  for (let i = 0; i < keys.length; i++) {
    requireMember(operation, i);
    put(operation, fields, keys[i], valueAt(i));
  }
  return fields;
}

/** @internal What an integer becomes that no number holds. */
export type LongIntegers = 'bigint' | 'string';

/** @internal A deep copy with only what JSON has. Dates are ISO 8601, and infinities null. */
export function toJsonValue(
  operation: string,
  value: unknown,
  long: LongIntegers,
  depth = 0,
): unknown {
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'bigint') {
    if (Number.isSafeInteger(Number(value))) return Number(value);
    return long === 'bigint' ? value : String(value);
  }
  if (depth > MAX_DEPTH) {
    throw DTypeError.of(operation, `values at most ${MAX_DEPTH} deep`, 'a deeper or circular one');
  }
  const convert = (part: unknown) => toJsonValue(operation, part, long, depth + 1);
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return convert(toJSON.call(value));
  if (Array.isArray(value) || types.isTypedArray(value)) {
    return mapList(operation, value as unknown[], convert);
  }
  if (!isFields(value)) throw DTypeError.of(operation, 'a value that JSON holds', describe(value));
  const keys = keysOf(operation, value);
  return fieldsOf(operation, keys, (i) => convert(value[keys[i]]));
}

/** @internal The text of what {@link toJsonValue} gives, with `indent` for each level. */
export function stringifyJson(
  operation: string,
  value: unknown,
  indent = '',
  margin = indent && '\n',
): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'string') return quoteJson(operation, value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = margin + indent;
  const textOf = (part: unknown) => stringifyJson(operation, part, indent, inner);
  const member = (key: string) =>
    `${quoteJson(operation, key)}:${indent && ' '}${textOf((value as Fields)[key])}`;
  const keys = Array.isArray(value) ? undefined : keysOf(operation, value as Fields);
  const items = value as unknown[];
  const parts = listOf(operation, (keys ?? items).length, (i) =>
    keys ? member(keys[i]) : textOf(items[i]),
  );
  const [opening, closing] = keys ? '{}' : '[]';
  if (parts.length === 0) return opening + closing;
  // Brackets round the joined text would make V8 copy all of it again.
  parts[0] = opening + inner + parts[0];
  parts[parts.length - 1] += margin + closing;
  return joinText(operation, parts, `,${inner}`);
}
