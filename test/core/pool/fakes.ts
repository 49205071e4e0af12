// Stand-ins for V8, the event loop and the system, under a pool.
import type { BlockSource, Clock, Collection, Collector } from '../../../lib/core/memory/host';
import type { Lease } from '../../../lib/core/memory/leases';

export const MB = 2 ** 20;

/** Collects what `roots` do not lead to. As in V8, what survives twice waits for a major one. */
export class FakeCollector implements Collector {
  forced: Collection[] = [];
  marking = false;
  #slots: ({ target?: object; age: number } | undefined)[] = [];
  #vacant: number[] = [];
  #collection: Collection | undefined;
  #listener = () => {};

  constructor(readonly roots: () => Iterable<Lease>) {}

  watch(target: object) {
    const slot = this.#vacant.pop() ?? this.#slots.length;
    this.#slots[slot] = { target, age: 0 };
    return slot;
  }

  watched = (slot: number) => this.#occupied(slot).target;

  unwatch(slot: number) {
    this.#occupied(slot);
    this.#slots[slot] = undefined;
    this.#vacant.push(slot);
  }

  collect(kind: Collection) {
    this.forced.push(kind);
    this.run(kind);
    return true;
  }

  /** A collection of V8's own. */
  run(kind: Collection) {
    const reached = new Set<object>();
    for (const lease of this.roots()) {
      reached.add(lease);
      if (lease.group) [lease.group, ...lease.group].forEach((held) => reached.add(held));
    }
    for (const slot of this.#slots) {
      if (!slot?.target) continue;
      if (!reached.has(slot.target) && (kind === 'major' || slot.age < 2)) slot.target = undefined;
      slot.age++;
    }
    if (this.#collection !== 'major') this.#collection = kind;
  }

  pollCollections() {
    const collection = this.#collection;
    this.#collection = undefined;
    return collection;
  }

  onMajor = (listener: () => void) => void (this.#listener = listener);
  announceMajor = () => this.#listener();
  isMarking = () => this.marking;
  heapBytes = () => 4 * MB;
  heapLimit = () => 4096 * MB;

  #occupied(slot: number) {
    const found = this.#slots[slot];
    if (!found) throw new Error(`nothing is watched under ${slot}`);
    return found;
  }
}

export class FakeClock implements Clock {
  time = 0;
  #ticks: (() => void)[] = [];
  #timers: (() => void)[] = [];

  now = () => this.time;
  hasLoopStarted = () => true;
  afterTurn = (callback: () => void) => void this.#ticks.push(callback);
  after = (_: number, callback: () => void) => void this.#timers.push(callback);

  endTurn() {
    for (const callback of this.#ticks.splice(0)) callback();
  }

  fireTimers() {
    for (const callback of this.#timers.splice(0)) callback();
  }
}

export const fakeSource: BlockSource = {
  allocateBlock: (bytes) => new ArrayBuffer(bytes),
  discardBlock() {},
  requireMemory() {},
  releaseScratch() {},
};
