// The topics that give SparseMatrix its static methods.
export { factories } from './factories.js';
