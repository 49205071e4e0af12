// Adds the statistics to MDArray.
import { MDArray } from '../array/mdarray.js';
import { install } from '../core/install.js';
import { reductions } from './reductions.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './order/index.js';
import './reductions.js';

install(MDArray.prototype, [reductions]);
