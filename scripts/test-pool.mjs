// Usage: npm run test:pool [-- 22 26]
// Runs the tests that depend on V8's collector and heap, on Node.js 20 and 24 or on those named.
import { join } from 'node:path';
import { fail, root, run } from './project.mjs';
import { fetchRuntimes, NODES, nodePackages } from './runtimes.mjs';

const majors = process.argv.length > 2 ? process.argv.slice(2) : ['20', '24'];
const names = majors.map((major) => `node${major}`);
if (!names.every((name) => name in NODES)) {
  fail(`test:pool: expected versions among 20, 22, 24 and 26, got ${majors.join(', ')}`);
}

const fetched = fetchRuntimes('nodes', nodePackages(names));
const jest = join(root, 'node_modules', 'jest', 'bin', 'jest.js');
const tests = ['test/core/pool/', 'test/core/heap.test.ts'];

for (const name of names) {
  console.log(`Node.js ${NODES[name]}`);
  run(fetched(`${name}/bin/node`), [jest, '--config', 'jest.config.js', ...tests], { cwd: root });
}
