// Room on the JavaScript heap.
import { getHeapStatistics } from 'node:v8';
import { MemoryError } from '../errors.js';
import { collectGarbage, heapBytes } from './collector.js';

const SMALLEST_CHECKED = 16 * 2 ** 20;

/** Refuses work that would overflow the JavaScript heap, which V8 answers by ending the process. */
export function requireHeap(operation: string, bytes: number): void {
  if (bytes < SMALLEST_CHECKED) return;
  const { heap_size_limit: limit } = getHeapStatistics();
  const room = (): number => 0.8 * limit - heapBytes();
  if (bytes <= room() || (bytes < limit && collectGarbage('major') && bytes <= room())) return;
  const expected = `a result that fits the JavaScript heap (${Math.round(room() / 1e6)} MB free)`;
  throw MemoryError.of(operation, expected, `one of about ${Math.round(bytes / 1e6)} MB`);
}
