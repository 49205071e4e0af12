// What the pool needs from the world around it. Tests give it stand-ins.

export type Collection = 'minor' | 'major';

/** Weak references that clear during a collection, without waiting for the event loop. */
export interface Watcher {
  /** Holds `target` weakly, under the number returned. */
  readonly watch: (target: object) => number;
  readonly watched: (watch: number) => object | undefined;
  /** The number may then be given out again. */
  readonly unwatch: (watch: number) => void;
}

/** The garbage collector. */
export interface Collector extends Watcher {
  /** Runs a collection now. Returns false if the runtime offers none. */
  collect(kind: Collection): boolean;
  /** The greatest collection that has run since the last call, whoever asked for it. */
  pollCollections(): Collection | undefined;
  /** Has the event loop call `listener` after major collections. */
  onMajor(listener: () => void): void;
  /** Whether a major collection is under way, which a minor one would finish in one pause. */
  isMarking(): boolean;
  heapBytes(): number;
  /** The size of heap at which V8 ends the process. */
  heapLimit(): number;
}

/** Time and the event loop. Nothing here keeps the process alive. */
export interface Clock {
  /** In milliseconds. */
  now(): number;
  hasLoopStarted(): boolean;
  /** Calls back once the running code has returned to the event loop. */
  afterTurn(callback: () => void): void;
  after(milliseconds: number, callback: () => void): void;
}

/** Memory from the system. */
export interface BlockSource {
  /** Zeroed. Undefined where the runtime refuses external buffers. Throws if memory is short. */
  allocateBlock(bytes: number, useHugePages: boolean): ArrayBuffer | undefined;
  /** Gives a block's pages back to the system. It reads as zeros afterwards. */
  discardBlock(block: ArrayBuffer): void;
  /** Throws if the system could not back that many more bytes. */
  requireMemory(bytes: number): void;
  /** Frees the kernels' cached working memory. */
  releaseScratch(): void;
}
