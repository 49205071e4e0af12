// Refuses results that the machine cannot hold.
import { MemoryError } from '../core/errors.js';
import { machineBytes } from '../core/memory/old-generation.js';

const MAX_ROWS = 2 ** 31 - 1;

/** @internal @throws MemoryError unless a table of this size can exist. */
export function checkRoom(operation: string, rowCount: number, rowBytes: number): void {
  const most = Math.min(MAX_ROWS, Math.floor(machineBytes() / rowBytes));
  if (rowCount <= most) return;
  throw MemoryError.of(operation, `a result of at most ${most} rows`, `${rowCount} rows`);
}
