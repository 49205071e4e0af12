// How a statistic is declared as a function that takes the array first.
import type { DType } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { evaluateFormula, type FormulaName } from '../primitives/reduce/formula.js';
import { lanesOf, type StatisticOptions } from './lanes.js';
import type { ByAxis, OverAll, Results, Rule } from './signatures.js';

/** Gives a scalar over all elements, or a new array with `axis` or `keepDims`. */
export interface StatisticFunction<R extends Rule, Args extends unknown[] = [], Extra = unknown> {
  <D extends DType>(
    array: MDArray<D>,
    ...args: [...Args, options: ByAxis & Extra]
  ): MDArray<Results<D>[R]['array']>;
  <D extends DType>(
    array: MDArray<D>,
    ...args: [...Args, options?: OverAll & Extra]
  ): Results<D>[R]['scalar'];
  <D extends DType>(
    array: MDArray<D>,
    ...args: [...Args, options?: StatisticOptions & Extra]
  ): Results<D>[R]['scalar'] | MDArray<Results<D>[R]['array']>;
}

/** Gives `compute` the overloads of a statistic. */
export function statistic<R extends Rule, Args extends unknown[] = [], Extra = unknown>(
  compute: (array: MDArray, ...args: never[]) => unknown,
): StatisticFunction<R, Args, Extra> {
  return compute as unknown as StatisticFunction<R, Args, Extra>;
}

/** The statistic of one array that a formula gives, if it takes only the usual options. */
export function ofFormula(formula: FormulaName): StatisticFunction<'real'> {
  return statistic((array, options?: StatisticOptions) =>
    evaluateFormula(formula, { formula, lanes: lanesOf(formula, array, options) }, [array]),
  );
}
