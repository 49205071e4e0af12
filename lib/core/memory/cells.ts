// The pool's memory: blocks from the addon, cut into cells of a few sizes. A block is wrapped in an
// ArrayBuffer once and then reused, because both fresh pages and fresh buffers cost more than the
// arithmetic done on them.
import { addon } from '../addon.js';

const MB = 2 ** 20;
const SMALLEST_CELL = 64;
const CLASSES_PER_DOUBLING = 4;
const HUGE_PAGE = 2 * MB;
// Small cells get small blocks, so that a few survivors do not hold much.
const CELLS_PER_BLOCK = 256;
const SMALLEST_BLOCK = 64 * 1024;

/** Node 20 makes no larger external buffer. */
export const LARGEST_CELL = 2 ** 32;

export interface Block {
  readonly buffer: ArrayBuffer;
  /** How many cells have been cut from it, and how many of those are free. */
  cut: number;
  free: number;
}

export interface Cell {
  readonly block: Block;
  readonly byteOffset: number;
  readonly sizeClass: SizeClass;
  /** True until its first lease ends. */
  isZero: boolean;
  /** The record of its current lease. */
  holder: object | undefined;
  /** How many calls on other threads are using it. Each returns it too, and the last return counts. */
  pins: number;
}

export interface SizeClass {
  readonly index: number;
  readonly cellBytes: number;
  readonly blockBytes: number;
  free: Cell[];
  /** The block that new cells are cut from. */
  open: Block | undefined;
}

// 64, 128, 192, 256, 320, 384, 448, 512, 640, …
const SIZE_CLASSES: SizeClass[] = [];
for (let cellBytes = SMALLEST_CELL, step = SMALLEST_CELL; cellBytes <= LARGEST_CELL;) {
  const shared = Math.min(Math.max(CELLS_PER_BLOCK * cellBytes, SMALLEST_BLOCK), HUGE_PAGE);
  const blockBytes = cellBytes > MB ? cellBytes : shared;
  const index = SIZE_CLASSES.length;
  SIZE_CLASSES.push({ index, cellBytes, blockBytes, free: [], open: undefined });
  if (cellBytes === 2 * CLASSES_PER_DOUBLING * step) step *= 2;
  cellBytes += step;
}

// Blocks whose pages went back to the system, by size. Only the event loop can free their buffers.
const emptied = new Map<number, ArrayBuffer[]>();
let leasedBytes = 0;
let freeBytes = 0;

export function cellUsage(): { leasedBytes: number; freeBytes: number } {
  return { leasedBytes, freeBytes };
}

export function sizeClassOf(bytes: number): SizeClass {
  const lastUnit = (Math.max(bytes - 1, 0) / SMALLEST_CELL) | 0;
  const doublings = Math.max(29 - Math.clz32(lastUnit), 0);
  return SIZE_CLASSES[CLASSES_PER_DOUBLING * doublings + (lastUnit >>> doublings)];
}

export function fillsBlock(sizeClass: SizeClass): boolean {
  return sizeClass.cellBytes === sizeClass.blockBytes;
}

export function takeFreeCell(sizeClass: SizeClass): Cell | undefined {
  const cell = sizeClass.free.pop();
  if (cell) {
    cell.block.free--;
    freeBytes -= sizeClass.cellBytes;
    leasedBytes += sizeClass.cellBytes;
  }
  return cell;
}

/** Like {@link takeFreeCell}, but settles for up to twice the size rather than take a new block. */
export function takeRoomyCell(sizeClass: SizeClass): Cell | undefined {
  const reach = fillsBlock(sizeClass) ? CLASSES_PER_DOUBLING : 0;
  const last = Math.min(sizeClass.index + reach, SIZE_CLASSES.length - 1);
  for (let index = sizeClass.index; index <= last; index++) {
    const cell = takeFreeCell(SIZE_CLASSES[index]);
    if (cell) return cell;
  }
  return undefined;
}

export function needsBlock({ open, cellBytes, blockBytes }: SizeClass): boolean {
  return !open || (open.cut + 1) * cellBytes > blockBytes;
}

/** Returns undefined if the runtime has no external buffers. Throws if the system has no memory. */
export function cutCell(sizeClass: SizeClass): Cell | undefined {
  let block = sizeClass.open;
  if (!block || needsBlock(sizeClass)) {
    const buffer = obtainBuffer(sizeClass);
    if (!buffer) return undefined;
    block = { buffer, cut: 0, free: 0 };
    if (!fillsBlock(sizeClass)) sizeClass.open = block;
  }
  leasedBytes += sizeClass.cellBytes;
  const byteOffset = block.cut++ * sizeClass.cellBytes;
  return { block, byteOffset, sizeClass, isZero: true, holder: undefined, pins: 0 };
}

function obtainBuffer(sizeClass: SizeClass): ArrayBuffer | undefined {
  const { blockBytes } = sizeClass;
  const buffers = emptied.get(blockBytes);
  if (buffers?.length) {
    addon.requireMemory(blockBytes);
    return buffers.pop();
  }
  // A class's first block may never hold more than one cell, which is not worth a huge page.
  const willFill = fillsBlock(sizeClass) || sizeClass.open !== undefined;
  return addon.allocateBlock(blockBytes, willFill && blockBytes >= HUGE_PAGE);
}

export function freeCell(cell: Cell): void {
  forgetCell(cell);
  cell.isZero = false;
  cell.block.free++;
  cell.sizeClass.free.push(cell);
  freeBytes += cell.sizeClass.cellBytes;
}

/** Ends a cell's lease, and never hands the cell out again. */
export function forgetCell(cell: Cell): void {
  cell.holder = undefined;
  leasedBytes -= cell.sizeClass.cellBytes;
}

/** Gives unused blocks back to the system, largest first, until at most `keptBytes` are free. */
export function trimCells(keptBytes: number): void {
  for (let index = SIZE_CLASSES.length - 1; index >= 0 && freeBytes > keptBytes; index--) {
    const sizeClass = SIZE_CLASSES[index];
    for (const { block } of sizeClass.free) {
      if (freeBytes > keptBytes && block.cut > 0 && block.free === block.cut) {
        emptyBlock(block, sizeClass);
      }
    }
    sizeClass.free = sizeClass.free.filter(({ block }) => block.cut > 0);
  }
}

function emptyBlock(block: Block, sizeClass: SizeClass): void {
  addon.discardBlock(block.buffer);
  freeBytes -= block.cut * sizeClass.cellBytes;
  block.cut = 0;
  if (sizeClass.open === block) sizeClass.open = undefined;
  const buffers = emptied.get(sizeClass.blockBytes) ?? [];
  buffers.push(block.buffer);
  emptied.set(sizeClass.blockBytes, buffers);
}

/** Lets the garbage collector have the buffers of emptied blocks, and so their addresses. */
export function dropEmptiedBlocks(): void {
  emptied.clear();
}
