import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { CALLS } from '../programs/background-calls.mjs';

const PROGRAM = fileURLToPath(new URL('../programs/event-loop-delay.mjs', import.meta.url));
const LIMIT_MS = 20;

// The delay varies from one process to the next, so the worst of several counts.
const RUNS = { 'multAsync 3000': 10, 'svdAsync 3000': 2 };
const USUAL_RUNS = 3;

const delayOf = (call) =>
  JSON.parse(execFileSync(process.execPath, ['--expose-gc', PROGRAM, call]));

const worstOf = (runs, key) => Math.max(...runs.map((run) => run[key]));

export default Object.keys(CALLS)
  .filter((call) => call !== 'idle')
  .map((call) => [call, RUNS[call] ?? USUAL_RUNS])
  .map(([call, count]) => ({
    name: `${call}, worst of ${count}`,
    measure() {
      const [rests, runs] = [[], []];
      while (runs.length < count) {
        // A virtual machine may stall for some seconds after a run, while it hands that run's memory
        // back to its host. The delays of an idle process show what the machine adds by itself.
        rests.push(delayOf('idle'));
        runs.push(delayOf(call));
      }
      const longestDelay = worstOf(runs, 'longestDelay');
      return {
        'call, ms': Math.round(worstOf(runs, 'duration')),
        'longest event-loop delay, ms': longestDelay.toFixed(1),
        'at rest between runs, ms': worstOf(rests, 'longestDelay').toFixed(1),
        target: `under ${LIMIT_MS}: ${longestDelay < LIMIT_MS ? 'met' : 'MISSED'}`,
      };
    },
  }));
