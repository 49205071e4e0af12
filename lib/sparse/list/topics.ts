// The topics that give SparseArray its methods.
export { fromList } from '../conversions.js';
export { elementwise } from './elementwise.js';
export { slicing } from './slicing.js';
export { diagonalSum, statistics } from './statistics.js';
export { inspection, stored } from './stored.js';
export { structure } from './structure.js';
