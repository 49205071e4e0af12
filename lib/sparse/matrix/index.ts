import { assemble } from '../../core/assemble.js';
import { SparseMatrix } from './sparse-matrix.js';
import * as statics from './statics.js';
import * as topics from './topics.js';

assemble(SparseMatrix, topics, statics);

export { SparseMatrix };
