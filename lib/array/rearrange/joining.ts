// Joins arrays into a new one.
import { type AxisArgument, axisFrom, checkAxis } from '../../core/arguments.js';
import { checkSameShape } from '../../core/broadcast.js';
import { allocate } from '../../core/create.js';
import { describe, describeShape } from '../../core/describe.js';
import { type DType, TYPES } from '../../core/dtype.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { checkRank, Layout, MAX_RANK } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import { promote, type Promoted } from '../../core/promotion.js';
import { annotate, VARIADIC } from '../../core/surplus.js';
import { copyInto } from '../../primitives/copy.js';
import { expandDims } from '../axes.js';
import {
  type ArrayInput,
  asArray,
  type DTypeOfInput,
  type Evaluable,
  isArrayObject,
  isOptionsObject,
} from '../intake.js';

// A list's dtypes form a union, any two members of which may meet each other as well as `D`.
type MeetAll<D extends DType, Others extends DType> = Promoted<Promoted<D, Others>, Others>;

/** The dtype of an array of dtype `D` joined with `Others`: one array, or a list of them. */
export type JoinedDType<D extends DType, Others> = [Others] extends [readonly never[]]
  ? D
  : MeetAll<D, DTypeOfInput<Others>>;

/** Whether a list is one of several arrays: it holds an array, or is nested deeper than `rank`. */
export function isListOfArrays(list: readonly unknown[], rank: number): boolean {
  if (list.length === 0 || list.some(isArrayObject)) return true;
  let depth = 0;
  for (let item: unknown = list; Array.isArray(item) && depth <= MAX_RANK; item = item[0]) depth++;
  return depth > rank;
}

/** The receiver, then the arrays in each argument. */
function partsOf(operation: string, receiver: MDArray, args: readonly unknown[]): MDArray[] {
  const parts = [receiver];
  for (const arg of args) {
    if (isOptionsObject(arg) && receiver.type !== TYPES.object) {
      throw ArgumentError.of(operation, 'arrays to join', describe(arg));
    }
    const isList = Array.isArray(arg) && isListOfArrays(arg, receiver.ndim);
    for (const each of isList ? arg : [arg]) parts.push(asArray(operation, each));
  }
  return parts;
}

/** The shape of the parts end to end along `axis`. It may be past any limit. */
export function joinedShape(
  operation: string,
  parts: readonly { readonly shape: readonly number[] }[],
  axis: number,
): number[] {
  const model = parts[0].shape;
  let length = 0;
  for (const { shape } of parts) {
    if (shape.length !== model.length || shape.some((n, i) => i !== axis && n !== model[i])) {
      const expected = `shapes that differ from ${describeShape(model)} only on axis ${axis}`;
      throw ShapeError.of(operation, expected, describeShape(shape));
    }
    length += shape[axis];
  }
  return model.with(axis, length);
}

export function join(operation: string, parts: readonly MDArray[], given: unknown = 0): MDArray {
  const axis = checkAxis(operation, given, parts[0].ndim);
  const layouts = parts.map((part) => part.layout);
  const type = parts.map((part) => part.type).reduce(promote);
  const layout = Layout.of(operation, joinedShape(operation, layouts, axis));
  const result = allocate(operation, type, layout);
  const { strides } = result.layout;
  let offset = 0;
  for (const part of parts) {
    const { shape } = part.layout;
    const target = { storage: result.storage, layout: new Layout(shape, strides), offset };
    copyInto(operation, target, part);
    offset += shape[axis] * strides[axis];
  }
  return result;
}

/** Joins along `axis`, after giving an array of rank r new axes at `newAxes[r]`. */
export function joinRaised(
  operation: string,
  parts: readonly MDArray[],
  newAxes: readonly (readonly number[])[],
  axis: number,
): MDArray {
  const raise = (part: MDArray): MDArray =>
    (newAxes.at(part.ndim) ?? []).reduce((raised, each) => expandDims(raised, each), part);
  return join(operation, parts.map(raise), axis);
}

