// The topics that give DataFrame its methods.
export { frameAccess } from '../access.js';
export { frameArithmetic } from '../arithmetic.js';
export { frameFiltering } from '../filtering.js';
export { frameJson } from '../formats/json.js';
export { formatWriting } from '../formats/verbs.js';
export { grouping } from '../grouping/group-by.js';
export { pivoting } from '../grouping/pivot.js';
export { joining } from '../joining.js';
export { frameGaps } from '../missing.js';
export { framePlotting } from '../plot/plotting.js';
export { inspection, printing } from '../printing.js';
export { recordWriting } from '../records.js';
export { reshaping } from '../reshaping.js';
export { frameSorting } from '../sorting.js';
export { frameStatistics } from './statistics.js';
