// The package's entry points, as their built declarations.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from '../project.mjs';

const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** From 'mdarray', 'mdarray/io' and so on to the path of a .d.ts file. */
export const ENTRY_POINTS = new Map(
  Object.entries(exports)
    .filter(([, target]) => target.require !== undefined)
    .map(([subpath, target]) => [
      posix.join(name, subpath),
      join(root, target.require.replace(/\.js$/, '.d.ts')),
    ]),
);
