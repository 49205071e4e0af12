// The topics that give MDArray its static methods.
export { dtypeQueries } from '../array/dtype-queries.js';
export { factories } from '../array/factories.js';
export { jsonReading } from '../array/json.js';
export { randomFactories } from '../array/random/sampling.js';
export { stacking } from '../array/rearrange/joining.js';
export { grids } from '../array/rearrange/repeating.js';
export { choosing } from '../array/rearrange/where.js';
export { sequences } from '../array/sequences.js';
export { sources } from '../array/sources.js';
