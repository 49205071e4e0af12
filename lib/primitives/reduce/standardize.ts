// The primitive that measures each value from the mean of its lane, in standard deviations.
import { native } from '../../core/contract/calls.js';
import { allocate } from '../../core/create.js';
import { TYPES } from '../../core/dtype.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Strided } from '../../core/native.js';
import { opNamed } from '../ops.js';
import type { Primitive } from '../primitive.js';
import { perLane } from './formulas/moments.js';
import { laneCount, type Lanes } from './lanes.js';
import { centred, checkReal } from './real-values.js';
import { ARRAY_TYPES } from './result-types.js';
import { SPREAD, type Spread } from './summaries.js';
import { summarize } from './summarize.js';

/** The result has the shape of its input. */
export const STANDARDIZE: Primitive<Lanes, [array: MDArray]> = {
  name: 'standardize',
  result(operation, _, [{ type, layout }], make) {
    checkReal(operation, type);
    return make(operation, ARRAY_TYPES.real(type), layout);
  },
  run(operation, lanes, [array], result) {
    const values = centred(operation, array, lanes);
    const spreadOf = summarize(operation, SPREAD, values, lanes);
    const dtype = TYPES.float64;
    const scores =
      result.storage.type === dtype ? result : allocate(operation, dtype, array.layout);
    let source: Strided = values;
    const step = (name: string, operandOf: (spread: Spread) => number, out = scores): void => {
      const operands = perLane(operation, values, lanes, (lane) => operandOf(spreadOf(lane)));
      native.elementwise(operation, { op: opNamed(name), dtype, out, inputs: [source, operands] });
      source = out;
    };
    let unscaled = 0;
    while (unscaled < laneCount(lanes) && spreadOf(unscaled).unit === 0) unscaled++;
    if (unscaled < laneCount(lanes)) step('ldexp', ({ unit }) => -unit);
    step('sub', ({ origin }) => origin);
    step('sub', ({ shift }) => shift);
    step('div', ({ m2, count }) => Math.sqrt(m2 / count), result);
  },
};
