// Assembles MDMatrix from its topics.
import { install, type MadeByFactories, refuseOptions } from '../core/assemble.js';
import { type ArrayFactories, arrayFactories } from './array-factories.js';
import { cholesky } from './cholesky.js';
import { covariance } from './covariance.js';
import { determinants } from './determinant.js';
import { division } from './division.js';
import { dominance } from './dominance.js';
import { eigen } from './eigen.js';
import { elementNorms } from './element-norms.js';
import { exactDeterminants } from './exact-determinant.js';
import { factories } from './factories.js';
import { forwarding, inspection } from './forwarding.js';
import { geometry, transforms } from './geometry.js';
import { lu } from './lu.js';
import { MDMatrix as Base, type MatrixDType } from './mdmatrix.js';
import { parts } from './parts.js';
import { power } from './power.js';
import { products } from './products.js';
import { properties } from './properties.js';
import { reflections } from './qr.js';
import { rank } from './rank.js';
import { solvers } from './solvers.js';
import { svd } from './svd.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './cholesky.js';
import './covariance.js';
import './determinant.js';
import './division.js';
import './dominance.js';
import './eigen.js';
import './element-norms.js';
import './exact-determinant.js';
import './forwarding.js';
import './geometry.js';
import './lu.js';
import './parts.js';
import './power.js';
import './products.js';
import './properties.js';
import './qr.js';
import './rank.js';
import './solvers.js';
import './svd.js';

install(Base.prototype, [
  cholesky,
  covariance,
  determinants,
  division,
  dominance,
  eigen,
  elementNorms,
  exactDeterminants,
  forwarding,
  geometry,
  inspection,
  lu,
  parts,
  power,
  products,
  properties,
  rank,
  reflections,
  solvers,
  svd,
]);
refuseOptions(Base.prototype, [
  'add',
  'angleVector',
  'backwardSolve',
  'column',
  'cond',
  'conjugateTranspose',
  'copy',
  'corr',
  'det',
  'detExact',
  'div',
  'eig',
  'eigAsync',
  'eigh',
  'eighAsync',
  'fill',
  'forwardSolve',
  'generateNonSingularInPlace',
  'hessenberg',
  'inverse',
  'inverseAsync',
  'inverseInPlace',
  'kron',
  'logDet',
  'lstsq',
  'lstsqAsync',
  'lu',
  'luAsync',
  'mult',
  'multAsync',
  'multOuter',
  'norm1',
  'norm2',
  'normF',
  'normInfinity',
  'pow',
  'quaternion',
  'row',
  'singularValues',
  'solveTranspose',
  'sub',
  'toArray',
  'trace',
  'transpose',
  'trapezoidalLowerInPlace',
  'tril',
  'trilInPlace',
  'triu',
  'triuInPlace',
  'vectorNorm2',
]);
install(Base, [arrayFactories, factories, transforms]);

type Statics = ArrayFactories & typeof factories & typeof transforms;

/**
 * A vector, a matrix or a stack of matrices: the twin of an MDArray, over the same storage.
 * `N` is 1 for a known vector and 3 for a known stack; otherwise the types assume a matrix.
 */
export type MDMatrix<D extends MatrixDType = MatrixDType, N extends number = number> = Base<D, N>;

/**
 * Makes matrices through its factories, such as `MDMatrix.fromMDArray` and `MDMatrix.eye`.
 * @class
 */
export const MDMatrix = Base as unknown as MadeByFactories<MDMatrix> & Statics;
