// The result types of the statistics.
import type {
  DType,
  DTypeOfKind,
  ElementOf,
  InexactDType,
  NumberDType,
  NumericDType,
  RealNumericDType,
} from '../core/dtype.js';
import type { Convert, Replacing, ToPart } from '../core/promotion.js';
import type { Classes, ClassName, Taking } from '../core/signatures.js';
import type { StatisticOptions } from './lanes.js';

/** To the dtype whose elements are like its sums and extremes: numbers, for booleans. */
export type ToScalar = { [D in DType]: D extends 'bool' ? 'int8' : Extract<D, NumberDType> };

export type ToTotal = {
  [D in DType]: D extends DTypeOfKind<'bool' | 'signed'>
    ? 'int64'
    : D extends DTypeOfKind<'unsigned'>
      ? 'uint64'
      : D;
};

export type ToMean = Replacing<Exclude<DType, InexactDType>, 'float64'>;

/** The dtype of sums and products. */
export type TotalDType<D extends DType> = Convert<D, ToTotal>;

/** The dtype of the statistics that are real numbers. */
export type RealDType<D extends DType> = Convert<Convert<D, ToMean>, ToPart>;

/** The scalar and the array dtype that a statistic gives, by rule, for an array of dtype `D`. */
export interface Results<D extends DType> {
  total: { scalar: ElementOf<Convert<D, ToScalar>>; array: TotalDType<D> };
  element: { scalar: ElementOf<Convert<D, ToScalar>>; array: D };
  mean: { scalar: ElementOf<Convert<D, ToMean>>; array: Convert<D, ToMean> };
  real: { scalar: number; array: RealDType<D> };
  /** Of two arrays, whatever their dtypes. */
  double: { scalar: number; array: 'float64' };
  count: { scalar: number; array: 'int32' };
  truth: { scalar: boolean; array: 'bool' };
}

export type Rule = keyof Results<DType>;

export interface OverAll {
  axis?: undefined;
  keepDims?: false;
  skipNaN?: boolean;
}

export type ByAxis = StatisticOptions & ({ axis: number | readonly number[] } | { keepDims: true });

type Lanes<C extends ClassName, D extends DType> = Classes<D>[C extends 'list' ? C : 'dense'];

/**
 * The third overload covers the first and the fourth. They are for short errors: where four fit the
 * number of arguments, TypeScript reports only the last.
 */
export interface Overloads<
  C extends ClassName,
  R extends Rule,
  Args extends unknown[],
  Extra,
  Accepted extends DType,
> {
  <D extends DType>(this: Taking<D, Accepted>, ...args: Args): Results<D>[R]['scalar'];
  <D extends DType>(
    this: Taking<D, Accepted>,
    ...args: [...Args, options: ByAxis & Extra]
  ): Lanes<C, Results<D>[R]['array']>;
  <D extends DType>(
    this: Taking<D, Accepted>,
    ...args: [...Args, options?: OverAll & Extra]
  ): Results<D>[R]['scalar'];
  <D extends DType>(
    this: Taking<D, Accepted>,
    ...args: [...Args, options?: Record<string, never> & Extra]
  ): Results<D>[R]['scalar'];
  <D extends DType>(
    this: Taking<D, Accepted>,
    ...args: [...Args, options?: StatisticOptions & Extra]
  ): Results<D>[R]['scalar'] | Lanes<C, Results<D>[R]['array']>;
}

/**
 * A statistic of class `C`: a scalar over all elements, or a new array with `axis` or `keepDims`.
 * One with `Extra` options has the plain overloads too, since `a[name]()` can call only shared ones.
 */
export type StatisticOf<
  C extends ClassName,
  R extends Rule,
  Args extends unknown[] = [],
  Extra = unknown,
  Accepted extends DType = NumericDType,
> = Overloads<C, R, Args, unknown, Accepted> & Overloads<C, R, Args, Extra, Accepted>;

/** A statistic of dense arrays. Most of those with real results take no complex numbers. */
export type Statistic<
  R extends Rule,
  Args extends unknown[] = [],
  Extra = unknown,
  Accepted extends DType = R extends 'real' | 'double' ? RealNumericDType : NumericDType,
> = StatisticOf<'dense', R, Args, Extra, Accepted>;

/** The option of the two statistics that Colt and the Ruby MDArray compute wrongly. */
export interface LegacyOption {
  /** Gives their faulty value in place of the right one. */
  legacy?: boolean;
}

/** The first and the last position in each lane, both included. Negative ones count from the end. */
export type RangeArguments =
  [] | [from: number | undefined] | [from: number | undefined, to: number | undefined];
