// The topics that give MDMatrix its static methods.
export { arrayFactories } from './array-factories.js';
export { factories } from './factories.js';
export { transforms } from './geometry.js';
