// Runs an elementwise operation at once.
import { addon } from '../../core/addon.js';
import { checkOptions } from '../../core/arguments.js';
import { broadcastTogether, checkBroadcastsTo } from '../../core/broadcast.js';
import { describe } from '../../core/describe.js';
import { checkDType, type ElementType } from '../../core/dtype.js';
import { ArgumentError } from '../../core/errors.js';
import { type Layout, sameShape } from '../../core/layout.js';
import {
  callNative,
  callNativeDirectly,
  callNativePacked,
  scalarOperand,
  type Strided,
} from '../../core/native.js';
import { allocate } from '../../core/create.js';
import { asView } from '../intake.js';
import { checkWritable, MDArray } from '../../core/mdarray.js';
import { copyAs, copyInto } from '../../primitives/copy.js';
import { computeBoxed, isBoxed, unboxed } from './boxed.js';
import { toOperand } from './operands.js';
import { type Loop, type Op, opNamed } from './ops.js';
import {
  checkCast,
  guardError,
  isPlainNumber,
  type Operands,
  type Plan,
  planOp,
  Scalar,
  withoutIdleBounds,
} from './plan.js';

function commonLayout(operation: string, operands: Operands<MDArray>): Layout {
  let layout: Layout | undefined;
  for (const operand of operands) {
    if (operand instanceof Scalar) continue;
    layout = broadcastTogether(operation, layout ?? operand.layout, operand.layout);
  }
  return layout!;
}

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

function run(operation: string, { op, operands, loop }: Plan<MDArray>, target: MDArray): void {
  const { input, guard } = loop;
  const inputs = operands.map((operand, slot) =>
    operand instanceof Scalar ? scalarOperand(input, operand.value, slot) : operand,
  );
  if (guard && !(operands[1] instanceof Scalar) && target.layout.size > 0) {
    const { id } = opNamed(guard.comparison);
    const fails = callNative(operation, addon.anyAgainstZero, id, input.id, inputs[1]);
    if (fails) throw guardError(operation, guard);
  }
  callNative(operation, addon.elementwise, op.id, input.id, target, ...inputs);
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
  const layout = commonLayout(operation, operands);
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
  run(operation, plan, target);
  return target;
}

/** Runs a loop into a new array. `b` has the dtype of `a`, and its shape or none. */
function runPlain(op: Op, { input, output }: Loop, a: MDArray, b: Strided | undefined): MDArray {
  const { name, id } = op;
  const result = allocate(name, output, a.layout);
  const isPacked = a.layout.isContiguous && (b === undefined || b.layout.isContiguous);
  if (isPacked && input === a.storage.type && a.layout.size > 0) {
    callNativePacked(name, addon.elementwisePacked, id, input.id, result, a, b);
  } else {
    callNativeDirectly(name, addon.elementwise, id, input.id, undefined, result, a, b);
  }
  return result;
}

/** {@link applyOp} for one operand, with a short cut for the plain call. */
export function applyUnary(op: Op, a: MDArray, options: RawOptions | undefined): MDArray {
  const loop = op.loops[a.storage.type.id];
  if (options !== undefined || loop === undefined) return applyOp(op.name, op, [a], options);
  return runPlain(op, loop, a, undefined);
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
  return runPlain(op, loop, a, typeof b === 'number' ? scalarOperand(type, b) : (b as MDArray));
}
