// The primitives that run a program of elementwise operations over their inputs in one pass.
import { addon, type Handle } from '../core/addon.js';
import { native } from '../core/contract/calls.js';
import { InstructionKind, LEFT_RANGE } from '../core/contract/constants.js';
import { allocate } from '../core/create.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { Strided } from '../core/native.js';
import { guardError } from './elementwise.js';
import { type Loop, opNamed } from './ops.js';
import type { BackgroundPrimitive, Primitive } from './primitive.js';
import { type Lanes, resultLayout, writeResults } from './reduce/lanes.js';
import { REDUCTION_RULES } from './reduce/reduce.js';
import { HEADROOM } from './reduce/rescaling.js';
import { ARRAY_TYPES } from './reduce/result-types.js';

/** Instructions, which many calls may share. */
export interface Code {
  /** What `loadCode` in contract/fuse.mjs takes. */
  readonly numbers: readonly number[];
  /** The register of the last instruction. */
  readonly result: number;
  /** Set for as long as the addon keeps them, checked and ready to run. */
  handle: Handle<'FusedCode'> | undefined;
}

/** A loop of the op table, under the name by which it was called. */
export interface Application {
  readonly operation: string;
  readonly loop: Loop;
}

export interface Program {
  readonly code: Code;
  /** Two numbers for each constant. The loads take the primitive's inputs in turn. */
  readonly constants: readonly number[];
  /** By instruction, to word the error of a guard. */
  readonly applications: readonly (Application | undefined)[];
  /** Of the values that it computes. */
  readonly type: ElementType;
  readonly layout: Layout;
}

/** Has the addon keep `code` until {@link unloadCode}. It can run either way. */
export function loadCode(operation: string, code: Code): void {
  code.handle = native.loadCode(operation, code);
}

export function unloadCode(code: Code): void {
  const { handle } = code;
  code.handle = undefined;
  if (handle) addon.closeHandle(handle);
}

/** Code that the addon does not keep is loaded for this call alone. */
function withHandle<Result>(
  operation: string,
  code: Code,
  call: (handle: Handle<'FusedCode'>) => Result,
): Result {
  if (code.handle) return call(code.handle);
  const handle = native.loadCode(operation, code);
  try {
    return call(handle);
  } finally {
    addon.closeHandle(handle);
  }
}

/** Takes a kernel's answer: the instruction whose guard failed, or else a negative number. */
function checkGuards({ applications }: Program, answer: number): void {
  if (answer < 0) return;
  const { operation, loop } = applications[answer]!;
  throw guardError(operation, loop.guard!);
}

/** Stores a program's values. A guard that fails leaves `out` as it was, unless that `isNew`. */
export const FUSED: BackgroundPrimitive<{ program: Program; isNew: boolean }, readonly Strided[]> =
  {
    name: 'fused',
    result: (operation, { program }, _inputs, make) =>
      make(operation, program.type, program.layout),
    run(operation, { program, isNew }, inputs, out) {
      const { constants } = program;
      const answer = withHandle(operation, program.code, (code) =>
        native.evaluateProgram(operation, { code, isNew, out, constants, inputs }),
      );
      checkGuards(program, answer);
    },
    async runAsync(operation, { program, isNew }, inputs, out, signal) {
      const { constants } = program;
      const answer = await withHandle(operation, program.code, (code) =>
        native.evaluateProgramAsync(operation, { code, isNew, out, constants, inputs }, signal),
      );
      checkGuards(program, answer);
    },
  };

export interface FusedReduceParams {
  readonly program: Program;
  readonly reduction: 'sum' | 'mean' | 'min' | 'max' | 'any' | 'all';
  readonly lanes: Lanes;
}

/** Returns whether a step overflowed or underflowed. */
function fold(
  operation: string,
  { program, reduction, lanes }: FusedReduceParams,
  inputs: readonly Strided[],
  out: Strided,
): boolean {
  const { constants } = program;
  const { shape } = program.layout;
  const { skipNaN, axisBits: axes } = lanes;
  const answer = withHandle(operation, program.code, (code) =>
    native.reduceProgram(operation, {
      code,
      reduction,
      skipNaN,
      axes,
      shape,
      out,
      constants,
      inputs,
    }),
  );
  checkGuards(program, answer);
  return answer === LEFT_RANGE;
}

/** A float64 program with two more instructions, which divide its values by `unit`. */
function dividedBy(unit: number, program: Program): Program {
  const [count, registers, ...instructions] = program.code.numbers;
  const [divisor, result] = [registers, registers + 1];
  const { id } = TYPES.float64;
  const numbers = [count + 2, registers + 2].concat(
    instructions,
    [InstructionKind.constant, id, divisor],
    [InstructionKind.apply, id, result, opNamed('div').id, -1, program.code.result, divisor],
  );
  const constants = program.constants.concat(unit, 0);
  return { ...program, code: { numbers, result, handle: undefined }, constants };
}

/** Redoes in larger units the sums or means in `out` that are not finite. */
function undoOverflow(
  operation: string,
  params: FusedReduceParams,
  inputs: readonly Strided[],
  out: Strided,
): void {
  const results = allocate(operation, TYPES.float64, new Layout(out.layout.shape));
  native.copy(operation, { to: results, from: out });
  const entries = results.storage.entries(operation) as Float64Array;
  if (entries.every(Number.isFinite)) return;
  const plain = entries.slice();
  fold(operation, { ...params, program: dividedBy(HEADROOM, params.program) }, inputs, results);
  writeResults(operation, out, (lane) =>
    Number.isFinite(plain[lane]) ? plain[lane] : entries[lane] * HEADROOM,
  );
}

/** Reduces the real values of a program as they are computed. */
export const FUSED_REDUCE: Primitive<FusedReduceParams, readonly Strided[]> = {
  name: 'fusedReduce',
  result(operation, { program, reduction, lanes }, _inputs, make) {
    const type = ARRAY_TYPES[REDUCTION_RULES[reduction]](program.type);
    return make(operation, type, resultLayout(operation, lanes));
  },
  run(operation, params, inputs, out) {
    const hasLeftRange = fold(operation, params, inputs, out);
    // Narrower dtypes add up in float64, which has room for them.
    if (!hasLeftRange || params.program.type !== TYPES.float64) return;
    if (params.reduction === 'sum' || params.reduction === 'mean') {
      undoOverflow(operation, params, inputs, out);
    }
  },
};
