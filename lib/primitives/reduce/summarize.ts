// Gets the summaries of lanes: from one native pass, and again for a lane whose sums left the range.
import { allocate } from '../../core/create.js';
import { native } from '../../core/contract/calls.js';
import type { Reduction } from '../../core/contract/constants.js';
import { TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';
import { isWellInRange } from '../../core/unbounded.js';
import { laneCount, type Lanes, oneLane } from './lanes.js';
import { readLane, type Rescaled, withoutNaN } from './rescaling.js';
import type { SummaryKind } from './summaries.js';

export interface SummaryOptions {
  /** The second of each pair, with lanes on the same axes; by default the array itself. */
  partners?: Strided;
  /** The part of each lane that counts, and where it begins among the partners. */
  start?: number;
  partnerStart?: number;
  length?: number;
  /** For `POWERS`, which sums (x − centre)^exponent. */
  exponent?: number;
  centre?: number;
}

const UNIT_COUNT = 3;
const NO_UNITS = new Float64Array(UNIT_COUNT);

/** Returns whether a step overflowed or underflowed, in any lane. */
function foldInto(
  operation: string,
  reduction: Reduction,
  out: Strided,
  array: Strided,
  lanes: Lanes,
  options: SummaryOptions,
): boolean {
  const { partners = array, start = 0, partnerStart = start, length = lanes.length } = options;
  const { exponent = 0, centre = 0 } = options;
  const { skipNaN, axisBits: axes } = lanes;
  // prettier-ignore
  return native.summarizeLanes(operation, {
    reduction, skipNaN, axes, start, partnerStart, length, exponent, centre, out, array, partners,
  });
}

function vectorOver(values: Float64Array): Strided {
  const storage = Storage.over(TYPES.float64, values);
  return { storage, layout: new Layout([values.length]), offset: 0 };
}

function rescaledLane(
  operation: string,
  { reduction, slot, rescaling }: SummaryKind<unknown>,
  array: Strided,
  lanes: Lanes,
  options: SummaryOptions,
  lane: number,
): Rescaled {
  const { partners = array, start = 0, partnerStart = start, length = lanes.length } = options;
  let x = readLane(operation, array, lanes, lane, { start, length, part: 0 });
  let y = readLane(operation, partners, lanes, lane, { start: partnerStart, length, part: 1 });
  if (lanes.skipNaN) [x, y] = withoutNaN(x, y);
  const whole = oneLane(x.length, false);
  return rescaling!({ x, y, exponent: options.exponent ?? 0, centre: options.centre ?? 0 }, () => {
    foldInto(operation, reduction, slot, vectorOver(x), whole, { partners: vectorOver(y) });
    return slot.storage.entries(operation) as Float64Array;
  });
}

/** Zero, infinity and NaN come from the data themselves, unless a step has left the range. */
function isSound(sum: number, hasLeftRange: boolean): boolean {
  return isWellInRange(sum) || (!hasLeftRange && (sum === 0 || !Number.isFinite(sum)));
}

/** Returns a function that gives the summary of each lane of `array`. */
export function summarize<Summary>(
  operation: string,
  kind: SummaryKind<Summary>,
  array: Strided,
  lanes: Lanes,
  options: SummaryOptions = {},
): (lane: number) => Summary {
  const { reduction, fields, read, slot, watched } = kind;
  const count = laneCount(lanes);
  const out: Strided =
    count === 1 ? slot : allocate(operation, TYPES.float64, new Layout([count, fields]));
  const hasLeftRange = foldInto(operation, reduction, out, array, lanes, options);
  const values = out.storage.entries(operation) as Float64Array;
  let units: Float64Array | undefined;
  for (let lane = 0, at = 0; lane < count; lane++, at += fields) {
    let sound = 0;
    while (sound < watched.length && isSound(values[at + watched[sound]], hasLeftRange)) sound++;
    if (sound === watched.length) continue;
    const rescaled = rescaledLane(operation, kind, array, lanes, options, lane);
    values.set(rescaled.fields, at);
    (units ??= new Float64Array(UNIT_COUNT * count)).set(rescaled.units, UNIT_COUNT * lane);
  }
  if (count !== 1) {
    return (lane) => read(values, lane * fields, units?.subarray(UNIT_COUNT * lane) ?? NO_UNITS);
  }
  const only = read(values, 0, units ?? NO_UNITS);
  return () => only;
}
