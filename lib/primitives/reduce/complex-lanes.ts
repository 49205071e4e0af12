// The reductions of complex arrays, whose elements the addon folds as pairs of parts.
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { fillWith } from '../copy.js';
import { Complex } from '../../core/complex.js';
import { TYPES } from '../../core/dtype.js';
import { Layout } from '../../core/layout.js';
import { Unbounded } from '../../core/unbounded.js';
import { applyInto } from '../primitive.js';
import { degreesOfFreedom } from './formulas/moments.js';
import { laneCount, type Lanes, repeatAlongLanes } from './lanes.js';
import { SCAN } from './scan.js';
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

interface Params {
  readonly lanes: Lanes;
  readonly ddof: number;
}

/** Returns a function that gives each lane's result. */
type ComplexReduction = (
  operation: string,
  array: MDArray,
  params: Params,
) => (lane: number) => unknown;

function from<Summary>(
  kind: SummaryKind<Summary>,
  formula: (summary: Summary, params: Params) => unknown,
): ComplexReduction {
  return (operation, array, params) => {
    const summaryOf = summarize(operation, kind, array, params.lanes);
    return (lane) => formula(summaryOf(lane), params);
  };
}

/** The last of the running products. */
const product: ComplexReduction = (operation, array, { lanes }) => {
  const products = allocate(operation, TYPES.complex128, new Layout([laneCount(lanes)]));
  fillWith(operation, products, new Complex(1));
  const out = repeatAlongLanes(products, array, lanes);
  applyInto(operation, SCAN, { scan: 'product', lanes }, [array], out);
  return (lane) => products.storage.read(operation, lane);
};

type Place = ReturnType<typeof LEAST_PAIR.read>;

const positionOf = ({ position }: Place): number => (position < Infinity ? position : -1);
const valueOf = ({ position, x, y }: Place): Complex =>
  position < Infinity ? new Complex(x, y) : new Complex(NaN, NaN);

function varianceOf(
  { count, x, y }: ReturnType<typeof COMOMENTS.read>,
  { lanes, ddof }: Params,
): Unbounded {
  const divisor = degreesOfFreedom(count, ddof, lanes.skipNaN);
  return squaredDeviations(x).add(squaredDeviations(y)).div(new Unbounded(divisor));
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
  variance: from(COMOMENTS, (parts, params) => varianceOf(parts, params).toNumber()),
  standardDeviation: from(COMOMENTS, (parts, params) =>
    varianceOf(parts, params).sqrt().toNumber(),
  ),
};
