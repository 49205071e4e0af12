// Products of vectors and matrices.
import { applyOp } from '../array/elementwise/apply.js';
import { opNamed } from '../primitives/ops.js';
import { arrayOver, viewOf } from '../core/create.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { promote } from '../core/promotion.js';
import { MATMUL } from '../primitives/matmul.js';
import { apply } from '../primitives/primitive.js';
import { batchError, broadcastBatches } from '../primitives/routine-results.js';
import { exactProduct } from './exact/arrays.js';
import { type Plan, planExact, PrimitivePlan } from './plan.js';
import { batchOf, checkVector, sidesOf } from './shapes.js';
import { asColumns, asRows } from './views.js';

const MUL = opNamed('mul');

const asItIs = (product: MDArray): MDArray => product;

export function planProduct(operation: string, a: MDArray, b: MDArray): Plan<MDArray> {
  const type = promote(a.type, b.type);
  if (type === TYPES.rational) return planExact(exactProduct(operation, a, b), asItIs);
  return new PrimitivePlan(operation, MATMUL, type, [a, b], asItIs);
}

/** A·B in the promoted dtype. A vector is a row on the left and a column on the right. */
export function multiply(operation: string, a: MDArray, b: MDArray): MDArray {
  // Small matrices would notice the making of a plan.
  if (a.type === b.type && a.type.isNative) return apply(operation, MATMUL, a.type, [a, b]);
  return planProduct(operation, a, b).run();
}

/** x[i]·y[j], for two vectors. */
export function outer(operation: string, x: MDArray, y: MDArray): MDArray {
  checkVector(operation, x);
  checkVector(operation, y);
  return applyOp(operation, MUL, [asColumns(x), y], undefined);
}

/** A view with a new axis after the rows and another after the columns; or else before each. */
function spaced(a: MDArray, isAfter: boolean): MDArray {
  const space = (list: readonly number[], filler: number): number[] => {
    const [batch, down, across] = [list.slice(0, -2), list.at(-2)!, list.at(-1)!];
    if (isAfter) batch.push(down, filler, across, filler);
    else batch.push(filler, down, filler, across);
    return batch;
  };
  return viewOf(a, new Layout(space(a.layout.shape, 1), space(a.layout.strides, 0)));
}

/**
 * The Kronecker product of each pair of matrices, whose blocks are A[i, j]·B. Two vectors give a
 * vector; beside a matrix, a vector is a row.
 */
export function kronecker(operation: string, a: MDArray, b: MDArray): MDArray {
  const [left, right] = [asRows(a), asRows(b)];
  const [[m, n], [p, q]] = [sidesOf(operation, left), sidesOf(operation, right)];
  const batch = broadcastBatches(batchOf(a), batchOf(b));
  if (!batch) throw batchError(operation, a.layout.shape, b.layout.shape);
  const blocks = applyOp(operation, MUL, [spaced(left, true), spaced(right, false)], undefined);
  const shape = a.ndim === 1 && b.ndim === 1 ? [n * q] : [...batch, m * p, n * q];
  return arrayOver(blocks.storage, new Layout(shape), 0, 'owner');
}
