// Lets a rule for dtypes give an answer in generic code, where the dtype is a type parameter.

/** TypeScript puts off a test of a bare type parameter, but tries one that is wrapped. */
export interface Probe<T> {
  readonly type: T;
}

/**
 * For `Probe<[T]> extends Probe<infer K extends Fit<Bound>>`, which tests `T` against `Bound` and,
 * unlike a plain conditional type, heeds the bounds of type parameters. If `T` does not fit, `K`
 * is all of `Fit<Bound>`, and {@link IfFitted} sees the 0. So a test that generic code leaves open
 * has the same type on both branches.
 */
export type Fit<Bound> = [Bound] | 0;

export type IfFitted<K, Then, Otherwise> = 0 extends K ? Otherwise : Then;

/** That test. The rules that hovers show spell it out, or else they would go by this name. */
export type IfFits<T, Bound, Then, Otherwise> =
  Probe<[T]> extends Probe<infer K extends Fit<Bound>> ? IfFitted<K, Then, Otherwise> : Otherwise;

/** `D[]` is assignable to this for one name or one type parameter, and not for a union. */
export type ListOfOne<D extends string> = { [Name in D]: Name[] }[D];
