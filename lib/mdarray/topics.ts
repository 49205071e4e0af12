// The topics that give MDArray its methods.
export { axes } from '../array/axes.js';
export { copying } from '../array/copying.js';
export { elementwise } from '../array/elementwise/functions.js';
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

export * from '../stats/topics.js';

export { matrixProducts } from '../linalg/matmul.js';
export { laziness } from '../lazy/operations.js';
export { fromDense } from '../sparse/conversions.js';
