// ArrayBuffers that the garbage collector owns, for memory that the pool cannot keep track of.
import { setImmediate } from 'node:timers';
import { addon } from '../addon.js';
import { type Cell, fillsBlock, forgetCell } from './cells.js';
import { returnCell } from './pool.js';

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

/** Ends a cell's lease, and returns its first `bytes` in a buffer of just that size. */
export function bufferFromCell(cell: Cell, bytes: number): ArrayBuffer {
  const detached = detachCell(cell, bytes);
  if (detached) return detached;
  const copy = ordinaryBuffer(bytes);
  new Uint8Array(copy).set(new Uint8Array(cell.block.buffer, cell.byteOffset, bytes));
  returnCell(cell);
  return copy;
}

function detachCell(cell: Cell, bytes: number): ArrayBuffer | undefined {
  if (!fillsBlock(cell.sizeClass)) return undefined;
  if (detachedThisTurn >= Math.max(DETACHED_PER_TURN, 2 * bytes)) return undefined;
  const buffer = addon.shareBlock(cell.block.buffer, bytes);
  if (!buffer) return undefined;
  if (detachedThisTurn === 0) setImmediate(() => (detachedThisTurn = 0)).unref();
  detachedThisTurn += bytes;
  forgetCell(cell);
  return buffer;
}
