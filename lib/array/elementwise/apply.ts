// Settles the dtype and shape of an elementwise operation, and runs it.
import { addon } from '../../core/addon.js';
import { checkOptions } from '../../core/arguments.js';
import { broadcastTogether, checkBroadcastsTo } from '../../core/broadcast.js';
import { describe } from '../../core/describe.js';
import { checkDType, type ElementType, holds, TYPES } from '../../core/dtype.js';
import { naturalType, toElement } from '../../core/elements.js';
import { ArgumentError, DTypeError } from '../../core/errors.js';
import { type Layout, sameShape } from '../../core/layout.js';
import { callNative, callNativeDirectly, scalarOperand, type Strided } from '../../core/native.js';
import { castsWithinKind, promote, promoteScalar } from '../../core/promotion.js';
import { allocate } from '../create.js';
import { asView, fromNested } from '../intake.js';
import { checkWritable, MDArray } from '../mdarray.js';
import { copyAs, copyInto } from '../transfer.js';
import { computeBoxed, isBoxed, unboxed } from './boxed.js';
import type { Loop, Op } from './ops.js';

/** An array, or a JavaScript scalar. */
type Operand = unknown;

function toOperand(operation: string, value: unknown, takesAny: boolean): Operand {
  const view = asView(operation, value);
  if (view) return view;
  if (Array.isArray(value)) return fromNested(operation, value, undefined);
  if (takesAny || naturalType(value)) return value;
  throw DTypeError.of(operation, 'an array or a scalar', describe(value));
}

/** The dtype in which the operands meet. At least one is an array. */
function commonType(operands: readonly Operand[]): ElementType {
  let type: ElementType | undefined;
  for (const operand of operands) {
    if (operand instanceof MDArray) type = promote(type ?? operand.type, operand.type);
  }
  for (const operand of operands) {
    if (!(operand instanceof MDArray)) type = promoteScalar(type!, operand);
  }
  return type!;
}

function commonLayout(operation: string, operands: readonly Operand[]): Layout {
  let layout: Layout | undefined;
  for (const operand of operands) {
    if (!(operand instanceof MDArray)) continue;
    layout = broadcastTogether(operation, layout ?? operand.layout, operand.layout);
  }
  return layout!;
}

/** The loop for operands of `type`: in `wanted` itself if there is one that they may be cast to. */
function chooseLoop(operation: string, op: Op, type: ElementType, wanted?: ElementType): Loop {
  const own = wanted && op.loops[wanted.id];
  if (own && !op.isPredicate && own.input === wanted && castsWithinKind(type, wanted)) return own;
  const loop = op.loops[type.id];
  if (!loop) throw DTypeError.of(operation, 'a dtype that it is defined on', type.name);
  return loop;
}

function overflows(operand: Operand, type: ElementType): operand is number | bigint {
  const isNumber = typeof operand === 'number' || typeof operand === 'bigint';
  return isNumber && type.isInteger && !holds(type, operand);
}

function toStrided(operation: string, operand: Operand, type: ElementType, slot: number): Strided {
  if (operand instanceof MDArray) return operand;
  if (overflows(operand, type)) {
    throw DTypeError.of(operation, `a scalar that ${type.name} can hold`, describe(operand));
  }
  const value = typeof operand === 'boolean' ? Number(operand) : operand;
  return scalarOperand(type, toElement(operation, type, value), slot);
}

function checkCast(operation: string, from: ElementType, to: ElementType): void {
  if (castsWithinKind(from, to)) return;
  throw DTypeError.of(operation, `a target that can hold a ${from.name} result`, to.name);
}

function checkTarget(operation: string, out: unknown, layout: Layout): MDArray {
  const target = asView(operation, out);
  if (!target) throw ArgumentError.of(operation, 'an array as out', describe(out));
  checkWritable(operation, target);
  checkBroadcastsTo(operation, layout.shape, target.layout.shape);
  return target;
}

/** Hands over a result that was computed apart, as `dtype` and `out` ask. */
function deliver(
  operation: string,
  result: MDArray,
  wanted: ElementType | undefined,
  out: unknown,
): MDArray {
  const type = wanted ?? result.type;
  checkCast(operation, result.type, type);
  if (out === undefined) return type === result.type ? result : copyAs(operation, result, type);
  const target = checkTarget(operation, out, result.layout);
  checkCast(operation, type, target.type);
  copyInto(operation, target, result);
  return target;
}

/** The options of every elementwise method, unchecked. */
export interface RawOptions {
  out?: unknown;
  dtype?: unknown;
}

/** Runs `op` on arrays, lists and scalars; at least one of `values` is not a scalar. */
export function applyOp(
  operation: string,
  op: Op,
  values: readonly unknown[],
  options: RawOptions | undefined,
): MDArray {
  const { out, dtype } = checkOptions(operation, options, ['out', 'dtype']);
  const wanted = dtype === undefined ? undefined : checkDType(operation, dtype);
  const takesAny = values.some((value) => value instanceof MDArray && value.type === TYPES.object);
  let operands = values.map((value) => toOperand(operation, value, takesAny));
  const layout = commonLayout(operation, operands);
  if (operands.some(isBoxed)) {
    const result = computeBoxed(operation, op.name, commonType(operands), operands, layout);
    if (result) return deliver(operation, result, wanted, out);
    operands = operands.map((operand) => unboxed(operation, operand));
  }
  let loop = chooseLoop(operation, op, commonType(operands), wanted);
  const { input } = loop;
  if (op.isPredicate && operands.some((operand) => overflows(operand, input))) {
    // A scalar beyond an integer dtype compares with every element as an infinity does.
    operands = operands.map((each) => (overflows(each, input) ? Number(each) * Infinity : each));
    loop = op.loops[TYPES.float64.id]!;
  }
  if (wanted) checkCast(operation, loop.output, wanted);
  const type = wanted ?? loop.output;
  const target =
    out === undefined ? allocate(operation, type, layout) : checkTarget(operation, out, layout);
  checkCast(operation, type, target.type);
  const inputs = operands.map((operand, slot) => toStrided(operation, operand, loop.input, slot));
  callNative(operation, addon.elementwise, op.id, loop.input.id, target, ...inputs);
  return target;
}

/** {@link applyOp} for one operand, with a short cut for the plain call. */
export function applyUnary(op: Op, a: MDArray, options: RawOptions | undefined): MDArray {
  const loop = op.loops[a.storage.type.id];
  if (options !== undefined || loop === undefined) return applyOp(op.name, op, [a], options);
  const result = allocate(op.name, loop.output, a.layout);
  callNativeDirectly(op.name, addon.elementwise, op.id, loop.input.id, undefined, result, a);
  return result;
}

/** {@link applyOp} for two operands, with short cuts for a like array and a number on floats. */
export function applyBinary(
  op: Op,
  a: MDArray,
  b: unknown,
  options: RawOptions | undefined,
): MDArray {
  const { type } = a.storage;
  const loop = op.loops[type.id];
  const isPlain =
    b instanceof MDArray
      ? b.storage.type === type && sameShape(a.layout.shape, b.layout.shape)
      : typeof b === 'number' && type.kind === 'float';
  if (!isPlain || options !== undefined || loop === undefined) {
    return applyOp(op.name, op, [a, b], options);
  }
  const result = allocate(op.name, loop.output, a.layout);
  const second = typeof b === 'number' ? scalarOperand(type, b) : (b as MDArray);
  callNativeDirectly(
    op.name,
    addon.elementwise,
    op.id,
    loop.input.id,
    undefined,
    result,
    a,
    second,
  );
  return result;
}
