// The statistics that the addon's table of reductions computes in one pass.
import type { MDArray } from '../array/mdarray.js';
import { addon, type Kernel } from '../core/addon.js';
import { describeShape } from '../core/describe.js';
import {
  type BigIntDType,
  type DType,
  type DTypeOfKind,
  ELEMENT_TYPES,
  type ElementType,
  TYPES,
} from '../core/dtype.js';
import { DTypeError, ShapeError } from '../core/errors.js';
import { callNativeDirectly } from '../core/native.js';
import { collectResults, lanesOf, type StatisticOptions } from './lanes.js';

declare module '../core/addon.js' {
  interface Addon {
    listReductions(): string[];
    reduceLanes: Kernel;
  }
}

/** The scalar and the array dtype that a statistic gives, by rule, for an array of dtype `D`. */
interface Results<D extends DType> {
  total: {
    scalar: D extends BigIntDType ? bigint : number;
    array: D extends DTypeOfKind<'bool' | 'signed'>
      ? 'int64'
      : D extends DTypeOfKind<'unsigned'>
        ? 'uint64'
        : D;
  };
  element: { scalar: D extends BigIntDType ? bigint : number; array: D };
  real: { scalar: number; array: D extends 'float32' ? 'float32' : 'float64' };
}

type Rule = keyof Results<DType>;

const ARRAY_TYPES: Record<Rule, (type: ElementType) => ElementType> = {
  total(type) {
    if (type.kind === 'unsigned') return TYPES.uint64;
    return type.kind === 'bool' || type.kind === 'signed' ? TYPES.int64 : type;
  },
  element: (type) => type,
  real: (type) => (type === TYPES.float32 ? type : TYPES.float64),
};

type ByAxis = StatisticOptions & ({ axis: number | readonly number[] } | { keepDims: true });

/**
 * Gives a scalar over all elements, or a new array with `axis` or `keepDims`.
 * @throws IndexError for an axis that does not exist; ArgumentError for an unknown option.
 */
export interface Statistic<R extends Rule> {
  <D extends DType>(
    this: MDArray<D>,
    options?: { axis?: undefined; keepDims?: false; skipNaN?: boolean },
  ): Results<D>[R]['scalar'];
  <D extends DType>(this: MDArray<D>, options: ByAxis): MDArray<Results<D>[R]['array']>;
  <D extends DType>(
    this: MDArray<D>,
    options?: StatisticOptions,
  ): Results<D>[R]['scalar'] | MDArray<Results<D>[R]['array']>;
}

const NATIVE_NAMES = addon.listReductions();

function statistic<R extends Rule>(name: string, rule: R): Statistic<R> {
  const id = NATIVE_NAMES.indexOf(name);
  const resultTypes = ELEMENT_TYPES.map((type) => ({
    array: ARRAY_TYPES[rule](type),
    scalar: rule !== 'real' && type.isBigInt ? type : TYPES.float64,
  }));
  return function (this: MDArray, options?: StatisticOptions): unknown {
    const lanes = lanesOf(name, this, options);
    if (this.type.kind === 'complex') throw DTypeError.of(name, 'a real dtype', this.dtype);
    if (rule === 'element' && lanes.length === 0) {
      throw ShapeError.of(name, 'at least one element', `shape ${describeShape(this.shape)}`);
    }
    return collectResults(name, lanes, resultTypes[this.type.id], (target) => {
      callNativeDirectly(
        name,
        addon.reduceLanes,
        id,
        Number(lanes.skipNaN),
        lanes.axisBits,
        target,
        this,
      );
    });
  } as Statistic<R>;
}

export const reductions = {
  /** The sum. Integers add up in 64 bits, and `float32` in `float64`. @throws IndexError */
  sum: statistic('sum', 'total'),
  /** The least element. @throws ShapeError if there is none; IndexError */
  min: statistic('min', 'element'),
  /** The greatest element. @throws ShapeError if there is none; IndexError */
  max: statistic('max', 'element'),
  /** The arithmetic mean; NaN with no data. @throws IndexError */
  mean: statistic('mean', 'real'),
  /** The population variance, which divides by n; NaN with no data. @throws IndexError */
  variance: statistic('variance', 'real'),
  /** The square root of {@link variance}. @throws IndexError */
  standardDeviation: statistic('standardDeviation', 'real'),
};

type Reductions = typeof reductions;
declare module '../array/mdarray.js' {
  interface MDArray<D> extends Reductions {}
}
