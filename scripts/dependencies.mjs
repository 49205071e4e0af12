// Runs `npm ci`, unless node_modules already matches the lock file.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { report, root, run } from './project.mjs';

function lockedPackages(path) {
  const file = join(root, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

const installed = lockedPackages('node_modules/.package-lock.json');
const isCurrent = Object.entries(lockedPackages('package-lock.json')).every(
  ([path, { version, optional }]) =>
    path === '' || optional || installed[path]?.version === version,
);

if (!isCurrent) {
  report('installing dependencies');
  // No dependency needs its install script, and our own `prepare` would start a second build.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
