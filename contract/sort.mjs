import {
  array,
  axes,
  binding,
  enumeration,
  flag,
  number,
  output,
  span,
} from '../scripts/contract/kinds.mjs';

const out = output(array);
const integers = output(span('int32_t'));

export const sort = binding({ givesIndices: flag, axes, out, array });

export const OrderStatistic = enumeration(
  'quantiles', // Takes any number of probabilities, and gives a result for each.
  'trimmedMean', // These two take how many elements to leave out at each end.
  'winsorizedMean',
  'rankInterpolated', // These two take a value.
  'quantileInverse',
);
export const orderStatistic = binding({
  statistic: OrderStatistic,
  skipNaN: flag,
  axes,
  out,
  array,
  parameters: span('double'),
});

export const searchSorted = binding({ isRight: flag, out: integers, sorted: array, values: array });

/** Returns the number of runs of equal elements. */
export const findRuns = binding({ distinct: out, lengths: integers, sorted: array }, number);

export const histogram = binding({ counts: integers, edges: span('double'), values: array });
