// Usage: npm run test:runtimes [-- mdarray.tgz]
// Runs one packed binary on each runtime. These come from npm, and stay in .cache/runtimes.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { check, newProject, outputOf, provideTarball, QUIET } from './consumer.mjs';
import { fail, root, run } from './project.mjs';
import { fetchRuntimes, NODES, nodePackages } from './runtimes.mjs';

if (process.platform !== 'linux' || process.arch !== 'x64') fail('test:runtimes needs Linux x64');

const fetched = fetchRuntimes('runtimes', {
  ...nodePackages(Object.keys(NODES)),
  '@oven/bun-linux-x64': '1.5.0',
  '@deno/linux-x64-glibc': '2.9.6',
  esbuild: '0.28.2',
});

const cwd = newProject('runtimes');
run('npm', ['install', '--ignore-scripts', ...QUIET, provideTarball()], { cwd });

const options = { cwd, timeout: 120_000, env: { ...process.env, DENO_NO_UPDATE_CHECK: '1' } };
const assertPasses = (command, args) => assert.match(outputOf(command, args, options), /^passed$/m);

function checkThreads(name, command, flags = []) {
  check(name, () => assertPasses(command, [...flags, 'main-thread.mjs']));
  check(`${name}, in workers`, () => assertPasses(command, [...flags, 'workers.mjs']));
}

function bundle(...flags) {
  const args = ['bundled.mjs', '--bundle', '--platform=node', '--outfile=out/bundle.cjs', ...flags];
  outputOf(fetched('@esbuild/linux-x64/bin/esbuild'), args, options);
}

check('a bundle that swallows mdarray names the setting', () => {
  bundle();
  assert.throws(() => assertPasses('node', ['out/bundle.cjs']), /Error: .*--external:mdarray/);
});
bundle('--external:mdarray');

const jest = join(root, 'node_modules', 'jest', 'bin', 'jest.js');
const jestConfig = JSON.stringify({ testRegex: 'spec\\.cjs$', transform: {} });

for (const [name, version] of Object.entries(NODES)) {
  const node = fetched(`${name}/bin/node`);
  checkThreads(`Node.js ${version}`, node);
  check(`Node.js ${version}, under Jest`, () => {
    assert.match(outputOf(node, [jest, `--config=${jestConfig}`], options), /Tests: +1 passed/);
  });
  check(`Node.js ${version}, from a bundle`, () => assertPasses(node, ['out/bundle.cjs']));
}
checkThreads('Bun', fetched('@oven/bun-linux-x64/bin/bun'));
checkThreads('Deno', fetched('@deno/linux-x64-glibc/deno'), [
  'run',
  ...['--allow-ffi', '--allow-env', '--allow-read', '--allow-write', '--allow-sys'],
]);
