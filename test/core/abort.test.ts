/* eslint-disable @typescript-eslint/no-require-imports -- The programs run outside Jest. */
import { getEventListeners } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ArgumentError, MDArray, MDMatrix, Rational, SparseMatrix } from 'mdarray';
import { NetCDF, readCsvAsync } from 'mdarray/io';
import { inNewProcess } from '../support/program';

const folder = mkdtempSync(join(tmpdir(), 'abort-'));
afterAll(() => rmSync(folder, { recursive: true }));

const a = MDMatrix.from([
  [4, 1],
  [1, 3],
]);
const hilbert = (n: number) =>
  MDMatrix.fromFunction('rational', [n, n], (i, j) => new Rational(1, i + j + 1));

function readNetCDF(options: object) {
  const path = join(folder, 'a.nc');
  NetCDF.define(path, (nc) => {
    nc.addDimension('x', 2);
    nc.addVariable('v', 'double', ['x']);
  });
  const file = NetCDF.open(path);
  try {
    return file.variable('v').readAsync(options);
  } finally {
    file.close();
  }
}

const CALLS: Record<string, (options: any) => Promise<unknown>> = {
  cholAsync: (options) => a.cholAsync({ upper: true, ...options }),
  eigAsync: (options) => a.eigAsync(options),
  eighAsync: (options) => a.eighAsync(options),
  inverseAsync: (options) => a.inverseAsync(options),
  lstsqAsync: (options) => a.lstsqAsync([1, 2], options),
  luAsync: (options) => a.luAsync(options),
  matmulAsync: (options) => a.mdarray.matmulAsync(a, options),
  multAsync: (options) => a.multAsync(a, options),
  qrAsync: (options) => a.qrAsync(options),
  solveAsync: (options) => a.solveAsync([1, 2], options),
  svdAsync: (options) => a.svdAsync(options),
  'rational inverseAsync': (options) => hilbert(3).inverseAsync(options),
  'rational svdAsync': (options) => hilbert(3).svdAsync(options),
  'sparse solveAsync': (options) => SparseMatrix.eye(2).solveAsync([1, 2], options),
  evalAsync: (options) => MDArray.ones([3]).lazy().add(1).evalAsync(options),
  readCsvAsync: (options) => readCsvAsync(Buffer.from('1,2\n'), options),
  'readCsvAsync of gzip': (options) => readCsvAsync(gzipSync('1,2\n'), options),
  readAsync: readNetCDF,
};

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  test('rejects with the reason of a signal, aborted before or after the call', async () => {
    await expect(call({ signal: AbortSignal.abort('early') })).rejects.toBe('early');
    const controller = new AbortController();
    const pending = call({ signal: controller.signal });
    controller.abort('late');
    await expect(pending).rejects.toBe('late');
  });

  test('finishes under a signal that stays quiet, and leaves it no listener', async () => {
    const { signal } = new AbortController();
    const pending = Array.from({ length: 12 }, () => call({ signal }));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await Promise.all(pending);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    await expect(call({ signal: undefined })).resolves.toBeDefined();
  });

  test('refuses another kind of signal, and unknown options beside it', async () => {
    const { signal } = new AbortController();
    for (const options of [
      { signal: true },
      { signal: null },
      { signal: {} },
      { signal, axis: 1 },
    ]) {
      await expect(call(options)).rejects.toThrow(ArgumentError);
    }
  });
});

test('every Async name of the API is among those calls', () => {
  const report = require('node:fs').readFileSync(join(__dirname, '../../api-report.txt'), 'utf8');
  const names = new Set<string>(report.match(/\w+Async\b/g));
  expect([...names].filter((name) => !(name in CALLS))).toEqual([]);
});

test('short exact work does not wait for long, which stops when aborted', async () => {
  const controller = new AbortController();
  const long = hilbert(70).inverseAsync({ signal: controller.signal });
  const first = await Promise.race([long, hilbert(2).inverseAsync()]);
  expect(first.shape).toEqual([2, 2]);
  controller.abort('enough');
  await expect(long).rejects.toBe('enough');
});

test('aborted jobs are dropped or stopped, and give their memory back', () => {
  const reasons = inNewProcess(
    async ({ info, MDArray, SparseMatrix }) => {
      const { setTimeout } = require('node:timers/promises');
      // Conjugate gradients would take a million iterations on this chain.
      const n = 1e6;
      const [all, head] = [MDArray.arange(n), MDArray.arange(n - 1)];
      const [rows, columns] = [
        [head, head.add(1)],
        [head.add(1), head],
      ].map((beside) => all.concat(beside, 0));
      const values = MDArray.initWith([n], 2).concat([MDArray.initWith([2 * n - 2], -1)], 0);
      const chain = SparseMatrix.fromTriplets([n, n], rows, columns, values);
      const b = MDArray.random([n], { seed: 1 });
      const controller = new AbortController();
      const options = { method: 'cg', maxIterations: 1e9, signal: controller.signal };
      const pending = [1, 2, 3].map(() => chain.solveAsync(b, options));
      await setTimeout(50);
      const whileRunning = info().pool.leasedBytes;
      controller.abort('stop');
      const settled = await Promise.allSettled(pending);
      // Each holds a copy of `b`, which a collection can take only once the job has ended.
      while (info().pool.leasedBytes > whileRunning - 3 * 8 * n) {
        globalThis.gc!();
        await setTimeout(10);
      }
      for (let spent = Infinity; spent > 10_000;) {
        const before = process.cpuUsage();
        await setTimeout(100);
        spent = process.cpuUsage(before).user;
      }
      return settled.map((each: any) => each.reason);
    },
    { env: { MDARRAY_STORAGE: '' }, flags: ['--expose-gc'], timeout: 50_000 },
  );
  expect(reasons).toEqual(['stop', 'stop', 'stop']);
});
