// Which slots are in use. A slot is leased for as long as its Lease object lives, and weak
// references show, right after a collection, which of those died.
//
// A weak reference costs as much as a small operation, so the leases of small slots share one: each
// holds its group, and the group holds them all. Most groups die whole. One that survives is split
// into a reference for each lease, in time for the next collection.
//
// Any method here can be interrupted between two statements. So a record frees only the slots that
// still point to it, and it is marked as ended before its weak reference is given up. A record may
// then be swept twice, or listed twice, with no harm.
import type { Slot, Slots } from './slots.js';
import type { Watcher } from './host.js';

const GROUP_LEASES = 64;
const GROUP_BYTES = 128 * 1024;
// V8 moves an object out of the young generation on its second collection.
const OLD_AGE = 2;
const FEW_RECORDS = 1024;
const NO_WATCH = -1;

/** The use of a slot, which lasts until this object is collected or its holders have all let go. */
export interface Lease {
  readonly kind: 'slot';
  /** The whole block, in which the slot begins at `byteOffset`. */
  readonly memory: ArrayBuffer;
  readonly byteOffset: number;
  readonly slot: Slot;
  readonly group: readonly Lease[] | undefined;
  holders: number;
}

interface WeakRecord {
  /** The weak reference, to a group or else to one lease. */
  watch: number;
  /** The slot of each lease, in the group's order. */
  readonly slots: Slot[];
  readonly isGroup: boolean;
  /** How many collections it has survived. */
  age: number;
}

interface OpenGroup {
  readonly leases: Lease[];
  readonly record: WeakRecord;
  bytes: number;
}

function newGroup(): OpenGroup {
  return { leases: [], record: { watch: NO_WATCH, slots: [], isGroup: true, age: 0 }, bytes: 0 };
}

const isWatching = (record: WeakRecord): boolean => record.watch !== NO_WATCH;
const holdsSlots = (record: WeakRecord): boolean =>
  record.slots.some((slot) => slot.record === record);

export class Leases {
  readonly #watcher: Watcher;
  readonly #slots: Slots;
  #open = newGroup();
  #young: WeakRecord[] = [];
  #old: WeakRecord[] = [];
  #pruneAt = FEW_RECORDS;
  /** The bytes that the last sweep found to have grown old. */
  promotedBytes = 0;
  /** Splitting groups takes room on the heap. One that stays whole is freed only as a whole. */
  maySplit = true;

  constructor(watcher: Watcher, slots: Slots) {
    this.#watcher = watcher;
    this.#slots = slots;
  }

  begin(slot: Slot): Lease {
    const { slotBytes } = slot.sizeClass;
    const open = this.#open;
    const group = slotBytes < GROUP_BYTES ? open.leases : undefined;
    const { byteOffset, block } = slot;
    const lease: Lease = {
      kind: 'slot',
      memory: block.buffer,
      byteOffset,
      slot,
      group,
      holders: 1,
    };
    if (!group) {
      this.#watchAlone(lease, 0);
      this.#prune();
      return lease;
    }
    // By index, so that the two lists stay in step even if only the first was written.
    const index = open.record.slots.length;
    group[index] = lease;
    open.record.slots[index] = slot;
    slot.record = open.record;
    open.bytes += slotBytes;
    if (index + 1 >= GROUP_LEASES || open.bytes >= GROUP_BYTES) this.closeGroup();
    return lease;
  }

  /** Lets go of the group being filled, so that a collection can take it. */
  closeGroup(): void {
    const { leases, record } = this.#open;
    if (leases.length === 0) return;
    this.#open = newGroup();
    record.watch = this.#watcher.watch(leases);
    this.#young.push(record);
    this.#prune();
  }

  /** Frees the slots of the leases that a minor collection can have taken. */
  sweepYoung(): void {
    const young = this.#young;
    this.promotedBytes = 0;
    // Splitting a group adds records, which need no look yet.
    for (let i = 0, count = young.length; i < count; i++) {
      const record = young[i];
      if (!this.#examine(record) || ++record.age < OLD_AGE) continue;
      this.#old.push(record);
      this.promotedBytes += record.slots[0].sizeClass.slotBytes;
    }
    this.#young = young.filter((record) => isWatching(record) && record.age < OLD_AGE);
  }

  /** Frees the slots of all leases that have been collected. */
  sweepAll(): void {
    this.#old = this.#old.filter((record) => this.#examine(record));
    this.sweepYoung();
  }

  #watchAlone(lease: Lease, age: number): void {
    const record = { watch: this.#watcher.watch(lease), slots: [lease.slot], isGroup: false, age };
    this.#young.push(record);
    lease.slot.record = record;
  }

  /** Returns whether the record is still needed. */
  #examine(record: WeakRecord): boolean {
    if (!isWatching(record)) return false;
    const target = this.#watcher.watched(record.watch);
    if (!target) {
      for (const slot of record.slots) if (slot.record === record) this.#slots.free(slot);
    } else if (record.isGroup && this.maySplit) {
      this.#split(record, target as Lease[]);
    } else if (holdsSlots(record)) {
      return true;
    }
    this.#end(record);
    return false;
  }

  #split(record: WeakRecord, group: Lease[]): void {
    // Backwards: a slot that was given back and leased again belongs to its latest lease.
    for (let i = record.slots.length - 1; i >= 0; i--) {
      if (record.slots[i].record === record) this.#watchAlone(group[i], 1);
    }
    group.length = 0;
  }

  #end(record: WeakRecord): void {
    const { watch } = record;
    record.watch = NO_WATCH;
    this.#watcher.unwatch(watch);
  }

  /** A program that disposes of everything never needs a collection, but still leaves records. */
  #prune(): void {
    if (this.#young.length < this.#pruneAt) return;
    for (const record of this.#young) {
      if (isWatching(record) && !holdsSlots(record)) this.#end(record);
    }
    this.#young = this.#young.filter(isWatching);
    this.#pruneAt = Math.max(FEW_RECORDS, 2 * this.#young.length);
  }
}
