// Prints the seconds that a loop takes which never yields, and starts once the event loop is turning.
//
//   node long-computation.mjs HEAP_BYTES ELEMENTS KEPT
import { setTimeout } from 'node:timers/promises';
import { MDArray } from 'mdarray';
import { fillHeap } from '../harness/large-heap.mjs';

const [heapBytes, elements, keptCount] = process.argv.slice(2).map(Number);
fillHeap(heapBytes);
await setTimeout(1000);

const a = MDArray.random([elements], { seed: 1 });
const kept = [];
const start = performance.now();
// A call costs about as much as a thousand elements.
for (let i = 0; i < 4e9 / (elements + 1000); i++) kept[i % keptCount] = a.mul(i).add(a).sub(1);
console.log((performance.now() - start) / 1000);
