// The reductions of complex arrays, whose elements the addon folds as pairs of parts.
import { allocate } from '../array/create.js';
import type { MDArray } from '../array/mdarray.js';
import { fillWith } from '../array/transfer.js';
import { Complex } from '../core/complex.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { scanInto } from './cumulative.js';
import { laneCount, type Lanes, repeatAlongLanes } from './lanes.js';
import {
  COMOMENTS,
  GREATEST_PAIR,
  LEAST_PAIR,
  PAIR_SUMS,
  summarize,
  type SummaryKind,
} from './summaries.js';

/** Returns a function that gives each lane's result. */
type ComplexReduction = (
  operation: string,
  array: MDArray,
  lanes: Lanes,
) => (lane: number) => unknown;

function from<Summary>(
  kind: SummaryKind<Summary>,
  formula: (summary: Summary) => unknown,
): ComplexReduction {
  return (operation, array, lanes) => {
    const summaryOf = summarize(operation, kind, array, lanes);
    return (lane) => formula(summaryOf(lane));
  };
}

/** The last of the running products. */
const product: ComplexReduction = (operation, array, lanes) => {
  const products = allocate(operation, TYPES.complex128, new Layout([laneCount(lanes)]));
  fillWith(operation, products, new Complex(1));
  scanInto(operation, 'mul', repeatAlongLanes(products, array, lanes), array, lanes);
  return (lane) => products.get(lane);
};

type Place = ReturnType<typeof LEAST_PAIR.read>;

const positionOf = ({ position }: Place): number => (position < Infinity ? position : -1);
const valueOf = ({ position, x, y }: Place): Complex =>
  position < Infinity ? new Complex(x, y) : new Complex(NaN, NaN);

export const COMPLEX_REDUCTIONS: Record<string, ComplexReduction> = {
  sum: from(PAIR_SUMS, ({ x, y }) => new Complex(x, y)),
  product,
  min: from(LEAST_PAIR, valueOf),
  max: from(GREATEST_PAIR, valueOf),
  argmin: from(LEAST_PAIR, positionOf),
  argmax: from(GREATEST_PAIR, positionOf),
  any: from(PAIR_SUMS, ({ nonzero }) => nonzero > 0),
  all: from(PAIR_SUMS, ({ count, nonzero }) => nonzero === count),
  countNonzero: from(PAIR_SUMS, ({ nonzero }) => nonzero),
  mean: from(PAIR_SUMS, ({ count, x, y }) =>
    Number.isNaN(x) || Number.isNaN(y) ? new Complex(NaN, NaN) : new Complex(x / count, y / count),
  ),
  variance: from(COMOMENTS, ({ count, x, y }) => (x.m2 + y.m2) / count),
  standardDeviation: from(COMOMENTS, ({ count, x, y }) => Math.sqrt((x.m2 + y.m2) / count)),
};
