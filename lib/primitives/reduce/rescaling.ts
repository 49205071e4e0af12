// The slow ways to summarize one lane, for when the plain sums overflow or underflow.
import {
  SumFields,
  WeightedMomentFields,
  WeightedSumFields,
} from '../../core/contract/constants.js';
import { Cursor } from '../../core/cursor.js';
import { Layout } from '../../core/layout.js';
import type { Strided } from '../../core/native.js';
import { exponentOf, timesPowerOfTwo, Unbounded } from '../../core/unbounded.js';
import { type Lanes, runsAlong } from './lanes.js';

/** The values of a lane that count, and their partners, in copies that may be changed. */
export interface Sample {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly exponent: number;
  readonly centre: number;
}

/** The fields of a summary, and the exponents of the powers of two that are their units. */
export interface Rescaled {
  readonly fields: ArrayLike<number>;
  readonly units: readonly number[];
}

/** `fold` is the addon's pass over the sample as it then stands. */
export type Rescaling = (sample: Sample, fold: () => ArrayLike<number>) => Rescaled;

/** A copy of `length` elements of a lane. Of complex ones, the real (0) or imaginary (1) `part`. */
export function readLane(
  operation: string,
  { storage, layout, offset }: Strided,
  lanes: Lanes,
  lane: number,
  { start, length, part }: { start: number; length: number; part: 0 | 1 },
): Float64Array {
  const { shape, strides } = layout;
  let first = offset;
  for (let axis = shape.length - 1, rest = lane; axis >= 0; axis--) {
    if (runsAlong(lanes, axis)) continue;
    first += (rest % shape[axis]) * strides[axis];
    rest = Math.floor(rest / shape[axis]);
  }
  const isAlong = (_: number, axis: number): boolean => runsAlong(lanes, axis);
  const along = new Layout(shape.filter(isAlong), strides.filter(isAlong));
  const cursor = new Cursor({ layout: along, offset: first });
  const entries = storage.entries(operation);
  const { parts } = storage.type;
  const values = new Float64Array(length);
  for (let i = 0; i < start; i++) cursor.advance();
  for (let i = 0; i < length; i++) {
    values[i] = Number(entries[cursor.advance() * parts + (part % parts)]);
  }
  return values;
}

/** Closes up the pairs that have no NaN, in place. */
export function withoutNaN(x: Float64Array, y: Float64Array): [Float64Array, Float64Array] {
  let count = 0;
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i]) || Number.isNaN(y[i])) continue;
    x[count] = x[i];
    y[count++] = y[i];
  }
  return [x.subarray(0, count), y.subarray(0, count)];
}

function largestFinite(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > largest && size < Infinity) largest = size;
  }
  return largest;
}

/** Folds the two sides in the units that `unitsFor` gives for their largest finite magnitudes. */
function inUnits(unitsFor: (sizes: number[]) => number[]): Rescaling {
  return ({ x, y }, fold) => {
    const units = unitsFor([x, y].map(largestFinite));
    [x, y].forEach((values, side) => {
      for (let i = 0; i < values.length; i++) values[i] = timesPowerOfTwo(values[i], -units[side]);
    });
    return { fields: fold(), units };
  };
}

/** Each side in units of its largest value. */
export const inOwnUnits = inUnits((sizes) => sizes.map(exponentOf));

/** Both sides in units of the largest value of all. */
export const inOneUnit = inUnits((sizes) => sizes.map(() => exponentOf(Math.max(...sizes))));

/** No sum of as many finite numbers as an array can hold overflows once they are divided by this. */
export const HEADROOM = 2 ** 64;

/** For plain sums, in which small values count where large ones cancel. */
export const withHeadroom = inUnits((sizes) =>
  sizes.map((size) => (Number.isFinite(size * HEADROOM) ? 0 : exponentOf(HEADROOM))),
);

/** Σ(x − centre)^exponent. No one unit would keep a high power in range. */
export const powerSum: Rescaling = ({ x, exponent, centre }) => {
  const origin = new Unbounded(centre);
  const sum = Unbounded.sum((i) => new Unbounded(x[i]).sub(origin).pow(exponent), x.length);
  const fields = new Float64Array(SumFields.length);
  fields[SumFields.count] = x.length;
  fields[SumFields.sum] = sum.value;
  return { fields, units: [sum.exponent] };
};

/** Σw, Σwd and Σwd², each in a unit of its own, since the largest value may have no weight. */
function weightedAbout(
  { x, y }: Sample,
  origin: Unbounded,
  { weight, first, second, length }: typeof WeightedSumFields | typeof WeightedMomentFields,
): Rescaled {
  const sums = [0, 1, 2].map((power) =>
    Unbounded.sum(
      (i) => new Unbounded(y[i]).mul(new Unbounded(x[i]).sub(origin).pow(power)),
      x.length,
    ),
  );
  const fields = new Float64Array(length);
  [fields[weight], fields[first], fields[second]] = sums.map((sum) => sum.value);
  return { fields, units: sums.map((sum) => sum.exponent) };
}

export const weightedSums: Rescaling = (sample) =>
  weightedAbout(sample, new Unbounded(0), WeightedSumFields);

/** About the mean by |w|, as the addon's fold is. The mass and the origin are of use only to it. */
export const weightedMoments: Rescaling = (sample) => {
  const { x, y } = sample;
  const massAt = (i: number): Unbounded => new Unbounded(Math.abs(y[i]));
  const mass = Unbounded.sum(massAt, x.length);
  const improved = (guess: Unbounded): Unbounded => {
    const termAt = (i: number): Unbounded => massAt(i).mul(new Unbounded(x[i]).sub(guess));
    return guess.add(Unbounded.sum(termAt, x.length).div(mass));
  };
  // Twice, since even the square of the first guess's rounding error may be out of range.
  const origin = improved(improved(new Unbounded(0)));
  return weightedAbout(sample, origin, WeightedMomentFields);
};
