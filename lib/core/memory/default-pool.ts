// The pool of this thread, on the real V8, event loop and system.
import { performance } from 'node:perf_hooks';
import { nextTick } from 'node:process';
import { setTimeout } from 'node:timers';
import { addon } from '../addon.js';
import { prepareCollector, v8Collector } from './collector.js';
import type { Clock } from './host.js';
import { Pool } from './pool.js';

// Taken now, before a test framework can put fakes in their places.
const [afterTurn, startTimer] = [nextTick, setTimeout];

let hasLoopStarted = false;

const clock: Clock = {
  now: performance.now.bind(performance),
  hasLoopStarted: () => (hasLoopStarted ||= performance.nodeTiming.loopStart >= 0),
  afterTurn,
  after: (milliseconds, callback) => startTimer(callback, milliseconds).unref(),
};

const { bun, deno, electron } = process.versions;
const isSupported =
  !(bun ?? deno ?? electron) &&
  process.env.MDARRAY_STORAGE !== 'ordinary' &&
  addon.allocateBlock(1, false) !== undefined;

const collector = v8Collector();
if (isSupported) {
  prepareCollector();
  // The first call starts the listening, which must not miss a marking that begins before any lease.
  collector.isMarking();
}

export const pool = new Pool(collector, clock, addon);

export function setPoolEnabled(isWanted: boolean): void {
  pool.isEnabled = isSupported && isWanted;
}

setPoolEnabled(true);
