// A loopback server beside a large heap. It sends its parent its port, and its figures when asked.
//
//   node server.mjs HEAP_BYTES on|off
import { createServer } from 'node:http';
import { constants, PerformanceObserver } from 'node:perf_hooks';
import { configure, MDArray } from 'mdarray';
import { fillHeap } from '../harness/large-heap.mjs';

const CACHE_MS = 2000;

const [heapBytes, pool] = process.argv.slice(2);
configure({ forcedCollections: pool === 'on' });
fillHeap(Number(heapBytes));

const prices = MDArray.random([125_000], { seed: 1 });
const cache = new Set();
let table;

/** Makes `steps` arrays of 1 MB, and keeps the last for a while. */
function compute(steps) {
  let result = prices;
  for (let step = 0; step < steps; step++) result = result.mul(1.001);
  cache.add(result);
  setTimeout(() => cache.delete(result), CACHE_MS);
  return result.mean();
}

const ROUTES = {
  '/plain': () => 0,
  '/light': () => compute(3),
  '/heavy': () => compute(30),
  '/load': () => (table = MDArray.ones([5e7])).size,
  '/lookup': () => table.view('0:10').add(1).sum(),
};

let figures;
const restart = () => (figures = { pauses: [], forcedMajors: 0, peakBytes: 0 });
restart();

new PerformanceObserver((list) => {
  for (const { duration, detail } of list.getEntries()) {
    figures.pauses.push(duration);
    const isForced = detail.flags & constants.NODE_PERFORMANCE_GC_FLAGS_FORCED;
    if (isForced && detail.kind === constants.NODE_PERFORMANCE_GC_MAJOR) figures.forcedMajors++;
  }
}).observe({ entryTypes: ['gc'] });

const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
  const answer = ROUTES[request.url]();
  // Some ordinary garbage, as any handler makes.
  response.end(JSON.stringify(Array.from({ length: 100 }, (_, id) => ({ id, answer }))));
  figures.peakBytes = Math.max(figures.peakBytes, process.memoryUsage.rss());
}).listen(0, '127.0.0.1', () => process.send(server.address().port));

process.on('message', () => process.send(figures, restart));
process.on('disconnect', () => process.exit());
