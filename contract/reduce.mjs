import {
  array,
  axes,
  binding,
  dtype,
  elements,
  enumeration,
  fields,
  flag,
  integer,
  number,
  output,
} from '../scripts/contract/kinds.mjs';
import { MAX_ELEMENTS } from './array.mjs';

// prettier-ignore
export const Reduction = enumeration(
  'sum', 'product', 'min', 'max', 'argmin', 'argmax', 'any', 'all', 'countNonzero',
  'mean', 'variance', 'standardDeviation',
  // Summaries, which give the fields below for each lane.
  'values', 'spread', 'moments', 'squares', 'logarithms', 'powers',
  'pairSums', 'distances', 'weightedSums', 'weightedMoments', 'comoments', 'leastPair', 'greatestPair',
);

export const REDUCTION_COUNT = Reduction.members.length;

/** Of `values`, `squares`, `logarithms` and `powers`. */
export const SumFields = fields('count', 'sum');
export const SpreadFields = fields('count', 'origin', 'shift', 'm2');
export const MomentFields = fields(...SpreadFields.members, 'm3', 'm4');
export const PairSumFields = fields('count', 'x', 'y', 'nonzero');
export const DistanceFields = fields('count', 'absolute', 'squared');
export const WeightedSumFields = fields('weight', 'first', 'second');
export const WeightedMomentFields = fields('mass', 'origin', ...WeightedSumFields.members);
// prettier-ignore
export const ComomentFields = fields('count', 'originX', 'shiftX', 'xx', 'originY', 'shiftY', 'yy', 'xy');
/** Of `leastPair` and `greatestPair`. */
export const PlaceFields = fields('position', 'x', 'y');

const out = output(array);
const position = integer(0, MAX_ELEMENTS);

/** Returns whether a step overflowed or underflowed. */
export const reduceLanes = binding({ reduction: Reduction, skipNaN: flag, axes, out, array }, flag);

/** The same for all of a contiguous array, NaN included, which is most calls. */
export const reducePacked = binding(
  {
    reduction: Reduction,
    dtype,
    outDType: dtype,
    count: position,
    out: output(elements('outDType', 1)),
    array: elements('dtype', 'count'),
  },
  flag,
);

/**
 * The same over a part of each lane, or over pairs. A complex array that is its own partner gives
 * the pairs of its parts. `powers` sums (x − centre)^exponent.
 */
export const summarizeLanes = binding(
  {
    reduction: Reduction,
    skipNaN: flag,
    axes,
    start: position,
    partnerStart: position,
    length: position,
    exponent: integer(-(2 ** 53), 2 ** 53),
    centre: number,
    out,
    array,
    partners: array,
  },
  flag,
);

export const Scan = enumeration('sum', 'product');
export const scanLanes = binding({ scan: Scan, skipNaN: flag, axes, out, array });

/** Moves the NaNs of each lane to its end. */
export const closeUpLanes = binding({ axes, out, array });
