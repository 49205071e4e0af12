// Usage: node scripts/build.mjs [--native] [--ts]
// Builds the addon, the TypeScript, or by default both.
//
//   MDARRAY_BLAS=bundled|system     forces the choice of OpenBLAS
//   MDARRAY_BUILD_DIR=folder        builds the addon there instead of in build/
//   MDARRAY_SIMD_LEVELS=native|all  builds the baseline and this processor's best level, or all
//   MDARRAY_WERROR=1                makes C++ warnings errors
import { buildNative } from './build-native.mjs';
import { buildTypeScript } from './build-typescript.mjs';
import { fail } from './project.mjs';

const flags = process.argv.slice(2);
const unknown = flags.find((flag) => flag !== '--native' && flag !== '--ts');
if (unknown) fail(`build: expected --native or --ts, got ${unknown}`);

if (flags.length === 0 || flags.includes('--native')) buildNative({ mayInstall: false });
if (flags.length === 0 || flags.includes('--ts')) await buildTypeScript();
