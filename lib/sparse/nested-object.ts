// Stored entries as plain objects.
import { ShapeError } from '../core/errors.js';
import { requireHeap, tallyHeap } from '../core/memory/heap.js';

/** Values by their index along one axis after another. */
export interface NestedObject<T> {
  [index: number]: T | NestedObject<T>;
}

const BYTES_PER_PROPERTY = 100;
// V8 gives an object with a small index a slot for each index below it.
const MOST_BYTES_PER_PROPERTY = 8192;

/** What `toObject` gives for `count` entries with `rank` indices each. */
export function nestedObject<T>(
  rank: number,
  count: number,
  entries: Iterable<[index: readonly number[], value: unknown]>,
): NestedObject<T> {
  const operation = 'toObject';
  if (rank === 0) throw ShapeError.of(operation, 'at least one axis', 'none');
  requireHeap(operation, count * rank * BYTES_PER_PROPERTY);
  const root: NestedObject<T> = {};
  for (const [index, value] of entries) {
    let level = root;
    for (let axis = 0; axis < rank - 1; axis++) level = level[index[axis]] ??= {};
    level[index[rank - 1]] = value as T;
    tallyHeap(operation, rank * MOST_BYTES_PER_PROPERTY);
  }
  return root;
}
