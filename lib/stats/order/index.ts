// Adds the statistics that depend on order to MDArray.
import { MDArray } from '../../array/mdarray.js';
import { install } from '../../core/install.js';
import { distribution } from './distribution.js';
import { histograms } from './histogram.js';
import { rankStatistics } from './ranks.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './distribution.js';
import './histogram.js';
import './ranks.js';

install(MDArray.prototype, [distribution, histograms, rankStatistics]);
