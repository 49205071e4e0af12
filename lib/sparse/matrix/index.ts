// Assembles SparseMatrix from its topics.
import type { DType } from '../../core/dtype.js';
import { install, type MadeByFactories, refuseOptions } from '../../core/assemble.js';
import { elementwise } from './elementwise.js';
import { exporting } from './export.js';
import { factories } from './factories.js';
import { iteration } from './iteration.js';
import { inspection, printing } from './printing.js';
import { products } from './products.js';
import { rearranging } from './rearranging.js';
import { slicing } from './slicing.js';
import { solvers } from './solvers.js';
import { SparseMatrix as Base } from './sparse-matrix.js';
import { statistics } from './statistics.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './elementwise.js';
import './export.js';
import './iteration.js';
import './printing.js';
import './products.js';
import './rearranging.js';
import './slicing.js';
import './solvers.js';
import './statistics.js';

install(Base.prototype, [exporting, products, solvers]);
install(Base.prototype, [elementwise, inspection, iteration, printing]);
install(Base.prototype, [rearranging, slicing, statistics]);
refuseOptions(Base.prototype, ['trace']);
install(Base, [factories]);

/** A matrix in compressed rows, which stores only the elements that are not zero. */
export type SparseMatrix<D extends DType = DType> = Base<D>;

/**
 * Makes sparse matrices through its factories, such as `SparseMatrix.fromTriplets`.
 * @class
 */
export const SparseMatrix = Base as unknown as MadeByFactories<SparseMatrix> & typeof factories;
