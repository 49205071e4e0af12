// ArrayBuffers that the garbage collector owns, and what happens when the system has no memory.
import { getHeapStatistics } from 'node:v8';
import { addon } from '../addon.js';
import { pool } from './default-pool.js';
import type { Lease } from './leases.js';

const MB = 2 ** 20;
const SMALLEST_LARGE = 4 * MB;
// From here a slot's pages are given up as they are copied, so that the array is never held twice.
const SMALLEST_MOVED = 256 * MB;

/** A zeroed buffer. Throws if memory is short. */
export function ordinaryBuffer(bytes: number): ArrayBuffer {
  if (bytes >= SMALLEST_LARGE) addon.requireMemory(bytes);
  return uncheckedBuffer(bytes);
}

function uncheckedBuffer(bytes: number): ArrayBuffer {
  const buffer = new ArrayBuffer(bytes);
  if (bytes >= SMALLEST_LARGE) addon.useHugePages(buffer);
  return buffer;
}

/** Whether the first `bytes` of a slot should leave it by `addon.copyBlock` with `isMove`. */
export function isMoved(lease: Lease, bytes: number): boolean {
  return bytes >= SMALLEST_MOVED && lease.holders === 1;
}

/**
 * An ordinary buffer for the first `bytes` of a slot. It holds a copy of them unless
 * {@link isMoved}. Throws if memory is short.
 */
export function bufferForSlot(lease: Lease, bytes: number): ArrayBuffer {
  if (isMoved(lease, bytes)) return uncheckedBuffer(bytes);
  const buffer = ordinaryBuffer(bytes);
  if (bytes >= SMALLEST_LARGE) addon.copyBlock(buffer, lease.memory, false);
  else new Uint8Array(buffer).set(new Uint8Array(lease.memory, lease.byteOffset, bytes));
  return buffer;
}

/** A stack overflow is a RangeError too. */
export function isLackOfMemory(error: unknown): boolean {
  const { name, message, code } = error as NodeJS.ErrnoException;
  return code === 'ENOMEM' || (name === 'RangeError' && !message.includes('call stack'));
}

/**
 * Frees memory after an allocation of `bytes` has failed `failures` times, at more cost each time.
 * Returns whether to try again.
 */
export function makeRoom(bytes: number, failures: number): boolean {
  if (failures === 1) {
    pool.reclaim('minor');
    return true;
  }
  // A major collection is a long pause, which is wasted if all arrays together are too few.
  const held = pool.bytes + getHeapStatistics().external_memory;
  if (failures > 2 || bytes > addon.measureAllowance('').bytes + held) return false;
  pool.reclaim('major');
  return true;
}
