// Builds what `npm pack` packs: dist/, and prebuilds/<platform>-<arch>/mdarray.node with the
// bundled OpenBLAS and its licences beside it. The prebuilds of other platforms stay.
import './dependencies.mjs';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { prebuildFolder, root, run, tool } from './project.mjs';

const env = {
  ...process.env,
  MDARRAY_BLAS: 'bundled',
  MDARRAY_BUILD_DIR: 'build',
  MDARRAY_SIMD_LEVELS: 'all',
};

// node-gyp downloads Node's headers unless it is shown a copy, although CMake does not use them.
const nodeFolder = resolve(process.execPath, '../..');
if (existsSync(join(nodeFolder, 'include/node/common.gypi'))) env.npm_config_nodedir ??= nodeFolder;

const gypFolder = join(root, 'build', 'gyp');
cpSync(join(root, 'binding.gyp'), join(gypFolder, 'binding.gyp'));
rmSync(prebuildFolder, { recursive: true, force: true });

// --artifacts brings the licence, which prebuildify would leave behind.
const args = [
  ...['--napi', `--target=${process.versions.node}`, '--name=mdarray'],
  ...[`--cwd=${gypFolder}`, `--out=${root}`, `--node-gyp=${tool('node-gyp')}`],
  `--artifacts=${join(root, 'build', 'Release')}`,
];
run(tool('prebuildify'), args, { env });
rmSync(gypFolder, { recursive: true });

// In a process of its own, which finds the dependencies even if they were installed just now.
run(process.execPath, ['scripts/build.mjs', '--ts']);
