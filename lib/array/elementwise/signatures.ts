// The call signatures that the elementwise methods share.
import type { Complex } from '../../core/complex.js';
import type {
  ComplexDType,
  DType,
  DTypeName,
  DTypeOf,
  FloatDType,
  IntegerDType,
} from '../../core/dtype.js';
import type { Promote, PromoteScalar, Widen } from '../../core/promotion.js';
import type { Rational } from '../../core/rational.js';
import type { ArrayInput, DTypeOfInput, Nested } from '../intake.js';
import type { MDArray } from '../../core/mdarray.js';

/** The other side of an elementwise operation: an array in any form, or a scalar. */
export type Operand = ArrayInput | number | bigint | boolean | string | Complex | Rational;

/** The dtype in which an array of dtype `D` meets `Other`. */
export type Meet<D extends DType, Other> = Other extends ArrayInput
  ? Promote<D, DTypeOfInput<Other>>
  : PromoteScalar<D, Other>;

type Counting<D extends DType> = D extends 'bool' ? 'int8' : D;
type Inexact<D extends DType> = Widen<D, FloatDType | ComplexDType>;
type PartOf<D extends DType> = D extends 'complex64'
  ? 'float32'
  : D extends 'complex128'
    ? 'float64'
    : D;

/** The result's dtype by rule, from the dtype `D` in which the operands meet. */
export interface Results<D extends DType> {
  same: D;
  bool: 'bool';
  counting: Counting<D>;
  inexact: Inexact<D>;
  nearest: D extends 'rational' ? D : Inexact<D>;
  quotient: D extends 'bool' | IntegerDType ? 'float64' : D;
  float: D extends FloatDType ? D : 'float64';
  order: D extends FloatDType ? D : D extends 'object' ? 'float64' : 'int8';
  part: PartOf<D>;
  size: PartOf<Counting<D>>;
  angle: PartOf<Inexact<D>>;
}

export type Rule = keyof Results<DType>;

/** {@link Meet} for ops on bits, where a list of numbers is as weak as one number. */
type MeetBits<D extends DType, Other> = Other extends number | Nested<number> | Nested<bigint>
  ? D extends 'bool'
    ? 'int32'
    : D
  : Meet<D, Other>;

/** {@link Meet} for `compare`, which keeps any two integer dtypes exact. */
type MeetExactly<D extends DType, Other> = Other extends ArrayInput
  ? [D | DTypeOfInput<Other>] extends [IntegerDType]
    ? D
    : Meet<D, Other>
  : Meet<D, Other>;

type Bound = Operand | null | undefined;
export type MeetBound<D extends DType, Other> = Other extends Operand ? Meet<D, Other> : D;

/** The dtype in which the operands meet, by the way in which an op takes its second one. */
export interface Meetings<D extends DType, Other> {
  promoted: Meet<D, Other>;
  bits: MeetBits<D, Other>;
  exact: MeetExactly<D, Other>;
  count: D;
}

/** Stores the result in `out`, which may overlap the operands, and returns `out`. */
export interface OutOptions<Out> {
  out: Out;
  /** The dtype to compute in. */
  dtype?: DTypeName;
}

/** Computes in, and returns, another dtype. */
export interface DTypeOptions<Name extends DTypeName> {
  dtype: Name;
}

/**
 * Returns a new array, unless `out` is given.
 * @throws DTypeError for a dtype that the operation or `out` does not take; MemoryError.
 */
export interface Unary<R extends Rule> {
  <D extends DType>(this: MDArray<D>, options?: Record<string, never>): MDArray<Results<D>[R]>;
  <Out extends MDArray>(options: OutOptions<Out>): Out;
  <Name extends DTypeName>(options: DTypeOptions<Name>): MDArray<DTypeOf<Name>>;
}

/**
 * Broadcasts the operands and returns a new array, unless `out` is given.
 * @throws ShapeError; DTypeError, also for a scalar that an integer dtype cannot hold; MemoryError.
 */
export interface Binary<R extends Rule, M extends keyof Meetings<DType, Operand> = 'promoted'> {
  <D extends DType, Other extends Operand>(
    this: MDArray<D>,
    other: Other,
    options?: Record<string, never>,
  ): MDArray<Results<Meetings<D, Other>[M]>[R]>;
  <Out extends MDArray>(other: Operand, options: OutOptions<Out>): Out;
  <Name extends DTypeName>(other: Operand, options: DTypeOptions<Name>): MDArray<DTypeOf<Name>>;
}

/**
 * Returns a new array, unless `out` is given.
 * @throws ArgumentError unless `digits` is whole; DTypeError; MemoryError.
 */
export interface Round extends Unary<'counting'> {
  <D extends DType>(
    this: MDArray<D>,
    digits: number | undefined,
    options?: Record<string, never>,
  ): MDArray<Counting<D>>;
  <Out extends MDArray>(digits: number, options: OutOptions<Out>): Out;
  <Name extends DTypeName>(digits: number, options: DTypeOptions<Name>): MDArray<DTypeOf<Name>>;
}

/**
 * Broadcasts the operands and returns a new array, unless `out` is given.
 * @throws ShapeError; DTypeError; MemoryError.
 */
export interface Clip {
  <D extends DType, Least extends Bound, Most extends Bound = undefined>(
    this: MDArray<D>,
    least: Least,
    most?: Most,
    options?: Record<string, never>,
  ): MDArray<MeetBound<MeetBound<D, Least>, Most>>;
  <Out extends MDArray>(least: Bound, most: Bound, options: OutOptions<Out>): Out;
  <Name extends DTypeName>(
    least: Bound,
    most: Bound,
    options: DTypeOptions<Name>,
  ): MDArray<DTypeOf<Name>>;
}

/**
 * Works in place, and returns the receiver.
 * @throws ShapeError; DTypeError if the receiver cannot hold the result; ArgumentError if read-only.
 */
export type InPlace<Operands extends unknown[]> = <Self extends MDArray>(
  this: Self,
  ...args: [...operands: Operands, options?: { dtype?: DTypeName }]
) => Self;

export type UnaryInPlace = InPlace<[]>;
export type BinaryInPlace = InPlace<[other: Operand]>;
export type RoundInPlace = InPlace<[]> & InPlace<[digits: number]>;
export type ClipInPlace = InPlace<[least: Bound]> & InPlace<[least: Bound, most: Bound]>;
