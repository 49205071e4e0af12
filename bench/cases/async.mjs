import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const PROGRAM = fileURLToPath(new URL('../programs/event-loop-delay.mjs', import.meta.url));
const LIMIT_MS = 20;
const SIZE = 3000;

export default ['multAsync', 'svdAsync'].map((method) => ({
  name: `${method} ${SIZE}`,
  measure() {
    const output = execFileSync(process.execPath, [PROGRAM, method, String(SIZE)]);
    const { duration, longestDelay } = JSON.parse(output);
    return {
      'call, ms': Math.round(duration),
      'longest event-loop delay, ms': longestDelay.toFixed(1),
      target: `under ${LIMIT_MS}: ${longestDelay < LIMIT_MS ? 'met' : 'MISSED'}`,
    };
  },
}));
