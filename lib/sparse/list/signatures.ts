// The types of SparseArray's elementwise methods, derived from the dense declarations.
import type { Elementwise } from '../../array/elementwise/declarations.js';
import type {
  Binary,
  DTypeOptions,
  Meetings,
  Operand,
  Results,
  Rule,
  Unary,
} from '../../array/elementwise/signatures.js';
import type { MDArray } from '../../array/mdarray.js';
import type { DType, DTypeOf } from '../../core/dtype.js';
import type { ListDTypeName } from './factories.js';
import type { AnyArray } from './operands.js';
import type { SparseArray } from './sparse-array.js';

type ListOperand = Operand | AnyArray;
type Bound = ListOperand | null | undefined;
type Meeting = keyof Meetings<DType, Operand>;
type AsDense<Other> = Other extends { readonly dtype: infer D extends DType } ? MDArray<D> : Other;
type MeetBound<D extends DType, Other> = Other extends ListOperand
  ? Meetings<D, AsDense<Other>>['promoted']
  : D;

/** The form of a method that computes in, and returns, another dtype. */
type InDType<Operands extends unknown[]> = <Name extends ListDTypeName>(
  ...args: [...operands: Operands, options: DTypeOptions<Name>]
) => SparseArray<DTypeOf<Name>>;

type ListUnary<R extends Rule, Counts extends unknown[] = []> = (<D extends DType>(
  this: SparseArray<D>,
  ...counts: Counts
) => SparseArray<Results<D>[R]>) &
  InDType<Counts>;

type ListBinary<R extends Rule, M extends Meeting> = (<D extends DType, Other extends ListOperand>(
  this: SparseArray<D>,
  other: Other,
) => SparseArray<Results<Meetings<D, AsDense<Other>>[M]>[R]>) &
  InDType<[other: ListOperand]>;

type ListClip = (<D extends DType, Least extends Bound, Most extends Bound = undefined>(
  this: SparseArray<D>,
  least: Least,
  most?: Most,
) => SparseArray<MeetBound<MeetBound<D, Least>, Most>>) &
  InDType<[least: Bound, most: Bound]>;

type InPlace<Operands extends unknown[]> = <Self extends SparseArray>(
  this: Self,
  ...args: [...operands: Operands, options?: { dtype?: ListDTypeName }]
) => Self;

type Copying<Method> = Method extends (other: number, options: { out: MDArray }) => unknown
  ? Method extends Binary<infer R, infer M>
    ? ListBinary<R, M>
    : never
  : Method extends Unary<infer R>
    ? ListUnary<R>
    : never;

interface Irregular {
  round: ListUnary<'counting'> & ListUnary<'counting', [digits: number]>;
  roundInPlace: InPlace<[]> & InPlace<[digits: number]>;
  clip: ListClip;
  clipInPlace: InPlace<[least: Bound]> & InPlace<[least: Bound, most: Bound]>;
}

/** `MDArray`'s elementwise methods without `out`. They work on the default value too. */
export type ListElementwise = {
  [Name in keyof Elementwise]: Name extends keyof Irregular
    ? Irregular[Name]
    : Name extends `${string}InPlace`
      ? InPlace<Elementwise[Name] extends () => unknown ? [] : [other: ListOperand]>
      : Copying<Elementwise[Name]>;
};

declare module './sparse-array.js' {
  interface SparseArray<D> extends ListElementwise {}
}
