// The topics that give SparseMatrix its methods.
export { fromYale } from '../conversions.js';
export { elementwise } from './elementwise.js';
export { exporting } from './export.js';
export { iteration } from './iteration.js';
export { inspection, printing } from './printing.js';
export { products } from './products.js';
export { rearranging } from './rearranging.js';
export { slicing } from './slicing.js';
export { solvers } from './solvers.js';
export { statistics } from './statistics.js';
