// The primitive for the statistics that the addon computes and finishes in one pass.
import { native } from '../../core/contract/calls.js';
import { describeShape } from '../../core/describe.js';
import { ELEMENT_TYPES, TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Strided } from '../../core/native.js';
import type { Primitive } from '../primitive.js';
import { COMPLEX_REDUCTIONS } from './complex-lanes.js';
import { degreesOfFreedom, deviationOf, varianceOf } from './formulas/moments.js';
import { applyToLanes, type Lanes, oneLane, resultLayout, writeResults } from './lanes.js';
import { laneReader, RATIONAL_REDUCTIONS } from './rational-lanes.js';
import { centred, checkNumeric, foldAll, realValues } from './real-values.js';
import { ARRAY_TYPES, type ResultRule, scalarType } from './result-types.js';
import { average, SPREAD, total, VALUES } from './summaries.js';
import { summarize } from './summarize.js';

/** Each reduction, with the rule for the dtype of its result. */
export const REDUCTION_RULES = {
  sum: 'total',
  product: 'total',
  min: 'element',
  max: 'element',
  argmin: 'count',
  argmax: 'count',
  any: 'truth',
  all: 'truth',
  countNonzero: 'count',
  mean: 'mean',
  variance: 'real',
  standardDeviation: 'real',
} as const satisfies Record<string, ResultRule>;

export type ReductionName = keyof typeof REDUCTION_RULES;

export interface ReduceParams {
  readonly reduction: ReductionName;
  readonly lanes: Lanes;
  /** What `variance` and `standardDeviation` take off the count that they divide by. */
  readonly ddof: number;
}

const MAX_INT32 = 2 ** 31 - 1;

const givesPosition = (reduction: ReductionName): boolean =>
  reduction === 'argmin' || reduction === 'argmax';

const isSpread = (reduction: ReductionName): boolean =>
  reduction === 'variance' || reduction === 'standardDeviation';

/** The slower way to a sum, a mean or a spread, which neither overflows nor underflows. */
function fromSummaries(
  operation: string,
  { reduction, lanes, ddof }: ReduceParams,
  values: MDArray,
  skipsNaN: boolean,
): (lane: number) => number {
  if (!isSpread(reduction)) {
    const sumOf = summarize(operation, VALUES, values, lanes);
    return (lane) => (reduction === 'sum' ? total : average)(sumOf(lane));
  }
  const spreadOf = summarize(operation, SPREAD, values, lanes);
  const finish = reduction === 'variance' ? varianceOf : deviationOf;
  return (lane) => {
    const spread = spreadOf(lane);
    return finish(spread, degreesOfFreedom(spread.count, ddof, skipsNaN));
  };
}

/** Returns false if the result must come from summaries, as when a step has left the range. */
function reduceInOnePass(
  operation: string,
  { reduction, lanes }: ReduceParams,
  array: MDArray,
  out: Strided,
): boolean {
  const { skipNaN, axisBits: axes } = lanes;
  const { size: count, isContiguous } = array.layout;
  const dtype = array.type;
  const outDType = out.storage.type;
  const hasLeftRange =
    isContiguous && count > 0 && count === lanes.length && !skipNaN
      ? native.reducePacked(operation, { reduction, dtype, outDType, count, out, array })
      : native.reduceLanes(operation, { reduction, skipNaN, axes, out, array });
  if (!hasLeftRange) return true;
  // Narrower dtypes add up in float64, which has room for them.
  const addsUp = reduction === 'sum' || reduction === 'mean' || isSpread(reduction);
  return !addsUp || array.type !== TYPES.float64;
}

function reduceReals(operation: string, params: ReduceParams, array: MDArray, out: Strided): void {
  const { reduction, lanes, ddof } = params;
  const isFloat = array.type.kind === 'float';
  const values = isFloat
    ? array
    : (isSpread(reduction) ? centred : realValues)(operation, array, lanes);
  if (ddof === 0 && reduceInOnePass(operation, params, values, out)) return;
  writeResults(operation, out, fromSummaries(operation, params, values, lanes.skipNaN && isFloat));
}

/** The kernels give -1 for the position in a lane that has only NaN. */
function lacksAPosition(operation: string, positions: Strided): boolean {
  const { storage, layout, offset } = positions;
  if (layout.size === 1) return storage.read(operation, offset) === -1;
  return layout.size > 0 && foldAll(operation, 'min', positions) < 0;
}

/** Gives one result for each lane of an array of numbers. */
export const REDUCE: Primitive<ReduceParams, [array: MDArray]> = {
  name: 'reduce',
  result(operation, { reduction, lanes }, inputs, make) {
    const rule = REDUCTION_RULES[reduction];
    if (rule === 'count' && lanes.length > MAX_INT32) {
      const expected = 'lanes that an int32 can count';
      throw ArgumentError.of(operation, expected, `${lanes.length} elements`);
    }
    return make(operation, ARRAY_TYPES[rule](inputs[0].type), resultLayout(operation, lanes));
  },
  run(operation, params, inputs, out) {
    const { reduction, lanes } = params;
    const array = inputs[0];
    const { kind } = array.type;
    const exactly = kind === 'rational' && RATIONAL_REDUCTIONS[reduction];
    if (kind === 'complex') {
      writeResults(operation, out, COMPLEX_REDUCTIONS[reduction](operation, array, params));
    } else if (exactly) {
      const nextLane = laneReader(operation, array, lanes);
      writeResults(operation, out, () => exactly(nextLane()));
    } else {
      reduceReals(operation, params, array, out);
    }
    if (lanes.skipNaN && givesPosition(reduction) && lacksAPosition(operation, out)) {
      throw ArgumentError.of(operation, 'at least one element that is not NaN', 'only NaN');
    }
  },
};

/** @throws ArgumentError if the lanes of `array` have no element to pick. */
export function checkNonEmpty(
  operation: string,
  { layout }: Pick<Strided, 'layout'>,
  lanes: Lanes,
): void {
  if (lanes.length > 0) return;
  throw ArgumentError.of(operation, 'at least one element', `shape ${describeShape(layout.shape)}`);
}

/** Gives a new array of the result for each lane, or one value if the lanes ask for that. */
type Reducer = (operation: string, array: MDArray, lanes: Lanes, ddof?: number) => unknown;

/** The tables are read here, once, since a call on a few elements would feel each lookup. */
export function reducerOf(reduction: ReductionName): Reducer {
  const rule = REDUCTION_RULES[reduction];
  const picks = rule === 'element' || givesPosition(reduction);
  const scalars = ELEMENT_TYPES.map((type) => scalarType(rule, type));
  return (operation, array, lanes, ddof = 0) => {
    const { type } = array.storage;
    if (picks) checkNonEmpty(operation, array, lanes);
    checkNumeric(operation, type);
    return applyToLanes(operation, REDUCE, { reduction, lanes, ddof }, [array], scalars[type.id]);
  };
}

const reducers: Partial<Record<ReductionName, Reducer>> = {};

/** Calls the {@link Reducer} of a name. */
export function reduceLanes(
  operation: string,
  reduction: ReductionName,
  array: MDArray,
  lanes: Lanes,
  ddof?: number,
): unknown {
  return (reducers[reduction] ??= reducerOf(reduction))(operation, array, lanes, ddof);
}

/** One value for all the elements: a bigint for the sum or an extreme of 64-bit integers. */
export function reduceAll(
  operation: string,
  reduction: ReductionName,
  array: MDArray,
  skipNaN = false,
): unknown {
  return reduceLanes(operation, reduction, array, oneLane(array.size, skipNaN));
}
