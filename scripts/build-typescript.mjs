// Compiles lib/ to dist/, incrementally.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, tool } from './project.mjs';

const dist = join(root, 'dist');

function isOrphan(output) {
  const source = output.replace(/\.(m?)js$/, '.$1ts');
  return source !== output && !existsSync(join(root, 'lib', source));
}

export function buildTypeScript() {
  // tsc leaves the output of a deleted source behind, where it would be packed.
  if (existsSync(dist) && readdirSync(dist, { recursive: true }).some(isOrphan)) {
    rmSync(dist, { recursive: true });
  }
  run(tool('tsc'), ['--build']);
}
