// A stack overflow, a `vm` timeout or the end of a worker can stop the pool's code anywhere.
/* eslint-disable @typescript-eslint/no-require-imports -- Modules are loaded by hand, and programs run outside Jest. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { TYPES } from '../../../lib/core/dtype';
import { inNewProcess, ROOT } from '../../support/program';
import { FakeClock, FakeCollector, fakeSource } from './fakes';

const FOLDER = join(ROOT, 'lib/core/memory');
const LENGTHS = [1, 1, 1, 3000, 3000, 3000, 1e5, 4e5, 4e5, 5e5];
const INTERRUPTED = ['slots', 'leases', 'pool', 'buffers', 'storage'];

/** Loads modules with a call of `before(place)` ahead of each statement in their functions. */
function instrumentedLoader(before: (place: string) => void, modules: Record<string, object>) {
  const instrument: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
    const make = context.factory;
    const visit = (node: ts.Node): ts.Node => {
      const visited = ts.visitEachChild(node, visit, context);
      const isBody =
        ts.isIfStatement(node.parent ?? node) ||
        ts.isIterationStatement(node.parent ?? node, false);
      if (!ts.isBlock(visited) && !(isBody && ts.isStatement(visited))) return visited;
      const [old, next] = [node, visited].map((each) =>
        ts.isBlock(each) ? each.statements : [each],
      );
      const statements = next.flatMap((statement, i) => {
        const { line, character } = file.getLineAndCharacterOfPosition(old[i].getStart(file));
        const place = make.createStringLiteral(`${file.fileName}:${line + 1}:${character}`);
        const call = make.createCallExpression(make.createIdentifier('before'), [], [place]);
        return [make.createExpressionStatement(call), statement as ts.Statement];
      });
      return make.createBlock(statements);
    };
    return visit(file) as ts.SourceFile;
  };
  return function load(path: string): any {
    const name = path.replace(/^\.\/|\.js$/g, '');
    if (name in modules || !INTERRUPTED.includes(name)) {
      return modules[name] ?? require(name.startsWith('node:') ? name : join(FOLDER, name));
    }
    const { outputText } = ts.transpileModule(readFileSync(join(FOLDER, `${name}.ts`), 'utf8'), {
      fileName: `${name}.ts`,
      compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
      transformers: { before: [instrument] },
    });
    new Function('exports', 'require', 'before', outputText)((modules[name] = {}), load, before);
    return modules[name];
  };
}

test('no live array loses its slot, whichever statement is interrupted', () => {
  const STOP = new Error('interrupted');
  const reached = new Set<string>();
  /** The statements to interrupt, and how many times each is let pass first. */
  let traps = new Map<string, number>();
  let isChecking = false;
  const defaultPool = { pool: undefined };
  const load = instrumentedLoader(
    (place) => {
      if (isChecking) return;
      reached.add(place);
      const passes = traps.get(place);
      if (passes === undefined) return;
      if (passes > 0) return void traps.set(place, passes - 1);
      traps.delete(place);
      throw STOP;
    },
    { 'default-pool': defaultPool },
  );
  const [{ Pool }, { Storage }] = [load('pool'), load('storage')];

  /** The same work each time, on a new pool. Returns the number of arrays that went wrong. */
  function run(): number {
    let seed = 1;
    const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
    const live: { storage: any; value: number }[] = [];
    const disposed = new WeakSet();
    const entriesOf = (storage: any) => {
      if (disposed.has(storage)) return undefined;
      const wasChecking = isChecking;
      isChecking = true;
      try {
        return storage.entries('test');
      } catch (error: any) {
        if (!/disposed/.test(error.message)) throw error;
        disposed.add(storage);
      } finally {
        isChecking = wasChecking;
      }
    };
    const taken: any[] = [];
    const leases = () =>
      live.flatMap(({ storage }) => entriesOf(storage)?.lease ?? []).concat(taken);
    const [collector, clock] = [new FakeCollector(leases), new FakeClock()];
    isChecking = true;
    defaultPool.pool = new Pool(collector, clock, { ...fakeSource, discardBlock });
    isChecking = false;
    let wrong = 0;
    const overlaps = (a: Float64Array, b?: Float64Array) =>
      a.buffer === b?.buffer &&
      a.byteOffset < b.byteOffset + b.byteLength &&
      b.byteOffset < a.byteOffset + a.byteLength;
    function discardBlock(block: ArrayBuffer) {
      wrong += leases().filter(({ memory }) => memory === block).length;
    }
    const allocate = (length: number) => {
      const storage = Storage.allocate('test', TYPES.float64, length);
      const entries = storage.entries('test');
      wrong += live.filter((other) => overlaps(entries, entriesOf(other.storage))).length;
      const value = (entries[0] = seed);
      live[below(12)] = { storage, value };
    };
    /** Sweeps, and then takes every free slot at once. */
    const lookForSlotsListedTwice = () => {
      const pool: any = defaultPool.pool;
      isChecking = true;
      collector.run('major');
      clock.endTurn();
      for (const length of new Set(LENGTHS)) {
        for (let lease; (lease = pool.lease(8 * length, 'spare'));) taken.push(lease);
      }
      const slots = [...new Set(leases())].map(({ slot }) => slot);
      wrong += slots.length - new Set(slots).size;
      for (const lease of taken.splice(0)) pool.release(lease);
      isChecking = false;
    };
    const onOne = (act: (held: (typeof live)[0]) => unknown) => () => {
      const held = live[below(12)];
      if (held && entriesOf(held.storage)) act(held);
    };
    const actions = [
      ...LENGTHS.map((length) => () => allocate(length)),
      onOne(({ storage }) => storage.dispose()),
      onOne(({ storage }) => storage.length < 1e5 && storage.expose('test')),
      onOne(({ storage, value }) => (live[below(12)] = { storage: storage.pin('test'), value })),
      () => collector.run('minor'),
    ];
    const rareActions = [
      () => clock.endTurn(),
      () => [clock.endTurn(), clock.fireTimers(), clock.fireTimers()],
      () => [collector.run('major'), collector.announceMajor()],
      () => (clock.time += 1000),
      () => (defaultPool.pool as any).reclaim('major'),
    ];
    for (let step = 0; step < 300; step++) {
      try {
        if (step % 20 === 19) rareActions[below(rareActions.length)]();
        else actions[below(actions.length)]();
      } catch (error) {
        if (error !== STOP) throw error;
        if (traps.size % 4 > 0) lookForSlotsListedTwice();
      }
      live.forEach(
        ({ storage, value }) => (wrong += Number((entriesOf(storage)?.[0] ?? value) !== value)),
      );
    }
    return wrong;
  }

  expect(run()).toBe(0);
  const places = [...reached];
  expect(places.length).toBeGreaterThan(200);
  for (const passes of [0, 1, 6]) {
    for (const waiting = [...places]; waiting.length > 0;) {
      const some = waiting.filter((_, i) => i % Math.ceil(waiting.length / 8) === 0);
      traps = new Map(some.map((place) => [place, passes]));
      expect({ some, wrong: run() }).toEqual({ some, wrong: 0 });
      // One interruption may hide another. Each statement is stopped at its first run, at least.
      const done = passes === 0 ? some.filter((place) => !traps.has(place)) : some;
      expect(done).not.toEqual([]);
      for (const place of done) waiting.splice(waiting.indexOf(place), 1);
    }
  }
});

