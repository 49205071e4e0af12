// The reductions of complex arrays, whose elements the addon folds as pairs of parts.
import { allocate } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { fillWith } from '../primitives/copy.js';
import { Complex } from '../core/complex.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { Unbounded } from '../core/unbounded.js';
import { scanInto } from './cumulative.js';
import { laneCount, type Lanes, repeatAlongLanes } from './lanes.js';
import {
  average,
  COMOMENTS,
  GREATEST_PAIR,
  LEAST_PAIR,
  PAIR_COUNTS,
  PAIR_SUMS,
  squaredDeviations,
  type SummaryKind,
  total,
} from './summaries.js';
import { summarize } from './summarize.js';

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

function varianceOf({ count, x, y }: ReturnType<typeof COMOMENTS.read>): Unbounded {
  return squaredDeviations(x).add(squaredDeviations(y)).div(new Unbounded(count));
}

export const COMPLEX_REDUCTIONS: Record<string, ComplexReduction> = {
  sum: from(PAIR_SUMS, ([x, y]) => new Complex(total(x), total(y))),
  product,
  min: from(LEAST_PAIR, valueOf),
  max: from(GREATEST_PAIR, valueOf),
  argmin: from(LEAST_PAIR, positionOf),
  argmax: from(GREATEST_PAIR, positionOf),
  any: from(PAIR_COUNTS, ({ nonzero }) => nonzero > 0),
  all: from(PAIR_COUNTS, ({ count, nonzero }) => nonzero === count),
  countNonzero: from(PAIR_COUNTS, ({ nonzero }) => nonzero),
  mean: from(PAIR_SUMS, ([x, y]) =>
    Number.isNaN(x.sum) || Number.isNaN(y.sum)
      ? new Complex(NaN, NaN)
      : new Complex(average(x), average(y)),
  ),
  variance: from(COMOMENTS, (parts) => varianceOf(parts).toNumber()),
  standardDeviation: from(COMOMENTS, (parts) => varianceOf(parts).sqrt().toNumber()),
};
