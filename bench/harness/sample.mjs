// A few cases of each headline group, for the families that repeat them under other conditions.
import elementwise from '../cases/elementwise.mjs';
import linalg from '../cases/linalg.mjs';
import statistics from '../cases/statistics.mjs';

const SAMPLED = [
  /^(add|exp) float64 (1e3|1e5|1e6)$/,
  /^(sum|variance|sort) (1e3|1e6)$/,
  /^(product|solve) (4x4|300x300)$/,
];

// The targets hold for default settings only.
export const sampleCases = (group) =>
  [...elementwise, ...statistics, ...linalg]
    .filter(({ name }) => SAMPLED.some((pattern) => pattern.test(name)))
    .map((each) => ({ ...each, group, targets: {} }));
