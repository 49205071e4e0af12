// Usage: npm run test:variant -- NAME [Jest options]
// Runs the tests of `npm test` on another build, or with other settings.
import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, fail, root, run, tool } from './project.mjs';

const runtimeLibrary = (name) =>
  attempt(process.env.CXX ?? 'g++', [`-print-file-name=${name}`]).output;

// `build` is the environment of a build of its own, and `test` that of the tests.
const VARIANTS = {
  baseline: { test: { MDARRAY_SIMD: 'baseline' } },
  avx2: { build: { MDARRAY_SIMD_LEVELS: 'all' }, test: { MDARRAY_SIMD: 'avx2' } },
  'no-shortcuts': { test: { MDARRAY_SHORTCUTS: '0' } },
  'ordinary-storage': { test: { MDARRAY_STORAGE: 'ordinary' } },
  'system-blas': { build: { MDARRAY_BLAS: 'system' } },
  sanitizers: {
    build: {
      CXXFLAGS: '-O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-omit-frame-pointer',
    },
    test: {
      // Node itself is not instrumented, and does not free everything at exit.
      LD_PRELOAD: ['libasan.so', 'libstdc++.so'].map(runtimeLibrary).join(' '),
      // The default quarantine alone would fill most of what the tests of memory allow.
      ASAN_OPTIONS: 'detect_leaks=0:allocator_may_return_null=1:quarantine_size_mb=64',
      UBSAN_OPTIONS: 'halt_on_error=1:print_stacktrace=1',
      // The pool's slots have no guard bytes between them, as ordinary buffers do.
      MDARRAY_STORAGE: 'ordinary',
    },
    jest: ['--testTimeout=600000'],
  },
};

/** A copy of the working tree that keeps its own build from one run to the next. */
function copyOfProject(name) {
  const folder = join(root, '.cache', 'variants', name);
  const { ok, output } = attempt('git', ['ls-files', '--cached', '--others', '--exclude-standard']);
  if (!ok) fail(`cannot list the project's files: ${output}`);
  mkdirSync(folder, { recursive: true });
  for (const top of new Set(output.split('\n').map((file) => file.split('/')[0]))) {
    rmSync(join(folder, top), { recursive: true, force: true });
    cpSync(join(root, top), join(folder, top), { recursive: true, preserveTimestamps: true });
  }
  for (const shared of ['node_modules', '.cache']) {
    rmSync(join(folder, shared), { force: true });
    symlinkSync(join(root, shared), join(folder, shared));
  }
  return folder;
}

const [name, ...options] = process.argv.slice(2);
if (!Object.hasOwn(VARIANTS, name))
  fail(`expected one of ${Object.keys(VARIANTS).join(', ')}, got ${name}`);
const { build, test, jest = [] } = VARIANTS[name];

await import('./dependencies.mjs');
const cwd = build ? copyOfProject(name) : root;
run(process.execPath, ['scripts/setup.mjs'], { cwd, env: { ...process.env, ...build } });
run(tool('jest'), [...options, ...jest, '--config=jest.config.js', '--selectProjects=unit'], {
  cwd,
  env: { ...process.env, ...test },
  stdio: 'inherit',
});
