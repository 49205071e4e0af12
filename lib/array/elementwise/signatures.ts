// The call signatures of the elementwise methods, for arrays, sparse classes and lazy expressions.
import type { Complex } from '../../core/complex.js';
import type {
  ComplexDType,
  DType,
  DTypeName,
  DTypeOf,
  ElementOf,
  FloatDType,
  InexactDType,
  IntegerDType,
  NumberDType,
  NumericDType,
  SparseDTypeName,
} from '../../core/dtype.js';
import type { IfFits, Probe } from '../../core/generic.js';
import type { MDArray } from '../../core/mdarray.js';
import type {
  Convert,
  Promoted,
  PromoteScalar,
  Replacing,
  ToPart,
  Widen,
} from '../../core/promotion.js';
import type { Rational } from '../../core/rational.js';
import type {
  Classes,
  ClassName,
  ForUnions,
  SelfTaking,
  Stored,
  SType,
  Taking,
  Typed,
} from '../../core/signatures.js';
import type { ArrayInput, DTypeOfInput, Nested } from '../intake.js';

/** The other side of an elementwise operation: an array in any form, or a scalar. */
export type Operand = ArrayInput | number | bigint | boolean | string | Complex | Rational;

/** The other side of a lazy operation: an expression, an array in any form, or a scalar. */
export type LazyOperand = Operand | Classes['lazy'];

/** The other side of an operation on a sparse value, which may be sparse too. */
export type SparseOperand = Operand | Classes['list' | 'yale'];

export type OrderedDType = Exclude<DType, ComplexDType>;

/**
 * The dtype in which an array of dtype `D` meets `Other`. The test finds an `ElementOf<D>` in
 * generic code, which keeps `D` even if it may be complex. From any other type nothing is inferred,
 * and `E` is all of its bound, `'bool'` included.
 */
export type Meet<D extends DType, Other> =
  Probe<Other> extends Probe<ElementOf<infer E extends InexactDType | 'bool'>>
    ? IfFits<[E, D], [InexactDType, E], D, MeetEach<D, Other>>
    : MeetEach<D, Other>;

/** An absent bound of `clip` leaves `D`. */
type MeetEach<D extends DType, Other> = Other extends null | undefined
  ? D
  : Other extends number | bigint | boolean | string | Complex | Rational
    ? PromoteScalar<D, Other>
    : Promoted<D, DTypeOfInput<Other>>;

/** {@link Meet} for ops on bits, where a list of numbers is as weak as one number. */
export type MeetBits<D extends DType, Other> = Other extends
  number | Nested<number> | Nested<bigint>
  ? Convert<D, Replacing<'bool', 'int32'>>
  : Meet<D, Other>;

/** {@link Meet} for `compare`, which keeps any two integer dtypes exact. */
export type MeetExactly<D extends DType, Other> = Other extends object
  ? [D | DTypeOfInput<Other>] extends [IntegerDType]
    ? D
    : Meet<D, Other>
  : Meet<D, Other>;

/** The dtype in which the operands meet, by the way in which an op takes its second one. */
interface Meetings<D extends DType, Other> {
  promoted: Meet<D, Other>;
  bits: MeetBits<D, Other>;
  exact: MeetExactly<D, Other>;
  count: D;
}

type Meeting = keyof Meetings<DType, Operand>;

export type BoolToInt8 = Replacing<'bool', 'int8'>;
export type IntegerToFloat64 = Replacing<'bool' | IntegerDType, 'float64'>;
export type ToFloat = Replacing<Exclude<DType, FloatDType>, 'float64'>;
export type ToInexact = { [D in DType]: Widen<D, InexactDType> };
export type ToFractional = { [D in DType]: D extends 'rational' ? D : ToInexact[D] };
/** To a dtype that holds -1, 0, 1 and, if need be, NaN. */
export type ToSign = {
  [D in DType]: D extends FloatDType ? D : D extends 'object' ? 'float64' : 'int8';
};

/** The result's dtype by rule, from the dtype `D` in which the operands meet. */
interface Results<D extends DType> {
  same: D;
  bool: 'bool';
  counting: Convert<D, BoolToInt8>;
  inexact: Convert<D, ToInexact>;
  nearest: Convert<D, ToFractional>;
  quotient: Convert<D, IntegerToFloat64>;
  float: Convert<D, ToFloat>;
  order: Convert<D, ToSign>;
  part: Convert<D, ToPart>;
  size: Convert<Convert<D, BoolToInt8>, ToPart>;
  angle: Convert<Convert<D, ToInexact>, ToPart>;
}

type Rule = keyof Results<DType>;

export type NoOptions = Record<string, never>;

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

/** Options of which any may be missing, so that the result's dtype is not known. */
export interface ElementwiseOptions {
  out?: MDArray;
  dtype?: DTypeName;
}

