// Runs the smoke test in two workers at once, then in one more, and last on the main thread.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

async function smoke(file) {
  const { default: run } = await import('./smoke.cjs');
  await run(file);
}

async function inWorker(file) {
  const worker = new Worker(new URL(import.meta.url), { workerData: file });
  assert.deepEqual(await once(worker, 'message'), [file]);
  await worker.terminate();
}

if (isMainThread) {
  await Promise.all([inWorker('first.npz'), inWorker('second.npz')]);
  await inWorker('third.npz');
  await smoke('main.npz');
  console.log('passed');
} else {
  await smoke(workerData);
  parentPort.postMessage(workerData);
}
