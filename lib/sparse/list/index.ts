import { assemble } from '../../core/assemble.js';
import { SparseArray } from './sparse-array.js';
import * as statics from './statics.js';
import * as topics from './topics.js';

assemble(SparseArray, topics, statics);

export { SparseArray };
