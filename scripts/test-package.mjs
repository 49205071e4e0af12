// Usage: npm run test:package [-- mdarray.tgz]
// Proves both ways to install: the tarball with no build tools, and the last commit from git.
import assert from 'node:assert/strict';
import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { barePath, check, newProject, outputOf, provideTarball, QUIET } from './consumer.mjs';
import { report, root, tool } from './project.mjs';

const MAX_TARBALL_BYTES = 25e6;
const PREBUILD = join('prebuilds', `${process.platform}-${process.arch}`);

function assertWorks(options) {
  const fit = /R² = (\S+)/.exec(outputOf('node', ['main.mjs'], options));
  assert.ok(Number(fit?.[1]) > 0.999, 'the main example should recover its coefficients');
  assert.match(outputOf('node', ['main-thread.mjs'], options), /^passed$/m);
}

const tarball = provideTarball();
const project = newProject('from-tarball');
const installed = join(project, 'node_modules', 'mdarray');
const PATH = barePath();
const bare = { cwd: project, env: { PATH } };

check('the tarball is under 25 MB', () => {
  const { size } = statSync(tarball);
  report(`${basename(tarball)} has ${(size / 1e6).toFixed(1)} MB`);
  assert.ok(size < MAX_TARBALL_BYTES);
});

check('it installs and runs with only Node.js and npm on the PATH', () => {
  // npm keeps the rest of the environment, which may say where the registry is.
  const options = { cwd: project, env: { ...process.env, PATH } };
  outputOf('npm', ['install', '--ignore-scripts', ...QUIET, tarball], options);
  assertWorks(bare);
});

check("it loads its own OpenBLAS and nothing of the system's", () => {
  const libraries = outputOf('node', ['libraries.mjs'], bare).split('\n');
  const numerical = libraries.filter((path) => /blas|lapack|fortran|gomp/.test(basename(path)));
  assert.notEqual(numerical.length, 0);
  for (const path of numerical) assert.ok(path.startsWith(join(installed, PREBUILD)), path);
});

check('it holds one binary for this platform, the licences, and no path of this machine', () => {
  const files = readdirSync(installed, { recursive: true }).filter((file) =>
    statSync(join(installed, file)).isFile(),
  );
  const isForeign = (file) => file.startsWith('prebuilds') && !file.startsWith(PREBUILD);
  const binaries = files.filter((file) => file.endsWith('.node') && !isForeign(file));
  assert.deepEqual(binaries, [join(PREBUILD, 'mdarray.node')]);
  for (const licence of ['LICENSE', join(PREBUILD, 'LICENSE.openblas.txt')]) {
    assert.ok(files.includes(licence), `${licence} is missing`);
  }
  const leaks = files.filter((file) => readFileSync(join(installed, file)).includes(root));
  assert.deepEqual(leaks, []);
});

check('publint', () => outputOf(tool('publint'), ['run', tarball, '--strict']));

// TypeScript's node10 resolution is older than `exports`, and cannot see the subpaths.
check('arethetypeswrong', () => outputOf(tool('attw'), [tarball, '--profile=node16']));

check('a strict TypeScript consumer compiles, as an ES module and as CommonJS', () => {
  const files = ['typed.mts', 'typed.cts'];
  for (const file of files) copyFileSync(join(project, 'typed.ts'), join(project, file));
  const args = [
    ...['--noEmit', '--strict', '--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess'],
    ...['--module', 'node16', '--target', 'es2022', '--lib', 'es2022'],
    ...['--types', 'node', '--typeRoots', join(root, 'node_modules', '@types')],
  ];
  outputOf(tool('tsc'), [...args, ...files], { cwd: project });
});

check('an install from git builds from source and runs', () => {
  const cwd = newProject('from-git');
  const commit = outputOf('git', ['rev-parse', 'HEAD'], { cwd: root }).trim();
  const repository = pathToFileURL(root).href.replace(/\/$/, '');
  outputOf('npm', ['install', ...QUIET, `git+${repository}#${commit}`], { cwd });
  assertWorks({ cwd, env: { PATH } });
});
