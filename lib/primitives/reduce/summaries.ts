// A summary is the few sums that one native pass gives for each lane. Most statistics are a formula
// over one. Where plain sums would leave the range, the values are measured in units of 2^`unit`;
// else `unit` is 0.
import {
  ComomentFields,
  DistanceFields,
  MomentFields,
  PairSumFields,
  PlaceFields,
  type Reduction,
  SpreadFields,
  SumFields,
  WeightedMomentFields,
  WeightedSumFields,
} from '../../core/contract/constants.js';
import { TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { Storage } from '../../core/memory/storage.js';
import type { Strided } from '../../core/native.js';
import { timesPowerOfTwo, Unbounded } from '../../core/unbounded.js';
import {
  inOneUnit,
  inOwnUnits,
  powerSum,
  type Rescaling,
  weightedMoments,
  weightedSums,
  withHeadroom,
} from './rescaling.js';

export interface SummaryKind<Summary> {
  readonly reduction: Reduction;
  readonly fields: number;
  readonly read: (values: Float64Array, at: number, units: Float64Array) => Summary;
  /** Where the summary of a lone lane is received. */
  readonly slot: Strided;
  /** The fields that must be in range, and how a lane is summarized when one is not. */
  readonly watched: readonly number[];
  readonly rescaling: Rescaling | undefined;
}

function kind<Summary>(
  reduction: Reduction,
  { length: fields }: { length: number },
  read: SummaryKind<Summary>['read'],
  watched: readonly number[] = [],
  rescaling?: Rescaling,
): SummaryKind<Summary> {
  const storage = Storage.unpooled(reduction, TYPES.float64, fields);
  const slot = { storage, layout: new Layout([fields]), offset: 0 };
  return { reduction, fields, read, slot, watched, rescaling };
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

/** `m3` and `m4` are the sums of those powers of the deviations from the mean. */
export interface CentralMoments extends Spread {
  m3: number;
  m4: number;
}

export const total = ({ sum, unit }: CountedSum): number => timesPowerOfTwo(sum, unit);
export const average = ({ count, sum, unit }: CountedSum): number =>
  timesPowerOfTwo(sum / count, unit);

/** Σ(x − mean)², whatever its size. */
export const squaredDeviations = ({ m2, unit }: Spread): Unbounded => new Unbounded(m2, 2 * unit);

/** Reads a sum of terms of the given degree in the unit. */
function countedSum(degree: number): SummaryKind<CountedSum>['read'] {
  const { count, sum } = SumFields;
  return (v, at, units) => ({ count: v[at + count], sum: v[at + sum], unit: degree * units[0] });
}

const place = (v: Float64Array, at: number): { position: number; x: number; y: number } => ({
  position: v[at + PlaceFields.position],
  x: v[at + PlaceFields.x],
  y: v[at + PlaceFields.y],
});

export const VALUES = kind('values', SumFields, countedSum(1), [SumFields.sum], withHeadroom);
export const SQUARES = kind('squares', SumFields, countedSum(2), [SumFields.sum], inOwnUnits);
export const LOGARITHMS = kind('logarithms', SumFields, countedSum(1));
export const POWERS = kind('powers', SumFields, countedSum(1), [SumFields.sum], powerSum);
export const SPREAD = kind(
  'spread',
  SpreadFields,
  (v, at, units): Spread => ({
    count: v[at + SpreadFields.count],
    origin: v[at + SpreadFields.origin],
    shift: v[at + SpreadFields.shift],
    m2: v[at + SpreadFields.m2],
    unit: units[0],
  }),
  [SpreadFields.m2],
  inOwnUnits,
);
export const MOMENTS = kind(
  'moments',
  MomentFields,
  (v, at, units): CentralMoments => ({
    count: v[at + MomentFields.count],
    origin: v[at + MomentFields.origin],
    shift: v[at + MomentFields.shift],
    m2: v[at + MomentFields.m2],
    m3: v[at + MomentFields.m3],
    m4: v[at + MomentFields.m4],
    unit: units[0],
  }),
  [MomentFields.m2, MomentFields.m4],
  inOwnUnits,
);

// These take pairs: an array and its partners, or the parts of a complex array.
export const PAIR_COUNTS = kind('pairSums', PairSumFields, (v, at) => ({
  count: v[at + PairSumFields.count],
  nonzero: v[at + PairSumFields.nonzero],
}));
export const PAIR_SUMS = kind(
  'pairSums',
  PairSumFields,
  (v, at, units): CountedSum[] => [
    { count: v[at + PairSumFields.count], sum: v[at + PairSumFields.x], unit: units[0] },
    { count: v[at + PairSumFields.count], sum: v[at + PairSumFields.y], unit: units[1] },
  ],
  [PairSumFields.x, PairSumFields.y],
  withHeadroom,
);
export const DISTANCES = kind(
  'distances',
  DistanceFields,
  (v, at, units) => ({
    count: v[at + DistanceFields.count],
    absolute: v[at + DistanceFields.absolute],
    squared: v[at + DistanceFields.squared],
    unit: units[0],
  }),
  [DistanceFields.absolute, DistanceFields.squared],
  inOneUnit,
);

/** Reads Σw, Σwx and Σwx². */
function weighted({ weight, first, second }: Record<'weight' | 'first' | 'second', number>) {
  return (v: Float64Array, at: number, units: Float64Array) => ({
    weight: new Unbounded(v[at + weight], units[0]),
    first: new Unbounded(v[at + first], units[1]),
    second: new Unbounded(v[at + second], units[2]),
  });
}

export const WEIGHTED_SUMS = kind(
  'weightedSums',
  WeightedSumFields,
  weighted(WeightedSumFields),
  [WeightedSumFields.weight, WeightedSumFields.first, WeightedSumFields.second],
  weightedSums,
);
/** The same, where only Σw and Σwx are wanted. */
export const WEIGHTED_TOTAL = {
  ...WEIGHTED_SUMS,
  watched: [WeightedSumFields.weight, WeightedSumFields.first],
};
/** The same, with x measured from a point near the weighted mean. */
export const WEIGHTED_MOMENTS = kind(
  'weightedMoments',
  WeightedMomentFields,
  weighted(WeightedMomentFields),
  [WeightedMomentFields.weight, WeightedMomentFields.second],
  weightedMoments,
);
/** `xy` is in the product of the two sides' units. */
export const COMOMENTS = kind(
  'comoments',
  ComomentFields,
  (v, at, units) => {
    const { originX, shiftX, xx, originY, shiftY, yy, xy } = ComomentFields;
    const count = v[at + ComomentFields.count];
    return {
      count,
      x: { count, origin: v[at + originX], shift: v[at + shiftX], m2: v[at + xx], unit: units[0] },
      y: { count, origin: v[at + originY], shift: v[at + shiftY], m2: v[at + yy], unit: units[1] },
      xy: v[at + xy],
    };
  },
  [ComomentFields.xx, ComomentFields.yy],
  inOwnUnits,
);
/** The same, where only `xy` is wanted. */
export const CROSS_PRODUCTS = { ...COMOMENTS, watched: [ComomentFields.xy] };
export const LEAST_PAIR = kind('leastPair', PlaceFields, place);
export const GREATEST_PAIR = kind('greatestPair', PlaceFields, place);
