// For statistics that are built from other operations, whose steps may overflow.
import { ops } from '../array/elementwise/functions.js';
import { where } from '../array/rearrange/where.js';
import type { MDArray } from '../core/mdarray.js';
import { all } from './reductions.js';

/** `results`, with those that are not finite taken from `retry`, which runs only if there are any. */
export function withoutOverflow<Results extends number | MDArray>(
  results: Results,
  retry: () => Results,
): Results {
  if (typeof results === 'number') return Number.isFinite(results) ? results : retry();
  const isFinite = ops.isFinite(results);
  return all(isFinite) ? results : (where(isFinite, results, retry()) as Results);
}
