// The threads that the kernels, OpenBLAS and background calls share.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { configure, info, MDArray, MDMatrix } from 'mdarray';
import { addon } from '../../lib/core/addon';
import { ROOT } from '../support/program';

const MB = 2 ** 20;
const onLinux = process.platform === 'linux' ? describe : describe.skip;
const hasGlibc = 'glibcVersionRuntime' in (process.report.getReport() as any).header;
const withBundledBlas = hasGlibc && info().blas.bundled ? describe : describe.skip;

/** Runs `code` after `shell`. The limit guards against a hang. */
function run(code: string, shell = '') {
  const script = `const { configure, MDArray, MDMatrix } = require('mdarray'); ${code}`;
  const { status, stdout } = spawnSync(
    'sh',
    ['-c', `${shell}\nexec "$0" -e "$1"`, process.execPath, script],
    {
      cwd: ROOT,
      encoding: 'utf8',
      timeout: 30_000,
      killSignal: 'SIGKILL',
    },
  );
  return { status, stdout };
}

test('no more threads work than there are processors, but info reports what was asked for', () => {
  const { threads } = info();
  configure({ threads: 200 });
  const [reported, used] = [info().threads, addon.describeRuntime().threads];
  configure({ threads });
  expect(reported).toBe(200);
  expect(used).toBeLessThanOrEqual(availableParallelism());
});

test('long products are right across the slices that they are cut into', () => {
  configure({ threads: 1 });
  // a[i][k] = i + k, whose products have a closed form.
  const [m, k] = [1000, 4700];
  const a = MDMatrix.fromMDArray(
    MDArray.arange(m).reshape([m, 1]).add(MDArray.arange(k)).cast('float64'),
  );
  const [sum, squares] = [(k * (k - 1)) / 2, ((k - 1) * k * (2 * k - 1)) / 6];
  const expected = MDMatrix.fromFunction([m, m], (i, j) => i * j * k + (i + j) * sum + squares);
  const byColumns = a.transpose().copy();
  const pairs = [
    [a, a.transpose()],
    [a, byColumns],
    [byColumns.transpose(), a.transpose()],
    [byColumns.transpose(), byColumns],
  ];
  const areRight = pairs.map(([left, right]) => left.mult(right).mdarray.equals(expected.mdarray));
  configure({ threads: availableParallelism() });
  expect(areRight).toEqual([true, true, true, true]);
});

withBundledBlas('beside a factorization that would take minutes', () => {
  const during = (code: string) =>
    run(`const controller = new AbortController();
      MDMatrix.random([5000, 5000]).eigAsync({ signal: controller.signal }).catch(() => {});
      setTimeout(async () => { ${code} }, 400);`);

  test('a child process, a change of threads and smaller calls go ahead, and then an exit', () => {
    const outcome = during(`require('node:child_process').execFileSync('true');
      configure({ threads: 1 });
      const inverse = await MDMatrix.eye(4).mult(2).inverseAsync();
      const square = await MDMatrix.ones([300, 300]).multAsync(MDMatrix.ones([300, 300]));
      // As many elements as the factorization has, but far less work.
      const sums = await MDMatrix.ones([7000, 7000]).multAsync(MDArray.ones([7000]));
      console.log(inverse.get(0, 0), square.get(0, 0), sums.get(0));
      process.exit(7);`);
    expect(outcome).toEqual({ status: 7, stdout: '0.5 300 7000\n' });
  });

  test('an exception ends the process', () => {
    expect(during(`throw new Error('expected')`).status).toBe(1);
  });

  test('the process ends by itself once the call is aborted', () => {
    expect(during('process.exitCode = 3; controller.abort()').status).toBe(3);
  });
});

withBundledBlas('OpenBLAS', () => {
  test('leaves the processors alone between calls, even if a worker loaded it', () => {
    // A worker cannot set these for it, and they are then its defaults.
    const spent = run(
      `
      const { setTimeout: sleep } = require('node:timers/promises');
      const a = MDMatrix.ones([400, 400]);
      (async () => {
        a.mult(a);
        await sleep(500);
        let spent = 0;
        for (let i = 0; i < 10; i++) {
          a.mult(a);
          const before = process.cpuUsage();
          await sleep(30);
          spent += process.cpuUsage(before).user + process.cpuUsage(before).system;
        }
        console.log(spent / 1000);
      })();`,
      'export OPENBLAS_THREAD_TIMEOUT=28 OPENBLAS_NUM_THREADS=2',
    ).stdout;
    // Spinning would fill all 300 ms.
    expect(Number.parseFloat(spent)).toBeLessThan(100);
  });
});

