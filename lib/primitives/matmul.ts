// The primitive that multiplies matrices.
import { allocate } from '../core/create.js';
import type { ElementType } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import type { Layout } from '../core/layout.js';
import type { Strided } from '../core/native.js';
import { ROUTINES } from '../core/contract/routines.js';
import { COPY } from './copy.js';
import type { BackgroundPrimitive } from './primitive.js';
import { callRoutine, callRoutineAsync, checkStatus, type RoutineParams } from './routine-call.js';
import { outputLayouts, shapeError } from './routine-results.js';

export type Factors = readonly [a: Strided, b: Strided];

const routine = ROUTINES.multiply;
const options = routine.encodeOptions(undefined);

const paramsOf = (type: ElementType): RoutineParams => ({ routine, type, options });

export function checkInnerAxes(
  operation: string,
  a: readonly number[],
  b: readonly number[],
): void {
  if (a.length === 0 || b.length === 0) {
    throw shapeError(operation, 'operands with an axis (mul takes a scalar)', a, b);
  }
  if (a[a.length - 1] !== b[Math.max(b.length - 2, 0)]) {
    throw shapeError(operation, 'as many columns on the left as rows on the right', a, b);
  }
}

/** The layout of A·B. A vector is a row on the left and a column on the right, and adds no axis. */
export function productLayout(operation: string, factors: Factors): Layout {
  checkInnerAxes(operation, factors[0].layout.shape, factors[1].layout.shape);
  return outputLayouts(operation, routine, factors)[0];
}

/**
 * A·B, computed in a native type. On this thread, the output may have any dtype, strides and further
 * batch axes, and may overlap the factors. In the background it is what `result` gives.
 */
export const MATMUL: BackgroundPrimitive<ElementType, Factors> = {
  name: 'matmul',
  result(operation, type, factors, make) {
    const layout = productLayout(operation, factors);
    if (!type.isNative) throw DTypeError.of(operation, 'a numeric dtype', type.name);
    return make(operation, type, layout);
  },
  run(operation, type, factors, out) {
    if (out.storage.type === type) {
      const status = callRoutine(operation, paramsOf(type), factors, [out]);
      if (status !== 'overlap') {
        checkStatus(operation, status);
        return;
      }
    }
    const staged = MATMUL.result(operation, type, factors, allocate);
    MATMUL.run(operation, type, factors, staged);
    COPY.run(operation, out.storage.type, [staged], out);
    staged.dispose();
  },
  async runAsync(operation, type, factors, out, signal) {
    const cost = (out.layout.size * factors[0].layout.shape.at(-1)!) / 32;
    const status = await callRoutineAsync(operation, paramsOf(type), factors, [out], signal, cost);
    checkStatus(operation, status);
  },
};
