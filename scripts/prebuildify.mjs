// Builds prebuilds/<platform>-<arch>/mdarray.node, with the bundled OpenBLAS beside it, and
// dist/. `npm pack --ignore-scripts` then packs just these; plain `npm pack` adds a local build.
import './dependencies.mjs';
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildTypeScript } from './build-typescript.mjs';
import { root, run, tool } from './project.mjs';

const env = { ...process.env, MDARRAY_BLAS: 'bundled' };

// node-gyp downloads Node's headers unless it is shown a copy, although CMake does not use them.
const nodeFolder = resolve(process.execPath, '../..');
if (existsSync(join(nodeFolder, 'include/node/common.gypi'))) env.npm_config_nodedir ??= nodeFolder;

// --artifacts brings the licence, which prebuildify would leave behind.
const args = ['--napi', `--target=${process.versions.node}`, '--artifacts=build/cmake/Release'];
run(tool('prebuildify'), args, { env });

// prebuildify has moved the addon out of build/, and the rest is of no use without it.
rmSync(join(root, 'build'), { recursive: true });
await buildTypeScript();
