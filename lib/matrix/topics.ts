// The topics that give MDMatrix its methods.
export { choleskyFactors } from './cholesky.js';
export { covariance } from './covariance.js';
export { determinants } from './determinant.js';
export { division } from './division.js';
export { dominance } from './dominance.js';
export { eigen } from './eigen.js';
export { elementNorms } from './element-norms.js';
export { forwarding, inspection } from './forwarding.js';
export { geometry } from './geometry.js';
export { elimination } from './lu.js';
export { parts } from './parts.js';
export { products } from './products.js';
export { properties } from './properties.js';
export { reflections } from './qr.js';
export { rank } from './rank.js';
export { solvers } from './solvers.js';
export { singularFactors } from './svd.js';
