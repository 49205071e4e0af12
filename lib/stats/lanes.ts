// What all statistics share: cutting an array into lanes, and shaping one result for each.
import { allocate } from '../array/create.js';
import { checkAxes, checkFlag, checkOptions } from '../core/arguments.js';
import type { ElementType } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import { scalarSlot, type Strided } from '../core/native.js';

/** The options of a statistic that has one number for its result. */
export interface StatisticOptions {
  /** The axis or axes to work along. The result is then an array over the other axes. */
  axis?: number | readonly number[];
  /** Keeps the axes that were worked along, with length 1. The result is then an array. */
  keepDims?: boolean;
  /** Leaves NaN out, where it would otherwise make the result NaN. */
  skipNaN?: boolean;
}

export interface Lanes {
  /** Bit `i` says that axis `i` runs along the lanes. */
  readonly axisBits: number;
  /** How many elements each lane has. */
  readonly length: number;
  /** The shape of the result; undefined for a scalar. */
  readonly result: Layout | undefined;
  readonly skipNaN: boolean;
}

const ALL_AXES = 2 ** 32 - 1;

export function lanesOf(
  operation: string,
  { layout }: Strided,
  options: StatisticOptions | undefined,
): Lanes {
  const given = checkOptions(operation, options, ['axis', 'keepDims', 'skipNaN']);
  const skipNaN = checkFlag(operation, 'skipNaN', given.skipNaN);
  const keepDims = checkFlag(operation, 'keepDims', given.keepDims);
  if (given.axis === undefined) {
    const result = keepDims ? new Layout(layout.shape.map(() => 1)) : undefined;
    return { axisBits: ALL_AXES, length: layout.size, result, skipNaN };
  }
  const axes = checkAxes(operation, given.axis, layout.rank);
  const shape: number[] = [];
  let axisBits = 0;
  let length = 1;
  layout.shape.forEach((count, axis) => {
    if (!axes.includes(axis)) {
      shape.push(count);
      return;
    }
    if (keepDims) shape.push(1);
    axisBits += 2 ** axis;
    length *= count;
  });
  return { axisBits, length, result: new Layout(shape), skipNaN };
}

/** The types of a statistic's result, as an array and as a scalar. */
export interface ResultTypes {
  readonly array: ElementType;
  readonly scalar: ElementType;
}

/** Returns the array or the scalar that `compute` stores in its target. */
export function collectResults(
  operation: string,
  lanes: Lanes,
  types: ResultTypes,
  compute: (target: Strided) => void,
): unknown {
  if (lanes.result) {
    const result = allocate(operation, types.array, lanes.result);
    compute(result);
    return result;
  }
  const slot = scalarSlot(types.scalar);
  compute(slot);
  return slot.storage.read(operation, 0);
}
