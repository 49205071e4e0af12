// The build step that keeps the linker from giving one SIMD level's code to another.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/program';

const CXX = process.env.CXX || 'c++';
const SCRIPT = join(ROOT, 'scripts/isolate-simd-level.mjs');
const cwd = mkdtempSync(join(tmpdir(), 'mdarray-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8' });

// Unoptimised, so that nothing is inlined.
const compile = (object: string, ...flags: string[]) =>
  run(CXX, '-std=c++20', '-fPIC', '-c', join(__dirname, 'level.cpp'), '-o', object, ...flags);

const isolate = (...args: string[]) =>
  spawnSync(process.execPath, [SCRIPT, 'avx2', ...args], { cwd, encoding: 'utf8' });

function reportsOf(...objects: string[]): string[] {
  run(CXX, ...objects, '-o', 'program');
  return run(join(cwd, 'program')).trim().split('\n');
}

// Elsewhere objcopy need not be installed.
(process.platform === 'linux' ? describe : describe.skip)('a level', () => {
  test('runs its own code in any order of linking, and still shares variables', () => {
    compile('main.o', '-DLEVEL=baseline', '-DIS_MAIN');
    compile('wide.o', '-DLEVEL=avx2');
    expect(reportsOf('wide.o', 'main.o')[0]).toBe('avx2 avx2 avx2 avx2 1');

    expect(isolate('wide.o')).toMatchObject({ status: 0, stderr: '' });
    const apart = ['baseline baseline baseline baseline 1', 'avx2 avx2 avx2 avx2 2'];
    expect(reportsOf('wide.o', 'main.o')).toEqual(apart);
    expect(reportsOf('main.o', 'wide.o')).toEqual(apart);
  });

  test('is refused if a symbol still leaks', () => {
    compile('leaky.o', '-DLEVEL=avx2');
    const { status, stderr } = isolate('leaky.o', '--objcopy=true');
    expect(status).toBe(1);
    expect(stderr).toContain('_Z6directv');
  });

  test('is refused if it would run at load', () => {
    compile('eager.o', '-DLEVEL=avx2', '-DRUNS_AT_LOAD');
    const { status, stderr } = isolate('eager.o');
    expect(status).toBe(1);
    expect(stderr).toMatch(/would run at load.*eager\.o/s);
  });
});
