// A process keeps the SIMD level that it loaded with, so each other level takes a child process.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { info } from '../../lib';

const ALL_LEVELS = ['baseline', 'avx2', 'avx512'];
const JEST = require.resolve('jest/bin/jest');
const CONFIG = path.join(__dirname, '../../jest.config.js');
const ADDON = path.join(__dirname, '../../build/Release/mdarray.node');

/** A build for this processor alone lacks the levels between the baseline and its best. */
function isBuilt(level: string): boolean {
  if (level === 'baseline' || level === info().simd) return true;
  if (process.env.MDARRAY_SIMD_LEVELS === 'all') return true;
  const program = `require(${JSON.stringify(ADDON)}).describeRuntime().simd`;
  const env = { ...process.env, MDARRAY_SIMD: level };
  return execFileSync(process.execPath, ['-p', program], { env }).toString().trim() === level;
}

/** The level in use and those below it that were built. */
export const SIMD_LEVELS = ALL_LEVELS.slice(0, ALL_LEVELS.indexOf(info().simd) + 1).filter(isBuilt);

/**
 * Declares tests that run the calling test file again at each lower level. With MDARRAY_SIMD set,
 * as it is in those runs, declares a test that the level is that one instead.
 */
export function repeatAtEachSimdLevel(): void {
  const forced = process.env.MDARRAY_SIMD;
  if (forced) {
    test(`runs at ${forced}`, () => expect(info().simd).toBe(forced));
    return;
  }
  for (const level of SIMD_LEVELS.slice(0, -1)) {
    test(`passes at ${level} too`, () => {
      const file = expect.getState().testPath!;
      const { status, signal, stderr } = spawnSync(
        process.execPath,
        [JEST, '--config', CONFIG, '--runInBand', '--verbose=false', '--runTestsByPath', file],
        {
          env: { ...process.env, MDARRAY_SIMD: level },
          stdio: ['ignore', 'inherit', 'pipe'],
          maxBuffer: Infinity,
          timeout: 300_000,
        },
      );
      if (status !== 0) throw new Error(`Failed at ${level} (${signal ?? status}):\n${stderr}`);
    });
  }
}