const POOLED = { env: { MDARRAY_STORAGE: '' } };

test('live arrays survive a stack overflow at every depth', () => {
  const [overflows, wrong] = inNewProcess(
    ({ MDArray }) => {
      const ones = MDArray.ones([2000]);
      const kept: [number, any][] = [];
      let [count, overflows, left] = [0, 0, 0];
      const descend = () => {
        try {
          descend();
        } catch {
          // The bottom of the stack.
        }
        if (left-- <= 0) return;
        try {
          const product = ones.mul(++count);
          if (count % 5 === 0) kept.push([count, product]);
        } catch (error) {
          if (!/call stack/.test(String(error))) throw error;
          overflows++;
        }
      };
      for (let round = 0; round < 20; round++) {
        left = 1500;
        descend();
      }
      return [overflows, kept.filter(([k, x]) => x.min() !== k || x.max() !== k).length];
    },
    { ...POOLED, flags: ['--no-concurrent-recompilation'] },
  );
  expect(overflows).toBeGreaterThan(100);
  expect(wrong).toBe(0);
});

test('live arrays survive vm timeouts, and the pool stays in use', () => {
  const outcome = inNewProcess(({ MDArray, info }) => {
    const ones = [10, 2000, 1e5].map((size) => MDArray.ones([size]));
    const kept: [number, any][] = Array(200).fill([1, ones[0]]);
    let [count, timeouts, wrong] = [0, 0, 0];
    const work = () => {
      for (;;) {
        const product = ones[++count % 3].mul(count);
        if (count % 7 === 0) kept[count % kept.length] = [count, product];
        else if (count % 7 === 1) product.dispose();
      }
    };
    const context = require('node:vm').createContext({ work });
    for (let round = 0; round < 300; round++) {
      try {
        require('node:vm').runInContext('work()', context, { timeout: 2 });
      } catch (error: any) {
        if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') timeouts++;
      }
      wrong += kept.filter(([k, x]) => x.get(0) !== k || x.get(-1) !== k).length;
    }
    return { timeouts, wrong, isEnabled: info().pool.enabled };
  }, POOLED);
  expect(outcome).toEqual({ timeouts: 300, wrong: 0, isEnabled: true });
});

test('a worker that is ended at any moment leaves the arrays of others alone', () => {
  const wrong = inNewProcess(async ({ MDArray }) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const code = `const ones = require('mdarray').MDArray.ones([3e4]);
      require('node:worker_threads').parentPort.postMessage('busy');
      for (let i = 0; ; i++) i % 50 ? ones.add(i) : ones.lazy().add(i).evalAsync();`;
    const ones = MDArray.ones([3e4]);
    const kept = [];
    for (let round = 0; round < 6; round++) {
      const worker = new Worker(code, { eval: true });
      await once(worker, 'message');
      await require('node:timers/promises').setTimeout(3 * round);
      const pending = ones.lazy().mul(round).evalAsync();
      await worker.terminate();
      kept.push(await pending);
    }
    return kept.filter((x, k) => x.min() !== k || x.max() !== k).length;
  }, POOLED);
  expect(wrong).toBe(0);
});
