// The statistics that the addon's table of reductions computes and finishes in one pass.
import type { MDArray } from '../core/mdarray.js';
import { addon, type Kernel } from '../core/addon.js';
import { describeShape } from '../core/describe.js';
import { ELEMENT_TYPES, type ElementType, TYPES } from '../core/dtype.js';
import { ArgumentError, DTypeError } from '../core/errors.js';
import { callNativeDirectly } from '../core/native.js';
import { centred } from './centring.js';
import { COMPLEX_REDUCTIONS } from './complex-lanes.js';
import { evaluate, realValues } from './formula.js';
import { collectResults, type Lanes, lanesOf, mapLanes, type StatisticOptions } from './lanes.js';
import { standardDeviation, variance } from './moments.js';
import { laneReader, RATIONAL_REDUCTIONS } from './rational-lanes.js';
import { ARRAY_TYPES, type Rule, type Statistic } from './signatures.js';
import { average, REDUCTION_NAMES, SPREAD, total, VALUES } from './summaries.js';

declare module '../core/addon.js' {
  interface Addon {
    reduceLanes: Kernel<boolean>;
  }
}

const MAX_INT32 = 2 ** 31 - 1;

type Retry = (operation: string, array: MDArray, lanes: Lanes) => unknown;

/** The same statistics from summaries, for when the one pass has overflowed or underflowed. */
const RETRIES: Record<string, Retry | undefined> = {
  sum: (...call) => evaluate(...call, VALUES, total),
  mean: (...call) => evaluate(...call, VALUES, average),
  variance: (...call) => evaluate(...call, SPREAD, variance),
  standardDeviation: (...call) => evaluate(...call, SPREAD, standardDeviation),
};

export function scalarType(rule: Rule, type: ElementType): ElementType {
  if (rule === 'truth') return TYPES.bool;
  return type.isBigInt && (rule === 'total' || rule === 'element') ? type : TYPES.float64;
}

/** Returns the function that reduces the lanes of an array of any dtype. */
function reducer(name: string, rule: Rule): (array: MDArray, lanes: Lanes) => unknown {
  const id = REDUCTION_NAMES.indexOf(name);
  const resultTypes = ELEMENT_TYPES.map((type) => ({
    array: ARRAY_TYPES[rule](type),
    scalar: scalarType(rule, type),
  }));
  const exactly = RATIONAL_REDUCTIONS[name];
  const retry = RETRIES[name];
  return (array, lanes) => {
    const { type } = array;
    const types = resultTypes[type.id];
    if (rule === 'count' && lanes.result && lanes.length > MAX_INT32) {
      throw ArgumentError.of(name, 'lanes that an int32 can count', `${lanes.length} elements`);
    }
    if (type.kind === 'complex') {
      return mapLanes(name, lanes, types.array, COMPLEX_REDUCTIONS[name](name, array, lanes));
    }
    if (type.kind === 'rational' && exactly) {
      const nextLane = laneReader(name, array, lanes);
      return mapLanes(name, lanes, types.array, () => exactly(nextLane()));
    }
    if (!type.isNative && type.kind !== 'rational') {
      throw DTypeError.of(name, 'a numeric dtype', type.name);
    }
    const values =
      rule === 'real' ? centred(realValues(name, array), lanes) : realValues(name, array);
    let hasLeftRange = false as boolean;
    const results = collectResults(name, lanes, types, (target) => {
      hasLeftRange = callNativeDirectly(
        name,
        addon.reduceLanes,
        id,
        Number(lanes.skipNaN),
        lanes.axisBits,
        target,
        values,
      );
    });
    // Narrower dtypes add up in float64, which has room for them.
    return hasLeftRange && retry && values.type === TYPES.float64
      ? retry(name, values, lanes)
      : results;
  };
}

function statistic<R extends Rule>(name: string, rule: R): Statistic<R> {
  const reduce = reducer(name, rule);
  return function (this: MDArray, options?: StatisticOptions): unknown {
    return reduce(this, lanesOf(name, this, options));
  } as Statistic<R>;
}

/** A statistic that picks an element, or its position, and so needs one. */
function extreme<R extends 'element' | 'count'>(name: string, rule: R): Statistic<R> {
  const reduce = reducer(name, rule);
  return function (this: MDArray, options?: StatisticOptions): unknown {
    const lanes = lanesOf(name, this, options);
    if (lanes.length === 0) {
      throw ArgumentError.of(name, 'at least one element', `shape ${describeShape(this.shape)}`);
    }
    const result = reduce(this, lanes);
    if (rule === 'count' && lanes.skipNaN && lacksAPosition(name, result as number | MDArray)) {
      throw ArgumentError.of(name, 'at least one element that is not NaN', 'only NaN');
    }
    return result;
  } as Statistic<R>;
}

function lacksAPosition(operation: string, positions: number | MDArray): boolean {
  if (typeof positions === 'number') return positions < 0;
  return (positions.storage.entries(operation) as Int32Array).includes(-1);
}

export const reductions = {
  /** The sum. Integers add up in 64 bits, and `float32` in `float64`. @throws DTypeError, IndexError */
  sum: statistic('sum', 'total'),
  /** The product; 1 with no data. Integers wrap at 64 bits. @throws DTypeError, IndexError */
  product: statistic('product', 'total'),
  /** The least element. Complex ones go by real part first. @throws ArgumentError if there is none */
  min: extreme('min', 'element'),
  /** The greatest element. Complex ones go by real part first. @throws ArgumentError if there is none */
  max: extreme('max', 'element'),
  /** The row-major position of the first NaN, else minimum. @throws ArgumentError if there is none */
  argmin: extreme('argmin', 'count'),
  /** The row-major position of the first NaN, else maximum. @throws ArgumentError if there is none */
  argmax: extreme('argmax', 'count'),
  /** Whether any element is not zero. NaN counts unless skipped. @throws DTypeError, IndexError */
  any: statistic('any', 'truth'),
  /** Whether no element is zero; true with no data. @throws DTypeError, IndexError */
  all: statistic('all', 'truth'),
  /** How many elements are not zero. NaN counts unless skipped. @throws DTypeError, IndexError */
  countNonzero: statistic('countNonzero', 'count'),
  /** The arithmetic mean; NaN with no data. @throws DTypeError, IndexError */
  mean: statistic('mean', 'mean'),
  /** The population variance, which divides by n; NaN with no data. @throws DTypeError, IndexError */
  variance: statistic('variance', 'real'),
  /** The square root of {@link variance}. @throws DTypeError, IndexError */
  standardDeviation: statistic('standardDeviation', 'real'),
};
