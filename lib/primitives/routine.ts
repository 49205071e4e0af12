// The primitive that runs a linear-algebra routine on every matrix of a batch.
import type { MDArray } from '../core/mdarray.js';
import type { Strided } from '../core/native.js';
import { DTypeError } from '../core/errors.js';
import type { RoutineInput } from '../core/routine.js';
import type { BackgroundPrimitive } from './primitive.js';
import { callRoutine, callRoutineAsync, checkStatus, type RoutineParams } from './routine-call.js';
import { outputLayouts, outputType, type Signature } from './routine-results.js';

const isTarget = ({ role }: RoutineInput): boolean => role === 'target';

function targetsAmong(routine: Signature, inputs: readonly Strided[]): MDArray[] {
  return inputs.filter((input, i): input is MDArray => isTarget(routine.inputs[i]));
}

/** The arrays of a result that come after its targets. */
function outputsAmong({ routine }: RoutineParams, result: readonly Strided[]): readonly Strided[] {
  const targetCount = result.length - routine.outputs.length;
  return targetCount === 0 ? result : result.slice(targetCount);
}

/** A factorization passes over its arrays about once for each row or column. */
function factoringCost(arrays: readonly Strided[]): number {
  const size = arrays.reduce((sum, { layout }) => sum + layout.size, 0);
  return (size * Math.min(...arrays[0].layout.shape.slice(-2))) / 8;
}

/**
 * Its inputs are those of the routine's row, in order. Its result is the targets among them, which
 * it overwrites, and then the row's outputs.
 */
export const ROUTINE: BackgroundPrimitive<RoutineParams, readonly Strided[], readonly MDArray[]> = {
  name: 'routine',
  result(operation, { routine, type }, inputs, make) {
    const layouts = outputLayouts(operation, routine, inputs);
    if (!type.isNative) throw DTypeError.of(operation, 'a numeric dtype', type.name);
    // A literal is cheaper than `map`, as small matrices notice.
    const outputs =
      layouts.length === 1
        ? [make(operation, outputType(routine.outputs[0], type), layouts[0])]
        : layouts.map((each, i) => make(operation, outputType(routine.outputs[i], type), each));
    return routine.inputs.some(isTarget) ? [...targetsAmong(routine, inputs), ...outputs] : outputs;
  },
  run(operation, params, inputs, result) {
    checkStatus(operation, callRoutine(operation, params, inputs, outputsAmong(params, result)));
  },
  async runAsync(operation, params, inputs, result, signal) {
    const outputs = outputsAmong(params, result);
    const cost = factoringCost([...inputs, ...outputs]);
    checkStatus(
      operation,
      await callRoutineAsync(operation, params, inputs, outputs, signal, cost),
    );
  },
};
