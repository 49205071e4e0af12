// Atomic writes among other processes: killed ones, live ones, and those with few permissions.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { MDArray } from 'mdarray';
import { readNpy, writeNpy } from 'mdarray/io';
import { inNewProcess, ROOT } from '../support/program';
import { temporaryFolder } from './support/folder';

const inFolder = temporaryFolder();
const TWO_DAYS_AGO = new Date(Date.now() - 48 * 3600 * 1000);
const onLinux = process.platform === 'linux' ? test : test.skip;

/** Writes `path` in a process of its own, which has searched no folder yet. */
function writeElsewhere(path: string, flags: string[] = []): string {
  return inNewProcess(
    ({ MDArray }) => {
      try {
        // eslint-disable-next-line @typescript-eslint/no-require-imports -- It runs outside Jest.
        require('mdarray/io').writeNpy(process.env.FILE, MDArray.from([4, 5]));
        return 'written';
      } catch (error) {
        return (error as NodeJS.ErrnoException).code;
      }
    },
    { env: { FILE: path }, flags },
  );
}

onLinux("a writer's temporary file stays while it lives, and goes once it is killed", async () => {
  const folder = fs.mkdtempSync(inFolder('killed-'));
  const stalling = `const fs = require('fs');
    fs.renameSync = () => { fs.writeSync(1, 'stalled'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); };
    require('mdarray/io').writeNpy(process.argv[1], [1]);`;
  const writer = spawn(process.execPath, ['-e', stalling, join(folder, 'a.npy')], { cwd: ROOT });
  const exit = once(writer, 'exit');
  try {
    await once(writer.stdout, 'data');
    const [temporary] = fs.readdirSync(folder);
    fs.utimesSync(join(folder, temporary), TWO_DAYS_AGO, TWO_DAYS_AGO);
    writeElsewhere(join(folder, 'b.npy'));
    expect(fs.readdirSync(folder).sort()).toEqual([temporary, 'b.npy']);
  } finally {
    writer.kill('SIGKILL');
    await exit;
  }
  writeElsewhere(join(folder, 'b.npy'));
  expect(fs.readdirSync(folder)).toEqual(['b.npy']);
});

test("an unknown writer's file goes when it is old, and nobody else's ever does", () => {
  const folder = fs.mkdtempSync(inFolder('unknown-'));
  const [old, recent, link] = [0, 1, 2].map(() => `.mdarray-${randomUUID()}.tmp`);
  const others = ['.mdarray-notes.tmp', `${old}.bak`, 'other.tmp'];
  for (const name of [old, recent, ...others]) fs.writeFileSync(join(folder, name), '');
  fs.symlinkSync('other.tmp', join(folder, link));
  for (const name of [old, link, ...others]) {
    fs.lutimesSync(join(folder, name), TWO_DAYS_AGO, TWO_DAYS_AGO);
  }
  writeNpy(join(folder, 'a.npy'), [1]);
  expect(fs.readdirSync(folder).sort()).toEqual([recent, link, ...others, 'a.npy'].sort());
});

describe('under the permission model', () => {
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
  const model = [isStable ? '--permission' : '--experimental-permission', '--no-warnings'];

  function overwrite(allowed: (folder: string) => string) {
    const folder = fs.mkdtempSync(inFolder('permission-'));
    const path = join(folder, 'a.npy');
    writeNpy(path, MDArray.from([1, 2, 3]));
    fs.chmodSync(path, 0o666);
    const allowances = [
      '--allow-addons',
      '--allow-fs-read=*',
      `--allow-fs-write=${allowed(folder)}`,
    ];
    const { ino } = fs.statSync(path);
    const outcome = writeElsewhere(path, [...model, ...allowances]);
    const status = fs.statSync(path);
    expect([fs.readdirSync(folder), status.mode & 0o777]).toEqual([['a.npy'], 0o666]);
    return [outcome, (readNpy(path) as MDArray).toArray(), status.ino === ino ? 'same' : 'new'];
  }

  test('a file in an allowed folder is replaced, and keeps its mode', () => {
    expect(overwrite((folder) => join(folder, '*'))).toEqual(['written', [4, 5], 'new']);
  });

  test('a file that alone is allowed is written in place', () => {
    expect(overwrite((folder) => join(folder, 'a.npy'))).toEqual(['written', [4, 5], 'same']);
  });

  test('any other file is refused', () => {
    const outcome = overwrite((folder) => join(folder, 'b.npy'));
    expect(outcome).toEqual(['ERR_ACCESS_DENIED', [1, 2, 3], 'same']);
  });
});
