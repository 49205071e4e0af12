// Runs a function as a program of its own, against the built package.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

/**
 * Calls `program` with the package's exports in a new process, and returns its result through JSON.
 * It is sent as text, so it can use nothing from around it but `require`.
 */
export function inNewProcess(
  program: (mdarray: any) => unknown,
  { env = {}, flags = [] as string[] } = {},
): any {
  const code = `Promise.resolve((${program})(require('mdarray'))).then((result) =>
    process.stdout.write(JSON.stringify(result ?? null)))`;
  const options = { cwd: ROOT, env: { ...process.env, ...env }, encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.execPath, [...flags, '-e', code], options));
}
