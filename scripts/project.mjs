// Where the project is, and how its scripts run commands and report failure.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Where the package keeps the binary for this platform. */
export const prebuildFolder = join(root, 'prebuilds', `${process.platform}-${process.arch}`);

/** The path of a development dependency's command. */
export const tool = (name) => join(root, 'node_modules', '.bin', name);

/** Progress goes to standard error, which leaves standard output to the program being set up. */
export function report(message) {
  console.error(`mdarray: ${message}`);
}

export function fail(message) {
  report(message);
  process.exit(1);
}

/** Runs a command with its output on standard error, and ends the script if it fails. */
export function run(command, args, options = {}) {
  const { status, signal, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    ...options,
  });
  if (status !== 0) {
    const cause = error?.message ?? signal ?? `exit code ${status}`;
    fail(`${[command, ...args].join(' ')} failed (${cause})`);
  }
}

/** Runs a command silently, and returns whether it succeeded and what it printed. */
export function attempt(command, args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: root, encoding: 'utf8' });
  return { ok: status === 0, output: `${stdout ?? ''}${stderr ?? ''}`.trim() };
}

export const isInstalled = (command) => attempt(command, ['--version']).ok;
