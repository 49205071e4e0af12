// The lint of native/, on folders of one file.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/program';

type Line = [path: string, code: string, fault?: string];

function lint(files: Line[]) {
  const folder = mkdtempSync(join(tmpdir(), 'mdarray-'));
  for (const [path, code] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), code);
  }
  const script = join(ROOT, 'scripts/lint-includes.mjs');
  const result = spawnSync(process.execPath, [script, folder], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  return result;
}

test('passes what keeps to the layers', () => {
  const files: Line[] = [
    ['kernels/sort/a.h', '#include "kernels/reduce/reduce.h"\n#include <vector>'],
    ['linalg/calls/a.h', '#include "linalg/matrix.h"\n#include <cblas.h>'],
    ['runtime/os/a.cpp', '#if defined(__linux__)\n#include <sys/mman.h>'],
    ['runtime/a.h', '// Not only on __linux__, and never Napi::Value.'],
    ['simd/a.h', '#include <immintrin.h>'],
    ['bindings/a.h', '#include <napi.h>'],
  ];
  expect(lint(files)).toMatchObject({ status: 0, stderr: '' });
});

test('names each file that does not', () => {
  const files: Line[] = [
    ['runtime/a.h', '#include "kernels/dtype.h"', 'runtime/ may not include kernels/'],
    ['runtime/os/a.h', '#include "runtime/gate.h"', 'runtime/os/ may not include runtime/'],
    ['kernels/math/a.h', '#include "kernels/elementwise/ops.h"', 'may not include'],
    ['sparse/a.h', '#include "text/number.h"', 'sparse/ may not include text/'],
    ['simd/a.h', '#include "simd/../runtime/cpu.h"', 'is not the path of a header'],
    ['kernels/fft/a.h', '', 'has no place'],
    ['text/a.h', '#include <unistd.h>', '<unistd.h> belongs in runtime/os/'],
    ['text/b.h', '#ifdef _WIN32', '_WIN32 belongs in runtime/os/'],
    ['bindings/a.h', '#if defined(__APPLE__)', '__APPLE__ belongs in runtime/os/'],
    ['runtime/b.h', 'open("/proc/meminfo");', 'belongs in runtime/os/'],
    ['runtime/os/b.h', '#include <napi.h>', '<napi.h> belongs in bindings/'],
    ['linalg/a.h', 'void run(napi_env env);', 'napi_env belongs in bindings/'],
  ];
  const { status, stderr } = lint(files);
  expect(status).toBe(1);
  for (const [path, , fault] of files) expect(stderr).toMatch(new RegExp(`  ${path}:.*${fault}`));
});