/** How the classes differ in their arguments. */
interface Arguments {
  dense: { operand: Operand; dtype: DTypeName };
  lazy: { operand: LazyOperand; dtype: DTypeName };
  list: { operand: SparseOperand; dtype: SparseDTypeName };
  yale: Arguments['list'];
}

type OperandOf<C extends ClassName> = Arguments[C]['operand'];
type Limit<C extends ClassName> = OperandOf<C> | null | undefined;

/** The overloads with options. With four, TypeScript reports only the last one's error. */
type WithOptions<
  C extends ClassName,
  Accepted extends DType,
  Args extends unknown[],
> = C extends 'dense'
  ? (<Out extends MDArray, D extends DType = DType>(
      this: Taking<D, Accepted>,
      ...args: [...Args, options: OutOptions<Out>]
    ) => Out) &
      InDType<C, Accepted, Args> &
      (<D extends DType>(
        this: Taking<D, Accepted>,
        ...args: [...Args, options: ElementwiseOptions]
      ) => MDArray)
  : InDType<C, Accepted, Args>;

type InDType<C extends ClassName, Accepted extends DType, Args extends unknown[]> = <
  Name extends Arguments[C]['dtype'],
  D extends DType = DType,
>(
  this: Taking<D, Accepted>,
  ...args: [...Args, options: DTypeOptions<Name>]
) => Classes<DTypeOf<Name>>[C];

/**
 * A union of dense and sparse classes can call only a generic overload that is the same in each.
 * An expression has no storage, and is in no such union.
 */
type Shared<C extends ClassName, Overload> = C extends SType ? Overload : unknown;

type Mapping<
  C extends ClassName,
  R extends Rule,
  Accepted extends DType,
  Args extends unknown[],
> = (<D extends DType>(
  this: Taking<D, Accepted>,
  ...args: [...Args, options?: NoOptions]
) => Classes<Results<D>[R]>[C]) &
  Shared<
    C,
    <D extends DType, S extends SType>(
      this: Stored<D, S>,
      ...args: [...Args, ...none: ForUnions<S>]
    ) => Classes<Results<D>[R]>[S]
  >;

/** `Castable` are the dtypes that it takes if the options name another to compute in. */
export type Unary<
  C extends ClassName,
  R extends Rule,
  Accepted extends DType,
  Castable extends DType = Accepted,
> = Mapping<C, R, Accepted, []> & WithOptions<C, Castable, []>;

export type Binary<
  C extends ClassName,
  R extends Rule,
  Accepted extends DType,
  M extends Meeting = 'promoted',
> = (<D extends DType, Other extends OperandOf<C>>(
  this: Taking<D, Accepted>,
  other: Other,
  options?: NoOptions,
) => Classes<Results<Meetings<D, Other>[M]>[R]>[C]) &
  Shared<
    C,
    <D extends DType, Other extends Operand, S extends SType>(
      this: Stored<D, S>,
      other: Other,
      ...none: ForUnions<S>
    ) => Classes<Results<Meetings<D, Other>[M]>[R]>[S]
  > &
  WithOptions<C, Accepted, [other: OperandOf<C>]>;

export type Round<C extends ClassName> = Mapping<
  C,
  'counting',
  NumericDType,
  [digits: number | undefined]
> &
  WithOptions<C, NumericDType, [digits: number]> &
  Unary<C, 'counting', NumericDType>;

export type Clip<C extends ClassName> = (<
  D extends DType,
  Least extends Limit<C>,
  Most extends Limit<C> = undefined,
>(
  this: Taking<D, OrderedDType>,
  least: Least,
  most?: Most,
  options?: NoOptions,
) => Classes<Meet<Meet<D, Least>, Most>>[C]) &
  WithOptions<C, OrderedDType, [least: Limit<C>, most: Limit<C>]>;

/** `Accepted` are the dtypes that can hold their own results. */
type InPlace<C extends ClassName, Accepted extends DType, Args extends unknown[]> = <
  Self extends Typed,
>(
  this: SelfTaking<Self, Accepted>,
  ...args: [...Args, options?: { dtype?: Arguments[C]['dtype'] }]
) => Self;

export type UnaryInPlace<C extends ClassName, Accepted extends DType> = InPlace<C, Accepted, []>;
export type BinaryInPlace<C extends ClassName, Accepted extends DType> = InPlace<
  C,
  Accepted,
  [other: OperandOf<C>]
>;
export type RoundInPlace<C extends ClassName> = InPlace<C, NumberDType, []> &
  InPlace<C, NumberDType, [digits: number]>;
export type ClipInPlace<C extends ClassName> = InPlace<C, OrderedDType, [least: Limit<C>]> &
  InPlace<C, OrderedDType, [least: Limit<C>, most: Limit<C>]>;
