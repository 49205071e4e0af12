// Prints how long one background call took, and the event loop's longest delay meanwhile.
//
//   node --expose-gc event-loop-delay.mjs CALL
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CALLS } from './background-calls.mjs';

const folder = mkdtempSync(join(tmpdir(), 'delay-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const call = CALLS[process.argv[2]](join(folder, 'input'));
// The garbage of the preparation is not the call's.
globalThis.gc();
await setTimeout(200);

const TICK_MS = 1;
let longestDelay = 0;
const start = performance.now();
let lastTick = start;
const tick = () => {
  const now = performance.now();
  longestDelay = Math.max(longestDelay, now - lastTick - TICK_MS);
  lastTick = now;
};
const timer = setInterval(tick, TICK_MS);
await call();
tick();
clearInterval(timer);
console.log(JSON.stringify({ duration: performance.now() - start, longestDelay }));
