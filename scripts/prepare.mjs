// npm's `prepare` step. An install from git packs the clone straight afterwards, so the build goes
// where a prebuild would, with whichever OpenBLAS was to be had.
import { cpSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { prebuildFolder, root, run } from './project.mjs';

// For these commands `prepack` has made the prebuild already.
if (!['pack', 'publish'].includes(process.env.npm_command)) {
  run(process.execPath, ['scripts/build.mjs'], {
    env: { ...process.env, MDARRAY_SIMD_LEVELS: 'all' },
  });
  const buildFolder = resolve(root, process.env.MDARRAY_BUILD_DIR || 'build');
  rmSync(prebuildFolder, { recursive: true, force: true });
  cpSync(join(buildFolder, 'Release'), prebuildFolder, { recursive: true });
}
