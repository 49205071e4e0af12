// Joins arrays into a new one.
import { annotate } from '../../core/surplus.js';
import { checkAxis } from '../../core/arguments.js';
import { describe, describeShape } from '../../core/describe.js';
import type { DType } from '../../core/dtype.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { checkRank, Layout, MAX_RANK, sameShape } from '../../core/layout.js';
import { type Promote, promote } from '../../core/promotion.js';
import { allocate } from '../../core/create.js';
import { type ArrayInput, asArray, asView, type DTypeOfInput } from '../intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { copyInto } from '../../primitives/copy.js';

// A list's dtypes form a union, any two members of which may meet each other as well as `D`.
type MeetAll<D extends DType, Others extends DType> = Promote<Promote<D, Others>, Others>;

/** The dtype of an array of dtype `D` joined with `Others`: one array, or a list of them. */
export type JoinedDType<D extends DType, Others> = [Others] extends [readonly never[]]
  ? D
  : MeetAll<D, DTypeOfInput<Others>>;

/** Whether a list is one of several arrays: it holds an array, or is nested deeper than `rank`. */
export function isListOfArrays(operation: string, list: readonly unknown[], rank: number): boolean {
  if (list.length === 0 || list.some((item) => asView(operation, item))) return true;
  let depth = 0;
  for (let item: unknown = list; Array.isArray(item) && depth <= MAX_RANK; item = item[0]) depth++;
  return depth > rank;
}

/** The receiver, then the arrays in each argument. */
function partsOf(operation: string, receiver: MDArray, args: readonly unknown[]): MDArray[] {
  const parts = [receiver];
  for (const arg of args) {
    const isList = Array.isArray(arg) && isListOfArrays(operation, arg, receiver.ndim);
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

function join(operation: string, parts: readonly MDArray[], given: unknown): MDArray {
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
function joinRaised(
  operation: string,
  parts: readonly MDArray[],
  newAxes: readonly (readonly number[])[],
  axis: number,
): MDArray {
  const raise = (part: MDArray): MDArray =>
    (newAxes.at(part.ndim) ?? []).reduce((raised, each) => raised.expandDims(each), part);
  return join(operation, parts.map(raise), axis);
}

/**
 * A new array of this one and `others` end to end along `axis`, in the dtype in which they meet.
 * `others` is one array or a list of arrays; plain lists that are nested no deeper than this
 * array count as one array.
 * @throws ShapeError unless the other axes match; IndexError; MemoryError.
 */
function concat<D extends DType, Others extends ArrayInput>(
  this: MDArray<D>,
  others: Others,
  axis = 0,
): MDArray<JoinedDType<D, Others>> {
  return join('concat', partsOf('concat', this, [others]), axis) as MDArray<JoinedDType<D, Others>>;
}

/**
 * A copy joined side by side, as NumPy's `hstack`: along axis 1, or end to end for vectors.
 * @throws ShapeError; MemoryError.
 */
function hconcat<D extends DType, Others extends ArrayInput[]>(
  this: MDArray<D>,
  ...others: Others
): MDArray<JoinedDType<D, Others>> {
  const parts = partsOf('hconcat', this, others);
  const result = joinRaised('hconcat', parts, [[0]], this.ndim > 1 ? 1 : 0);
  return result as MDArray<JoinedDType<D, Others>>;
}

/**
 * A copy joined top to bottom, as NumPy's `vstack`: along axis 0, with vectors as rows.
 * @throws ShapeError; MemoryError.
 */
function vconcat<D extends DType, Others extends ArrayInput[]>(
  this: MDArray<D>,
  ...others: Others
): MDArray<JoinedDType<D, Others>> {
  const parts = partsOf('vconcat', this, others);
  return joinRaised('vconcat', parts, [[0, 0], [0]], 0) as MDArray<JoinedDType<D, Others>>;
}

/**
 * A copy joined in depth, as NumPy's `dstack`: along axis 2, with matrices as layers.
 * @throws ShapeError; MemoryError.
 */
function dconcat<D extends DType, Others extends ArrayInput[]>(
  this: MDArray<D>,
  ...others: Others
): MDArray<JoinedDType<D, Others>> {
  const parts = partsOf('dconcat', this, others);
  const result = joinRaised('dconcat', parts, [[0, 0, 0], [0, 2], [2]], 2);
  return result as MDArray<JoinedDType<D, Others>>;
}

/**
 * A new array that has `arrays`, all of one shape, along a new axis, which is `axis` of the result.
 * @throws ShapeError; ArgumentError without a list of at least one; IndexError; MemoryError.
 */
function stack<Arrays extends readonly ArrayInput[]>(
  arrays: Arrays,
  axis = 0,
): MDArray<Promote<DTypeOfInput<Arrays>, DTypeOfInput<Arrays>>> {
  const operation = 'stack';
  if (!Array.isArray(arrays) || arrays.length === 0) {
    throw ArgumentError.of(operation, 'a list of at least one array', describe(arrays));
  }
  const parts = Array.from(arrays, (each) => asArray(operation, each));
  const { shape } = parts[0].layout;
  const odd = parts.find((part) => !sameShape(part.layout.shape, shape));
  if (odd) {
    const expected = `arrays that all have shape ${describeShape(shape)}`;
    throw ShapeError.of(operation, expected, describeShape(odd.shape));
  }
  checkRank(operation, shape.length + 1);
  const added = checkAxis(operation, axis, shape.length + 1);
  const raised = parts.map((part) => part.expandDims(added));
  const result = join(operation, raised, added);
  return result as MDArray<Promote<DTypeOfInput<Arrays>, DTypeOfInput<Arrays>>>;
}

export const joining = { concat, hconcat, vconcat, dconcat };
export const stacking = { stack };

annotate(stacking, { stack: { arity: 2 } });

annotate(joining, {
  concat: { arity: 2 },
  hconcat: { arity: Infinity },
  vconcat: { arity: Infinity },
  dconcat: { arity: Infinity },
});
