// When the pool collects, grows and shrinks. These are pure functions of the figures given.

const MB = 2 ** 20;

// The budget is what may be leased between minor collections: little enough to stay in the cache,
// and more only where collections take over their share of the time.
export const LEAST_BUDGET = 8 * MB;
const MOST_BUDGET = 32 * MB;
const COLLECTION_SHARE = 0.1;
// What a byte that grows old comes to cost in major collections.
const MILLISECONDS_PER_OLD_BYTE = 0.25 / MB;

// Tiny arrays count for this much, or their owners would grow old before the budget ran out.
const LEAST_CHARGE = 512;
const SMALLEST_BULKY = 2 ** 16;

// No server answers a request this slowly and still minds a pause.
const ENDLESS_MILLISECONDS = 1000;

// V8 marks about a megabyte in a millisecond.
const QUICKLY_MARKED_HEAP = 20 * MB;

const TIGHT_HEAP_SHARE = 2 / 3;

// Enough for work on small arrays to live on what V8's own collections free.
const GROWTH_IN_SHORT_TURNS = 8 * MB;

// How much may have died old before a major collection is worth its cost, which grows with the heap.
const LEAST_OLD_GARBAGE = 48 * MB;
// A major collection makes a loop's last result and its present one old. If those two were enough
// to bring on the next, the collections would never end.
const RESULTS_OF_A_LOOP = 2.5;
const MOST_RESULT_BYTES = 384 * MB;

/**
 * What the present turn of the event loop is like.
 * - `short`: it has leased little, as when a server answers a request. V8 is left alone.
 * - `busy`: it has leased enough to gain from minor collections, but a long pause would be felt.
 * - `endless`: a computation that does not yield, for which only speed and memory count.
 */
export type Turn = 'short' | 'busy' | 'endless';

export interface Situation {
  readonly turn: Turn;
  /** What this turn and the one before have asked for, and whether this one has collected. */
  readonly recentBytes: number;
  readonly hasCollected: boolean;
  /** The size of the slot that is wanted. */
  readonly wantedBytes: number;
  /** An ordinary buffer would not serve. */
  readonly needsSlot: boolean;
  /** What has been leased since the last collection, and how much may be. */
  readonly chargedBytes: number;
  readonly budget: number;
  /** What is leased now, and the least that has been since the last major collection. */
  readonly leasedBytes: number;
  readonly liveBytes: number;
  /** See `Collector.isMarking`. */
  readonly isMarking: boolean;
  readonly heapBytes: number;
  readonly heapLimit: number;
}

/** What a slot counts for against the budget. */
export function chargeFor(slotBytes: number): number {
  return Math.max(slotBytes, LEAST_CHARGE);
}

/**
 * `recentBytes` takes in the turn before, so that a loop which yields now and then does not start
 * afresh each time. `milliseconds` is the turn's age: infinite before the event loop has started.
 */
export function classifyTurn(recentBytes: number, milliseconds: number): Turn {
  if (recentBytes < LEAST_BUDGET) return 'short';
  return milliseconds < ENDLESS_MILLISECONDS ? 'busy' : 'endless';
}

/**
 * Near the heap's limit every collection is a major one, and V8 gives up after a few in a row. The
 * pool then keeps out of the way, as its records take room there too.
 */
export function isHeapTight(heapBytes: number, heapLimit: number): boolean {
  return heapBytes > TIGHT_HEAP_SHARE * heapLimit;
}

function risksLongPause(now: Situation): boolean {
  return now.isMarking && now.heapBytes > QUICKLY_MARKED_HEAP;
}

export function wantsMinorCollection(now: Situation): boolean {
  if (now.chargedBytes < now.budget || isHeapTight(now.heapBytes, now.heapLimit)) return false;
  if (now.turn === 'endless') return true;
  if (risksLongPause(now) || (now.turn === 'short' && !now.needsSlot)) return false;
  // Two collections make a request's variables old, and with them the arrays that they hold last.
  // So in a modest turn, the second comes no sooner than V8 would run it for ordinary buffers.
  const isModest = now.recentBytes < 4 * MOST_BUDGET && now.wantedBytes >= SMALLEST_BULKY;
  return !(isModest && now.hasCollected) || now.chargedBytes >= MOST_BUDGET;
}

/** Asked right after a minor collection, when all that is still leased has survived one. */
export function wantsMajorCollection(now: Situation): boolean {
  if (isHeapTight(now.heapBytes, now.heapLimit)) return false;
  const results = resultBytes(now.wantedBytes);
  const tolerated = Math.max(LEAST_OLD_GARBAGE, results, now.liveBytes / 2, 2 * now.heapBytes);
  return now.turn === 'endless' && now.leasedBytes - now.liveBytes > tolerated;
}

/** Whether to cut a new slot, rather than leave the array to an ordinary buffer that V8 manages. */
export function mayGrow(now: Situation): boolean {
  if (now.needsSlot) return true;
  if (isHeapTight(now.heapBytes, now.heapLimit)) return false;
  if (now.turn === 'endless') return true;
  if (now.turn === 'busy') {
    // Large ordinary buffers would start the next major collection as soon as this one ended.
    const bearable = Math.max(now.budget, resultBytes(now.wantedBytes));
    return !risksLongPause(now) || now.chargedBytes < bearable;
  }
  return now.leasedBytes + now.wantedBytes - now.liveBytes <= GROWTH_IN_SHORT_TURNS;
}

/** What is known of a minor collection. Times are in milliseconds. */
export interface MinorCollection {
  readonly turn: Turn;
  readonly pause: number;
  /** Since the end of the one before. */
  readonly period: number;
  /** The leases that it made old, which only a major collection can now end. */
  readonly promotedBytes: number;
  readonly heapBytes: number;
}

/** The budget moves by small steps, so that no one collection decides it. */
export function nextBudget(budget: number, last: MinorCollection): number {
  const allowed = COLLECTION_SHARE * last.period;
  let goal = LEAST_BUDGET;
  if (last.promotedBytes * MILLISECONDS_PER_OLD_BYTE > allowed) {
    // Results that are kept for a while die young if the budget outlasts them.
    goal = Math.max(2 * MOST_BUDGET, last.heapBytes);
  } else if (last.pause > allowed) {
    // Pauses cost in inverse proportion to the budget, and cache misses in proportion to it.
    goal = MOST_BUDGET * Math.sqrt(Math.min(last.pause, 1));
  }
  // In a server it must stay small beside all else that the process holds.
  if (last.turn !== 'endless') goal = Math.min(goal, MOST_BUDGET, last.heapBytes / 12);
  return Math.min(Math.max(goal, 0.95 * budget, LEAST_BUDGET), 1.25 * budget);
}

/**
 * How much may stay free for work on slots of `slotBytes`. V8 times its major collections by new
 * memory, which is all that it sees. So each free byte raises the peak, but also puts off the next
 * collection, which is worth more beside a large heap.
 */
export function spareBytes(turn: Turn, slotBytes: number, heapBytes: number): number {
  const least = turn === 'endless' ? 2 * MOST_BUDGET : 2 * LEAST_BUDGET;
  // A large heap takes long to mark, and one more of a loop's results grows old meanwhile.
  const results = resultBytes(slotBytes) + Math.min(slotBytes, heapBytes / 4);
  return Math.max(least, results, heapBytes / 4);
}

function resultBytes(slotBytes: number): number {
  return Math.min(RESULTS_OF_A_LOOP * slotBytes, MOST_RESULT_BYTES);
}
