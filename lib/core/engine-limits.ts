// Lists, Maps and objects within what V8 can hold. Past its limits it ends the process, stalls, or
// throws a bare RangeError.
import { MemoryError } from './errors.js';
import { isAmple, requireHeap, tallyHeap } from './memory/heap.js';

/** How many keys a Map or a Set can hold. */
export const MOST_KEYS = 2 ** 24;

/** How many members an object may get. From 2^23, each new one takes seconds. */
export const MOST_MEMBERS = 8_000_000;

/** How many items a list may get. V8 ends the process when one grows to about twice this. */
export const MOST_ITEMS = 2 ** 26;

/** What a list takes for each item, beside the item itself. */
export const SLOT_BYTES = 8;

/** The most that an object takes for each member, as it does just after it has grown. */
export const MEMBER_BYTES = 72;

// A longer list that is made at its full length is a hash table, so it has to grow instead.
const LONGEST_PRESIZED = 2 ** 25;
const LONGEST_SHORT = 2 ** 12;
const LEAST_UNBOXED = 2 ** 16;

/** What V8 adds for each number of a list when an item of another kind joins them. */
export const BOXING_BYTES = 24;

/** What it takes for each item to list positions and sort them. */
export const SORTING_BYTES = 3 * SLOT_BYTES;

const VALUE_BYTES = 128;

// A full collection moves to a larger store, all at once. These are its bytes for each old entry.
const GROWN_LIST_BYTES = 1.5 * SLOT_BYTES;
const GROWN_MAP_BYTES = 56;

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 2 * value.length;
  if (typeof value !== 'object' || value === null) return 0;
  return Array.isArray(value) ? SLOT_BYTES * value.length : VALUE_BYTES;
}

/** For each value that a loop makes and keeps. @throws MemoryError when the heap is nearly full. */
export function watchHeap<Value>(operation: string, value: Value): Value {
  tallyHeap(operation, VALUE_BYTES + sizeOf(value));
  return value;
}

function checkLength(operation: string, length: number): void {
  if (length <= MOST_ITEMS) return;
  throw MemoryError.of(operation, 'lists of at most 2^26 items', `one of ${length}`);
}

/** Comes before a list of `length` items is built in one go, at `itemBytes` for each. */
export function requireList(operation: string, length: number, itemBytes = SLOT_BYTES): void {
  checkLength(operation, length);
  const growth = length > LONGEST_PRESIZED ? GROWN_LIST_BYTES : 0;
  requireHeap(operation, VALUE_BYTES + length * (itemBytes + growth));
}

/** A long list of the kind of `sample`, made once: V8 copies one that grows or changes its kind. */
function longList<Item>(length: number, sample: Item): Item[] {
  const list = Array.of(sample);
  if (length <= LONGEST_PRESIZED) list.length = length;
  return list;
}

/** A list for any values, to be filled in order. */
export function blankList<Item>(operation: string, length: number): Item[] {
  requireList(operation, length);
  return length <= LONGEST_SHORT ? new Array<Item>(length) : longList(length, null as Item);
}

/** A list of what `make` gives. No other kind of item passes here, so V8 never boxes the numbers. */
export function numberList(
  operation: string,
  length: number,
  make: (position: number) => number,
): number[] {
  requireList(operation, length);
  const list = length <= LONGEST_SHORT ? new Array<number>(length) : longList(length, 0.5);
  for (let i = 0; i < length; i++) list[i] = make(i);
  return list;
}

/** A list of what `make` gives for each position. @throws MemoryError before the heap is full. */
export function listOf<Item>(
  operation: string,
  length: number,
  make: (position: number) => Item,
): Item[] {
  const list = blankList<Item>(operation, length);
  for (let i = 0; i < length; i++) list[i] = watchHeap(operation, make(i));
  return list;
}

/** {@link listOf} for each of `items`. */
export function mapList<From, To>(
  operation: string,
  items: ArrayLike<From>,
  make: (item: From, position: number) => To,
): To[] {
  return listOf(operation, items.length, (position) => make(items[position], position));
}

/**
 * `items`, or a typed copy if they are numbers and the heap is short of room. Code that has indexed
 * other kinds of list boxes all the numbers of one at its first read, which triples its size.
 */
export function unboxed(items: ArrayLike<unknown>): ArrayLike<unknown> {
  if (items.length < LEAST_UNBOXED || !Array.isArray(items)) return items;
  const list = items as unknown[];
  if (isAmple(BOXING_BYTES * list.length)) return list;
  // Unlike `every`, this sees holes.
  const areNumbers = list.findIndex((item) => typeof item !== 'number') < 0;
  return areNumbers ? new Float64Array(list as number[]) : list;
}

/** Adds to a list whose final length is unknown. @throws MemoryError before the heap is full. */
export function pushItem<Item>(operation: string, list: Item[], item: Item): void {
  const { length } = list;
  if (length > 0 && length % LONGEST_SHORT === 0) {
    checkLength(operation, length + 1);
    requireHeap(operation, GROWN_LIST_BYTES * length);
    // Or a list of numbers would box them all at once, at its first other item.
    list.push(null as Item);
    list.pop();
  }
  list.push(watchHeap(operation, item));
}

/** {@link mapList} for an iterable. */
export function mapEach<From, To>(
  operation: string,
  items: Iterable<From>,
  make: (item: From) => To,
): To[] {
  const list: To[] = [];
  for (const item of items) pushItem(operation, list, make(item));
  return list;
}

/** Comes before a new key for a Map or a Set that has `size` of them. `noun` says what they are. */
export function requireKey(operation: string, size: number, noun: string, most = MOST_KEYS): void {
  if (size >= most) throw MemoryError.of(operation, `at most ${most} ${noun}`, 'more');
  const isFull = (size & (size - 1)) === 0;
  requireHeap(operation, VALUE_BYTES + (isFull ? GROWN_MAP_BYTES * size : 0));
}

/** Comes before a new member for an object that has `count` of them. */
export function requireMember(operation: string, count: number): void {
  if (count >= MOST_MEMBERS) {
    throw MemoryError.of(operation, `at most ${MOST_MEMBERS} members in an object`, 'more');
  }
  const mayGrow = count % LONGEST_SHORT === 0;
  requireHeap(operation, VALUE_BYTES + (mayGrow ? MEMBER_BYTES * count : 0));
}

/** `Object.fromEntries`. @throws MemoryError before the heap is full. */
export function objectFrom<Value>(
  operation: string,
  entries: Iterable<readonly [PropertyKey, Value]>,
): Record<string, Value> {
  function* watched(): Generator<readonly [PropertyKey, Value]> {
    let count = 0;
    for (const entry of entries) {
      requireMember(operation, count++);
      yield entry;
    }
  }
  return Object.fromEntries(watched());
}
