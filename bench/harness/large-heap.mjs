// Many live objects, which make each major collection slow.
const BATCH = 100_000;

const batches = [];

export function fillHeap(bytes) {
  // A tenth more, since the figure includes garbage.
  while (process.memoryUsage().heapUsed < 1.1 * bytes) {
    batches.push(Array.from({ length: BATCH }, (_, id) => ({ id, position: { x: id, y: 0 } })));
  }
}
