// Usage: npm run fuzz [-- --seed N --seconds N]
// Fuzzes the text parsers under AddressSanitizer and UBSan, then the addon's entry points, each for
// the given time.
import { randomInt } from 'node:crypto';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { fail, report, root, run } from './project.mjs';
import { buildSanitizedProgram } from './sanitized-program.mjs';

const SIMD_LEVELS = ['baseline', 'avx2', 'avx512'];
const ROUNDS_PER_SEED = 200;
const HANG_MILLISECONDS = 300_000;

const { values } = parseArgs({
  options: { seed: { type: 'string' }, seconds: { type: 'string' } },
});
const firstSeed = Number(values.seed ?? randomInt(2 ** 31));
const seconds = Number(values.seconds ?? 40);
if (!Number.isInteger(firstSeed) || !(seconds > 0)) fail('expected a whole seed and some seconds');

const parsers = buildSanitizedProgram('fuzz');
report(`fuzzing the parsers with seed ${firstSeed}`);
run(parsers, [firstSeed, seconds], { timeout: 1000 * seconds + HANG_MILLISECONDS });

const addon = resolve(root, process.env.MDARRAY_BUILD_DIR || 'build', 'Release/mdarray.node');
const end = performance.now() + 1000 * seconds;
for (let seed = firstSeed; performance.now() < end; seed++) {
  const level = SIMD_LEVELS[seed % SIMD_LEVELS.length];
  report(`fuzzing the entry points at ${level} with seed ${seed}`);
  run(process.execPath, ['test/core/programs/hostile-calls.mjs', addon, seed, ROUNDS_PER_SEED], {
    env: { ...process.env, MDARRAY_SIMD: level },
    stdio: ['ignore', 'ignore', 2],
    timeout: HANG_MILLISECONDS,
  });
}
