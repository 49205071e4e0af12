// The topics that give Series its methods.
export { seriesAccess } from '../access.js';
export { negation, seriesArithmetic } from '../arithmetic.js';
export { seriesFiltering } from '../filtering.js';
export { seriesJson } from '../formats/json.js';
export { seriesGaps } from '../missing.js';
export { seriesPlotting } from '../plot/plotting.js';
export { inspection, printing } from '../printing.js';
export { seriesSorting } from '../sorting.js';
export { forwardedStatistics, seriesStatistics } from './statistics.js';
