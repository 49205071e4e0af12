import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const PROGRAM = fileURLToPath(new URL('../programs/peak-memory.mjs', import.meta.url));
const LIMIT_MB = 300;

const LOOPS = {
  dropping: 'drop each of 5,000 sums of 1e6 elements',
  keeping: 'keep the last ten of 5,000 sums of up to 1e6 elements',
};

export default Object.entries(LOOPS).map(([loop, name]) => ({
  name,
  measure() {
    const megabytes = Number(execFileSync(process.execPath, [PROGRAM, loop])) / 1e6;
    return {
      'peak resident MB': Math.round(megabytes),
      target: `under ${LIMIT_MB}: ${megabytes < LIMIT_MB ? 'met' : 'MISSED'}`,
    };
  },
}));
