// Reductions that fold an expression's values as they are computed.
import { FUSED_REDUCE, type FusedReduceParams } from '../primitives/fused.js';
import { applyToLanes } from '../primitives/reduce/lanes.js';
import { checkNonEmpty, reduceLanes, REDUCTION_RULES } from '../primitives/reduce/reduce.js';
import { scalarType } from '../primitives/reduce/result-types.js';
import { lanesOf, type StatisticOptions } from '../stats/lanes.js';
import type { StatisticOf } from '../stats/signatures.js';
import type { Expression } from './expression.js';

function fused<Name extends FusedReduceParams['reduction']>(
  reduction: Name,
): StatisticOf<'lazy', (typeof REDUCTION_RULES)[Name]> {
  const rule = REDUCTION_RULES[reduction];
  return function (this: Expression, options?: StatisticOptions): unknown {
    const { node } = this;
    const lanes = lanesOf(reduction, node, options);
    if (rule === 'element') checkNonEmpty(reduction, node, lanes);
    const executable = this.executable(reduction);
    if (node.type.kind !== 'complex') {
      const params = { program: executable.program, reduction, lanes };
      return applyToLanes(
        reduction,
        FUSED_REDUCE,
        params,
        executable.inputs,
        scalarType(rule, node.type),
      );
    }
    // The table of reducers is for real dtypes.
    const values = executable.evaluate(reduction, undefined);
    try {
      return reduceLanes(reduction, reduction, values, lanes);
    } finally {
      values.dispose();
    }
  } as StatisticOf<'lazy', (typeof REDUCTION_RULES)[Name]>;
}

export const lazyReductions = {
  /** The sum. Integers add up in 64 bits, and `float32` in `float64`. */
  sum: fused('sum'),
  /** The arithmetic mean; NaN with no data. */
  mean: fused('mean'),
  /** The least element. @throws ArgumentError if there is none */
  min: fused('min'),
  /** The greatest element. @throws ArgumentError if there is none */
  max: fused('max'),
  /** Whether any element is not zero. NaN counts unless skipped. */
  any: fused('any'),
  /** Whether no element is zero; true with no data. */
  all: fused('all'),
};
