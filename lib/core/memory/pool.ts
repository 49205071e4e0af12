// Leases slots to arrays, and takes them back as their leases end. `policy.ts` makes the decisions.
import { type Slot, Slots, LARGEST_SLOT, needsBlock, type SizeClass } from './slots.js';
import type { BlockSource, Clock, Collection, Collector } from './host.js';
import { type Lease, Leases } from './leases.js';
import {
  chargeFor,
  classifyTurn,
  isHeapTight,
  LEAST_BUDGET,
  mayGrow,
  nextBudget,
  type Situation,
  spareBytes,
  type Turn,
  wantsMajorCollection,
  wantsMinorCollection,
} from './policy.js';

const MB = 2 ** 20;
const LARGEST_CACHED_SLOT = MB;
const FREE_AFTER_DISPOSAL = 256 * MB;
const IDLE_MILLISECONDS = 1000;

/**
 * What a caller will take: a slot or else an ordinary buffer; only a slot, as for another thread; or
 * only a slot that the pool already has.
 */
export type Demand = 'any' | 'slot' | 'spare';

export class Pool {
  /** While false, nothing is leased and no collection is forced. */
  isEnabled = true;
  readonly #collector: Collector;
  readonly #clock: Clock;
  readonly #source: BlockSource;
  readonly #slots: Slots;
  readonly #leases: Leases;

  #budget = LEAST_BUDGET;
  #chargedBytes = 0;
  #liveBytes = 0;
  #lastMinorEnd = 0;
  /** As of the last collection, or the start of one: asking is slow. */
  #heapBytes = 0;
  #wasMarking = false;

  #isInTurn = false;
  #turnStart = 0;
  /** What this turn has asked for, and the last one that asked for anything. */
  #turnBytes = 0;
  #lastTurnBytes = 0;
  /** The size of the last slot that was not at hand. */
  #wantedBytes = 0;
  #wasActive = false;
  #isIdleTimerSet = false;

  constructor(collector: Collector, clock: Clock, source: BlockSource) {
    this.#collector = collector;
    this.#clock = clock;
    this.#source = source;
    this.#slots = new Slots(source);
    this.#leases = new Leases(collector, this.#slots);
    // No sweep yet. On a full heap, listening for the next collection would itself bring that on,
    // and so for ever, which would keep the process from ending.
    collector.onMajor(() => {
      if (this.bytes > 0) this.#startIdleTimer();
    });
  }

  get leasedBytes(): number {
    return this.#slots.leasedBytes;
  }

  get bytes(): number {
    return this.#slots.leasedBytes + this.#slots.freeBytes;
  }

