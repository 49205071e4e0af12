// The pool's memory: blocks from the system, cut into slots of a few sizes. A block is wrapped in an
// ArrayBuffer once and then reused, because both fresh pages and fresh buffers cost more than the
// arithmetic done on them.
//
// A stack overflow or a timeout can end any method here between two statements. So a slot leaves one
// list before it joins the next, and may be lost but is never in two. The totals only guide policy.
import type { BlockSource } from './host.js';

const MB = 2 ** 20;
const SMALLEST_SLOT = 64;
const CLASSES_PER_DOUBLING = 4;
const HUGE_PAGE = 2 * MB;
// Small slots get small blocks, so that a few survivors do not hold much.
const SLOTS_PER_BLOCK = 256;
const SMALLEST_BLOCK = 64 * 1024;

/** Node 20 makes no larger external buffer. */
export const LARGEST_SLOT = 2 ** 32;

interface Block {
  readonly buffer: ArrayBuffer;
  /** How many slots have been cut from it. */
  cut: number;
}

export interface Slot {
  readonly block: Block;
  readonly byteOffset: number;
  readonly sizeClass: SizeClass;
  /** True until its first lease ends. */
  isZero: boolean;
  /** The record of its current lease. */
  record: object | undefined;
}

export interface SizeClass {
  readonly index: number;
  readonly slotBytes: number;
  readonly blockBytes: number;
  free: Slot[];
  /** The block that new slots are cut from. */
  open: Block | undefined;
}

// 64, 128, 192, 256, 320, 384, 448, 512, 640, …
function makeSizeClasses(): SizeClass[] {
  const classes: SizeClass[] = [];
  for (let slotBytes = SMALLEST_SLOT, step = SMALLEST_SLOT; slotBytes <= LARGEST_SLOT;) {
    const shared = Math.min(Math.max(SLOTS_PER_BLOCK * slotBytes, SMALLEST_BLOCK), HUGE_PAGE);
    const blockBytes = slotBytes > MB ? slotBytes : shared;
    classes.push({ index: classes.length, slotBytes, blockBytes, free: [], open: undefined });
    if (slotBytes === 2 * CLASSES_PER_DOUBLING * step) step *= 2;
    slotBytes += step;
  }
  return classes;
}

function fillsBlock(sizeClass: SizeClass): boolean {
  return sizeClass.slotBytes === sizeClass.blockBytes;
}

export function needsBlock({ open, slotBytes, blockBytes }: SizeClass): boolean {
  return !open || (open.cut + 1) * slotBytes > blockBytes;
}

export class Slots {
  leasedBytes = 0;
  freeBytes = 0;
  readonly #source: BlockSource;
  readonly #classes = makeSizeClasses();
  /** Blocks whose pages went back to the system, by size. Only the event loop can free a buffer. */
  readonly #emptied = new Map<number, ArrayBuffer[]>();

  constructor(source: BlockSource) {
    this.#source = source;
  }

  classOf(bytes: number): SizeClass {
    const lastUnit = (Math.max(bytes - 1, 0) / SMALLEST_SLOT) | 0;
    const doublings = Math.max(29 - Math.clz32(lastUnit), 0);
    return this.#classes[CLASSES_PER_DOUBLING * doublings + (lastUnit >>> doublings)];
  }

  take(sizeClass: SizeClass): Slot | undefined {
    const slot = sizeClass.free.pop();
    if (slot) {
      this.freeBytes -= sizeClass.slotBytes;
      this.leasedBytes += sizeClass.slotBytes;
    }
    return slot;
  }

  /** Like {@link take}, but settles for up to twice the size rather than need a new block. */
  takeAtLeast(sizeClass: SizeClass): Slot | undefined {
    const reach = fillsBlock(sizeClass) ? CLASSES_PER_DOUBLING : 0;
    const last = Math.min(sizeClass.index + reach, this.#classes.length - 1);
    for (let index = sizeClass.index; index <= last; index++) {
      const slot = this.take(this.#classes[index]);
      if (slot) return slot;
    }
    return undefined;
  }

  /** A new slot, or undefined if the runtime refuses a buffer. Throws if memory is short. */
  cut(sizeClass: SizeClass): Slot | undefined {
    let block = sizeClass.open;
    if (!block || needsBlock(sizeClass)) {
      const buffer = this.#obtainBuffer(sizeClass);
      if (!buffer) return undefined;
      block = { buffer, cut: 0 };
      if (!fillsBlock(sizeClass)) sizeClass.open = block;
    }
    const byteOffset = block.cut++ * sizeClass.slotBytes;
    this.leasedBytes += sizeClass.slotBytes;
    return { block, byteOffset, sizeClass, isZero: true, record: undefined };
  }

  free(slot: Slot): void {
    slot.record = undefined;
    slot.isZero = false;
    slot.sizeClass.free.push(slot);
    this.leasedBytes -= slot.sizeClass.slotBytes;
    this.freeBytes += slot.sizeClass.slotBytes;
  }

  /**
   * Gives unused blocks back to the system until at most `keptBytes` are free. The largest go first,
   * but those for arrays of `preferredBytes` go last.
   */
  trim(keptBytes: number, preferredBytes = 0): void {
    if (this.freeBytes <= keptBytes) return;
    const preferred = this.classOf(preferredBytes);
    const others = this.#classes.filter((other) => other !== preferred && other.free.length > 0);
    for (const sizeClass of [...others.reverse(), preferred]) {
      if (this.freeBytes > keptBytes) this.#trimClass(sizeClass, this.freeBytes - keptBytes);
    }
  }

  /** Lets the garbage collector have the buffers of emptied blocks, and so their addresses. */
  dropEmptied(): void {
    this.#emptied.clear();
  }

  #obtainBuffer(sizeClass: SizeClass): ArrayBuffer | undefined {
    const { blockBytes } = sizeClass;
    const buffers = this.#emptied.get(blockBytes);
    if (buffers?.length) {
      this.#source.requireMemory(blockBytes);
      return buffers.pop();
    }
    // A class's first block may never hold more than one slot, which is not worth a huge page.
    const willFill = fillsBlock(sizeClass) || sizeClass.open !== undefined;
    return this.#source.allocateBlock(blockBytes, willFill && blockBytes >= HUGE_PAGE);
  }

  #trimClass(sizeClass: SizeClass, excessBytes: number): void {
    const freeCounts = new Map<Block, number>();
    for (const { block } of sizeClass.free) freeCounts.set(block, (freeCounts.get(block) ?? 0) + 1);
    const unused = new Set<Block>();
    let bytes = 0;
    for (const [block, count] of freeCounts) {
      if (count < block.cut || bytes >= excessBytes) continue;
      unused.add(block);
      bytes += count * sizeClass.slotBytes;
    }
    if (unused.size === 0) return;
    if (sizeClass.open && unused.has(sizeClass.open)) sizeClass.open = undefined;
    sizeClass.free = sizeClass.free.filter(({ block }) => !unused.has(block));
    this.freeBytes -= bytes;
    const emptied = this.#emptied.get(sizeClass.blockBytes) ?? [];
    this.#emptied.set(sizeClass.blockBytes, emptied);
    for (const { buffer } of unused) {
      this.#source.discardBlock(buffer);
      emptied.push(buffer);
    }
  }
}
