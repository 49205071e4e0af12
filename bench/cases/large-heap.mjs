// Beside many live objects, which make each major collection slow. NumPy runs as usual.
import { sampleCases } from '../harness/sample.mjs';

const HEAP_BYTES = 500e6;
const BATCH = 100_000;

const batches = [];

export const conditions = {
  prepare() {
    // A tenth more, since the figure includes garbage.
    while (process.memoryUsage().heapUsed < 1.1 * HEAP_BYTES) {
      batches.push(Array.from({ length: BATCH }, (_, id) => ({ id, position: { x: id, y: 0 } })));
    }
  },
};

export default sampleCases('500 MB heap');
