// Beside many live objects. NumPy runs as usual.
import { fillHeap } from '../harness/large-heap.mjs';
import { sampleCases } from '../harness/sample.mjs';

export const conditions = { prepare: () => fillHeap(500e6) };

export default sampleCases('500 MB heap');
