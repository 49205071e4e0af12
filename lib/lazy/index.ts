import { assemble } from '../core/assemble.js';
import { Expression } from './expression.js';
import * as topics from './topics.js';

assemble(Expression, topics);

export { expr } from './expr/index.js';
export type { Expression };
