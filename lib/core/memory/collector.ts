// Access to V8's garbage collector and heap.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { addon } from '../addon.js';
import type { Collection, Collector } from './host.js';
import { oldGenerationLimit } from './old-generation.js';

type Collect = (options?: { type: 'minor' }) => void;

// The flag is the whole process's, so another thread may put it back while we rely on it.
const ATTEMPTS = 8;

// Up to Node 22, a minor collection stays one even while V8 is marking.
const MINOR_FINISHES_MAJOR = Number.parseInt(process.versions.node) > 22;

let collect: Collect | null | undefined;

function collectorOfNewContext(): Collect | null {
  return runInNewContext('typeof gc === "function" ? gc : null') as Collect | null;
}

function findCollector(): Collect | null {
  // If the process was started with the flag, it must stay set.
  let found = collectorOfNewContext();
  for (let attempt = 0; !found && attempt < ATTEMPTS; attempt++) {
    setFlagsFromString('--expose-gc');
    try {
      found = collectorOfNewContext();
    } finally {
      setFlagsFromString('--no-expose-gc');
    }
  }
  return found;
}

/** Finds the collector ahead of need: V8 does not take well to a timeout while it makes a context. */
export function prepareCollector(): void {
  if (collect === undefined) collect = findCollector();
}

/** Runs a collection now. Returns false if the runtime offers none. */
export function collectGarbage(type: Collection): boolean {
  prepareCollector();
  if (!collect) return false;
  if (type === 'minor') collect({ type });
  else collect();
  return true;
}

/** The bytes in use on the JavaScript heap, with which the cost of a major collection grows. */
export function heapBytes(): number {
  return getHeapStatistics().used_heap_size;
}

/** An object that nothing holds, whose death shows that a collection has run. */
class Sentinel {
  readonly #make: () => object;
  #watch: number | undefined;

  constructor(make: () => object) {
    this.#make = make;
  }

  /** Whether it has died since the last call. */
  hasDied(): boolean {
    const watch = this.#watch;
    if (watch !== undefined && addon.watched(watch)) return false;
    this.#watch = addon.watch(this.#make());
    if (watch !== undefined) addon.unwatch(watch);
    return watch !== undefined;
  }
}

/** V8, as the pool sees it. */
export function v8Collector(): Collector {
  let listener: (() => void) | undefined;
  let limit: number | undefined;
  const registry = new FinalizationRegistry(() => listener?.());
  const ofAny = new Sentinel(() => ({}));
  // Minor collections spare what is in a registry.
  const ofMajor = new Sentinel(() => {
    const sentinel = {};
    registry.register(sentinel, undefined);
    return sentinel;
  });
  return {
    watch: addon.watch,
    watched: addon.watched,
    unwatch: addon.unwatch,
    isMarking: MINOR_FINISHES_MAJOR ? addon.isMarking : () => false,
    collect: collectGarbage,
    heapBytes,
    heapLimit: () => (limit ??= oldGenerationLimit(getHeapStatistics().heap_size_limit)),
    pollCollections() {
      const hasRun = ofAny.hasDied();
      if (ofMajor.hasDied()) return 'major';
      return hasRun ? 'minor' : undefined;
    },
    onMajor(given) {
      listener = given;
    },
  };
}