export function stack(arrays: unknown, axis: unknown = 0): MDArray {
  const operation = 'stack';
  if (!Array.isArray(arrays) || arrays.length === 0) {
    throw ArgumentError.of(operation, 'a list of at least one array', describe(arrays));
  }
  const parts = Array.from(arrays, (each) => asArray(operation, each));
  for (const { layout } of parts) checkSameShape(operation, parts[0].layout, layout);
  const rank = parts[0].ndim + 1;
  checkRank(operation, rank);
  const added = checkAxis(operation, axis, rank);
  const raised = parts.map((part) => expandDims(part, added));
  return join(operation, raised, added);
}

/**
 * A new array of this one and `others` end to end along `axis` (by default 0), in the dtype in which
 * they meet. `others` is one array or a list of arrays; plain lists that are nested no deeper than
 * this array count as one array.
 * @example
 * const table = MDArray.from([[1], [2]]);
 * table.concat([table, table.neg()], { axis: 1 }); // => [[1, 1, -1], [2, 2, -2]]
 * @throws ShapeError unless the other axes match; IndexError; MemoryError.
 */
function concat<D extends DType, Others extends ArrayInput | Evaluable>(
  this: MDArray<D>,
  others: Others,
  axis?: AxisArgument,
): MDArray<JoinedDType<D, Others>> {
  return join('concat', partsOf('concat', this, [others]), axisFrom('concat', axis)) as never;
}

/**
 * A copy joined side by side, as NumPy's `hstack`: along axis 1, or end to end for vectors.
 * @throws ShapeError; MemoryError.
 */
function hconcat<D extends DType, Others extends (ArrayInput | Evaluable)[]>(
  this: MDArray<D>,
  ...others: Others
): MDArray<JoinedDType<D, Others>> {
  const axis = this.ndim > 1 ? 1 : 0;
  return joinRaised('hconcat', partsOf('hconcat', this, others), [[0]], axis) as never;
}

/**
 * A copy joined top to bottom, as NumPy's `vstack`: along axis 0, with vectors as rows.
 * @throws ShapeError; MemoryError.
 */
function vconcat<D extends DType, Others extends (ArrayInput | Evaluable)[]>(
  this: MDArray<D>,
  ...others: Others
): MDArray<JoinedDType<D, Others>> {
  return joinRaised('vconcat', partsOf('vconcat', this, others), [[0, 0], [0]], 0) as never;
}

/**
 * A copy joined in depth, as NumPy's `dstack`: along axis 2, with matrices as layers.
 * @throws ShapeError; MemoryError.
 */
function dconcat<D extends DType, Others extends (ArrayInput | Evaluable)[]>(
  this: MDArray<D>,
  ...others: Others
): MDArray<JoinedDType<D, Others>> {
  const newAxes = [[0, 0, 0], [0, 2], [2]];
  return joinRaised('dconcat', partsOf('dconcat', this, others), newAxes, 2) as never;
}

export const joining = { concat, hconcat, vconcat, dconcat };

annotate(joining, { hconcat: VARIADIC, vconcat: VARIADIC, dconcat: VARIADIC });

export const stacking = {
  /**
   * A new array that has `arrays`, all of one shape, along a new axis, which is `axis` (by default 0)
   * of the result.
   * @example
   * MDArray.stack([[1, 2], [3, 4]], { axis: 1 }); // => [[1, 3], [2, 4]]
   * @throws ShapeError; ArgumentError without a list of at least one; IndexError; MemoryError.
   */
  stack<Arrays extends readonly (ArrayInput | Evaluable)[]>(
    arrays: Arrays,
    axis?: AxisArgument,
  ): MDArray<Promoted<DTypeOfInput<Arrays>, DTypeOfInput<Arrays[number]>>> {
    return stack(arrays, axisFrom('stack', axis)) as never;
  },
};
