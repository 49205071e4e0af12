// Turns the steps of a form into instructions.
import { InstructionKind } from '../core/contract/constants.js';
import { type Code, loadCode, unloadCode } from '../primitives/fused.js';
import { NONE, STEP_LENGTH } from './form.js';

export interface Compiled extends Code {
  /** The step that each instruction came from. */
  readonly origins: readonly number[];
}

interface Instruction {
  readonly origin: number;
  readonly kind: number;
  readonly type: number;
  readonly op: number;
  readonly guard: number;
  readonly operands: readonly Instruction[];
  lastUse: Instruction | undefined;
  register: number;
}

/** An instruction for each step that does not repeat an earlier one. */
function distinctInstructions(steps: readonly number[]): Instruction[] {
  const byStep: Instruction[] = [];
  const byContent = new Map<string | number, Instruction>();
  for (let start = 0; start < steps.length; start += STEP_LENGTH) {
    const [kind, type, op, guard, ...places] = steps.slice(start, start + STEP_LENGTH);
    const operands = places.filter((step) => step !== NONE).map((step) => byStep[step]);
    const origin = byStep.length;
    const content =
      operands.length === 0
        ? origin
        : [kind, type, op, guard, ...operands.map((each) => each.origin)].join();
    let instruction = byContent.get(content);
    if (!instruction) {
      instruction = { origin, kind, type, op, guard, operands, lastUse: undefined, register: NONE };
      for (const operand of operands) operand.lastUse = instruction;
      byContent.set(content, instruction);
    }
    byStep.push(instruction);
  }
  return [...byContent.values()];
}

/** Returns how many registers there are. None is both the target and an operand of an instruction. */
function assignRegisters(instructions: readonly Instruction[]): number {
  const free: number[] = [];
  let count = 0;
  for (const instruction of instructions) {
    instruction.register = free.pop() ?? count++;
    for (const operand of new Set(instruction.operands)) {
      if (operand.lastUse === instruction) free.push(operand.register);
    }
  }
  return count;
}

function compile(steps: readonly number[]): Compiled {
  const instructions = distinctInstructions(steps);
  const numbers = [instructions.length, assignRegisters(instructions)];
  for (const { kind, type, register, op, guard, operands } of instructions) {
    numbers.push(kind, type, register);
    if (kind === InstructionKind.apply) numbers.push(op, guard);
    for (const operand of operands) numbers.push(operand.register);
  }
  const origins = instructions.map(({ origin }) => origin);
  return { numbers, result: instructions.at(-1)!.register, handle: undefined, origins };
}

const MOST_CACHED_PROGRAMS = 256;
const MOST_CACHED_NUMBERS = 2 ** 19;

const cache = new Map<number, { steps: readonly number[]; program: Compiled }>();
let cachedNumbers = 0;

function hashOf(steps: readonly number[]): number {
  let hash = 0;
  for (const number of steps) hash = Math.imul(hash ^ number, 0x01000193) + 1;
  // Few enough bits for V8 to keep it unboxed.
  return hash >> 2;
}

function forget(hash: number): void {
  const known = cache.get(hash);
  if (!known) return;
  cache.delete(hash);
  cachedNumbers -= known.steps.length;
  unloadCode(known.program);
}

/** The program for a form's steps. The latest forms are compiled only once. */
export function programFor(operation: string, steps: readonly number[]): Compiled {
  const hash = hashOf(steps);
  const known = cache.get(hash);
  if (known?.steps.length === steps.length && known.steps.every((each, i) => each === steps[i])) {
    return known.program;
  }
  const program = compile(steps);
  forget(hash);
  cache.set(hash, { steps, program });
  cachedNumbers += steps.length;
  for (const oldest of cache.keys()) {
    if (cache.size <= MOST_CACHED_PROGRAMS && cachedNumbers <= MOST_CACHED_NUMBERS) break;
    forget(oldest);
  }
  if (cache.has(hash)) loadCode(operation, program);
  return program;
}
