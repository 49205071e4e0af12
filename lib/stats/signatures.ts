// The result types of the statistics, at compile time and at run time.
import type { MDArray } from '../core/mdarray.js';
import type { Complex } from '../core/complex.js';
import {
  type BigIntDType,
  type ComplexDType,
  type DType,
  type DTypeOfKind,
  type ElementOf,
  type ElementType,
  TYPES,
} from '../core/dtype.js';
import type { StatisticOptions } from './lanes.js';

type Exact<D extends DType> = D extends BigIntDType | ComplexDType | 'rational'
  ? ElementOf<D>
  : D extends 'string' | 'object'
    ? never
    : number;

/** The dtype of sums and products. */
export type TotalDType<D extends DType> =
  D extends DTypeOfKind<'bool' | 'signed'>
    ? 'int64'
    : D extends DTypeOfKind<'unsigned'>
      ? 'uint64'
      : D;

/** The dtype of the statistics that are real numbers. */
export type RealDType<D extends DType> = D extends 'float32' | 'complex64' ? 'float32' : 'float64';

/** The scalar and the array dtype that a statistic gives, by rule, for an array of dtype `D`. */
export interface Results<D extends DType> {
  total: { scalar: Exact<D>; array: TotalDType<D> };
  element: { scalar: Exact<D>; array: D };
  mean: {
    scalar: D extends ComplexDType ? Complex : number;
    array: D extends ComplexDType ? D : RealDType<D>;
  };
  real: { scalar: number; array: RealDType<D> };
  /** Of two arrays, whatever their dtypes. */
  double: { scalar: number; array: 'float64' };
  count: { scalar: number; array: 'int32' };
  truth: { scalar: boolean; array: 'bool' };
}

export type Rule = keyof Results<DType>;

function realType(type: ElementType): ElementType {
  return type === TYPES.float32 || type === TYPES.complex64 ? TYPES.float32 : TYPES.float64;
}

export const ARRAY_TYPES: Record<Rule, (type: ElementType) => ElementType> = {
  total(type) {
    if (type.kind === 'unsigned') return TYPES.uint64;
    return type.kind === 'bool' || type.kind === 'signed' ? TYPES.int64 : type;
  },
  element: (type) => type,
  mean: (type) => (type.kind === 'complex' ? type : realType(type)),
  real: realType,
  double: () => TYPES.float64,
  count: () => TYPES.int32,
  truth: () => TYPES.bool,
};

export interface OverAll {
  axis?: undefined;
  keepDims?: false;
  skipNaN?: boolean;
}

export type ByAxis = StatisticOptions & ({ axis: number | readonly number[] } | { keepDims: true });

/**
 * Gives a scalar over all elements, or a new array with `axis` or `keepDims`.
 * @throws IndexError for an axis that does not exist; ArgumentError for an unknown option;
 * DTypeError for a dtype that the statistic has no meaning for.
 */
export interface Statistic<R extends Rule, Args extends unknown[] = [], Extra = unknown> {
  /** A new array, with a result for each lane. */
  <D extends DType>(
    this: MDArray<D>,
    ...args: [...Args, options: ByAxis & Extra]
  ): MDArray<Results<D>[R]['array']>;
  /** One value for all the elements. */
  <D extends DType>(
    this: MDArray<D>,
    ...args: [...Args, options?: OverAll & Extra]
  ): Results<D>[R]['scalar'];
  /** Either of the two, as the options decide. */
  <D extends DType>(
    this: MDArray<D>,
    ...args: [...Args, options?: StatisticOptions & Extra]
  ): Results<D>[R]['scalar'] | MDArray<Results<D>[R]['array']>;
}

/** The option of the two statistics that Colt and the Ruby MDArray compute wrongly. */
export interface LegacyOption {
  /** Gives their faulty value in place of the right one. */
  legacy?: boolean;
}

/** The first and the last position in each lane, both included. Negative ones count from the end. */
export type RangeArguments =
  [] | [from: number | undefined] | [from: number | undefined, to: number | undefined];
