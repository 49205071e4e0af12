// Usage: npm run test:corpus -- [DIR] [Jest options]
// Runs test/corpus on the data files in DIR (default: $MDARRAY_CORPUS, or else ../shared/corpus).
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fail, root, run, tool } from './project.mjs';
import { providePackages } from './system-packages.mjs';

const args = process.argv.slice(2);
const given =
  args.length > 0 && !args[0].startsWith('-') ? args.shift() : process.env.MDARRAY_CORPUS;
// npm moves to the package's folder, and keeps the caller's in INIT_CWD.
const corpus = given
  ? resolve(process.env.INIT_CWD ?? '.', given)
  : resolve(root, '../shared/corpus');
if (!statSync(corpus, { throwIfNoEntry: false })?.isDirectory()) {
  fail(`no corpus folder at ${corpus}. Name one with: npm run test:corpus -- DIR`);
}

await import('./setup.mjs');
// It has no --version to ask for.
if (spawnSync('ncdump').error) {
  providePackages(['ncdump'], { mayInstall: true, purpose: 'the corpus test' });
}
run(tool('jest'), [...args, '--selectProjects', 'corpus'], {
  stdio: 'inherit',
  env: { ...process.env, MDARRAY_CORPUS: corpus },
});
