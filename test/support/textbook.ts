// The statistics by their definitions, for small data of ordinary size.
export const sum = (xs: number[]): number => xs.reduce((a, b) => a + b, 0);
export const mean = (xs: number[]): number => sum(xs) / xs.length;
export const dot = (xs: number[], ys: number[]): number => sum(xs.map((x, i) => x * ys[i]));
export const deviations = (xs: number[]): number[] => xs.map((x) => x - mean(xs));
export const moment = (xs: number[], k: number): number => mean(deviations(xs).map((d) => d ** k));
export const covariance = (xs: number[], ys: number[]): number =>
  dot(deviations(xs), deviations(ys)) / xs.length;
export const correlation = (xs: number[], ys: number[]): number =>
  covariance(xs, ys) / Math.sqrt(moment(xs, 2) * moment(ys, 2));
export const sampleDeviation = (xs: number[]): number =>
  Math.sqrt((moment(xs, 2) * xs.length) / (xs.length - 1));

export const X = [1, 2, 4, 7, 5, 6.5];
export const Y = [1, 3, 2, 5, 4, 4];

const [n, d, m2] = [X.length, deviations(X), moment(X, 2)];
const weightedMean = dot(X, Y) / sum(Y);
const squares = (xs: number[]) => xs.map((x) => x * x);

type Row = [degree: number, expected: number, args?: (scale: number) => unknown[]];

/** For each statistic of {@link X}: the power of the scale by which it grows, and its value. */
export const STATISTICS: Record<string, Row> = {
  sum: [1, sum(X)],
  mean: [1, mean(X)],
  variance: [2, m2],
  standardDeviation: [1, Math.sqrt(m2)],
  sampleVariance: [2, (m2 * n) / (n - 1)],
  // c₄(6) = 8√2 / (3√(5π))
  sampleStandardDeviation: [1, (sampleDeviation(X) * 3 * Math.sqrt(2.5 * Math.PI)) / 8],
  standardError: [1, Math.sqrt(m2 / n)],
  sumOfSquaredDeviations: [2, m2 * n],
  meanDeviation: [1, mean(d.map(Math.abs))],
  moment3: [3, moment(X, 3)],
  moment4: [4, moment(X, 4)],
  moment: [2, mean(squares(X.map((x) => x + 3))), (scale) => [2, -3 * scale]],
  skew: [0, moment(X, 3) / m2 ** 1.5],
  kurtosis: [0, moment(X, 4) / m2 ** 2 - 3],
  sampleSkew: [0, ((moment(X, 3) / m2 ** 1.5) * Math.sqrt(30)) / 4],
  sampleKurtosis: [0, ((7 * (moment(X, 4) / m2 ** 2 - 3) + 6) * 5) / 12],
  sumOfSquares: [2, dot(X, X)],
  sumOfPowers: [-2, sum(X.map((x) => x ** -2)), () => [-2]],
  sumOfInversions: [-1, 1 / 2 + 1 / 4, () => [1, 2]],
  rms: [1, Math.sqrt(dot(X, X) / n)],
  geometricMean: [1, X.reduce((a, b) => a * b) ** (1 / n)],
  harmonicMean: [1, 1 / mean(X.map((x) => 1 / x))],
  median: [1, 4.5],
  quantile: [1, 2.5, () => [0.25]],
  trimmedMean: [1, 17.5 / 4, () => [1, 1]],
  winsorizedMean: [1, 26 / 6, () => [1, 1]],
  rankInterpolated: [0, 2.5, (scale) => [3 * scale]],
  lag1: [0, dot(d.slice(1), d) / (n * m2)],
  autoCorrelation: [0, dot(d.slice(2), d) / (n - 2) / m2, () => [2]],
  durbinWatson: [0, sum(squares(X.slice(1).map((x, i) => x - X[i]))) / dot(X, X)],
  correlation: [0, correlation(X, Y), () => [Y]],
  covariance: [1, covariance(X, Y), () => [Y]],
  sampleCovariance: [1, (covariance(X, Y) * n) / (n - 1), () => [Y]],
  weightedMean: [1, weightedMean, () => [Y]],
  weightedRms: [1, Math.sqrt(dot(squares(X), Y) / sum(Y)), () => [Y]],
  sampleWeightedVariance: [
    2,
    dot(squares(X.map((x) => x - weightedMean)), Y) / (sum(Y) - 1),
    () => [Y],
  ],
};

/** At some, sums overflow although means fit; at the powers of two, no tiny step is rounded. */
export const SCALES = [
  1e80,
  5e153,
  1e160,
  1e300,
  2e307,
  1e-80,
  1e-160,
  1e-300,
  2 ** -530,
  2 ** -1026,
];
