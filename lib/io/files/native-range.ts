// What the addon does with large ranges of a file.
import { native } from '../../core/contract/calls.js';
import type { ReadOutcome } from '../../core/contract/constants.js';
import { asArgument } from './bytes.js';

/** Fills `target` on all threads. */
export function readRange(
  operation: string,
  descriptor: number,
  position: number,
  target: Uint8Array,
): ReadOutcome {
  return native.readRange(operation, { descriptor, position, bytes: asArgument(target) });
}

/** Asks for the disk space that `bytes` will take, which makes a large write faster. */
export function reserveRange(
  operation: string,
  descriptor: number,
  position: number,
  bytes: Uint8Array,
): void {
  native.reserveRange(operation, { descriptor, position, bytes: asArgument(bytes) });
}
