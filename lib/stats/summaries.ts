// A summary is the few sums that one native pass gives for each lane. Most statistics are a formula
// over one. Where plain sums would leave the range, the values are measured in units of 2^`unit`;
// else `unit` is 0.
import { addon } from '../core/addon.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { Storage } from '../core/memory/storage.js';
import type { Strided } from '../core/native.js';
import { timesPowerOfTwo, Unbounded } from '../core/unbounded.js';
import {
  inOneUnit,
  inOwnUnits,
  powerSum,
  type Rescaling,
  weightedMoments,
  weightedSums,
  withHeadroom,
} from './rescaling.js';

declare module '../core/addon.js' {
  interface Addon {
    listReductions(): string[];
  }
}

/** The rows of the addon's table of reductions. */
export const REDUCTION_NAMES = addon.listReductions();

export interface SummaryKind<Summary> {
  readonly id: number;
  readonly fields: number;
  readonly read: (values: Float64Array, at: number, units: Float64Array) => Summary;
  /** Where the summary of a lone lane is received. */
  readonly slot: Strided;
  /** The fields that must be in range, and how a lane is summarized when one is not. */
  readonly watched: readonly number[];
  readonly rescaling: Rescaling | undefined;
}

function kind<Summary>(
  name: string,
  fields: number,
  read: SummaryKind<Summary>['read'],
  watched: readonly number[] = [],
  rescaling?: Rescaling,
): SummaryKind<Summary> {
  const storage = Storage.unpooled(name, TYPES.float64, fields);
  const slot = { storage, layout: new Layout([fields]), offset: 0 };
  return { id: REDUCTION_NAMES.indexOf(name), fields, read, slot, watched, rescaling };
}

/** The sum is `sum` · 2^`unit`. */
export interface CountedSum {
  count: number;
  sum: number;
  unit: number;
}

/** The mean is `origin + shift`, to twice the precision of one number. `m2` is Σ(x − mean)². */
export interface Spread {
  count: number;
  origin: number;
  shift: number;
  m2: number;
  unit: number;
}

export const total = ({ sum, unit }: CountedSum): number => timesPowerOfTwo(sum, unit);
export const average = ({ count, sum, unit }: CountedSum): number =>
  timesPowerOfTwo(sum / count, unit);

/** Σ(x − mean)², whatever its size. */
export const squaredDeviations = ({ m2, unit }: Spread): Unbounded => new Unbounded(m2, 2 * unit);

/** Reads a sum of terms of the given degree in the unit. */
function countedSum(degree: number): SummaryKind<CountedSum>['read'] {
  return (v, at, units) => ({ count: v[at], sum: v[at + 1], unit: degree * units[0] });
}

function spread(v: Float64Array, count: number, at: number, unit: number): Spread {
  return { count, origin: v[at], shift: v[at + 1], m2: v[at + 2], unit };
}

const place = (v: Float64Array, at: number): { position: number; x: number; y: number } => ({
  position: v[at],
  x: v[at + 1],
  y: v[at + 2],
});

// The fields come in the order of each fold's State in native/kernels/reduce.
export const VALUES = kind('values', 2, countedSum(1), [1], withHeadroom);
export const SQUARES = kind('squares', 2, countedSum(2), [1], inOwnUnits);
export const LOGARITHMS = kind('logarithms', 2, countedSum(1));
export const POWERS = kind('powers', 2, countedSum(1), [1], powerSum);
export const SPREAD = kind(
  'spread',
  4,
  (v, at, units) => spread(v, v[at], at + 1, units[0]),
  [3],
  inOwnUnits,
);
export const MOMENTS = kind(
  'moments',
  6,
  (v, at, units) => ({
    count: v[at],
    origin: v[at + 1],
    shift: v[at + 2],
    m2: v[at + 3],
    m3: v[at + 4],
    m4: v[at + 5],
    unit: units[0],
  }),
  [3, 5],
  inOwnUnits,
);

// These take pairs: an array and its partners, or the parts of a complex array.
export const PAIR_COUNTS = kind('pairSums', 4, (v, at) => ({ count: v[at], nonzero: v[at + 3] }));
export const PAIR_SUMS = kind(
  'pairSums',
  4,
  (v, at, units): CountedSum[] => [
    { count: v[at], sum: v[at + 1], unit: units[0] },
    { count: v[at], sum: v[at + 2], unit: units[1] },
  ],
  [1, 2],
  withHeadroom,
);
export const DISTANCES = kind(
  'distances',
  3,
  (v, at, units) => ({ count: v[at], absolute: v[at + 1], squared: v[at + 2], unit: units[0] }),
  [1, 2],
  inOneUnit,
);
/** Σw, Σwx and Σwx². */
export const WEIGHTED_SUMS = kind(
  'weightedSums',
  3,
  (v, at, units) => ({
    weight: new Unbounded(v[at], units[0]),
    first: new Unbounded(v[at + 1], units[1]),
    second: new Unbounded(v[at + 2], units[2]),
  }),
  [0, 1, 2],
  weightedSums,
);
/** The same, where only Σw and Σwx are wanted. */
export const WEIGHTED_TOTAL = { ...WEIGHTED_SUMS, watched: [0, 1] };
/** The same, with x measured from a point near the weighted mean. */
export const WEIGHTED_MOMENTS = kind(
  'weightedMoments',
  5,
  (v, at, units) => WEIGHTED_SUMS.read(v, at + 2, units),
  [2, 4],
  weightedMoments,
);
/** `xy` is in the product of the two sides' units. */
export const COMOMENTS = kind(
  'comoments',
  8,
  (v, at, units) => ({
    count: v[at],
    x: spread(v, v[at], at + 1, units[0]),
    y: spread(v, v[at], at + 4, units[1]),
    xy: v[at + 7],
  }),
  [3, 6],
  inOwnUnits,
);
/** The same, where only `xy` is wanted. */
export const CROSS_PRODUCTS = { ...COMOMENTS, watched: [7] };
export const LEAST_PAIR = kind('leastPair', 3, place);
export const GREATEST_PAIR = kind('greatestPair', 3, place);
