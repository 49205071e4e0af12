// Work on this thread as generators, so that one text serves both the plain and the async methods.
import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers';
import { type Signal, throwIfAborted } from './signal.js';

/** Work that yields wherever it can be paused. */
export type Steps<Result> = Generator<void, Result, void>;

const TURN_MILLISECONDS = 2;

/** Works until `deadline` at most, and returns whether it has finished. */
type Advance = (deadline: number) => boolean;

// Work that has not begun has a list of its own, and the rest takes turns. So short work never waits
// for long work to end.
const fresh = new Set<Advance>();
const begun = new Set<Advance>();
let isScheduled = false;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function schedule(): void {
  if (isScheduled || fresh.size + begun.size === 0) return;
  setImmediate(takeTurn);
  isScheduled = true;
}

/** All the work in a list shares one allowance of time, or the turns of many calls would add up. */
function takeTurn(): void {
  isScheduled = false;
  for (const waiting of [begun, fresh]) {
    const deadline = performance.now() + TURN_MILLISECONDS;
    for (const advance of waiting) {
      waiting.delete(advance);
      if (!advance(deadline)) begun.add(advance);
      if (performance.now() >= deadline) break;
    }
  }
  schedule();
}

/** Does a little in each later turn of the event loop. */
export function inTurns<Result>(steps: Steps<Result>, signal: Signal): Promise<Result> {
  return new Promise((resolve, reject) => {
    fresh.add((deadline) => {
      try {
        throwIfAborted(signal);
        let step = steps.next();
        while (!step.done && performance.now() < deadline) step = steps.next();
        if (step.done) resolve(step.value);
        return step.done === true;
      } catch (error) {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- Passed on.
        reject(error);
        return true;
      }
    });
    schedule();
  });
}

/** {@link inTurns}, but the first step is taken now, which is all that small work needs. */
export async function nowAndInTurns<Result>(steps: Steps<Result>, signal: Signal): Promise<Result> {
  const first = steps.next();
  return first.done ? first.value : inTurns(steps, signal);
}
