// Lanes, the runs of an array along the axes that a statistic reduces, and a result for each.
import { viewOf } from '../../core/create.js';
import { Cursor } from '../../core/cursor.js';
import type { ElementType } from '../../core/dtype.js';
import { writeElement } from '../../core/elements.js';
import { ALL_AXES, Layout, SCALAR_LAYOUT } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Strided } from '../../core/native.js';
import { apply, applyAndRead, type Primitive } from '../primitive.js';

export interface Lanes {
  /** Bit `i` says that axis `i` runs along the lanes. */
  readonly axisBits: number;
  /** How many elements each lane has. */
  readonly length: number;
  /** The shape of the result; undefined if the caller wants a JavaScript value. */
  readonly result: Layout | undefined;
  readonly skipNaN: boolean;
}

/** All of `length` elements as one lane, whose result is a JavaScript value. */
export function oneLane(length: number, skipNaN: boolean): Lanes {
  return { axisBits: ALL_AXES, length, result: undefined, skipNaN };
}

export function laneCount(lanes: Lanes): number {
  return lanes.result?.size ?? 1;
}

export function runsAlong(lanes: Lanes, axis: number): boolean {
  return ((lanes.axisBits >>> axis) & 1) === 1;
}

/** The layout of the results. If each lane has a list of them, that is the first axis. */
export function resultLayout(operation: string, lanes: Lanes, listLength?: number): Layout {
  const layout = lanes.result ?? SCALAR_LAYOUT;
  return listLength === undefined ? layout : Layout.of(operation, [listLength, ...layout.shape]);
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
export function repeatAlongLanes(results: MDArray, array: Strided, lanes: Lanes): MDArray {
  return viewOf(
    results,
    layoutThrough(array.layout.shape, (axis) => !runsAlong(lanes, axis)),
  );
}

/** Stores what `resultAt` gives for each row-major position of `out`, in order. */
export function writeResults(
  operation: string,
  out: Strided,
  resultAt: (position: number) => unknown,
): void {
  const { storage, layout, offset } = out;
  const values = storage.values(operation);
  const cursor = layout.isContiguous ? undefined : new Cursor(out);
  for (let i = 0; i < layout.size; i++) {
    writeElement(storage.type, values, cursor ? cursor.advance() : offset + i, resultAt(i));
  }
}

/** Runs a primitive into a new array or, if its lanes ask for one, a value of type `scalar`. */
export function applyToLanes<Params extends { lanes: Lanes }, Inputs extends readonly Strided[]>(
  operation: string,
  primitive: Primitive<Params, Inputs>,
  params: Params,
  inputs: NoInfer<Inputs>,
  scalar: ElementType,
): unknown {
  return params.lanes.result
    ? apply(operation, primitive, params, inputs)
    : applyAndRead(operation, primitive, params, inputs, scalar);
}
