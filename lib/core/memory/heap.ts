// Room on the JavaScript heap. V8 answers a full one by ending the process.
import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { MemoryError } from '../errors.js';
import { collectGarbage, heapBytes } from './collector.js';
import { pool } from './default-pool.js';
import { oldGenerationLimit } from './old-generation.js';

// Shares of the old generation. Work goes on while the heap, garbage and all, is within the first.
// Past it, what survives a collection must also be within the second, above which V8 gives up after a
// few slow collections. The gap between them keeps forced collections far apart.
const MOST_USED = 0.9;
const MOST_LIVE = 0.8;
const MOST_PAGES = 0.95;

// Node's own objects, which no collection frees.
const LEAST_LIVE_BYTES = 3 * 2 ** 20;

// Small enough that estimates may be many times too low, even on the smallest heap.
const BYTES_BETWEEN_CHECKS = 2 ** 18;

// A page holds only a few objects of these sizes, so a third of it may go to waste.
const BULKY = { least: 2 ** 15, most: 2 ** 18 + 2 ** 10 };
const WORST_PACKING = 1.5;

// After collections that leave the heap full, the next waits this many times as long as one took.
const BACKOFF_FACTOR = 4;

let uncheckedBytes = 0;
let isResetQueued = false;
let limits = { heap: 0, old: 0 };
let lastUsed = 0;
let wasFull = false;
let backsOffUntil = 0;

function oldLimit(heap: number): number {
  if (heap !== limits.heap) limits = { heap, old: oldGenerationLimit(heap) };
  return limits.old;
}

function resetCount(): void {
  uncheckedBytes = 0;
  isResetQueued = false;
}

/** Counts `bytes`, and says whether enough have come since the last check of the heap. */
function isCheckDue(bytes: number): boolean {
  if (!isResetQueued) {
    // Each task starts from nothing, so small work is never refused for what others hold.
    isResetQueued = true;
    void Promise.resolve().then(resetCount);
  }
  uncheckedBytes += bytes;
  if (uncheckedBytes < BYTES_BETWEEN_CHECKS) return false;
  uncheckedBytes = 0;
  return true;
}

/** The bytes in use, by generation, and the pages that the old one's lie on. */
function generations(): { young: number; old: number; oldPages: number } {
  const sizes = { young: 0, old: 0, oldPages: 0 };
  for (const space of getHeapSpaceStatistics()) {
    const isYoung = space.space_name.startsWith('new_');
    sizes[isYoung ? 'young' : 'old'] += space.space_used_size;
    if (!isYoung) sizes.oldPages += space.space_size;
  }
  return sizes;
}

/** What is in use, together with the gaps on its pages, which bulky objects cannot fill. */
function bytesWithGaps(): number {
  const { young, old, oldPages } = generations();
  return WORST_PACKING * young + Math.min(WORST_PACKING * old, oldPages);
}

function collectAll(isEnough: () => boolean): void {
  const start = performance.now();
  if (start < backsOffUntil) return;
  collectGarbage('major');
  if (!isEnough()) {
    // The pool's records of the arrays that have just died are on the heap too.
    const pooledBytes = pool.bytes;
    pool.shrink();
    if (pool.bytes < pooledBytes) collectGarbage('major');
  }
  const [end, isFull] = [performance.now(), heapBytes() > MOST_LIVE * limits.old];
  // The first may be full only of the work that is about to be refused.
  if (isFull && wasFull) backsOffUntil = end + BACKOFF_FACTOR * (end - start);
  wasFull = isFull;
}

/** Whether collections, the cheapest that could do so first, leave room for `bytes`. */
function makeRoom(bytes: number, taken: () => number): boolean {
  const mostLive = Math.min(MOST_LIVE * limits.old, MOST_USED * limits.old - bytes);
  if (mostLive < LEAST_LIVE_BYTES) return false;
  const isEnough = (): boolean => taken() <= mostLive;
  if (generations().old <= mostLive && collectGarbage('minor') && isEnough()) return true;
  collectAll(isEnough);
  return isEnough();
}

/** `bytes` are still to come. `latest` is the size of the allocation that prompts the check. */
function checkHeap(operation: string, bytes: number, latest: number): void {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  const isHigh = used > MOST_LIVE * oldLimit(heap);
  if (!isHigh) wasFull = false;
  // With no room to promote the young generation, every collection is a major one, and counts
  // towards giving up. So the work must not go on after one that left the heap high.
  const isStuck = isHigh && used < lastUsed && limits.old - used < heap - limits.old;
  lastUsed = used;
  // V8 counts whole pages, on which even small objects leave gaps.
  const isCramped = isHigh && bytesWithGaps() > MOST_PAGES * limits.old;
  const mostTaken = MOST_USED * limits.old - bytes;
  if (WORST_PACKING * used <= mostTaken) return;
  const taken = latest >= BULKY.least && latest <= BULKY.most ? bytesWithGaps : heapBytes;
  if ((!isStuck && !isCramped && taken() <= mostTaken) || makeRoom(bytes, taken)) return;
  const inMb = (count: number): string => `${Math.round(count / 2 ** 20)} MB`;
  const use = `${inMb(taken())} used of ${inMb(limits.old)}`;
  throw MemoryError.of(
    operation,
    `a result that fits the JavaScript heap (${use}; see --max-old-space-size)`,
    bytes < 2 ** 20 ? 'one that fills it' : `one that needs about ${inMb(bytes)} more`,
  );
}

/** Whether `bytes` are so few that they could come unannounced. It never collects. */
export function isAmple(bytes: number): boolean {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  return used + bytes <= (MOST_LIVE * oldLimit(heap)) / 2;
}

/** Comes before `bytes` are allocated. Small amounts add up. @throws MemoryError without room. */
export function requireHeap(operation: string, bytes: number): void {
  if (isCheckDue(bytes)) checkHeap(operation, bytes, bytes);
}

/** Comes after roughly `bytes` may have been allocated. @throws MemoryError if the heap is full. */
export function tallyHeap(operation: string, bytes: number): void {
  if (isCheckDue(bytes)) checkHeap(operation, 0, bytes);
}
