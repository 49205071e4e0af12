import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const PROGRAM = fileURLToPath(new URL('../programs/event-loop-delay.mjs', import.meta.url));
const LIMIT_MS = 20;
const SIZE = 3000;

// The delay varies from one process to the next, so the worst of several counts.
const RUNS = { multAsync: 10, svdAsync: 2 };

export default Object.entries(RUNS).map(([method, count]) => ({
  name: `${method} ${SIZE}, worst of ${count}`,
  measure() {
    const runs = Array.from({ length: count }, () =>
      JSON.parse(execFileSync(process.execPath, [PROGRAM, method, String(SIZE)])),
    );
    const worstOf = (key) => Math.max(...runs.map((run) => run[key]));
    const longestDelay = worstOf('longestDelay');
    return {
      'call, ms': Math.round(worstOf('duration')),
      'longest event-loop delay, ms': longestDelay.toFixed(1),
      target: `under ${LIMIT_MS}: ${longestDelay < LIMIT_MS ? 'met' : 'MISSED'}`,
    };
  },
}));
