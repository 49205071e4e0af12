import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainMissing, explainRefused } from '../../lib/core/load-failure';
import { ROOT } from '../support/program';

const OLD_LINUX = { platform: 'linux', arch: 'x64', glibc: '2.31' };
const ALPINE = { platform: 'linux', arch: 'x64' };

test.each([
  [
    "/lib/x86_64-linux-gnu/libc.so.6: version `GLIBC_2.34' not found (required by mdarray.node)",
    OLD_LINUX,
    /linux-x64 with glibc 2\.31\. The binary needs glibc 2\.34 or later.*npm install git\+/,
  ],
  [
    "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found (required by mdarray.node)",
    OLD_LINUX,
    /needs a libstdc\+\+ that has GLIBCXX_3\.4\.30\. Install a newer one/,
  ],
  [
    'Error loading shared library ld-linux-x86-64.so.2: No such file or directory',
    ALPINE,
    /musl.*The binary is for glibc.*npm install git\+/,
  ],
  [
    'libscipy_openblas.so: cannot open shared object file: No such file or directory',
    OLD_LINUX,
    /OpenBLAS that belongs beside the binary.*Install mdarray again/,
  ],
  [
    'libopenblas.so.0: cannot open shared object file: No such file or directory',
    OLD_LINUX,
    /system's OpenBLAS and LAPACKE\. Install these/,
  ],
])('a refusal names its cause and the remedy: %s', (reason, system, expected) => {
  const message = explainRefused('mdarray.node', reason, system);
  expect(message).toMatch(expected);
  expect(message).toContain(reason);
});

test('a platform with no binary is named, with the remedy', () => {
  expect(explainMissing(ROOT, { platform: 'win32', arch: 'x64' })).toMatch(/win32-x64.*WSL/);
  expect(explainMissing(ROOT, { platform: 'freebsd', arch: 'arm64' })).toMatch(
    /freebsd-arm64.*npm install git\+/,
  );
});

describe('a copy of the package', () => {
  let copy: string;
  beforeAll(() => {
    copy = mkdtempSync(join(tmpdir(), 'mdarray-'));
    for (const part of ['dist/index.js', 'dist/shared']) {
      cpSync(join(ROOT, part), join(copy, part), { recursive: true });
    }
  });
  afterAll(() => rmSync(copy, { recursive: true }));

  function failureOf(packageName: string, ...flags: string[]): string {
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ name: packageName }));
    const args = [...flags, join(copy, 'dist/index.js')];
    return spawnSync(process.execPath, args, { encoding: 'utf8' }).stderr;
  }

  test('that lacks the binary says whether it was bundled', () => {
    const platform = `${process.platform}-${process.arch}`;
    expect(failureOf('mdarray')).toContain(`Error: mdarray has no binary for ${platform}`);
    expect(failureOf('application')).toMatch(/Error: .*--external:mdarray/);
  });

  test('says that its binary is damaged, or that addons are forbidden', () => {
    const folder = join(copy, 'build', 'Release');
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'mdarray.node'), 'not a library');
    expect(failureOf('mdarray')).toMatch(/Error: mdarray cannot load .*may be damaged/);
    expect(failureOf('mdarray', '--no-addons')).toMatch(/Error: .*addons are forbidden/);
    rmSync(folder, { recursive: true });
  });
});
