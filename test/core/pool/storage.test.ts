/* eslint-disable @typescript-eslint/no-require-imports -- The programs run outside Jest. */
import { ArgumentError, configure, info } from 'mdarray';
import { inNewProcess } from '../../support/program';

const MB = 1e6;
const POOLED = { env: { MDARRAY_STORAGE: '' } };
const ORDINARY = { env: { MDARRAY_STORAGE: 'ordinary' } };

describe.each([
  ['the pool', POOLED],
  ['ordinary buffers', ORDINARY],
])('with %s', (_, settings) => {
  test('a typed array from data is never overwritten', () => {
    const intact = inNewProcess(({ MDArray }) => {
      const sizes = [1, 1000, 1e5, 1e6];
      const ones = sizes.map((size) => MDArray.ones([size]));
      // Only a part of each typed array stays, and none of the arrays.
      const kept = ones.map((one) => one.mul(7).data.subarray(-1));
      for (let i = 0; i < 100; i++) ones.forEach((one) => one.add(one));
      return kept.map((data) => [data[0], data.buffer.byteLength]);
    }, settings);
    expect(intact).toEqual([1, 1000, 1e5, 1e6].map((size) => [7, 8 * size]));
  });

  test('live arrays keep their values while others come and go', () => {
    const wrong = inNewProcess(({ MDArray }) => {
      const slots = Array(300).fill(null);
      let faults = 0;
      for (let i = 0, seed = 1; i < 30_000; i++) {
        seed = (seed * 48271) % 2147483647;
        const slot = seed % slots.length;
        if (slots[slot]) {
          const [view, value] = slots[slot];
          if (view.min() !== value || view.max() !== value) faults++;
          if (seed % 7 === 0) view.dispose();
        }
        slots[slot] = [MDArray.initWith([1 + (seed % 2 ** (seed % 17))], i).flip(0), i];
      }
      return faults;
    }, settings);
    expect(wrong).toBe(0);
  });

  test('memory that cannot be had is a MemoryError, and work goes on', () => {
    const outcome = inNewProcess(({ MDArray }) => {
      // 32 GiB, or on a machine that has that much, more than a typed array can hold.
      const one = MDArray.ones(
        require('node:os').totalmem() < 2 ** 35 ? 'float64' : 'complex128',
        [],
      );
      try {
        one.broadcastTo([2 ** 32]).copy();
      } catch (error: any) {
        return [error.name, MDArray.ones([3]).sum()];
      }
    }, settings);
    expect(outcome).toEqual(['MemoryError', 3]);
  });
});

test('loops that never yield reuse memory, in a scope and after data too', () => {
  const growths = inNewProcess(({ MDArray, scope }) => {
    const a = MDArray.ones([1e6]);
    const kept: unknown[] = [];
    // About 60 MB, but over three times that under AddressSanitizer.
    const atStart = process.memoryUsage.rss();
    const growthOf = (step: (i: number) => void) => {
      let peak = 0;
      for (let i = 1; i <= 300; i++) {
        step(i);
        peak = Math.max(peak, process.memoryUsage.rss());
      }
      return peak - atStart;
    };
    return [
      growthOf(() => a.add(a)),
      scope(() => growthOf(() => a.add(a))),
      growthOf((i) => (kept[i % 10] = a.view([(i * 618_034) % 1e6]).add(1))),
      growthOf(() => a.add(a).data) / 2,
    ];
  }, POOLED);
  for (const growth of growths) expect(growth).toBeLessThan(225 * MB);
});

test('in a loop over large arrays, one major collection does not bring on the next', () => {
  const majors = inNewProcess(({ MDArray }) => {
    const a = MDArray.ones([4e6]);
    const profiler = new (require('node:v8').GCProfiler)();
    const latest: unknown[] = [];
    profiler.start();
    for (let i = 0; i < 100; i++) latest[0] = a.add(a).mul(2);
    return profiler.stop().statistics.filter(({ gcType }) => gcType === 'MarkSweepCompact').length;
  }, POOLED);
  expect(majors).toBeLessThan(25);
});

test('dispose gives a large array back to the system at once', () => {
  const freed = inNewProcess(({ MDArray }) => {
    const array = MDArray.ones([5e7]);
    const before = process.memoryUsage.rss();
    array.dispose();
    return before - process.memoryUsage.rss();
  }, POOLED);
  expect(freed).toBeGreaterThan(350 * MB);
});

test.each([
  [[], 'undefined'],
  [['--expose-gc'], 'function'],
])('the V8 flag is left as it was with %j', (flags, expected) => {
  const found = inNewProcess(
    ({ MDArray }) => {
      for (let i = 0; i < 5; i++) MDArray.zeros([1e6]);
      return require('node:vm').runInNewContext('typeof gc');
    },
    { flags },
  );
  expect(found).toBe(expected);
});

test('without forced collections, new arrays stay out of the pool', () => {
  const [pool, sum] = inNewProcess(({ MDArray, configure, info }) => {
    configure({ forcedCollections: false });
    const total = MDArray.ones([1e6]).add(1).sum();
    return [info().pool, total];
  });
  expect([pool, sum]).toEqual([{ enabled: false, bytes: 0, leasedBytes: 0 }, 2e6]);
});

test('info reports the runtime, and configure changes it', () => {
  const { threads, simd, blas } = info();
  expect(['baseline', 'avx2', 'avx512']).toContain(simd);
  expect(blas).toMatchObject({ name: 'OpenBLAS', version: expect.stringMatching(/^0\.3\./) });
  configure({ threads: 3 });
  expect(info().threads).toBe(3);
  configure({ threads });
  for (const settings of [{ threads: 0 }, { thread: 1 }, { forcedCollections: 1 }, 'fast']) {
    expect(() => configure(settings as any)).toThrow(ArgumentError);
  }
});
