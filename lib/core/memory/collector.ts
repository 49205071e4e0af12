// Access to V8's garbage collector and heap.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

type Collect = (options?: { type: 'minor' }) => void;

// The flag is the whole process's, so another thread may put it back while we rely on it.
const ATTEMPTS = 8;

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
