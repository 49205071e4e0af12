// The *.test-d.ts files beside this one are a strict user's code. They see the built declarations,
// which are checked too.
import { spawnSync } from 'node:child_process';

test('the declarations give results their types', () => {
  const tsc = require.resolve('typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', __dirname], {
    encoding: 'utf8',
  });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
}, 300_000);
