// Packs mdarray and installs it in throwaway projects, as a user would.
import './dependencies.mjs';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { report, root, run } from './project.mjs';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'mdarray-consumer-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const QUIET = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];

/** The tarball named on the command line, or else a new one. */
export function provideTarball() {
  if (process.argv[2]) return resolve(process.env.INIT_CWD ?? '', process.argv[2]);
  const folder = join(scratch, 'packed');
  mkdirSync(folder);
  run('npm', ['pack', `--pack-destination=${folder}`, '--loglevel=error']);
  return join(folder, readdirSync(folder)[0]);
}

/** A project with no dependencies yet, holding test/consumer/ and the main example. */
export function newProject(name) {
  const folder = join(scratch, name);
  cpSync(join(root, 'test', 'consumer'), folder, { recursive: true });
  cpSync(join(root, 'examples', 'main.mjs'), join(folder, 'main.mjs'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, private: true }));
  return folder;
}

/** A PATH with Node.js and npm on it and nothing else: no compiler, no Python. */
export function barePath() {
  const folder = mkdtempSync(join(scratch, 'bin-'));
  symlinkSync(process.execPath, join(folder, 'node'));
  symlinkSync(outputOf('sh', ['-c', 'command -v npm']).trim(), join(folder, 'npm'));
  return folder;
}

/** What a command prints on both streams. Throws if it fails or hangs. */
export function outputOf(command, args, options) {
  const settings = { encoding: 'utf8', timeout: 900_000, ...options };
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, settings);
  const output = `${stdout ?? ''}${stderr ?? ''}`;
  if (status === 0) return output;
  const cause = error?.message ?? signal ?? `exit code ${status}`;
  throw new Error(`${[command, ...args].join(' ')} failed (${cause})\n${output}`);
}

/** Reports one check. A failure fails the script, once the other checks have run. */
export function check(name, body) {
  const start = performance.now();
  try {
    body();
    report(`ok: ${name} (${((performance.now() - start) / 1000).toFixed(0)} s)`);
  } catch (error) {
    report(`FAILED: ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}
