// Calls the addon from workers that are terminated in mid-call, with hardly any stack left, and
// through an argument buffer and arrays that another thread keeps rewriting. Prints "survived".
//
//   node hostile-threads.mjs ADDON
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';

const FLOAT32 = 9;
const FLOAT64 = 10;
const LENGTH = 50_000;
// Adds float32 elements, reversed, to float64 ones in place: a threaded walk with every buffer.
const TARGET = [FLOAT64, 0, 1, LENGTH, 1];
const NUMBERS = [0, FLOAT64, ...TARGET, ...TARGET, FLOAT32, 4 * (LENGTH - 1), 1, LENGTH, -1];

function work({ path, shared, data }) {
  const addon = createRequire(import.meta.url)(path);
  const add = (numbers) => addon.elementwise(numbers, data, data, data);
  const intact = Float64Array.from(NUMBERS);
  (function addAtTheStackLimit() {
    try {
      addAtTheStackLimit();
    } catch {
      add(intact);
    }
  })();
  parentPort.postMessage('ready');
  for (let i = 0; ; i++) {
    addon.setThreads(Float64Array.of(1 + (i % 4), 1));
    if (i < 100) addon.watch(addon.allocateBlock(4096, false));
    addon.releaseScratch();
    try {
      add(shared);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
    }
  }
}

async function disturb(path) {
  const shared = new Float64Array(new SharedArrayBuffer(8 * NUMBERS.length));
  const data = new Float64Array(new SharedArrayBuffer(8 * LENGTH));
  const start = () => new Worker(new URL(import.meta.url), { workerData: { path, shared, data } });
  const workers = [start(), start()];
  await Promise.all(workers.map((worker) => once(worker, 'message')));
  for (let burst = 0; burst < 50; burst++) {
    for (let i = 0; i < 50_000; i++) {
      shared[i % NUMBERS.length] = i % 2 === 0 ? 2 ** 40 : -1;
      shared[i % NUMBERS.length] = NUMBERS[i % NUMBERS.length];
      data[i] = i % 3 === 0 ? NaN : i;
    }
    shared.set(NUMBERS);
    await sleep(2);
  }
  await Promise.all(workers.map((worker) => worker.terminate()));
  console.log('survived');
}

if (isMainThread) await disturb(process.argv[2]);
else work(workerData);
