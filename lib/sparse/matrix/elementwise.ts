// Makes the elementwise methods from the dense table. Each runs the dense op on aligned vectors of
// stored values, once a trial on zeros has shown that the other elements stay zero.
import type { Elementwise } from '../../array/elementwise/declarations.js';
import { applyOp } from '../../array/elementwise/apply.js';
import { toOperand } from '../../array/elementwise/operands.js';
import type { Op } from '../../primitives/ops.js';
import { Scalar } from '../../array/elementwise/plan.js';
import { MDArray } from '../../core/mdarray.js';
import { checkBroadcastsTo } from '../../core/broadcast.js';
import { describe, describeShape } from '../../core/describe.js';
import type { ElementType } from '../../core/dtype.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { sameShape } from '../../core/layout.js';
import { checkValueType } from '../dtypes.js';
import { type ElementwiseCall, elementwiseMethods } from '../elementwise.js';
import { allocateVector, type Csr, denseZeros, isZero } from './csr.js';
import { EntryStore } from './entry-store.js';
import { aligned, tripletsOf } from './kernels.js';
import { csrOfOperand, isSparse, withValues } from './operands.js';
import { type SparseMatrix, sparseMatrixOf } from './sparse-matrix.js';

type Operand = Csr | MDArray | Scalar;

const isCsr = (operand: Operand): operand is Csr => 'rowPointers' in operand;

function operandOf(operation: string, op: Op, receiver: SparseMatrix, value: unknown): Operand {
  if (isSparse(value)) {
    const csr = csrOfOperand(operation, value);
    if (sameShape(csr.shape, receiver.shape)) return csr;
    const expected = `a sparse operand of shape ${describeShape(receiver.shape)}`;
    throw ShapeError.of(operation, expected, describeShape(csr.shape));
  }
  const operand = toOperand(operation, op, value, receiver.type);
  if (operand instanceof MDArray) checkBroadcastsTo(operation, operand.shape, receiver.shape);
  return operand;
}

/** Refuses an op unless `trial`, its result where no operand stores anything, is all zeros. */
function checkStaysSparse(operation: string, trial: MDArray): void {
  const type = checkValueType(operation, trial.type);
  if (type.isNative && !trial.any()) return;
  for (const element of trial) {
    if (isZero(type, element)) continue;
    const got = `one that turns 0 into ${describe(element)}; call toDense() or toList() first`;
    throw ArgumentError.of(operation, 'an operation whose result is sparse', got);
  }
}

/** All the matrices over the union of their patterns. */
function alignedAll(operation: string, [first, ...rest]: readonly Csr[]): Csr[] {
  let matrices = [first];
  for (const next of rest) {
    const pairs = matrices.map((matrix) => aligned(operation, matrix, next));
    matrices = [...pairs.map((pair) => pair[0]), pairs[0][1]];
  }
  return matrices;
}

/** The elements of `dense`, broadcast to the shape of `pattern`, at its entries. */
function sampled(operation: string, dense: MDArray, pattern: Csr): MDArray {
  const [height, width] = [1, 1, ...dense.shape].slice(-2);
  const { rows, columns } = tripletsOf(operation, pattern);
  const positions = rows.cast('int64').mulInPlace(height > 1 ? width : 0);
  return dense.take(width > 1 ? positions.addInPlace(columns) : positions);
}

/** The result of a method; with `into`, in that dtype, as an in-place one needs it. */
function compute(receiver: SparseMatrix, call: ElementwiseCall, into?: ElementType): Csr {
  const { operation, op, values, dtype } = call;
  const operands = values.map((value) => operandOf(operation, op, receiver, value));
  const run = (vectorOf: (operand: Csr | MDArray) => MDArray, target?: MDArray): MDArray => {
    const inputs = operands.map((each) => (each instanceof Scalar ? each.value : vectorOf(each)));
    return applyOp(operation, op, inputs, { out: target, dtype });
  };

  const trial = run((each) => (isCsr(each) ? denseZeros(operation, each.values.type, []) : each));
  checkStaysSparse(operation, trial);

  const matrices = alignedAll(operation, operands.filter(isCsr));
  const [pattern] = matrices;
  return withValues(operation, pattern, () =>
    run(
      (each) => (isCsr(each) ? matrices.shift()!.values : sampled(operation, each, pattern)),
      into && allocateVector(operation, into, pattern.values.size),
    ),
  );
}

function computeInPlace(matrix: SparseMatrix, call: ElementwiseCall): SparseMatrix {
  matrix.store = new EntryStore(compute(matrix, call, matrix.type));
  return matrix;
}

export const elementwise: Elementwise<'yale'> = elementwiseMethods(
  (matrix, call) => sparseMatrixOf(compute(matrix, call)),
  computeInPlace,
) as never;
