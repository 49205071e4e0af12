// What V8 can hold. Past these limits it ends the process, stalls, or throws a bare RangeError.
import { constants } from 'node:buffer';
import { MemoryError } from './errors.js';
import { requireHeap } from './memory/heap.js';

/** How many keys a Map or a Set can hold. */
export const MOST_KEYS = 2 ** 24;

/** How many members an object may get. From 2^23, each new one takes seconds. */
export const MOST_MEMBERS = 8_000_000;

const STEPS_BETWEEN_CHECKS = 4096;
const HEADROOM = 16 * 2 ** 20;

/** Refuses a new key for a Map or a Set that has `size` of them. `noun` says what they are. */
export function checkKeyCount(
  operation: string,
  size: number,
  noun: string,
  most = MOST_KEYS,
): void {
  if (size >= most) throw MemoryError.of(operation, `at most ${most} ${noun}`, 'more');
}

/** For each step of a loop that fills the heap at an unknown rate. Throws when it is nearly full. */
export function watchHeap(operation: string, step: number): void {
  if ((step + 1) % STEPS_BETWEEN_CHECKS === 0) requireHeap(operation, HEADROOM);
}

/** A list of what `make` gives for each position. @throws MemoryError before the heap is full. */
export function listOf<Item>(
  operation: string,
  length: number,
  make: (position: number) => Item,
): Item[] {
  return Array.from({ length }, (_, position) => {
    watchHeap(operation, position);
    return make(position);
  });
}

/** Joins pieces of text. @throws MemoryError if a string or the heap could not hold them. */
export function joinText(operation: string, pieces: Iterable<string>, separator = ''): string {
  const most = constants.MAX_STRING_LENGTH;
  const taken: string[] = [];
  let length = 0;
  let nextCheck = HEADROOM;
  for (const piece of pieces) {
    length += piece.length + separator.length;
    if (length > most) throw MemoryError.of(operation, `at most ${most} characters`, 'more');
    // The pieces may be made as they are asked for, and the result takes as much again.
    if (length >= nextCheck) {
      requireHeap(operation, length + HEADROOM);
      nextCheck = length + HEADROOM;
    }
    taken.push(piece);
  }
  return taken.join(separator);
}
