// The pool's decisions, with no V8: the pure functions, and then a pool on stand-ins.
import type { Lease } from '../../../lib/core/memory/leases';
import {
  classifyTurn,
  mayGrow,
  nextBudget,
  type Situation,
  wantsMajorCollection,
  wantsMinorCollection,
} from '../../../lib/core/memory/policy';
import { Pool } from '../../../lib/core/memory/pool';
import { FakeClock, FakeCollector, fakeSource, MB } from './fakes';

const situation = (changes: Partial<Situation>): Situation => ({
  turn: 'busy',
  recentBytes: 1000 * MB,
  hasCollected: true,
  wantedBytes: MB,
  needsSlot: false,
  chargedBytes: 8 * MB,
  budget: 8 * MB,
  leasedBytes: 100 * MB,
  liveBytes: 0,
  isMarking: false,
  heapBytes: 300 * MB,
  heapLimit: 4096 * MB,
  ...changes,
});

test.each([
  [MB, 5, 'short'],
  [MB, Infinity, 'short'],
  [1000 * MB, 200, 'busy'],
  [1000 * MB, 5000, 'endless'],
  [1000 * MB, Infinity, 'endless'],
])('a turn that has leased %i bytes in %d ms is %s', (bytes, milliseconds, turn) => {
  expect(classifyTurn(bytes, milliseconds)).toBe(turn);
});

test.each([
  [{ turn: 'short' }, false, false],
  [{ turn: 'short', leasedBytes: MB }, false, true],
  [{ turn: 'short', needsSlot: true }, true, true],
  [{ turn: 'busy' }, true, true],
  [{ turn: 'busy', recentBytes: 20 * MB }, false, true],
  [{ turn: 'busy', recentBytes: 20 * MB, hasCollected: false }, true, true],
  [{ turn: 'busy', recentBytes: 80 * MB, chargedBytes: 32 * MB }, true, true],
  [{ turn: 'busy', chargedBytes: MB }, false, true],
  [{ turn: 'busy', isMarking: true }, false, false],
  [{ turn: 'busy', isMarking: true, heapBytes: 5 * MB }, true, true],
  [{ turn: 'busy', isMarking: true, wantedBytes: 80 * MB, chargedBytes: 160 * MB }, false, true],
  [{ turn: 'busy', isMarking: true, needsSlot: true }, false, true],
  [{ turn: 'endless', heapLimit: 400 * MB }, false, false],
  [{ turn: 'endless', isMarking: true }, true, true],
] as const)('with %j, a minor collection is %s and growth is %s', (changes, collects, grows) => {
  const now = situation(changes);
  expect([wantsMinorCollection(now), mayGrow(now)]).toEqual([collects, grows]);
});

test.each([
  ['an endless turn with many survivors', { turn: 'endless' }, 4 * MB, true],
  ['a busy turn, whatever survives', { leasedBytes: 2 ** 40 }, 4 * MB, false],
  ['a short turn, whatever survives', { turn: 'short', leasedBytes: 2 ** 40 }, 4 * MB, false],
  ['survivors that are few beside the heap', { turn: 'endless' }, 300 * MB, false],
  ['or beside what lives', { turn: 'endless', liveBytes: 1e9, leasedBytes: 1.2e9 }, 4 * MB, false],
  ["a loop's last two results", { turn: 'endless', wantedBytes: 50 * MB }, 4 * MB, false],
] as const)('a major collection for %s', (_, changes, heapBytes, isWanted) => {
  expect(wantsMajorCollection(situation({ ...changes, heapBytes }))).toBe(isWanted);
});

