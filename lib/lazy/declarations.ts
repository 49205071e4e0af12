// The types of an expression's elementwise methods. They are derived from those of arrays, so the
// two have the same names, documentation and result dtypes.
import type { Elementwise } from '../array/elementwise/declarations.js';
import type {
  Binary,
  DTypeOptions,
  MeetBound,
  Meetings,
  Operand,
  Results,
  Rule,
  Unary,
} from '../array/elementwise/signatures.js';
import type { MDArray } from '../core/mdarray.js';
import type { DType, DTypeName, DTypeOf } from '../core/dtype.js';
import type { Expression } from './expression.js';

/** The other side of a lazy operation: an expression, an array in any form, or a scalar. */
export type LazyOperand = Operand | Expression;

/** An expression meets other operands as the array that it gives would. */
type AsEager<Other> = Other extends Expression<infer D> ? MDArray<D> : Other;

type NoOptions = Record<string, never>;
type Bound = LazyOperand | null | undefined;

/**
 * Returns a new expression, and computes nothing.
 * @throws DTypeError for a dtype that the operation does not take.
 */
export interface LazyUnary<R extends Rule> {
  <D extends DType>(this: Expression<D>, options?: NoOptions): Expression<Results<D>[R]>;
  <Name extends DTypeName>(options: DTypeOptions<Name>): Expression<DTypeOf<Name>>;
}

/**
 * Returns a new expression that broadcasts the operands, and computes nothing.
 * @throws ShapeError; DTypeError, also for a scalar that an integer dtype cannot hold.
 */
export interface LazyBinary<R extends Rule, M extends keyof Meetings<DType, Operand>> {
  <D extends DType, Other extends LazyOperand>(
    this: Expression<D>,
    other: Other,
    options?: NoOptions,
  ): Expression<Results<Meetings<D, AsEager<Other>>[M]>[R]>;
  <Name extends DTypeName>(
    other: LazyOperand,
    options: DTypeOptions<Name>,
  ): Expression<DTypeOf<Name>>;
}

/**
 * Returns a new expression, and computes nothing.
 * @throws ArgumentError unless `digits` is whole; DTypeError.
 */
export interface LazyRound extends LazyUnary<'counting'> {
  <D extends DType>(
    this: Expression<D>,
    digits: number | undefined,
    options?: NoOptions,
  ): Expression<Results<D>['counting']>;
  <Name extends DTypeName>(digits: number, options: DTypeOptions<Name>): Expression<DTypeOf<Name>>;
}

/**
 * Returns a new expression that broadcasts the operands, and computes nothing.
 * @throws ShapeError; DTypeError.
 */
export interface LazyClip {
  <D extends DType, Least extends Bound, Most extends Bound = undefined>(
    this: Expression<D>,
    least: Least,
    most?: Most,
    options?: NoOptions,
  ): Expression<MeetBound<MeetBound<D, AsEager<Least>>, AsEager<Most>>>;
  <Name extends DTypeName>(
    least: Bound,
    most: Bound,
    options: DTypeOptions<Name>,
  ): Expression<DTypeOf<Name>>;
}

type LazyUnaryForm<Method> = Method extends Unary<infer R> ? LazyUnary<R> : never;
type LazyBinaryForm<Method> = Method extends Binary<infer R, infer M> ? LazyBinary<R, M> : never;

// Generic overloads are compared loosely, so only the count of parameters tells the two apart.
type LazyForm<Name extends keyof Elementwise> = Name extends 'round'
  ? LazyRound
  : Name extends 'clip'
    ? LazyClip
    : Parameters<Elementwise[Name]>['length'] extends 1
      ? LazyUnaryForm<Elementwise[Name]>
      : LazyBinaryForm<Elementwise[Name]>;

/** Every elementwise method of arrays but the in-place forms. */
export type LazyElementwise = {
  [Name in keyof Elementwise as Exclude<Name, `${string}InPlace`>]: LazyForm<Name>;
};
