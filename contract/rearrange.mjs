import { array, binding, flag, integer, number, output } from '../scripts/contract/kinds.mjs';
import { MAX_RANK } from './array.mjs';

// The indices run over the axes from `first` up to `last`. The result is the position of the first
// index that is not valid, or else negative.
const indexed = { first: integer(0, MAX_RANK), last: integer(0, MAX_RANK), indices: array };
export const gather = binding({ source: array, ...indexed, out: output(array) }, number);
export const scatter = binding(
  { target: output(array), ...indexed, values: array, areIndicesDistinct: flag },
  number,
);

export const countTrue = binding({ mask: array }, number);

// These two give false if `out` is not filled exactly, as when another thread changes the mask.
export const findTrue = binding({ out: output(array), mask: array }, flag);
export const compress = binding({ out: output(array), source: array, mask: array }, flag);

export const where = binding({ out: output(array), mask: array, ifTrue: array, ifFalse: array });

/** `b` broadcasts to `a`. */
export const allClose = binding(
  { relative: number, absolute: number, isNaNEqual: flag, a: array, b: array },
  flag,
);
