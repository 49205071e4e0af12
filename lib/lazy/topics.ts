// The topics that give Expression its methods.
export { lazyElementwise } from './operations.js';
export { lazyReductions } from './reductions.js';
