// A summary is the few sums that one native pass gives for each lane. Most statistics are a formula
// over one.
import { allocate } from '../array/create.js';
import { addon, type Kernel } from '../core/addon.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { Storage } from '../core/memory/storage.js';
import { callNative, type Strided } from '../core/native.js';
import { laneCount, type Lanes } from './lanes.js';

declare module '../core/addon.js' {
  interface Addon {
    listReductions(): string[];
    summarizeLanes: Kernel;
  }
}

/** The rows of the addon's table of reductions. */
export const REDUCTION_NAMES = addon.listReductions();

export interface SummaryKind<Summary> {
  readonly id: number;
  readonly fields: number;
  readonly read: (values: Float64Array, at: number) => Summary;
  /** Where the summary of a lone lane is received. */
  readonly slot: Strided;
}

function kind<Summary>(
  name: string,
  fields: number,
  read: SummaryKind<Summary>['read'],
): SummaryKind<Summary> {
  const storage = Storage.unpooled(name, TYPES.float64, fields);
  const slot = { storage, layout: new Layout([fields]), offset: 0 };
  return { id: REDUCTION_NAMES.indexOf(name), fields, read, slot };
}

export interface CountedSum {
  count: number;
  sum: number;
}

/** The mean is `origin + shift`, to twice the precision of one number. `m2` is Σ(x − mean)². */
export interface Spread {
  count: number;
  origin: number;
  shift: number;
  m2: number;
}

const countedSum = (v: Float64Array, at: number): CountedSum => ({ count: v[at], sum: v[at + 1] });

function spread(v: Float64Array, count: number, at: number): Spread {
  return { count, origin: v[at], shift: v[at + 1], m2: v[at + 2] };
}

const place = (v: Float64Array, at: number): { position: number; x: number; y: number } => ({
  position: v[at],
  x: v[at + 1],
  y: v[at + 2],
});

// The fields come in the order of each fold's State in native/kernels/reduce.
export const VALUES = kind('values', 2, countedSum);
export const SQUARES = kind('squares', 2, countedSum);
export const LOGARITHMS = kind('logarithms', 2, countedSum);
export const POWERS = kind('powers', 2, countedSum);
export const SPREAD = kind('spread', 4, (v, at) => spread(v, v[at], at + 1));
export const MOMENTS = kind('moments', 6, (v, at) => ({
  count: v[at],
  origin: v[at + 1],
  shift: v[at + 2],
  m2: v[at + 3],
  m3: v[at + 4],
  m4: v[at + 5],
}));

// These take pairs: an array and its partners, or the parts of a complex array.
export const PAIR_SUMS = kind('pairSums', 4, (v, at) => ({
  count: v[at],
  x: v[at + 1],
  y: v[at + 2],
  nonzero: v[at + 3],
}));
export const DISTANCES = kind('distances', 3, (v, at) => ({
  count: v[at],
  absolute: v[at + 1],
  squared: v[at + 2],
}));
/** Σw, Σwx and Σwx². */
export const WEIGHTED_SUMS = kind('weightedSums', 3, (v, at) => ({
  weight: v[at],
  first: v[at + 1],
  second: v[at + 2],
}));
/** The same, with x measured from a point near the weighted mean. */
export const WEIGHTED_MOMENTS = kind('weightedMoments', 5, (v, at) =>
  WEIGHTED_SUMS.read(v, at + 2),
);
export const COMOMENTS = kind('comoments', 8, (v, at) => ({
  count: v[at],
  x: spread(v, v[at], at + 1),
  y: spread(v, v[at], at + 4),
  xy: v[at + 7],
}));
export const LEAST_PAIR = kind('leastPair', 3, place);
export const GREATEST_PAIR = kind('greatestPair', 3, place);

export interface SummaryOptions {
  /** The second of each pair, with lanes on the same axes; by default the array itself. */
  partners?: Strided;
  /** The part of each lane that counts, and where it begins among the partners. */
  start?: number;
  partnerStart?: number;
  length?: number;
  /** For {@link POWERS}, which sums (x − centre)^exponent. */
  exponent?: number;
  centre?: number;
}

/** Makes one pass over `array`, and returns a function that gives the summary of each lane. */
export function summarize<Summary>(
  operation: string,
  { id, fields, read, slot }: SummaryKind<Summary>,
  array: Strided,
  lanes: Lanes,
  options: SummaryOptions = {},
): (lane: number) => Summary {
  const { partners = array, start = 0, partnerStart = start, length = lanes.length } = options;
  const count = laneCount(lanes);
  const out: Strided =
    count === 1 ? slot : allocate(operation, TYPES.float64, new Layout([count, fields]));
  callNative(
    operation,
    addon.summarizeLanes,
    id,
    Number(lanes.skipNaN),
    lanes.axisBits,
    start,
    partnerStart,
    length,
    options.exponent ?? 0,
    options.centre ?? 0,
    out,
    array,
    partners,
  );
  const values = out.storage.entries(operation) as Float64Array;
  if (count !== 1) return (lane) => read(values, lane * fields);
  const only = read(values, 0);
  return () => only;
}
