// The topics that give SparseArray its static methods.
export { factories } from './factories.js';
