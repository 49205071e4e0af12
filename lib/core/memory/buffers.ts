// ArrayBuffers that the garbage collector owns, for memory that the pool cannot keep track of.
import { setImmediate } from 'node:timers';
import { addon } from '../addon.js';
import { type Cell, fillsBlock, forgetCell } from './cells.js';

const MB = 2 ** 20;
const SMALLEST_LARGE = 4 * MB;
// A block that has left the pool is freed by a finalizer, and those wait for the event loop.
const DETACHED_PER_TURN = 64 * MB;

let detachedThisTurn = 0;

/** A zeroed buffer. Throws if the system has no memory. */
export function ordinaryBuffer(bytes: number): ArrayBuffer {
  if (bytes < SMALLEST_LARGE) return new ArrayBuffer(bytes);
  addon.requireMemory(bytes);
  const buffer = new ArrayBuffer(bytes);
  addon.useHugePages(buffer);
  return buffer;
}

/** Takes a cell out of the pool as a buffer of exactly `bytes`, if that can be done with no copy. */
export function detachCell(cell: Cell, bytes: number): ArrayBuffer | undefined {
  if (!fillsBlock(cell.sizeClass)) return undefined;
  if (detachedThisTurn >= Math.max(DETACHED_PER_TURN, 2 * bytes)) return undefined;
  const buffer = addon.shareBlock(cell.block.buffer, bytes);
  if (!buffer) return undefined;
  if (detachedThisTurn === 0) setImmediate(() => (detachedThisTurn = 0)).unref();
  detachedThisTurn += bytes;
  forgetCell(cell);
  return buffer;
}
