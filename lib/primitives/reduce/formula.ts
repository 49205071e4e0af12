// The primitive for the statistics that a formula finishes from the summaries of each lane.
import { TYPES } from '../../core/dtype.js';
import type { MDArray } from '../../core/mdarray.js';
import { apply, type Primitive } from '../primitive.js';
import type { Formula, FormulaOptions } from './formulas/formula.js';
import { MOMENT_FIELDS, MOMENT_FORMULAS } from './formulas/moments.js';
import { PAIRED_FORMULAS } from './formulas/paired.js';
import { POWER_FORMULAS } from './formulas/powers.js';
import { SERIAL_FORMULAS } from './formulas/serial.js';
import { applyToLanes, resultLayout, writeResults } from './lanes.js';
import { checkReal } from './real-values.js';
import { ARRAY_TYPES } from './result-types.js';

const FORMULAS = { ...MOMENT_FORMULAS, ...PAIRED_FORMULAS, ...POWER_FORMULAS, ...SERIAL_FORMULAS };

export type FormulaName = keyof typeof FORMULAS;

export interface FormulaParams extends FormulaOptions {
  readonly formula: FormulaName;
}

/** How many results a formula gives for each lane, if it gives a list. */
function listLength(formula: FormulaName): number | undefined {
  if (formula === 'centralMoments') return MOMENT_FIELDS.length;
  return formula === 'weightedSums' ? 2 : undefined;
}

type Inputs = readonly [array: MDArray, other?: MDArray] & readonly MDArray[];

/** Of one real array, or of two. The results are float64 unless they are of one float32 array. */
export const FORMULA: Primitive<FormulaParams, Inputs> = {
  name: 'formula',
  result(operation, { formula, lanes }, [array, other], make) {
    const type = other || !lanes.result ? TYPES.float64 : ARRAY_TYPES.real(array.type);
    return make(operation, type, resultLayout(operation, lanes, listLength(formula)));
  },
  run(operation, params, inputs, out) {
    const formula: Formula = FORMULAS[params.formula];
    writeResults(operation, out, formula(operation, params, inputs[0], inputs[1] ?? inputs[0]));
  },
};

/** A new array of the result for each lane, or one number if the lanes ask for that. */
export function evaluateFormula(operation: string, params: FormulaParams, inputs: Inputs): unknown {
  checkReal(operation, inputs[0].type);
  return listLength(params.formula)
    ? apply(operation, FORMULA, params, inputs)
    : applyToLanes(operation, FORMULA, params, inputs, TYPES.float64);
}
