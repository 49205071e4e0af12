// The primitive for running sums and products.
import { native } from '../../core/contract/calls.js';
import type { Scan } from '../../core/contract/constants.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Rational } from '../../core/rational.js';
import type { Primitive } from '../primitive.js';
import { laneCount, type Lanes } from './lanes.js';
import { laneCursor, laneReader } from './rational-lanes.js';
import { checkNumeric } from './real-values.js';
import { ARRAY_TYPES } from './result-types.js';

/** Gives the running totals along each lane, in the shape of its input. */
export const SCAN: Primitive<{ readonly scan: Scan; readonly lanes: Lanes }, [array: MDArray]> = {
  name: 'scan',
  result(operation, _, [{ type, layout }], make) {
    checkNumeric(operation, type);
    return make(operation, ARRAY_TYPES.total(type), layout);
  },
  run(operation, { scan, lanes }, [array], out) {
    if (array.type.isNative) {
      const { skipNaN, axisBits: axes } = lanes;
      native.scanLanes(operation, { scan, skipNaN, axes, out, array });
      return;
    }
    const step = scan === 'sum' ? 'add' : 'mul';
    const nextLane = laneReader(operation, array, lanes);
    const totals = out.storage.values(operation);
    const cursor = laneCursor(out, lanes);
    for (let lane = 0; lane < laneCount(lanes) && array.size > 0; lane++) {
      let total: Rational | undefined;
      for (const x of nextLane()) totals[cursor.advance()] = total = total ? total[step](x) : x;
    }
  },
};
