import { assemble } from '../core/assemble.js';
import { MDMatrix } from './mdmatrix.js';
import * as statics from './statics.js';
import * as topics from './topics.js';

assemble(MDMatrix, topics, statics);

export { MDMatrix };
