import { assemble } from '../core/assemble.js';
import { MDArray } from '../core/mdarray.js';
import * as statics from './statics.js';
import * as topics from './topics.js';

assemble(MDArray, topics, statics);

export { MDArray };
