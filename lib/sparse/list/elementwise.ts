// Makes SparseArray's elementwise methods from the dense table.
import { type MethodRow, METHODS, splitArguments } from '../../array/elementwise/functions.js';
import { toOperand } from '../../array/elementwise/operands.js';
import type { Op } from '../../primitives/ops.js';
import { checkCast, Scalar } from '../../array/elementwise/plan.js';
import { checkOptions } from '../../core/arguments.js';
import { checkBroadcastsTo } from '../../core/broadcast.js';
import type { ElementType } from '../../core/dtype.js';
import { applyToEntries } from './broadcasting.js';
import { castEntries, type Entries, pruned } from './entries.js';
import { denseEntries, sparseEntries } from './operands.js';
import { SparseArray } from './sparse-array.js';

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

function compute(
  operation: string,
  row: MethodRow,
  receiver: SparseArray,
  args: readonly unknown[],
): Entries {
  const [values, options] = splitArguments(row, receiver, args);
  const { dtype } = checkOptions(operation, options, ['dtype']);
  const operands = values.map((value) => operandOf(operation, row.op, value, receiver.type));
  return applyToEntries(operation, row.op, operands, dtype);
}

export const elementwise: Record<string, (this: SparseArray, ...args: unknown[]) => SparseArray> =
  {};

for (const row of METHODS) {
  elementwise[row.name] = function (...args) {
    return new SparseArray(compute(row.name, row, this, args));
  };
  if (row.op.isPredicate) continue;
  const inPlace = `${row.name}InPlace`;
  elementwise[inPlace] = function (...args) {
    const result = compute(inPlace, row, this, args);
    checkBroadcastsTo(inPlace, result.shape, this.shape);
    checkCast(inPlace, result.values.type, this.type);
    this.replace(() => pruned(inPlace, castEntries(inPlace, result, this.type)));
    return this;
  };
}
