// MDArray's statistics as methods of a float64 list. Their signatures are derived, not repeated.
import type { MDArray } from '../core/mdarray.js';
import { methodsNamed } from '../core/assemble.js';

export const STATISTIC_NAMES = [
  'all',
  'any',
  'argmax',
  'argmin',
  'autoCorrelation',
  'correlation',
  'countNonzero',
  'covariance',
  'cumprod',
  'cumsum',
  'describe',
  'durbinWatson',
  'frequencies',
  'geometricMean',
  'harmonicMean',
  'histogram',
  'kurtosis',
  'lag1',
  'max',
  'mean',
  'meanDeviation',
  'median',
  'min',
  'moment',
  'moment3',
  'moment4',
  'pooledMean',
  'pooledVariance',
  'product',
  'quantile',
  'quantileInverse',
  'quantiles',
  'rankInterpolated',
  'rms',
  'sampleCovariance',
  'sampleKurtosis',
  'sampleKurtosisStandardError',
  'sampleSkew',
  'sampleSkewStandardError',
  'sampleStandardDeviation',
  'sampleVariance',
  'sampleWeightedVariance',
  'skew',
  'sort',
  'split',
  'standardDeviation',
  'standardError',
  'standardize',
  'sum',
  'sumOfInversions',
  'sumOfLogarithms',
  'sumOfPowerDeviations',
  'sumOfPowers',
  'sumOfSquaredDeviations',
  'sumOfSquares',
  'trimmedMean',
  'variance',
  'weightedMean',
  'weightedRms',
  'weightedSums',
  'winsorizedMean',
] as const;

type StatisticName = (typeof STATISTIC_NAMES)[number];

/** Of a result's forms over all dtypes, the one that `float64` gives. */
type OfFloat64<Result> = number extends Result
  ? number
  : Result extends MDArray
    ? 'float64' extends Result['dtype']
      ? MDArray<'float64'>
      : Result
    : Result extends object
      ? { [Key in keyof Result]: OfFloat64<Result[Key]> }
      : Result;

/** A method's arguments and result in up to four overloads. With fewer, the first is repeated. */
type Overloads<Method> = Method extends {
  (this: never, ...args: infer A): infer ResultA;
  (this: never, ...args: infer B): infer ResultB;
  (this: never, ...args: infer C): infer ResultC;
  (this: never, ...args: infer D): infer ResultD;
}
  ? [[A, ResultA], [B, ResultB], [C, ResultC], [D, ResultD]]
  : never;

/** The first overload that asks for no axis. */
type OverAllElements<List> = List extends [
  [infer Args extends unknown[], infer Result],
  ...infer Rest,
]
  ? [Args] extends [[...unknown[], { axis: unknown } | { keepDims: true }]]
    ? OverAllElements<Rest>
    : (...args: Args) => OfFloat64<Result>
  : never;

type ArrayStatistics = Pick<MDArray<'float64'>, StatisticName>;

/** Each works on the current values, and returns and throws as its namesake on MDArray does. */
export type ListStatistics = {
  [Name in keyof ArrayStatistics]: OverAllElements<Overloads<ArrayStatistics[Name]>>;
};

type Untyped = Record<StatisticName, (...args: unknown[]) => unknown>;

export const listStatistics = methodsNamed(
  STATISTIC_NAMES,
  (name, list: { readonly mdarray: Untyped }, args) => list.mdarray[name](...args),
);
