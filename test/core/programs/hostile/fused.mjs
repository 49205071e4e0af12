// The programs of lazy expressions, and their handles.
import { anyArray, anyOperand, anyShape, FLOAT64, encoded, ITEM_SIZES } from './arguments.mjs';
import { addon, below, pick } from './run.mjs';
import { anyValue, arena } from './values.mjs';

// Two loads, a constant and a cast, then a choice or an operation that may be guarded.
function anyInstructions() {
  const dtype = below(ITEM_SIZES.length);
  const last = pick([
    [3, dtype, 4, 3, 1, 2],
    [4, dtype, 4, pick([0, 2, below(99)]), pick([-1, -1, below(40)]), 0, pick([1, 2])],
  ]);
  return [5, 5, 0, dtype, 0, 0, dtype, 1, 1, dtype, 2, 2, 0, 3, 0, ...last];
}

const ONE_LOAD = [1, 1, 0, FLOAT64, 0];

function anyCode() {
  try {
    return addon.loadCode(encoded(anyInstructions(), [])[0]);
  } catch {
    return addon.loadCode(Float64Array.from(ONE_LOAD));
  }
}

function anyHandle() {
  const code = anyCode();
  return pick([
    () => code,
    () => addon.shareHandle(code),
    () => (addon.closeHandle(code), code),
    () => pick([{ ...code }, Object.create(code), new Proxy(code, {}), anyValue()]),
  ])();
}

function withCode(numbers, out, shape, memory = arena) {
  const arrays = [[...out, below(9), below(9)], anyOperand(shape), anyOperand(shape)];
  return encoded(numbers, arrays, memory).toSpliced(1, 0, below(4) ? anyCode() : anyHandle());
}

function programEvaluation(memory = arena) {
  const shape = anyShape();
  return withCode([below(2)], anyArray(shape), shape, memory);
}

function programReduction() {
  const [shape, axes] = [anyShape(), below(16)];
  const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
  return withCode([below(12), below(2), axes, shape.length, ...shape], anyArray(kept), shape);
}

export const fusedCalls = {
  loadCode: () => encoded(anyInstructions(), []),
  evaluateProgram: programEvaluation,
  reduceProgram: programReduction,
  shareHandle: () => [anyHandle()],
  closeHandle: () => [anyHandle()],
  countHandles: () => [],
  cancelJob: () => [anyHandle()],
};
