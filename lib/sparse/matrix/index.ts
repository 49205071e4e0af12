// Assembles SparseMatrix from its topics.
import type { DType } from '../../core/dtype.js';
import { install } from '../../core/install.js';
import { exporting } from './export.js';
import { factories } from './factories.js';
import { products } from './products.js';
import { solvers } from './solvers.js';
import { SparseMatrix as Base } from './sparse-matrix.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import '../../array/index.js';
import '../../stats/index.js';
import './export.js';
import './products.js';
import './solvers.js';

install(Base.prototype, [exporting, products, solvers]);
install(Base, [factories]);

/** A matrix in compressed rows, which stores only the elements that are not zero. */
export type SparseMatrix<D extends DType = DType> = Base<D>;

/** Makes sparse matrices through its factories, such as `SparseMatrix.fromTriplets`. */
export const SparseMatrix = Base as typeof Base & typeof factories;
