/* eslint-disable @typescript-eslint/no-require-imports -- The programs run outside Jest. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inNewProcess, ROOT } from './support/program';

const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });

const { exports: entries } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRY_POINTS = Object.keys(entries)
  .filter((path) => path !== './package.json')
  .map((path) => `mdarray${path.slice(1)}`);

test.each(ENTRY_POINTS)('require and import of %s give the same values', (entry) => {
  const program = `
    const required = require('${entry}');
    import('${entry}').then((imported) => console.log(JSON.stringify(
      Object.keys(required).map((name) => imported[name] === required[name]))))`;
  expect(new Set(JSON.parse(node('-e', program)))).toEqual(new Set([true]));
});

test('workers load the addon beside the main thread, and may be ended in mid-loop', () => {
  const sums = inNewProcess(async ({ MDArray }) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const code = `const a = require('mdarray').MDArray.ones([1e6]);
      require('node:worker_threads').parentPort.postMessage(a.add(a).sum());
      for (;;) a.add(a);`;
    const run = async () => {
      const worker = new Worker(code, { eval: true });
      const [sum] = await once(worker, 'message');
      await worker.terminate();
      return sum;
    };
    return [...(await Promise.all([run(), run()])), MDArray.ones([1e6]).sum()];
  });
  expect(sums).toEqual([2e6, 2e6, 1e6]);
});

test('the main example recovers the coefficients of its sample', () => {
  const output = node('examples/main.mjs');
  expect(Number(/R² = (\S+)/.exec(output)![1])).toBeGreaterThan(0.999);
  expect(output).toMatch(/OpenBLAS/);
});
