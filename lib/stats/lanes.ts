// What all statistics share: cutting an array into lanes, and shaping one result for each.
import { allocate, viewOf } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { checkAxes, checkFlag, checkOptions } from '../core/arguments.js';
import type { ElementType } from '../core/dtype.js';
import { writeElement } from '../core/elements.js';
import { ALL_AXES, Layout } from '../core/layout.js';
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

/** The names in {@link StatisticOptions}. */
export const STATISTIC_OPTIONS = ['axis', 'keepDims', 'skipNaN'] as const;

export function lanesOf<Options extends StatisticOptions>(
  operation: string,
  { layout }: Pick<Strided, 'layout'>,
  options: Options | undefined,
  known: readonly (keyof Options & string)[] = STATISTIC_OPTIONS,
): Lanes {
  const given: StatisticOptions = checkOptions(operation, options, known);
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

export function laneCount(lanes: Lanes): number {
  return lanes.result?.size ?? 1;
}

export function runsAlong(lanes: Lanes, axis: number): boolean {
  return ((lanes.axisBits >>> axis) & 1) === 1;
}

/** The layout of `shape` that goes row-major, `step` apart, through some axes and ignores the rest. */
export function layoutThrough(
  shape: readonly number[],
  moves: (axis: number) => boolean,
  step = 1,
): Layout {
  const strides = shape.map(() => 0);
  for (let axis = shape.length - 1, stride = step; axis >= 0; axis--) {
    if (!moves(axis)) continue;
    strides[axis] = stride;
    stride *= shape[axis];
  }
  return new Layout(shape, strides);
}

/** A view, shaped like `array`, that repeats each of the row-major `results` all along its lane. */
export function repeatAlongLanes(results: MDArray, array: MDArray, lanes: Lanes): MDArray {
  return viewOf(
    results,
    layoutThrough(array.layout.shape, (axis) => !runsAlong(lanes, axis)),
  );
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

/** Returns the array or the scalar of what `resultOf` gives for each lane. */
export function mapLanes(
  operation: string,
  lanes: Lanes,
  type: ElementType,
  resultOf: (lane: number) => unknown,
): unknown {
  if (!lanes.result) return resultOf(0);
  const result = allocate(operation, type, lanes.result);
  const values = result.storage.values(operation);
  for (let lane = 0; lane < result.size; lane++) writeElement(type, values, lane, resultOf(lane));
  return result;
}
