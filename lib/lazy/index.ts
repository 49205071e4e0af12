// Assembles Expression.
import { install } from '../core/assemble.js';
import { Expression, lazyElementwise } from './expression.js';
import { lazyReductions } from './reductions.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './declarations.js';
import './reductions.js';

install(Expression.prototype, [lazyElementwise, lazyReductions]);
