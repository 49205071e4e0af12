// MDArray as every layer sees it. Its imports of types from mdarray/ alone point upwards.
import type * as statics from '../mdarray/statics.js';
import type * as topics from '../mdarray/topics.js';
import { MDArray as State } from './array-state.js';
import type { MadeByFactories, Members } from './assemble.js';
import type { DType } from './dtype.js';

export type { Classes } from '../mdarray/classes.js';
export { checkWritable } from './array-state.js';

/** An n-dimensional array: a shape and strides over storage that its views share. */
export interface MDArray<D extends DType = DType> extends State<D>, Members<typeof topics> {}

/**
 * Makes arrays through its factories, such as `MDArray.from` and `MDArray.zeros`.
 * @class
 */
export const MDArray = State as unknown as MadeByFactories<MDArray> & Members<typeof statics>;
