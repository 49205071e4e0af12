// Builds Release/mdarray.node in the build folder, configuring only when a setting has changed.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { fetchWheel, wheelFolder } from './openblas-wheel.mjs';
import { attempt, fail, isInstalled, report, root, run, tool } from './project.mjs';
import { providePackages } from './system-packages.mjs';

const { env } = process;
const folder = resolve(root, env.MDARRAY_BUILD_DIR || 'build');
const settingsFile = join(folder, 'mdarray-settings.json');
const cmakeCache = join(folder, 'CMakeCache.txt');

const readIfPresent = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** Returns 'bundled' or 'system'. A folder that fell back once does not wait for PyPI again. */
function chooseBlas(previous) {
  const forced = env.MDARRAY_BLAS;
  if (forced === 'system') return 'system';
  if (forced && forced !== 'bundled') {
    fail(`MDARRAY_BLAS must be "bundled" or "system", got "${forced}"`);
  }
  if (existsSync(wheelFolder)) return 'bundled';
  if (!forced && previous === 'system') return 'system';

  const obstacle = fetchWheel();
  if (!obstacle) return 'bundled';
  if (forced) fail(`cannot fetch the bundled OpenBLAS: ${obstacle}`);
  report(`cannot fetch the bundled OpenBLAS: ${obstacle}`);
  report(`using the system's instead (MDARRAY_BLAS=bundled tries the download again)`);
  return 'system';
}

/** Returns 'native' or 'all'. A folder keeps its choice, since a change recompiles everything. */
function chooseSimdLevels(previous) {
  const levels = env.MDARRAY_SIMD_LEVELS || previous || 'native';
  if (levels === 'native' || levels === 'all') return levels;
  return fail(`MDARRAY_SIMD_LEVELS must be "native" or "all", got "${levels}"`);
}

function missingTools() {
  const choices = {
    compiler: ['g++', 'clang++'],
    cmake: ['cmake'],
    ninja: ['ninja', 'make'],
  };
  return Object.keys(choices).filter((need) => !choices[need].some(isInstalled));
}

function configure({ blas, simdLevels, werror }, permissions) {
  for (const stale of [settingsFile, cmakeCache, join(folder, 'Release')]) {
    rmSync(stale, { recursive: true, force: true });
  }
  const tools = missingTools();
  if (tools.length > 0) providePackages(tools, permissions);

  report(`configuring with the ${blas} OpenBLAS`);
  const args = ['configure', '--log-level=error', `--out=${folder}`];
  args.push(`--CDMDARRAY_SIMD_LEVELS=${simdLevels}`);
  if (werror) args.push('--CDMDARRAY_WERROR=ON');
  if (blas === 'bundled') args.push(`--CDMDARRAY_OPENBLAS_WHEEL=${wheelFolder}`);

  const { ok, output } = attempt(tool('cmake-js'), args);
  if (ok) return;
  if (!/Could not find OPENBLAS_/.test(output)) fail(`CMake failed:\n${output}`);
  providePackages(['openblas'], permissions);
  run(tool('cmake-js'), args);
}

/** `permissions.mayInstall` lets the build install missing system packages. */
export function buildNative(permissions) {
  if (process.platform === 'win32') fail('the addon builds on Linux and macOS; on Windows use WSL');

  const previous = JSON.parse(readIfPresent(settingsFile) || '{}');
  const settings = {
    root,
    wheelFolder,
    blas: chooseBlas(previous.blas),
    simdLevels: chooseSimdLevels(previous.simdLevels),
    werror: env.MDARRAY_WERROR === '1',
    toolchain: [env.CXX ?? '', env.CXXFLAGS ?? ''],
  };
  if (JSON.stringify(settings) !== JSON.stringify(previous) || !existsSync(cmakeCache)) {
    configure(settings, permissions);
    writeFileSync(settingsFile, JSON.stringify(settings));
  }
  // Not `cmake-js build`: this runs before every test, and CMake alone starts much sooner.
  const jobs = env.CMAKE_BUILD_PARALLEL_LEVEL || String(availableParallelism());
  // With paths relative to the root, every clone of the repository shares ccache's objects.
  run('cmake', ['--build', folder, '--parallel', jobs], { env: { CCACHE_BASEDIR: root, ...env } });
}
