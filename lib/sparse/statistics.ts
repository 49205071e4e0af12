// The statistics that both sparse classes have, as methods.
import type { VarianceOptions } from '../stats/reductions.js';
import type { StatisticOf } from '../stats/signatures.js';
import { type SparseOptions, type StatisticName, STATISTICS } from './block-statistics.js';

export interface SparseStatistics<C extends 'yale' | 'list'> {
  /**
   * The sum. Integers add up in 64 bits.
   * @throws DTypeError for `object`; IndexError for an axis that does not exist.
   */
  sum: StatisticOf<C, 'total'>;

  /**
   * The arithmetic mean. The elements that are not stored count too.
   * @throws DTypeError for `object`; IndexError for an axis that does not exist.
   * @example
   * SparseMatrix.eye(2).mean({ axis: 0 }); // => [0.5, 0.5]
   */
  mean: StatisticOf<C, 'mean'>;

  /**
   * The least element. The elements that are not stored count too.
   * @throws ArgumentError if there is no element.
   */
  min: StatisticOf<C, 'element'>;

  /**
   * The greatest element. The elements that are not stored count too.
   * @throws ArgumentError if there is no element.
   */
  max: StatisticOf<C, 'element'>;

  /**
   * The variance, which divides by n, or by n − `ddof`. The elements that are not stored count
   * too.
   * @throws ArgumentError for a negative `ddof`; DTypeError for `object`; IndexError for an axis
   * that does not exist.
   * @example
   * SparseMatrix.eye(2).variance({ axis: 0, ddof: 1 }); // => [0.5, 0.5]
   */
  variance: StatisticOf<C, 'real', [], VarianceOptions>;
}

/** A method for each statistic, all of which `compute` carries out. */
export function statisticMethods(
  compute: (name: StatisticName, receiver: never, options?: SparseOptions) => unknown,
): unknown {
  const method = (name: StatisticName) =>
    function (this: never, options?: SparseOptions): unknown {
      return compute(name, this, options);
    };
  const names = Object.keys(STATISTICS) as StatisticName[];
  return Object.fromEntries(names.map((name) => [name, method(name)]));
}
