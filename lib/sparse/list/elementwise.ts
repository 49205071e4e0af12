// SparseArray's elementwise methods, which work on the default value too.
import type { Elementwise } from '../../array/elementwise/declarations.js';
import { toOperand } from '../../array/elementwise/operands.js';
import type { Op } from '../../primitives/ops.js';
import { checkCast, Scalar } from '../../array/elementwise/plan.js';
import { checkBroadcastsTo } from '../../core/broadcast.js';
import type { ElementType } from '../../core/dtype.js';
import { type ElementwiseCall, elementwiseMethods } from '../elementwise.js';
import { applyToEntries } from './broadcasting.js';
import { castEntries, type Entries, pruned } from './entries.js';
import { denseEntries, sparseEntries } from './operands.js';
import { type SparseArray, sparseArrayOf } from './sparse-array.js';

function operandOf(
  operation: string,
  op: Op,
  value: unknown,
  beside: ElementType,
): Entries | Scalar {
  const sparse = sparseEntries(operation, value);
  if (sparse) return sparse;
  const operand = toOperand(operation, op, value, beside);
  return operand instanceof Scalar ? operand : denseEntries(operation, operand);
}

function compute(receiver: SparseArray, call: ElementwiseCall): Entries {
  const { operation, op, values, dtype } = call;
  const operands = values.map((value) => operandOf(operation, op, value, receiver.type));
  return applyToEntries(operation, op, operands, dtype);
}

function computeInPlace(array: SparseArray, call: ElementwiseCall): SparseArray {
  const { operation } = call;
  const result = compute(array, call);
  checkBroadcastsTo(operation, result.shape, array.shape);
  checkCast(operation, result.values.type, array.type);
  array.replace(() => pruned(operation, castEntries(operation, result, array.type)));
  return array;
}

export const elementwise: Elementwise<'list'> = elementwiseMethods(
  (array, call) => sparseArrayOf(compute(array, call)),
  computeInPlace,
) as never;
