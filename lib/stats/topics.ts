// The topics of statistics, which MDArray and StatList both have.
export { cumulative } from './cumulative.js';
export { moments } from './moments.js';
export { distribution } from './order/distribution.js';
export { histograms } from './order/histogram.js';
export { rankStatistics } from './order/ranks.js';
export { paired } from './paired.js';
export { powers } from './powers.js';
export { reductions } from './reductions.js';
export { serial } from './serial.js';
