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
import type { ArrayInput, DTypeOfInput } from '../intake.js';
import type { MDArray } from '../mdarray.js';

/** The other side of an elementwise operation: an array in any form, or a scalar. */
export type Operand = ArrayInput | number | bigint | boolean | string | Complex | Rational;

/** The dtype in which an array of dtype `D` meets `Other`. */
export type Meet<D extends DType, Other> = Other extends ArrayInput
  ? Promote<D, DTypeOfInput<Other>>
  : PromoteScalar<D, Other>;

/** The result's dtype by rule, from the dtype `D` in which the operands meet. */
interface Results<D extends DType> {
  same: D;
  bool: 'bool';
  inexact: Widen<D, FloatDType | ComplexDType>;
  quotient: D extends 'bool' | IntegerDType ? 'float64' : D;
}

type Rule = keyof Results<DType>;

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
export interface Binary<R extends Rule> {
  <D extends DType, Other extends Operand>(
    this: MDArray<D>,
    other: Other,
    options?: Record<string, never>,
  ): MDArray<Results<Meet<D, Other>>[R]>;
  <Out extends MDArray>(other: Operand, options: OutOptions<Out>): Out;
  <Name extends DTypeName>(other: Operand, options: DTypeOptions<Name>): MDArray<DTypeOf<Name>>;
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
