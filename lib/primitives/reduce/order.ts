// The primitive for statistics of the elements at given ranks. It selects them, and does not sort.
import { native } from '../../core/contract/calls.js';
import type { OrderStatistic } from '../../core/contract/constants.js';
import { describe } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import type { MDArray } from '../../core/mdarray.js';
import { scalarOperand, type Strided } from '../../core/native.js';
import type { Primitive } from '../primitive.js';
import { type Lanes, resultLayout } from './lanes.js';
import { about, realValues } from './real-values.js';
import { ARRAY_TYPES } from './result-types.js';

export interface OrderParams {
  readonly statistic: OrderStatistic;
  /** None of them is empty. */
  readonly lanes: Lanes;
}

export function checkProbability(operation: string, p: unknown): number {
  if (typeof p === 'number' && p >= 0 && p <= 1) return p;
  throw ArgumentError.of(operation, 'a probability from 0 to 1', describe(p));
}

const isList = (statistic: OrderStatistic, { layout }: Strided): boolean =>
  statistic === 'quantiles' && layout.rank > 0;

/**
 * Its second input is contiguous float64: the probabilities, the value to rank, or the two counts
 * to leave out. A list of probabilities gives the result a first axis.
 */
export const ORDER_STATISTIC: Primitive<OrderParams, [array: MDArray, parameters: Strided]> = {
  name: 'orderStatistic',
  result(operation, { statistic, lanes }, [array, parameters], make) {
    const count = isList(statistic, parameters) ? parameters.layout.size : undefined;
    const type = lanes.result ? ARRAY_TYPES.real(array.type) : TYPES.float64;
    return make(operation, type, resultLayout(operation, lanes, count));
  },
  run(operation, { statistic, lanes }, inputs, out) {
    let array = inputs[0];
    let parameters = inputs[1];
    const { storage, layout, offset } = parameters;
    if (isList(statistic, parameters)) {
      const values = storage.entries(operation);
      for (let i = 0; i < layout.size; i++) checkProbability(operation, values[offset + i]);
    }
    if (statistic === 'rankInterpolated' || statistic === 'quantileInverse') {
      const [moved, value] = about(operation, array, storage.read(operation, offset) as number);
      if (moved !== array) [array, parameters] = [moved, scalarOperand(TYPES.float64, value, 1)];
    }
    array = realValues(operation, array);
    const { skipNaN, axisBits: axes } = lanes;
    native.orderStatistic(operation, { statistic, skipNaN, axes, out, array, parameters });
  },
};
