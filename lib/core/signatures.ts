// What the signatures of several classes share.
import type { DType } from './dtype.js';
import type { Classes } from './mdarray.js';

export type { Classes };

export type ClassName = keyof Classes;

/** A kind of storage, as `stype` reports it. */
export type SType = 'dense' | 'list' | 'yale';

/** Anything with elements of dtype `D`. */
export interface Typed<D extends DType = DType> {
  readonly dtype: D;
}

/** A dense or sparse array with elements of dtype `D` in storage of kind `S`. */
export interface Stored<D extends DType, S extends SType> extends Typed<D> {
  readonly stype: S;
}

/**
 * The last parameters of an overload that only a union of classes can call. TypeScript leaves an
 * overload with too many parameters out of its error messages, which so stay short.
 */
export type ForUnions<S extends SType> = S[] extends 'dense'[] | 'list'[] | 'yale'[] ? [never] : [];

/** Every dtype is assignable to this. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Intersections would drop `{}`.
export interface AnyDType {}

/** No dtype is assignable to this, since its only property is optional and no string has it. */
export interface OneOf<Accepted> {
  // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- Only errors show it.
  readonly accepted?: Accepted & never;
}

type ByDType<Accepted> = { [Name in DType]: Name extends Accepted ? AnyDType : OneOf<Accepted> };

interface Verdicts<Accepted> extends ByDType<Accepted> {
  [other: string]: AnyDType;
}

/**
 * A receiver that may have one of the `Accepted` dtypes: only one that cannot is refused. To look
 * up a union gives `AnyDType | OneOf`, and a type parameter `AnyDType & OneOf`; any dtype is both.
 * As the two are assignable to each other, signatures that differ only in `Accepted` count as the
 * same, which `a[name]()` needs.
 */
export interface Having<D extends DType, Accepted extends DType> {
  // TypeScript gives up on the bound of a deeply nested rule, and `string` then stands in for it.
  readonly dtype: Verdicts<Accepted>[NoInfer<D> & string];
}

/** Infers `T` from a value of type `Source`, and is then `unknown`, which intersections drop. */
type Inferring<T, Source> = [T] extends [unknown] ? unknown : Source;

/** The `this` of a method that takes the `Accepted` dtypes, and infers the receiver's. */
export type Taking<D extends DType, Accepted extends DType> = Having<D, Accepted> &
  Inferring<D, Typed<D>>;

/** The same for one that infers the whole receiver. */
export type SelfTaking<Self extends Typed, Accepted extends DType> = Having<
  Self['dtype'],
  Accepted
> &
  Inferring<Self, Self>;