test.each([
  ['quick collections', { pause: 0.05, period: 0.1 }, 8],
  ['slow but rare ones', { pause: 5, period: 100 }, 8],
  ['slower, frequent ones', { pause: 0.25, period: 1 }, 16],
  ['very slow, frequent ones', { pause: 50, period: 100, turn: 'endless' }, 32],
  ['many survivors in a busy turn', { promotedBytes: 8 * MB }, 25],
  ['the same beside a small heap', { promotedBytes: 8 * MB, heapBytes: 10 * MB }, 8],
  ['many survivors in an endless turn', { promotedBytes: 8 * MB, turn: 'endless' }, 300],
] as const)('after %s, the budget settles from either side', (_, changes, megabytes) => {
  const last = {
    turn: 'busy',
    pause: 0,
    period: 1,
    promotedBytes: 0,
    heapBytes: 300 * MB,
  } as const;
  for (let budget of [8 * MB, 500 * MB]) {
    for (let i = 0; i < 100; i++) budget = nextBudget(budget, { ...last, ...changes });
    expect(budget).toBe(megabytes * MB);
  }
});

describe('a pool', () => {
  function setUp() {
    const live: Lease[] = [];
    const [collector, clock] = [new FakeCollector(() => live), new FakeClock()];
    const pool = new Pool(collector, clock, fakeSource);
    /** Leases `count` arrays, and keeps the latest `kept`. Returns how many got a slot. */
    const work = (count: number, kept = 0) => {
      let pooled = 0;
      for (let i = 0; i < count; i++) {
        const lease = pool.lease(MB, 'any');
        if (lease) pooled++;
        if (lease && live.push(lease) > kept) live.shift();
      }
      return pooled;
    };
    return { pool, collector, clock, live, work };
  }

  test('forces nothing in short turns, and stays small', () => {
    const { pool, collector, clock, work } = setUp();
    for (let turn = 0; turn < 200; turn++) {
      work(2, 50);
      clock.endTurn();
      clock.fireTimers();
    }
    expect(collector.forced).toEqual([]);
    expect(pool.bytes).toBe(8 * MB);
  });

  test("reuses in short turns what V8's own minor collections free", () => {
    const { collector, clock, work } = setUp();
    for (let turn = 0; turn < 50; turn++) {
      expect(work(2)).toBe(2);
      clock.endTurn();
      collector.run('minor');
    }
  });

  test("in busy turns forces only minor collections, and shrinks after V8's major one", () => {
    const { pool, collector, clock, work } = setUp();
    expect(work(300, 30)).toBe(300);
    clock.endTurn();
    expect(new Set(collector.forced)).toEqual(new Set(['minor']));
    expect(pool.bytes).toBeGreaterThan(150 * MB);
    collector.run('major');
    work(1, 30);
    expect(pool.leasedBytes).toBe(31 * MB);
    expect(pool.bytes).toBeLessThanOrEqual(47 * MB);
  });

  test('neither collects nor grows while V8 marks', () => {
    const { pool, collector, work } = setUp();
    collector.marking = true;
    collector.heapBytes = () => 300 * MB;
    work(300);
    expect(collector.forced).toEqual([]);
    expect(pool.bytes).toBeLessThanOrEqual(8 * MB);
  });

  test('leaves the sweep after a major collection to a timer, which cannot keep a process alive', () => {
    const { pool, collector, clock, work } = setUp();
    work(4);
    clock.endTurn();
    for (let i = 0; i < 2; i++) clock.fireTimers();
    collector.run('major');
    collector.announceMajor();
    expect(pool.bytes).toBe(4 * MB);
    clock.fireTimers();
    expect(pool.bytes).toBe(0);
  });

  test('has flat memory in a turn that never ends', () => {
    const { pool, clock, work } = setUp();
    work(1);
    clock.time = 5000;
    for (let round = 0; round < 20; round++) {
      expect(work(100, 30)).toBe(100);
      // What lives, what may die old, and the largest budget.
      expect(pool.bytes).toBeLessThan((30 + 48 + 64) * MB);
    }
  });

  test('gives all that is free back when idle, with no collection', () => {
    const { pool, collector, clock, live, work } = setUp();
    work(6, 6);
    // The first two share a block.
    for (const lease of live.splice(2)) pool.release(lease);
    clock.endTurn();
    clock.fireTimers();
    expect(pool.bytes).toBe(6 * MB);
    clock.fireTimers();
    expect([pool.bytes, collector.forced]).toEqual([2 * MB, []]);
  });
});
