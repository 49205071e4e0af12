// Room on the JavaScript heap. V8 answers a full one by ending the process.
import { getHeapStatistics } from 'node:v8';
import { MemoryError } from '../errors.js';
import { collectGarbage, heapBytes } from './collector.js';
import { oldGenerationLimit } from './old-generation.js';

// Shares of the old generation. Work goes on while the heap, garbage and all, is within the first.
// Past it, what survives a collection must be within the second, above which V8 gives up after a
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

function collectAll(mostLive: number): void {
  const start = performance.now();
  if (start < restsUntil) return;
  collectGarbage('major');
  const [end, isFull] = [performance.now(), heapBytes() > mostLive];
  // One that is full may be so from the very work that is about to be refused.
  if (isFull && wasFull) restsUntil = end + REST_FOR_A_PAUSE * (end - start);
  wasFull = isFull;
}

function look(operation: string, bytes: number): void {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  if (heap !== limits.heap) limits = { heap, old: oldGenerationLimit(heap) };
  const [mostUsed, mostLive] = [MOST_USED * limits.old, MOST_LIVE * limits.old];
  if (used <= mostLive) wasFull = false;
  if (used + bytes <= mostUsed) return;
  if (LEAST_LIVE_BYTES + bytes <= mostLive) {
    if (collectGarbage('minor') && heapBytes() + bytes <= mostUsed) return;
    collectAll(mostLive);
    if (heapBytes() + bytes <= mostLive) return;
  }
  const inMb = (count: number): string => `${Math.round(Math.max(count, 0) / 2 ** 20)} MB`;
  const free = `${inMb(mostLive - heapBytes())} free of ${inMb(limits.old)}`;
  throw MemoryError.of(
    operation,
    `a result that fits the JavaScript heap (${free}; see --max-old-space-size)`,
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
