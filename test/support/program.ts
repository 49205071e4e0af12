// Runs a function as a program of its own, against the built package.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

/** The most bytes that the process has held. On Linux, maxRSS would start from its parent's. */
function peakMemory(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It runs outside Jest.
  const status = require('node:fs').readFileSync('/proc/self/status', 'utf8');
  return Number(/VmHWM:\s*(\d+)/.exec(status)![1]) * 1024;
}

/**
 * Calls `program` with the package's exports in a new process, and returns its result through JSON.
 * It is sent as text, so it can use nothing from around it but `require`. `prelude` is code
 * to run before the package is loaded, and `timeout` guards against a hang.
 */
export function inNewProcess(
  program: (mdarray: any, peak: typeof peakMemory) => unknown,
  { env = {}, flags = [] as string[], prelude = '', timeout = 0 } = {},
): any {
  const code = `${prelude};
  Promise.resolve((${program})(require('mdarray'), ${peakMemory})).then((result) =>
    process.stdout.write(JSON.stringify(result ?? null)))`;
  const options = {
    cwd: ROOT,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout,
    killSignal: 'SIGKILL',
  } as const;
  return JSON.parse(execFileSync(process.execPath, [...flags, '-e', code], options));
}
