// Leases cells to arrays, and takes them back as their leases end. `policy.ts` makes the decisions.
import { type Cell, Cells, LARGEST_CELL, needsBlock, type SizeClass } from './cells.js';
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
const LARGEST_CACHED_CELL = MB;
const FREE_AFTER_DISPOSAL = 256 * MB;
const IDLE_MILLISECONDS = 1000;

/**
 * What a caller will take: a cell or else an ordinary buffer; only a cell, as for another thread; or
 * only a cell that the pool already has.
 */
export type Demand = 'any' | 'cell' | 'spare';

export class Pool {
  /** While false, nothing is leased and no collection is forced. */
  isEnabled = true;
  readonly #collector: Collector;
  readonly #clock: Clock;
  readonly #source: BlockSource;
  readonly #cells: Cells;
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
  /** The size of the last cell that was not at hand. */
  #wantedBytes = 0;
  #wasActive = false;
  #isIdleTimerSet = false;

  constructor(collector: Collector, clock: Clock, source: BlockSource) {
    this.#collector = collector;
    this.#clock = clock;
    this.#source = source;
    this.#cells = new Cells(source);
    this.#leases = new Leases(collector, this.#cells);
    // No sweep yet. On a full heap, listening for the next collection would itself bring that on,
    // and so for ever, which would keep the process from ending.
    collector.onMajor(() => {
      if (this.bytes > 0) this.#awaitIdleness();
    });
  }

  get leasedBytes(): number {
    return this.#cells.leasedBytes;
  }

  get bytes(): number {
    return this.#cells.leasedBytes + this.#cells.freeBytes;
  }

  /** A cell of at least `bytes`, or undefined if the caller must do without. Throws if memory is short. */
  lease(bytes: number, demand: Demand): Lease | undefined {
    if (!this.isEnabled || bytes > LARGEST_CELL) return undefined;
    if (!this.#isInTurn) this.#beginTurn();
    const sizeClass = this.#cells.classOf(bytes);
    const charge = chargeFor(sizeClass.cellBytes);
    this.#turnBytes += charge;
    this.#chargedBytes += charge;
    // Going through every free cell first would cycle through more memory than the cache holds.
    const isDue = this.#chargedBytes >= this.#budget && sizeClass.cellBytes <= LARGEST_CACHED_CELL;
    const cell =
      (isDue ? undefined : this.#cells.take(sizeClass)) ?? this.#replenish(sizeClass, demand);
    return cell && this.#leases.begin(cell);
  }

  /** One holder lets go of `lease`, and must not use it again. */
  release(lease: Lease): void {
    if (--lease.holders > 0) return;
    if (!this.#isInTurn) this.#beginTurn();
    const { cellBytes } = lease.cell.sizeClass;
    this.#cells.free(lease.cell);
    this.#chargedBytes = Math.max(this.#chargedBytes - chargeFor(cellBytes), 0);
    if (cellBytes > MB) this.#cells.trim(FREE_AFTER_DISPOSAL);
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
    this.#cells.trim(0);
    this.#cells.dropEmptied();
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
    this.#awaitIdleness();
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
      needsCell: demand !== 'any',
      chargedBytes: this.#chargedBytes,
      budget: this.#budget,
      leasedBytes: this.#cells.leasedBytes,
      liveBytes: this.#liveBytes,
      isMarking,
      heapBytes: this.#heapBytes,
      heapLimit: this.#collector.heapLimit(),
    };
  }

  #replenish(sizeClass: SizeClass, demand: Demand): Cell | undefined {
    const { cellBytes } = sizeClass;
    this.#wantedBytes = cellBytes;
    // Only V8's own collections can then show that the heap has room again.
    if (this.#isHeapTight) this.#sweep('busy');
    let now = this.#situation(cellBytes, demand);
    if (wantsMinorCollection(now)) {
      const { turn } = now;
      const start = this.#clock.now();
      this.#collect('minor', turn);
      const [end, heapBytes] = [this.#clock.now(), this.#heapBytes];
      const [pause, period] = [end - start, end - this.#lastMinorEnd];
      const { promotedBytes } = this.#leases;
      this.#budget = nextBudget(this.#budget, { turn, pause, period, promotedBytes, heapBytes });
      this.#lastMinorEnd = end;
      now = this.#situation(cellBytes, demand);
      if (wantsMajorCollection(now)) this.#collect('major', turn);
    }
    const cell = this.#cells.takeAtLeast(sizeClass);
    if (cell || demand === 'spare' || !mayGrow(now)) return cell;
    if (needsBlock(sizeClass)) this.#cells.trim(spareBytes(now.turn, cellBytes, this.#heapBytes));
    return this.#cells.cut(sizeClass);
  }

  #collect(kind: Collection, turn: Turn): void {
    this.#leases.closeGroup();
    if (!this.#collector.collect(kind)) this.isEnabled = false;
    this.#sweep(turn, kind);
  }

  /** Takes back the cells that collections have freed, whether `forced` or V8's own. */
  #sweep(turn: Turn, forced?: Collection): void {
    const news = this.#collector.takeNews() ?? forced;
    if (news === undefined) return;
    this.#chargedBytes = 0;
    this.#heapBytes = this.#collector.heapBytes();
    this.#leases.maySplit = !this.#isHeapTight;
    if (news === 'minor' && forced !== 'major') {
      this.#leases.sweepYoung();
      this.#liveBytes = Math.min(this.#liveBytes, this.#cells.leasedBytes);
      return;
    }
    this.#leases.sweepAll();
    this.#liveBytes = this.#cells.leasedBytes;
    if (turn === 'endless') return;
    this.#cells.trim(spareBytes(turn, this.#wantedBytes, this.#heapBytes), this.#wantedBytes);
    this.#cells.dropEmptied();
  }

  #awaitIdleness(): void {
    if (this.#isIdleTimerSet) return;
    this.#clock.after(IDLE_MILLISECONDS, this.#onIdleTimer);
    this.#isIdleTimerSet = true;
  }

  readonly #onIdleTimer = (): void => {
    this.#isIdleTimerSet = false;
    if (this.#wasActive) {
      this.#wasActive = false;
      this.#awaitIdleness();
      return;
    }
    this.#lastTurnBytes = this.#wantedBytes = 0;
    this.#budget = LEAST_BUDGET;
    this.shrink();
  };
}
