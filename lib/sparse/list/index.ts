// Assembles SparseArray from its topics.
import type { DType } from '../../core/dtype.js';
import { install, type MadeByFactories, refuseOptions } from '../../core/assemble.js';
import { elementwise } from './elementwise.js';
import { factories } from './factories.js';
import { slicing } from './slicing.js';
import { SparseArray as Base } from './sparse-array.js';
import { statistics } from './statistics.js';
import { inspection, stored } from './stored.js';
import { structure } from './structure.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './signatures.js';
import './slicing.js';
import './statistics.js';
import './stored.js';
import './structure.js';

install(Base.prototype, [elementwise, inspection, slicing, statistics, stored, structure]);
refuseOptions(Base.prototype, ['trace']);
install(Base, [factories]);

/** An array of any rank that stores only the elements that differ from its default value. */
export type SparseArray<D extends DType = DType> = Base<D>;

/**
 * Makes sparse arrays through its factories, `SparseArray.zeros` and `SparseArray.initWith`.
 * @class
 */
export const SparseArray = Base as unknown as MadeByFactories<SparseArray> & typeof factories;
