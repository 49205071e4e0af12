import { MDArray } from '../../lib';
import { testPublishedStatistics, weights } from '../support/vale3';

const open = MDArray.from([
  33.58, 32.53, 32.14, 32.34, 32.45, 31.7, 33.05, 33.55, 34.12, 35.15, 36.43, 35.0, 34.69, 33.74,
  34.95, 33.18, 34.81, 34.81, 35.13,
]);
const high = MDArray.from([
  34.37, 33.54, 32.56, 32.54, 32.78, 32.5, 33.31, 33.86, 35.86, 35.29, 36.81, 36.6, 34.88, 34.83,
  35.2, 35.35, 34.92, 34.92, 35.13,
]);

testPublishedStatistics(open, high);

test('the two faulty statistics are right by default', () => {
  expect(open.sumOfSquaredDeviations()).toBeCloseTo(29.92989473684211, 10);
  expect(open.weightedRms(weights)).toBeCloseTo(Math.sqrt(223980.8341 / 190), 10);
});
