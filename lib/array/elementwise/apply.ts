// Runs an elementwise operation at once.
import { checkOptions } from '../../core/arguments.js';
import { broadcastAll, checkBroadcastsTo } from '../../core/broadcast.js';
import { allocate } from '../../core/create.js';
import { describe } from '../../core/describe.js';
import { checkDType, type ElementType } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { type Layout, sameShape } from '../../core/layout.js';
import { checkWritable, MDArray } from '../../core/mdarray.js';
import { scalarOperand, type Strided } from '../../core/native.js';
import { copyAs, copyInto } from '../../primitives/copy.js';
import { ELEMENTWISE } from '../../primitives/elementwise.js';
import type { Loop, Op } from '../../primitives/ops.js';
import { applyInto } from '../../primitives/primitive.js';
import { asView } from '../intake.js';
import { computeBoxed, isBoxed, unboxed } from './boxed.js';
import { toOperand } from './operands.js';
import { checkCast, isPlainNumber, planOp, Scalar, withoutIdleBounds } from './plan.js';

export function checkTarget(operation: string, out: unknown, layout: Layout): MDArray {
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

/** Runs `op` on arrays, lists and scalars; at least one of `values` is an MDArray. */
export function applyOp(
  operation: string,
  op: Op,
  values: readonly unknown[],
  options: RawOptions | undefined,
): MDArray {
  const { out, dtype } = checkOptions(operation, options, ['out', 'dtype']);
  const wanted = dtype === undefined ? undefined : checkDType(operation, dtype);
  const receiver = values.find((value) => value instanceof MDArray) as MDArray;
  const operands = values.map((value, i) =>
    i === 0 && value === receiver ? receiver : toOperand(operation, op, value, receiver.type, true),
  );
  const layout = broadcastAll(operation, operands);
  let call = withoutIdleBounds({ op, operands });
  if (call.operands.some(isBoxed)) {
    const result = computeBoxed(operation, call, layout);
    if (result) return deliver(operation, result, wanted, out);
    call = { op: call.op, operands: call.operands.map((each) => unboxed(operation, each)) };
  }
  const plan = planOp(operation, call, wanted);
  const target =
    out === undefined
      ? allocate(operation, plan.type, layout)
      : checkTarget(operation, out, layout);
  checkCast(operation, plan.type, target.type);
  const inputs = plan.operands.map((operand, slot) =>
    operand instanceof Scalar ? scalarOperand(plan.loop.input, operand.value, slot) : operand,
  );
  applyInto(operation, ELEMENTWISE, plan.loop, inputs, target);
  return target;
}

/** Runs a loop whose result has the shape of its first input. */
function runPlain(loop: Loop, inputs: readonly Strided[]): MDArray {
  const { name } = loop.op;
  const result = allocate(name, loop.output, inputs[0].layout);
  applyInto(name, ELEMENTWISE, loop, inputs, result);
  return result;
}

/** {@link applyOp} for one operand, with a short cut for the plain call. */
export function applyUnary(op: Op, a: MDArray, options: RawOptions | undefined): MDArray {
  const loop = op.loops[a.storage.type.id];
  if (options !== undefined || loop === undefined) return applyOp(op.name, op, [a], options);
  return runPlain(loop, [a]);
}

/** {@link applyOp} for two operands that meet in one dtype, with short cuts for a like array and a plain number. */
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
      : typeof b === 'number' && isPlainNumber(op, type, b);
  if (!isPlain || options !== undefined || !loop || loop.guard) {
    return applyOp(op.name, op, [a, b], options);
  }
  return runPlain(loop, [a, typeof b === 'number' ? scalarOperand(type, b) : (b as MDArray)]);
}
