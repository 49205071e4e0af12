// JavaScript runtimes for tests. They come from npm, and stay in .cache.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { QUIET } from './consumer.mjs';
import { root, run } from './project.mjs';

export const NODES = { node20: '20.20.2', node22: '22.24.0', node24: '24.24.0', node26: '26.15.1' };

/** The dependencies that give these keys of `NODES`, each with its binary at `NAME/bin/node`. */
export const nodePackages = (names) =>
  Object.fromEntries(
    names.map((name) => [name, `npm:node-${process.platform}-${process.arch}@${NODES[name]}`]),
  );

/** Installs `dependencies`, and returns a function from a path within them to a full one. */
export function fetchRuntimes(folderName, dependencies) {
  const folder = join(root, '.cache', folderName);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  // No links, since every Node.js would claim the same one.
  run('npm', ['install', '--ignore-scripts', '--no-bin-links', ...QUIET], { cwd: folder });
  return (path) => join(folder, 'node_modules', path);
}
