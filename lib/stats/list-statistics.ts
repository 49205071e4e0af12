// MDArray's statistics as methods of a float64 list. Their names and signatures are derived.
import { sorting } from '../array/sorting.js';
import type { Members } from '../core/assemble.js';
import type { MDArray } from '../core/mdarray.js';
import { arityOf, withArity } from '../core/surplus.js';
import * as topics from './topics.js';

type StatisticName = keyof Members<typeof topics> | 'sort';

/** Of a result's forms over all dtypes, the one that `float64` gives. */
type OfFloat64<Result> = number extends Result
  ? number
  : Result extends MDArray
    ? 'float64' extends Result['dtype']
      ? MDArray<'float64'>
      : Result
    : Result extends object
      ? { [Key in keyof Result]: OfFloat64<Result[Key]> }
      : Result;

/** A method's arguments and result in up to four overloads. With fewer, the first is repeated. */
type Overloads<Method> = Method extends {
  (this: never, ...args: infer A): infer ResultA;
  (this: never, ...args: infer B): infer ResultB;
  (this: never, ...args: infer C): infer ResultC;
  (this: never, ...args: infer D): infer ResultD;
}
  ? [[A, ResultA], [B, ResultB], [C, ResultC], [D, ResultD]]
  : never;

/** The first overload that asks for no axis. */
type OverAllElements<List> = List extends [
  [infer Args extends unknown[], infer Result],
  ...infer Rest,
]
  ? [Args] extends [[...unknown[], { axis: unknown } | { keepDims: true }]]
    ? OverAllElements<Rest>
    : (...args: Args) => OfFloat64<Result>
  : never;

type ArrayStatistics = Pick<MDArray<'float64'>, StatisticName>;

/** Each works on the current values, and returns and throws as its namesake on MDArray does. */
type Derived = {
  [Name in keyof ArrayStatistics]: OverAllElements<Overloads<ArrayStatistics[Name]>>;
};

// The others inherit the comments of MDArray's.
export interface ListStatistics extends Derived {
  /** A new vector of the running sums. @throws ArgumentError for an unknown option. */
  cumsum: Derived['cumsum'];
  /** A new vector of the running products. @throws ArgumentError for an unknown option. */
  cumprod: Derived['cumprod'];
  /** New vectors of the counts in bins and of their edges. @throws ArgumentError. */
  histogram: Derived['histogram'];
  /** A new vector of quantiles. @throws ArgumentError with no values, or for p outside 0 to 1. */
  quantiles: Derived['quantiles'];
  /** A new vector of (x − mean) / σ. @throws ArgumentError for an unknown option. */
  standardize: Derived['standardize'];
  /** A new vector of Σwx and Σwx². @throws ShapeError for weights of another length; IndexError. */
  weightedSums: Derived['weightedSums'];
}

type Method = (this: MDArray, ...args: unknown[]) => unknown;

function onValues(method: Method) {
  return withArity(arityOf(method), function (this: { mdarray: MDArray }, ...args: unknown[]) {
    return method.apply(this.mdarray, args);
  });
}

const { sort } = sorting as Record<'sort', unknown>;

export const listStatistics = Object.fromEntries(
  [...Object.values(topics), { sort }]
    .flatMap((topic) => Object.entries(topic as object) as [string, Method][])
    .map(([name, method]) => [name, onValues(method)]),
) as unknown as ListStatistics;
