// SparseArray as its topics and the layers above see it.
import type { MadeByFactories, Members } from '../../core/assemble.js';
import type { DType } from '../../core/dtype.js';
import type { Entries } from './entries.js';
import { SparseArray as State } from './state.js';
import type * as statics from './statics.js';
import type * as topics from './topics.js';

/** An array of any rank that stores only the elements that differ from its default value. */
export interface SparseArray<D extends DType = DType> extends State<D>, Members<typeof topics> {}

/**
 * Makes sparse arrays through its factories, such as `SparseArray.zeros` and `SparseArray.initWith`.
 * @class
 */
export const SparseArray = State as unknown as MadeByFactories<SparseArray> &
  Members<typeof statics>;

/** Takes over `entries`, which the caller has checked and whose values nothing else may hold. */
export function sparseArrayOf<D extends DType = DType>(entries: Entries): SparseArray<D> {
  return new State(entries) as SparseArray<D>;
}
