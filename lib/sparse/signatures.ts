// The types of the sparse classes' elementwise methods, derived from the dense declarations.
import type { Elementwise } from '../array/elementwise/declarations.js';
import type {
  Binary,
  DTypeOptions,
  Meetings,
  Operand,
  Results,
  Rule,
  Unary,
} from '../array/elementwise/signatures.js';
import type { MDArray } from '../core/mdarray.js';
import type { DType, DTypeOf } from '../core/dtype.js';
import type { SparseDTypeName } from './dtypes.js';
import type { SparseArray } from './list/sparse-array.js';
import type { SparseMatrix } from './matrix/sparse-matrix.js';

interface Classes<D extends DType> {
  list: SparseArray<D>;
  yale: SparseMatrix<D>;
}

type SType = keyof Classes<DType>;
type Sparse<S extends SType, D extends DType = DType> = Classes<D>[S];
type AnyOperand = Operand | SparseArray | SparseMatrix;
type Bound = AnyOperand | null | undefined;
type Meeting = keyof Meetings<DType, Operand>;
type AsDense<Other> = Other extends { readonly dtype: infer D extends DType } ? MDArray<D> : Other;
type MeetBound<D extends DType, Other> = Other extends AnyOperand
  ? Meetings<D, AsDense<Other>>['promoted']
  : D;

/** The form of a method that computes in, and returns, another dtype. */
type InDType<S extends SType, Operands extends unknown[]> = <Name extends SparseDTypeName>(
  ...args: [...operands: Operands, options: DTypeOptions<Name>]
) => Sparse<S, DTypeOf<Name>>;

type SparseUnary<S extends SType, R extends Rule, Counts extends unknown[] = []> = (<
  D extends DType,
>(
  this: { readonly dtype: D },
  ...counts: Counts
) => Sparse<S, Results<D>[R]>) &
  InDType<S, Counts>;

type SparseBinary<S extends SType, R extends Rule, M extends Meeting> = (<
  D extends DType,
  Other extends AnyOperand,
>(
  this: { readonly dtype: D },
  other: Other,
) => Sparse<S, Results<Meetings<D, AsDense<Other>>[M]>[R]>) &
  InDType<S, [other: AnyOperand]>;

type SparseClip<S extends SType> = (<
  D extends DType,
  Least extends Bound,
  Most extends Bound = undefined,
>(
  this: { readonly dtype: D },
  least: Least,
  most?: Most,
) => Sparse<S, MeetBound<MeetBound<D, Least>, Most>>) &
  InDType<S, [least: Bound, most: Bound]>;

type InPlace<Operands extends unknown[]> = <Self>(
  this: Self,
  ...args: [...operands: Operands, options?: { dtype?: SparseDTypeName }]
) => Self;

type Copying<S extends SType, Method> = Method extends (
  other: number,
  options: { out: MDArray },
) => unknown
  ? Method extends Binary<infer R, infer M>
    ? SparseBinary<S, R, M>
    : never
  : Method extends Unary<infer R>
    ? SparseUnary<S, R>
    : never;

interface Irregular<S extends SType> {
  round: SparseUnary<S, 'counting'> & SparseUnary<S, 'counting', [digits: number]>;
  roundInPlace: InPlace<[]> & InPlace<[digits: number]>;
  clip: SparseClip<S>;
  clipInPlace: InPlace<[least: Bound]> & InPlace<[least: Bound, most: Bound]>;
}

/** `MDArray`'s elementwise methods without `out`, for the sparse class whose `stype` is `S`. */
export type SparseElementwise<S extends SType> = {
  [Name in keyof Elementwise]: Name extends keyof Irregular<S>
    ? Irregular<S>[Name]
    : Name extends `${string}InPlace`
      ? InPlace<Elementwise[Name] extends () => unknown ? [] : [other: AnyOperand]>
      : Copying<S, Elementwise[Name]>;
};
