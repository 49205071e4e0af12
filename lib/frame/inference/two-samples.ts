// Tests of whether two independent samples differ in their means or in their spreads.
import { offsetsFrom } from '../../array/wide-integers.js';
import { reachesBeyondDoubles } from '../../array/comparable.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { refuseSurplus } from '../../core/surplus.js';
import { type MDArray, scope } from '../../index.js';
import { labelled } from '../series/series.js';
import { twoSidedTail } from './student.js';

/** A plain array, a typed array, a vector or a Series of numbers. Missing values are skipped. */
export type Sample = Iterable<unknown>;

/** A t statistic with its degrees of freedom and its two-sided p-value. */
export interface TStatistic {
  /** Positive if the first sample has the greater mean. */
  t: number;
  /** The degrees of freedom, which for Welch's test need not be whole. */
  df: number;
  /** The probability of a statistic at least as far from 0, if the means are equal. */
  p: number;
}

/** What {@link tTest} gives. */
export interface TTestResult {
  /** Student's test, which assumes equal variances. */
  pooled: TStatistic;
  /** Welch's test, which does not. */
  welch: TStatistic;
  /** The mean of the first sample less that of the second. */
  meanDifference: number;
  /** `meanDifference` in pooled standard deviations. */
  cohensD: number;
}

/** What {@link levene} gives. */
export interface LeveneResult {
  /** The statistic. */
  f: number;
  /** The degrees of freedom of the numerator and of the denominator. */
  df: [number, number];
  /** The probability of a statistic at least as large, if the variances are equal. */
  p: number;
}

type Vector = MDArray<'float64'>;

function valuesOf(operation: string, sample: Sample): MDArray {
  const [column] = labelled(operation, sample);
  const count = column.count();
  if (count > 0 && !column.isNumeric && column.dtype !== 'bool' && column.dtype !== 'rational') {
    throw DTypeError.of(operation, 'samples of real numbers', `one of dtype ${column.dtype}`);
  }
  if (count < 2) {
    const expected = 'two or more values that are not missing in each sample';
    throw ArgumentError.of(operation, expected, String(count));
  }
  return column.present();
}

/** The samples in float64. 64-bit integers that it would round are first moved near zero together. */
function asVectors(samples: MDArray[]): Vector[] {
  const wide = samples.find(
    (values) => values.dtype.endsWith('int64') && reachesBeyondDoubles(values),
  );
  const origin = wide ? (wide.mean() as number) : 0;
  return samples.map((values) => offsetsFrom(values, origin));
}

/** Both samples in units of a power of two, which is exact and keeps their squares in range. */
function rescaled(operation: string, first: Sample, second: Sample): [Vector, Vector, number] {
  const [a, b] = asVectors([first, second].map((sample) => valuesOf(operation, sample)));
  const largest = Math.max(a.max(), -a.min(), b.max(), -b.min());
  const unit = 2 ** Math.min(Math.max(Math.floor(Math.log2(largest)), -1022), 1023);
  return [a.div(unit), b.div(unit), unit];
}

/** The mean in two parts, of which the second is what rounding took from the first. */
function meanOf(values: Vector): [mean: number, remainder: number] {
  const mean = values.mean();
  return [mean, values.sub(mean).mean()];
}

function distancesFromMean(values: Vector): Vector {
  const [mean, remainder] = meanOf(values);
  return values.sub(mean).sub(remainder).abs();
}

function compareMeans(a: Vector, b: Vector): TTestResult {
  const [meanA, remainderA] = meanOf(a);
  const [meanB, remainderB] = meanOf(b);
  const meanDifference = meanA - meanB + (remainderA - remainderB);
  const [varianceA, varianceB] = [a.sampleVariance(), b.sampleVariance()];

  const df = a.size + b.size - 2;
  const deviation = Math.sqrt(((a.size - 1) * varianceA + (b.size - 1) * varianceB) / df);
  // A spread no larger than rounding would make any difference look certain.
  const hasSpread = deviation > Number.EPSILON * Math.max(Math.abs(meanA), Math.abs(meanB));
  const difference = hasSpread ? meanDifference : NaN;
  const cohensD = difference / deviation;

  const squaredError = varianceA / a.size + varianceB / b.size;
  const shareA = varianceA / a.size / squaredError;
  const shareB = varianceB / b.size / squaredError;
  const welchDf = 1 / (shareA ** 2 / (a.size - 1) + shareB ** 2 / (b.size - 1));
  return {
    pooled: statistic(cohensD / Math.sqrt(1 / a.size + 1 / b.size), df),
    welch: statistic(difference / Math.sqrt(squaredError), welchDf),
    meanDifference,
    cohensD,
  };
}

function statistic(t: number, df: number): TStatistic {
  return { t, df, p: twoSidedTail(t, df) };
}

/**
 * Student's and Welch's two-sided tests of whether two independent samples have equal means. `t`,
 * `p` and `cohensD` are NaN if neither sample varies, or if a value is infinite.
 *
 * @example
 * tTest([1, 2, 3], [4, 5, 6]).pooled; // => { t: -3.674…, df: 4, p: 0.0213… }
 * @throws ArgumentError for a sample of fewer than two values; DTypeError; ShapeError.
 */
export function tTest(a: Sample, b: Sample): TTestResult {
  refuseSurplus('tTest', arguments, 2, undefined, { implied: { alternative: 'two-sided' } });
  return scope(() => {
    const [first, second, unit] = rescaled('tTest', a, b);
    const result = compareMeans(first, second);
    return { ...result, meanDifference: result.meanDifference * unit };
  });
}

/**
 * Levene's test, about the means, of whether two samples have equal variances. `f` and `p` are NaN
 * if the distances from the mean vary in neither sample, or if a value is infinite.
 *
 * @example
 * levene([1, 2, 3], [10, 20, 30]); // => { f: 3.208…, df: [1, 4], p: 0.148… }
 * @throws ArgumentError for a sample of fewer than two values; DTypeError; ShapeError.
 */
export function levene(a: Sample, b: Sample): LeveneResult {
  refuseSurplus('levene', arguments, 2, undefined, { implied: { center: 'mean' } });
  return scope(() => {
    const [first, second] = rescaled('levene', a, b);
    // For two groups, the analysis of variance is the square of Student's test.
    const { t, df, p } = compareMeans(distancesFromMean(first), distancesFromMean(second)).pooled;
    return { f: t * t, df: [1, df], p };
  });
}
