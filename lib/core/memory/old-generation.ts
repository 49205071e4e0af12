// The limit of V8's old generation, which is what ends a process. V8 reports only its sum with
// the young generation, which may be the greater part.
import { totalmem } from 'node:os';
import { resourceLimits } from 'node:worker_threads';

const MB = 2 ** 20;
const SEMI_SPACES = 3;

// What V8 gives the young generation when nothing is set never passes either of these.
const MOST_YOUNG_BYTES = 192 * MB;
const MOST_YOUNG_SHARE = 1 / 8;

// Read at once, as a program may change them for its children.
const FLAGS = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ').replaceAll('_', '-');

/** The number that a flag was last given, or 0. */
function flag(name: string): number {
  const settings = FLAGS.matchAll(new RegExp(`(?:^|[\\s"])--?${name}[= ]"?([\\d.]+)`, 'g'));
  return Number([...settings].at(-1)?.[1] ?? 0);
}

/** V8 rounds a semi-space up to a power of two. */
const youngBytes = (semiSpaceMb: number): number =>
  SEMI_SPACES * MB * 2 ** Math.max(Math.ceil(Math.log2(semiSpaceMb)), 0);

/** The memory of the machine, or of the container if that is less. */
export const machineBytes = (): number =>
  Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** The old generation's part of `heapLimit`. Where it cannot be known, a little less. */
export function oldGenerationLimit(heapLimit: number): number {
  const share = flag('max-old-space-size-percentage') / 100;
  const stated = share * machineBytes() || flag('max-old-space-size') * MB;
  if (stated > 0 && stated < heapLimit) return stated;

  const { maxYoungGenerationSizeMb = 0, maxOldGenerationSizeMb = Infinity } = resourceLimits;
  const semiSpaceMb = flag('max-semi-space-size') || maxYoungGenerationSizeMb / SEMI_SPACES;
  const young =
    semiSpaceMb > 0
      ? youngBytes(semiSpaceMb)
      : Math.min(MOST_YOUNG_BYTES, heapLimit * MOST_YOUNG_SHARE);
  const old = young < heapLimit ? heapLimit - young : heapLimit * (1 - MOST_YOUNG_SHARE);
  // A worker with its own execArgv does not see the flags of the process, which bind it too.
  return Math.min(old, maxOldGenerationSizeMb * MB);
}