  /** A slot of at least `bytes`, or undefined if the caller must do without. Throws if memory is short. */
  lease(bytes: number, demand: Demand): Lease | undefined {
    if (!this.isEnabled || bytes > LARGEST_SLOT) return undefined;
    if (!this.#isInTurn) this.#beginTurn();
    const sizeClass = this.#slots.classOf(bytes);
    const charge = chargeFor(sizeClass.slotBytes);
    this.#turnBytes += charge;
    this.#chargedBytes += charge;
    // Going through every free slot first would cycle through more memory than the cache holds.
    const isDue = this.#chargedBytes >= this.#budget && sizeClass.slotBytes <= LARGEST_CACHED_SLOT;
    const slot =
      (isDue ? undefined : this.#slots.take(sizeClass)) ?? this.#replenish(sizeClass, demand);
    return slot && this.#leases.begin(slot);
  }

  /** One holder lets go of `lease`, and must not use it again. */
  release(lease: Lease): void {
    if (--lease.holders > 0) return;
    if (!this.#isInTurn) this.#beginTurn();
    const { slotBytes } = lease.slot.sizeClass;
    this.#slots.free(lease.slot);
    this.#chargedBytes = Math.max(this.#chargedBytes - chargeFor(slotBytes), 0);
    if (slotBytes > MB) this.#slots.trim(FREE_AFTER_DISPOSAL);
  }

  /** For an allocation that has failed: gives the system all that such a collection can free. */
  reclaim(kind: Collection): void {
    if (this.isEnabled) this.#collect(kind, 'endless');
    this.shrink();
  }

  /** Gives the system all that is free after the collections that have already run. */
  shrink(): void {
    this.#sweep('busy');
    this.#leases.closeGroup();
    this.#slots.trim(0);
    this.#slots.dropEmptied();
    this.#source.releaseScratch();
  }

  #beginTurn(): void {
    this.#clock.afterTurn(this.#endTurn);
    this.#isInTurn = true;
    this.#turnStart = this.#clock.hasLoopStarted() ? this.#clock.now() : -Infinity;
    this.#sweep('busy');
  }

  readonly #endTurn = (): void => {
    this.#isInTurn = false;
    if (this.#turnBytes > 0) this.#lastTurnBytes = this.#turnBytes;
    this.#turnBytes = 0;
    this.#wasActive = true;
    this.#startIdleTimer();
  };

  get #isHeapTight(): boolean {
    return isHeapTight(this.#heapBytes, this.#collector.heapLimit());
  }

  #situation(wantedBytes: number, demand: Demand): Situation {
    const recentBytes = this.#turnBytes + this.#lastTurnBytes;
    const isMarking = this.#collector.isMarking();
    if (isMarking && !this.#wasMarking) this.#heapBytes = this.#collector.heapBytes();
    this.#wasMarking = isMarking;
    return {
      turn: classifyTurn(recentBytes, this.#clock.now() - this.#turnStart),
      recentBytes,
      hasCollected: this.#lastMinorEnd >= this.#turnStart,
      wantedBytes,
      needsSlot: demand !== 'any',
      chargedBytes: this.#chargedBytes,
      budget: this.#budget,
      leasedBytes: this.#slots.leasedBytes,
      liveBytes: this.#liveBytes,
      isMarking,
      heapBytes: this.#heapBytes,
      heapLimit: this.#collector.heapLimit(),
    };
  }

  #replenish(sizeClass: SizeClass, demand: Demand): Slot | undefined {
    const { slotBytes } = sizeClass;
    this.#wantedBytes = slotBytes;
    // Only V8's own collections can then show that the heap has room again.
    if (this.#isHeapTight) this.#sweep('busy');
    let now = this.#situation(slotBytes, demand);
    if (wantsMinorCollection(now)) {
      const { turn } = now;
      const start = this.#clock.now();
      this.#collect('minor', turn);
      const [end, heapBytes] = [this.#clock.now(), this.#heapBytes];
      const [pause, period] = [end - start, end - this.#lastMinorEnd];
      const { promotedBytes } = this.#leases;
      this.#budget = nextBudget(this.#budget, { turn, pause, period, promotedBytes, heapBytes });
      this.#lastMinorEnd = end;
      now = this.#situation(slotBytes, demand);
      if (wantsMajorCollection(now)) this.#collect('major', turn);
    }
    const slot = this.#slots.takeAtLeast(sizeClass);
    if (slot || demand === 'spare' || !mayGrow(now)) return slot;
    if (needsBlock(sizeClass)) this.#slots.trim(spareBytes(now.turn, slotBytes, this.#heapBytes));
    return this.#slots.cut(sizeClass);
  }

  #collect(kind: Collection, turn: Turn): void {
    this.#leases.closeGroup();
    if (!this.#collector.collect(kind)) this.isEnabled = false;
    this.#sweep(turn, kind);
  }

  /** Takes back the slots that collections have freed, whether `forced` or V8's own. */
  #sweep(turn: Turn, forced?: Collection): void {
    const collection = this.#collector.pollCollections() ?? forced;
    if (collection === undefined) return;
    this.#chargedBytes = 0;
    this.#heapBytes = this.#collector.heapBytes();
    this.#leases.maySplit = !this.#isHeapTight;
    if (collection === 'minor' && forced !== 'major') {
      this.#leases.sweepYoung();
      this.#liveBytes = Math.min(this.#liveBytes, this.#slots.leasedBytes);
      return;
    }
    this.#leases.sweepAll();
    this.#liveBytes = this.#slots.leasedBytes;
    if (turn === 'endless') return;
    this.#slots.trim(spareBytes(turn, this.#wantedBytes, this.#heapBytes), this.#wantedBytes);
    this.#slots.dropEmptied();
  }

  #startIdleTimer(): void {
    if (this.#isIdleTimerSet) return;
    this.#clock.after(IDLE_MILLISECONDS, this.#onIdleTimer);
    this.#isIdleTimerSet = true;
  }

  readonly #onIdleTimer = (): void => {
    this.#isIdleTimerSet = false;
    if (this.#wasActive) {
      this.#wasActive = false;
      this.#startIdleTimer();
      return;
    }
    this.#lastTurnBytes = this.#wantedBytes = 0;
    this.#budget = LEAST_BUDGET;
    this.shrink();
  };
}
