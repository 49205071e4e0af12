import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../io/support/folder';
import { ROOT } from '../support/program';

const inFolder = temporaryFolder();

function runExample(...paths: string[]): string {
  const script = join(ROOT, 'examples', 'pivot-chart.mjs');
  return execFileSync(process.execPath, [script, ...paths], { cwd: inFolder(), encoding: 'utf8' });
}

test('the example draws its own sample', () => {
  expect(runExample()).toMatch(/Hardware +Software +Support/);
  expect(readFileSync(inFolder('pivot-chart.svg'), 'utf8')).toContain('>South / Rep D</text>');
});

test('the example totals a given file', () => {
  writeFileSync(inFolder('in.csv'), 'Manager,Rep,Product,Price\nM,R,P,120\nM,R,P,3\nM,S,Q,7\n');
  expect(runExample('in.csv', 'out.svg')).toMatch(/R +123\b/);
  expect(readFileSync(inFolder('out.svg'), 'utf8')).toContain('>M / S</text>');
});
