// Runs the smoke test, and checks that `import` and `require` give the same values.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import smoke from './smoke.cjs';

const require = createRequire(import.meta.url);
const paths = Object.keys(require('mdarray/package.json').exports);

for (const path of paths.filter((path) => path !== './package.json')) {
  const entry = `mdarray${path.slice(1)}`;
  const [required, imported] = [require(entry), await import(entry)];
  assert.notEqual(Object.keys(required).length, 0, entry);
  for (const name of Object.keys(required)) assert.equal(imported[name], required[name], name);
}
await smoke();
console.log('passed');
