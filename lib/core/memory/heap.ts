// Room on the JavaScript heap. V8 answers a full one by ending the process.
import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { MemoryError } from '../errors.js';
import { collectGarbage, heapBytes } from './collector.js';
import { oldGenerationLimit } from './old-generation.js';

// Shares of the old generation. Work goes on while the heap, garbage and all, is within the first.
// Past it, what survives a collection must also be within the second, above which V8 gives up after a
// few slow collections. The gap between them keeps forced collections far apart.
const MOST_USED = 0.9;
const MOST_LIVE = 0.8;

// Node's own objects, which no collection frees.
const LEAST_LIVE_BYTES = 3 * 2 ** 20;

// Small enough that estimates may be many times too low, even on the smallest heap.
const BYTES_BETWEEN_LOOKS = 2 ** 18;

// After collections that leave the heap full, the next waits this many times as long as one took.
const REST_FOR_A_PAUSE = 4;

let unseenBytes = 0;
let willForget = false;
let limits = { heap: 0, old: 0 };
let wasFull = false;
let restsUntil = 0;

function forget(): void {
  unseenBytes = 0;
  willForget = false;
}

/** Counts `bytes`, and says whether enough have come since the last look at the heap. */
function isLookDue(bytes: number): boolean {
  if (!willForget) {
    // Each task starts from nothing, so small work is never refused for what others hold.
    willForget = true;
    void Promise.resolve().then(forget);
  }
  unseenBytes += bytes;
  if (unseenBytes < BYTES_BETWEEN_LOOKS) return false;
  unseenBytes = 0;
  return true;
}

/** The bytes that only a major collection can free. */
function oldBytes(): number {
  const spaces = getHeapSpaceStatistics().filter((space) => !space.space_name.startsWith('new_'));
  return spaces.reduce((sum, space) => sum + space.space_used_size, 0);
}

function collectAll(): void {
  const start = performance.now();
  if (start < restsUntil) return;
  collectGarbage('major');
  const [end, isFull] = [performance.now(), heapBytes() > MOST_LIVE * limits.old];
  // The first may be full only of the work that is about to be refused.
  if (isFull && wasFull) restsUntil = end + REST_FOR_A_PAUSE * (end - start);
  wasFull = isFull;
}

/** Whether collections, the cheapest that could do so first, leave room for `bytes`. */
function makeRoom(bytes: number): boolean {
  const mostLive = Math.min(MOST_LIVE * limits.old, MOST_USED * limits.old - bytes);
  if (mostLive < LEAST_LIVE_BYTES) return false;
  if (oldBytes() <= mostLive && collectGarbage('minor') && heapBytes() <= mostLive) return true;
  collectAll();
  return heapBytes() <= mostLive;
}

function look(operation: string, bytes: number): void {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  if (heap !== limits.heap) limits = { heap, old: oldGenerationLimit(heap) };
  if (used <= MOST_LIVE * limits.old) wasFull = false;
  if (used + bytes <= MOST_USED * limits.old || makeRoom(bytes)) return;
  const inMb = (count: number): string => `${Math.round(count / 2 ** 20)} MB`;
  const use = `${inMb(heapBytes())} used of ${inMb(limits.old)}`;
  throw MemoryError.of(
    operation,
    `a result that fits the JavaScript heap (${use}; see --max-old-space-size)`,
    bytes < 2 ** 20 ? 'one that fills it' : `one that needs about ${inMb(bytes)} more`,
  );
}

/** Comes before `bytes` are allocated. Small amounts add up. @throws MemoryError without room. */
export function requireHeap(operation: string, bytes: number): void {
  if (isLookDue(bytes)) look(operation, bytes);
}

/** Comes after roughly `bytes` may have been allocated. @throws MemoryError if the heap is full. */
export function tallyHeap(operation: string, bytes: number): void {
  if (isLookDue(bytes)) look(operation, 0);
}
