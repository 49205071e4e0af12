// Usage: npm run test:soak [-- MINUTES]
// Drives examples/server.mjs on the main thread, and in workers that are ended in mid-request.
// Fails on a wrong answer, or unless the memory of the process stays flat.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { ask } from './questions.mjs';

const CORES_TO_USE = 1 / 3;
const BURSTS_PER_WORKER = 10;
const MOST_GROWTH_MB = 16;
const PERIODS = 5;
const IDLE_MILLISECONDS = 4000; // By then the pool has given back what it does not use.

async function startServer() {
  process.env.PORT = '0';
  const { server } = await import('../../examples/server.mjs');
  if (!server.listening) await once(server, 'listening');
  return server;
}

/** Returns the count of right answers. */
async function liveOneWorker(mainPort) {
  const worker = new Worker(new URL(import.meta.url), { stdout: true });
  worker.stdout.resume();
  const [workerPort] = await once(worker, 'message');
  const burst = (port) => Array.from({ length: 4 }, () => ask(port));

  let answers = 0;
  for (let i = 0; i < BURSTS_PER_WORKER; i++) {
    answers += (await Promise.all([...burst(mainPort), ...burst(workerPort)])).length;
  }

  const cutShort = burst(workerPort);
  const outcomes = Promise.allSettled(cutShort);
  await Promise.race(cutShort);
  await worker.terminate();
  for (const { status, reason } of await outcomes) {
    if (status === 'fulfilled') answers++;
    else if (!['ECONNRESET', 'ECONNREFUSED', 'EPIPE'].includes(reason.code)) throw reason;
  }
  return answers;
}

function restToKeepPace() {
  const { user, system } = process.cpuUsage();
  return sleep(Math.max(0, (user + system) / 1000 / CORES_TO_USE - performance.now()));
}

/** Under load, the figure swings by tens of megabytes with the timing of collections. */
async function megabytesAtRest() {
  globalThis.gc();
  await sleep(IDLE_MILLISECONDS);
  return Math.round(process.memoryUsage.rss() / 2 ** 20);
}

/** Returns the resident megabytes afterwards. */
async function soakUntil(end, port) {
  let [answers, workers] = [0, 0];
  do {
    answers += await liveOneWorker(port);
    workers++;
    await restToKeepPace();
  } while (performance.now() < end);
  const resident = await megabytesAtRest();
  console.log(`${answers} right answers, ${workers} workers, then ${resident} MB resident`);
  return resident;
}

const server = await startServer();
const { port } = server.address();
if (isMainThread) {
  const minutes = Number(process.argv[2] ?? 10);
  assert.ok(minutes > 0, `Expected a number of minutes, got ${process.argv[2]}`);
  const resident = [];
  for (let period = 1; period <= PERIODS; period++) {
    resident.push(await soakUntil((minutes * 60_000 * period) / PERIODS, port));
  }
  server.close();
  // The first period warms up the heap and the allocator.
  const growth = resident.at(-1) - resident[1];
  assert.ok(growth <= MOST_GROWTH_MB, `Memory grew by ${growth} MB after warming up`);
  console.log('Memory stayed flat.');
} else {
  parentPort.postMessage(port);
}