// AddressSanitizer reserves terabytes of addresses.
(process.env.ASAN_OPTIONS ? describe.skip : onLinux)('under a limit on addresses', () => {
  const LIMIT = 'ulimit -v 3000000';
  const multiply = `try { console.log(a.mult(a).get(0, 0)); } catch (error) { console.log(error.name); }`;

  test('many threads may be asked for', () => {
    const code = `configure({ threads: 64 }); const a = MDMatrix.ones([600, 600]); ${multiply}`;
    expect(run(code, LIMIT).stdout).toMatch(/^(600|MemoryError)\n$/);
  });

  test('a product with no room for buffers is a MemoryError, and works once there is room', () => {
    const code = `configure({ threads: 2, forcedCollections: false });
      const a = MDMatrix.ones([600, 600]), kept = [];
      try { for (;;) kept.push(MDArray.zeros([1e6])); } catch {}
      ${multiply}
      kept.length = 0;
      require('node:v8').setFlagsFromString('--expose-gc');
      const gc = require('node:vm').runInNewContext('gc');
      gc(), gc();
      ${multiply}`;
    expect(run(code, LIMIT)).toEqual({ status: 0, stdout: 'MemoryError\n600\n' });
  });
});

onLinux('the limits of a control group', () => {
  function measure(files: Record<string, string>) {
    const root = mkdtempSync(join(tmpdir(), 'cgroup-'));
    try {
      for (const [name, text] of Object.entries({
        'proc/meminfo': 'MemAvailable: 4000000 kB',
        ...files,
      })) {
        mkdirSync(dirname(join(root, name)), { recursive: true });
        writeFileSync(join(root, name), `${text}\n`);
      }
      return addon.measureAllowance(root);
    } finally {
      rmSync(root, { recursive: true });
    }
  }

  // 400 MB are allowed and 393 in use: 300 of tmpfs, 20 of page cache and 73 of the process's own.
  test("of version 2 count tmpfs as used, and take in a parent's", () => {
    const allowance = measure({
      'proc/self/cgroup': '0::/a/b',
      'sys/fs/cgroup/a/b/memory.max': 'max',
      'sys/fs/cgroup/a/b/cpu.max': 'max 100000',
      'sys/fs/cgroup/a/cpu.max': '50000 100000',
      'sys/fs/cgroup/a/memory.max': `${400 * MB}`,
      'sys/fs/cgroup/a/memory.current': `${393 * MB}`,
      'sys/fs/cgroup/a/memory.stat': `anon ${73 * MB}\nfile ${320 * MB}\nshmem ${300 * MB}\ninactive_file ${15 * MB}\nactive_file ${5 * MB}`,
    });
    expect(allowance).toEqual({ processors: 1, bytes: 27 * MB });
  });

  test('of version 1 do the same', () => {
    const allowance = measure({
      'proc/self/cgroup': '4:memory:/a\n2:cpu,cpuacct:/a',
      'sys/fs/cgroup/cpu/a/cpu.cfs_quota_us': '100000',
      'sys/fs/cgroup/cpu/a/cpu.cfs_period_us': '100000',
      'sys/fs/cgroup/memory/a/memory.limit_in_bytes': `${400 * MB}`,
      'sys/fs/cgroup/memory/a/memory.usage_in_bytes': `${393 * MB}`,
      'sys/fs/cgroup/memory/a/memory.stat': `total_cache ${320 * MB}\ntotal_inactive_file ${15 * MB}\ntotal_active_file ${5 * MB}`,
    });
    expect(allowance).toEqual({ processors: 1, bytes: 27 * MB });
  });

  test("leave the machine's own where none is set", () => {
    const { bytes } = measure({ 'proc/self/cgroup': '0::/', 'sys/fs/cgroup/memory.max': 'max' });
    expect(bytes).toBe(4000000 * 1024);
  });
});
