// Which owner holds which cell. The addon's weak references show, right after a collection, which
// owners died.
//
// A weak reference costs as much as a small operation, so owners of small cells share one: each
// holds its group, and the group holds them all. Most groups die whole. One that survives is split
// into a reference for each owner, in time for the next collection.
import { addon } from '../addon.js';
import { type Cell, freeCell } from './cells.js';

const GROUP_OWNERS = 64;
const GROUP_BYTES = 128 * 1024;
// V8 moves an object out of the young generation on its second collection.
const OLD_AGE = 2;
const FEW_LEASES = 1024;

/** The owners that share one weak reference. Each must keep hold of it. */
export type Group = object[];

interface Lease {
  /** The addon's number for the weak reference, to the group or else to the only owner. */
  watch: number;
  readonly cells: Cell[];
  readonly isGroup: boolean;
  /** How many collections it has survived. */
  age: number;
}

const newGroupLease = (): Lease => ({ watch: -1, cells: [], isGroup: true, age: 0 });

let openGroup: Group = [];
let openLease = newGroupLease();
let openBytes = 0;
let young: Lease[] = [];
let old: Lease[] = [];
let pruneAt = FEW_LEASES;

/** Records that `owner` holds `cell`, for as long as it lives and keeps what this returns. */
export function trackLease(owner: object, cell: Cell): Group | undefined {
  const { cellBytes } = cell.sizeClass;
  if (cellBytes >= GROUP_BYTES) {
    addYoung(soleLease(owner, cell, 0));
    return undefined;
  }
  const group = openGroup;
  group.push(owner);
  openLease.cells.push(cell);
  cell.holder = openLease;
  openBytes += cellBytes;
  if (group.length === GROUP_OWNERS || openBytes >= GROUP_BYTES) closeGroup();
  return group;
}

function soleLease(owner: object, cell: Cell, age: number): Lease {
  const lease = { watch: addon.watch(owner), cells: [cell], isGroup: false, age };
  cell.holder = lease;
  return lease;
}

/** Lets go of the group being filled, so that a collection can take it. */
export function closeGroup(): void {
  if (openGroup.length === 0) return;
  openLease.watch = addon.watch(openGroup);
  addYoung(openLease);
  openGroup = [];
  openLease = newGroupLease();
  openBytes = 0;
}

function holdsCells(lease: Lease): boolean {
  return lease.cells.some((cell) => cell.holder === lease);
}

function addYoung(lease: Lease): void {
  young.push(lease);
  if (young.length < pruneAt) return;
  // A program that disposes of everything never needs a collection, but still leaves records.
  young = young.filter((kept) => {
    if (holdsCells(kept)) return true;
    addon.unwatch(kept.watch);
    return false;
  });
  pruneAt = Math.max(FEW_LEASES, 2 * young.length);
}

function splitGroup(lease: Lease, group: Group): void {
  // Backwards: a cell that was disposed of and leased again belongs to its latest owner.
  for (let i = group.length - 1; i >= 0; i--) {
    const cell = lease.cells[i];
    if (cell.holder === lease) young.push(soleLease(group[i], cell, 1));
  }
  group.length = 0;
}

function sweep(leases: readonly Lease[]): void {
  for (const lease of leases) {
    const target = addon.watched(lease.watch);
    if (target && !lease.isGroup && holdsCells(lease)) {
      (++lease.age < OLD_AGE ? young : old).push(lease);
      continue;
    }
    addon.unwatch(lease.watch);
    if (!target) {
      for (const cell of lease.cells) if (cell.holder === lease) freeCell(cell);
    } else if (lease.isGroup) {
      splitGroup(lease, target as Group);
    }
  }
}

/** Frees the cells of the owners that a minor collection can have taken. */
export function sweepYoung(): void {
  const leases = young;
  young = [];
  sweep(leases);
}

/** Frees the cells of all owners that have been collected. */
export function sweepAll(): void {
  const leases = old;
  old = [];
  sweep(leases);
  sweepYoung();
}
