/* eslint-disable @typescript-eslint/no-require-imports -- The programs run outside Jest. */
import { inNewProcess } from '../../support/program';

const MB = 1e6;
const POOLED = { env: { MDARRAY_STORAGE: '' } };

// Counts the collections that the library asks for, by wrapping the function that it finds.
const counting = `
  const vm = require('node:vm'), { runInNewContext } = vm, { GCProfiler } = require('node:v8');
  globalThis.forced = { minor: 0, major: 0, majorInMinor: 0 };
  vm.runInNewContext = (...call) => {
    const gc = runInNewContext(...call);
    return gc && ((options) => {
      const profiler = new GCProfiler();
      profiler.start();
      gc(...(options ? [options] : []));
      forced[options ? 'minor' : 'major']++;
      const kinds = profiler.stop().statistics.map(({ gcType }) => gcType);
      if (options && kinds.includes('MarkSweepCompact')) forced.majorInMinor++;
    });
  };`;
const COUNTED = { ...POOLED, prelude: counting };
declare const forced: { minor: number; major: number; majorInMinor: number };

test('small work beside large arrays forces no collection, then or when idle', () => {
  const counts = inNewProcess(async ({ MDArray }) => {
    const { setTimeout } = require('node:timers/promises');
    await setTimeout(1);
    const table = MDArray.ones([25e6]);
    await setTimeout(1);
    table.view('0:10').add(1);
    await setTimeout(1);
    forced.minor = 0;
    table.view('0:10').add(1);
    await setTimeout(2200);
    return [forced, table.size];
  }, COUNTED);
  expect(counts[0]).toEqual({ minor: 0, major: 0, majorInMinor: 0 });
});

test('an allocation that could never fit is refused with no major collection', () => {
  const outcome = inNewProcess(({ MDArray }) => {
    const names = [];
    for (let i = 0; i < 3; i++) {
      try {
        MDArray.zeros(require('node:os').totalmem() < 2 ** 34 * 1.8 ? 'float64' : 'complex128', [
          2 ** 32 - 1,
        ]);
      } catch (error: any) {
        names.push(error.name);
      }
    }
    return [names, forced.major];
  }, COUNTED);
  expect(outcome).toEqual([Array(3).fill('MemoryError'), 0]);
});

test.each([
  ['short', 1],
  ['busy', 5],
])('results in a cache bring no pause of ours and no growth, in %s turns', (_, temporaries) => {
  const { counts, most } = inNewProcess(
    async ({ MDArray, info }) => {
      const heap = Array.from({ length: 3e5 }, (_, i) => ({ i, list: [i] }));
      const base = MDArray.ones([125_000]);
      const cache = new Map();
      let most = 0;
      for (let n = 0; n < 500; n++) {
        await require('node:timers/promises').setTimeout(1);
        for (let i = Number(process.env.TEMPORARIES); i > 0; i--) cache.set(n, base.mul(n));
        cache.delete(n - 30);
        most = Math.max(most, info().pool.bytes);
      }
      return { counts: forced, most, kept: heap.length };
    },
    { ...COUNTED, env: { ...POOLED.env, TEMPORARIES: String(temporaries) } },
  );
  expect(counts).toMatchObject({ major: 0, majorInMinor: 0 });
  expect(most).toBeLessThan(300 * MB);
});

test('a loop that starts in a later turn and never yields has flat memory', () => {
  const growth = inNewProcess(async ({ MDArray }, peak) => {
    await require('node:timers/promises').setTimeout(1);
    const a = MDArray.ones([1e6]);
    const kept = [];
    const atStart = process.memoryUsage.rss();
    // 4 GB in all, of which 80 MB live at a time.
    for (let i = 0; i < 500; i++) kept[i % 10] = a.add(i);
    return peak() - atStart;
  }, POOLED);
  expect(growth).toBeLessThan(500 * MB);
});

test("an idle pool gives back its memory after V8's next collection", () => {
  const [busy, idle] = inNewProcess(
    async ({ MDArray, info }) => {
      let many = Array.from({ length: 1e5 }, () => MDArray.zeros([100]));
      const before = info().pool.bytes;
      many = many.filter((_, i) => i % 1e4 === 0);
      for (let waits = 0; waits < 100 && info().pool.bytes > before / 20; waits++) {
        await require('node:timers/promises').setTimeout(100);
        if (waits === 0) globalThis.gc!();
      }
      return [before, info().pool.bytes, many.length];
    },
    { ...POOLED, flags: ['--expose-gc'] },
  );
  expect(busy).toBeGreaterThan(80 * MB);
  expect(idle).toBeLessThan(5 * MB);
});

test('the buffer under data can always be transferred, with its values', () => {
  const outcomes = inNewProcess(({ MDArray }) => {
    const sizes = [3, 1e4, ...Array(8).fill(2e6)];
    return sizes.map((size) => {
      const { data } = MDArray.arange(size).cast('float64');
      const moved = structuredClone(data, { transfer: [data.buffer] });
      return data.length === 0 && moved.every((value: number, i: number) => value === i);
    });
  }, POOLED);
  expect(outcomes).toEqual(Array(10).fill(true));
});

test('reading data never holds a very large array twice', () => {
  const [growth, values] = inNewProcess(({ MDArray }, peak) => {
    const array = MDArray.ones([4e7]);
    array.view('1000000:2000000').fill(0);
    const before = peak();
    const { data } = array;
    return [peak() - before, [data[0], data[1_500_000], data.at(-1), array.sum()]];
  }, POOLED);
  expect(values).toEqual([1, 0, 1, 39e6]);
  expect(growth).toBeLessThan(100 * MB);
});
