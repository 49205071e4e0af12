// A family is a file in cases/. Each runs in a process of its own, so that none inherits another's
// heap, and so that it can set what the libraries read only as they load.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';

const CASES = new URL('../cases/', import.meta.url);
const PROGRAM = new URL('../programs/run-family.mjs', import.meta.url);

export const FAMILIES = fs
  .readdirSync(CASES)
  .filter((file) => file.endsWith('.mjs'))
  .map((file) => file.slice(0, -'.mjs'.length));

/** The cases whose names match the pattern `filter`, and the conditions that they run under. */
export async function loadFamily(family, filter) {
  const { default: all, conditions } = await import(new URL(`${family}.mjs`, CASES));
  return { family, cases: all.filter(({ name }) => filter.test(name)), conditions };
}

export async function runFamily({ family, conditions }, filter, effort) {
  const child = fork(PROGRAM, [JSON.stringify({ family, filter: filter.source, effort })], {
    env: { ...process.env, ...conditions?.environment },
  });
  let result;
  child.on('message', (message) => (result = message));
  const [status, signal] = await once(child, 'close');
  if (result) return result;
  const failures = [{ case: family, message: `The process ended with ${signal ?? status}` }];
  return { family, comparisons: [], groups: [], measurements: [], failures };
}
