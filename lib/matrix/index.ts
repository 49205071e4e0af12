// Assembles MDMatrix from its topics.
import { install } from '../core/install.js';
import { type ArrayFactories, arrayFactories } from './array-factories.js';
import { covariance } from './covariance.js';
import { dominance } from './dominance.js';
import { elementNorms } from './element-norms.js';
import { exactDeterminants } from './exact-determinant.js';
import { geometry, transforms } from './geometry.js';
import { parts } from './parts.js';
import { power } from './power.js';
import { properties } from './properties.js';
import { cholesky } from './cholesky.js';
import { eigen } from './eigen.js';
import { determinants } from './determinant.js';
import { division } from './division.js';
import { factories } from './factories.js';
import { forwarding, inspection } from './forwarding.js';
import { lu } from './lu.js';
import { MDMatrix as Base, type MatrixDType } from './mdmatrix.js';
import { products } from './products.js';
import { rank } from './rank.js';
import { reflections } from './qr.js';
import { solvers } from './solvers.js';
import { svd } from './svd.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './cholesky.js';
import './eigen.js';
import '../stats/index.js';
import './dominance.js';
import './covariance.js';
import './element-norms.js';
import './geometry.js';
import './parts.js';
import './power.js';
import './properties.js';
import './exact-determinant.js';
import './determinant.js';
import './division.js';
import './forwarding.js';
import './lu.js';
import './products.js';
import './rank.js';
import './qr.js';
import './solvers.js';
import './svd.js';

install(Base.prototype, [cholesky, forwarding, inspection, products, solvers]);
install(Base.prototype, [covariance, dominance, elementNorms, exactDeterminants]);
install(Base.prototype, [geometry, parts, power, properties]);
install(Base.prototype, [eigen, rank, svd]);
install(Base.prototype, [determinants, division, lu, reflections]);
install(Base, [arrayFactories, factories, transforms]);

/**
 * A vector, a matrix or a stack of matrices: the twin of an MDArray, over the same storage.
 * `N` is 1 for a known vector and 3 for a known stack; otherwise the types assume a matrix.
 */
export type MDMatrix<D extends MatrixDType = MatrixDType, N extends number = number> = Base<D, N>;

/**
 * Makes matrices through its factories, such as `MDMatrix.fromMDArray` and `MDMatrix.eye`.
 * @class
 */
export const MDMatrix = Base as typeof Base & ArrayFactories & typeof factories & typeof transforms;
