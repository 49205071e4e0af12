// Access to V8's garbage collector and heap.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { MemoryError } from '../errors.js';

type Collect = (options?: { type: 'minor' }) => void;

// The flag is the whole process's, so another thread may put it back while we rely on it.
const ATTEMPTS = 8;
const SMALLEST_CHECKED = 16 * 2 ** 20;

let collect: Collect | null | undefined;

function collectorOfNewContext(): Collect | null {
  return runInNewContext('typeof gc === "function" ? gc : null') as Collect | null;
}

function findCollector(): Collect | null {
  // If the process was started with the flag, it must stay set.
  let found = collectorOfNewContext();
  for (let attempt = 0; !found && attempt < ATTEMPTS; attempt++) {
    setFlagsFromString('--expose-gc');
    found = collectorOfNewContext();
    setFlagsFromString('--no-expose-gc');
  }
  return found;
}

/** Runs a collection now. Returns false if the runtime offers none. */
export function collectGarbage(type: 'minor' | 'major'): boolean {
  if (collect === undefined) collect = findCollector();
  if (collect === null) return false;
  if (type === 'minor') collect({ type });
  else collect();
  return true;
}

/** The bytes in use on the JavaScript heap, with which the cost of a major collection grows. */
export function heapBytes(): number {
  return getHeapStatistics().used_heap_size;
}

/** Refuses work that would overflow the JavaScript heap, which V8 answers by ending the process. */
export function requireHeap(operation: string, bytes: number): void {
  if (bytes < SMALLEST_CHECKED) return;
  const { heap_size_limit: limit } = getHeapStatistics();
  const room = (): number => 0.8 * limit - heapBytes();
  if (bytes <= room() || (bytes < limit && collectGarbage('major') && bytes <= room())) return;
  const expected = `a result that fits the JavaScript heap (${Math.round(room() / 1e6)} MB free)`;
  throw MemoryError.of(operation, expected, `one of about ${Math.round(bytes / 1e6)} MB`);
}
