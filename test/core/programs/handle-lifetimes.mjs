// Prints how many handles are open after each way in which one can end.
//
//   node --expose-gc handle-lifetimes.mjs ADDON
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';

const path = process.argv[2];
const addon = createRequire(import.meta.url)(path);
const LOAD_FLOAT64 = Float64Array.of(1, 1, 0, 10, 0);
const handles = Array.from({ length: 100 }, () => addon.loadCode(LOAD_FLOAT64));

if (isMainThread) {
  const counts = { open: addon.countHandles() };
  handles.splice(0, 40).forEach(addon.closeHandle);
  counts.afterClosing = addon.countHandles();

  handles.length = 0;
  for (let i = 0; i < 10 && addon.countHandles() > 0; i++) {
    await nextTurn();
    globalThis.gc();
  }
  counts.afterCollection = addon.countHandles();

  const worker = new Worker(new URL(import.meta.url), { argv: [path] });
  await once(worker, 'message');
  counts.withWorker = addon.countHandles();
  await worker.terminate();
  counts.afterWorker = addon.countHandles();
  console.log(JSON.stringify(counts));
} else {
  parentPort.on('message', () => handles);
  parentPort.postMessage('ready');
}
