// The topics that give MDArray its methods.
export { axes } from '../array/axes.js';
export { copying } from '../array/copying.js';
export { elementwise } from '../array/elementwise/methods.js';
export { exporting } from '../array/export.js';
export { iteration } from '../array/iteration.js';
export { jsonWriting } from '../array/json.js';
export { inspection, printing } from '../array/printing.js';
export { shuffling } from '../array/random/sampling.js';
export { equality } from '../array/rearrange/equality.js';
export { finding } from '../array/rearrange/finding.js';
export { joining } from '../array/rearrange/joining.js';
export { repeating } from '../array/rearrange/repeating.js';
export { selecting } from '../array/rearrange/selecting.js';
export { slicing } from '../array/slicing.js';
export { sorting } from '../array/sorting.js';

export { cumulative } from '../stats/cumulative.js';
export { moments } from '../stats/moments.js';
export { distribution } from '../stats/order/distribution.js';
export { histograms } from '../stats/order/histogram.js';
export { rankStatistics } from '../stats/order/ranks.js';
export { paired } from '../stats/paired.js';
export { powers } from '../stats/powers.js';
export { reductions } from '../stats/reductions.js';
export { serial } from '../stats/serial.js';

export { laziness } from '../lazy/expression.js';
export { fromDense } from '../sparse/conversions.js';
