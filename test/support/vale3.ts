// The values that the Ruby MDArray publishes for 19 days of the VALE3 share, and Parallel Colt's.
import { MDArray } from '../../lib';
import { expectValues } from './elements';

export const weights = MDArray.arange(1, 20);
const mean = 33.86052631578948;
const legacy = { legacy: true };

/** Each method, its arguments and its result on the opening prices. `high` is the day's high. */
const casesFor = (high: MDArray): [string, unknown[], unknown][] => [
  ['autoCorrelation', [10], -0.30204751376121775],
  ['correlation', [high], 0.8854362245369992],
  ['covariance', [high], 1.4367963988919659],
  ['durbinWatson', [], 0.00079607686762408],
  ['geometricMean', [], 33.837262944797345],
  ['harmonicMean', [], 33.81400448777291],
  ['kurtosis', [], -0.925644222523478],
  ['lag1', [], 0.681656774667894],
  ['max', [], 36.43],
  ['mean', [], 33.86052631578948],
  ['meanDeviation', [], 1.0889750692520779],
  ['median', [], 33.74],
  ['min', [], 31.7],
  ['moment3', [], 0.07736522466830013],
  ['moment4', [], 5.147382269264963],
  ['pooledMean', [high], 34.17368421052632],
  ['pooledVariance', [high], 1.623413296398882],
  ['product', [], 1.1442193777839571e29],
  ['quantile', [0.2], 32.498000000000005],
  ['quantileInverse', [35.0], 0.8421052631578947],
  ['rankInterpolated', [33.0], 5.903846153846159],
  ['rms', [], 33.88377930514836],
  ['sampleKurtosis', [], -0.8280585298104861],
  ['sampleCovariance', [high], 1.5166184210526306],
  ['sampleKurtosisStandardError', [], 1.0142698435367294],
  ['sampleSkew', [], 0.042567930807996486],
  ['sampleSkewStandardError', [], 0.5237666950104207],
  ['sampleStandardDeviation', [], 1.3075102994156926],
  ['sampleVariance', [], 1.6627719298244807],
  ['sampleWeightedVariance', [weights], 1.2035654385963137],
  ['skew', [], 0.039130771304858564],
  ['standardDeviation', [], 1.255092672964214],
  ['standardError', [], 0.28793800664365016],
  ['sum', [], 643.35],
  ['sumOfInversions', [], 0.561897364355954],
  ['sumOfLogarithms', [], 66.90969033519778],
  ['sumOfPowerDeviations', [2, mean], 29.92989473684211],
  ['sumOfPowers', [3], 740665.2440910001],
  ['sumOfSquares', [], 21814.099500000004],
  ['sumOfSquaredDeviations', [legacy], 28.354637119112198],
  ['trimmedMean', [2, 2], 33.862],
  ['variance', [], 1.5752576177284554],
  ['weightedMean', [weights], 34.31689473684211],
  ['weightedRms', [weights, legacy], 0.029110571117388302],
  ['winsorizedMean', [1, 1], 33.816315789473684],
  [
    'frequencies',
    [],
    {
      distinctValues: [
        31.7, 32.14, 32.34, 32.45, 32.53, 33.05, 33.18, 33.55, 33.58, 33.74, 34.12, 34.69, 34.81,
        34.95, 35.0, 35.13, 35.15, 36.43,
      ],
      frequencies: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1],
    },
  ],
  [
    'split',
    [[34.0, 36.0]],
    [
      [31.7, 32.14, 32.34, 32.45, 32.53, 33.05, 33.18, 33.55, 33.58, 33.74],
      [34.12, 34.69, 34.81, 34.81, 34.95, 35.0, 35.13, 35.15],
      [36.43],
    ],
  ],
  [
    'quantiles',
    [[0.2, 0.4, 0.6, 0.8, 1]],
    [32.498000000000005, 33.556, 34.57599999999999, 34.97, 36.43],
  ],
  [
    'standardize',
    [],
    [
      -0.2235104401708817, -1.0601020501913279, -1.370836076770352, -1.211485293909312,
      -1.1238423633357417, -1.7214077990646364, -0.6457900147526328, -0.2474130576000383,
      0.2067366735539197, 1.0273932052882653, 2.047238215598908, 0.907880118142488,
      0.6608864047078776, -0.09602981388204852, 0.8680424224272308, -0.5422120058929562,
      0.756496874424504, 0.756496874424504, 1.0114581270021648,
    ],
  ],
  [
    'sort',
    [],
    [
      31.7, 32.14, 32.34, 32.45, 32.53, 33.05, 33.18, 33.55, 33.58, 33.74, 34.12, 34.69, 34.81,
      34.81, 34.95, 35.0, 35.13, 35.15, 36.43,
    ],
  ],
  ['weightedSums', [weights], [6520.21, 223980.83409999998]],
  ['moment', [2, mean], 1.5752576177285322],
];

/** The lists of numbers in a result. */
function listsIn(value: any): number[][] {
  if (typeof value === 'number') return [[value]];
  if (value instanceof MDArray) return [value.toFlatArray() as number[]];
  return typeof value[0] === 'number' ? [value] : Object.values(value).flatMap(listsIn);
}

/** Adds a test for each published statistic of the two columns of prices. */
export function testPublishedStatistics(open: MDArray, high: MDArray): void {
  test.each(casesFor(high))('%s', (method, args, expected) => {
    const actual = listsIn((open as any)[method](...args));
    expect(actual).toHaveLength(listsIn(expected).length);
    listsIn(expected).forEach((list, i) => expectValues(actual[i], list, method, 1e-10));
  });
}
