// Programs of elementwise operations, which run in one pass.
import {
  array,
  axes,
  binding,
  enumeration,
  flag,
  handle,
  rest,
  kind,
  number,
  output,
  task,
} from '../scripts/contract/kinds.mjs';
import { Reduction } from './reduce.mjs';

export const namespace = 'fuse';

export const MAX_INSTRUCTIONS = 2 ** 20;
export const InstructionKind = enumeration('load', 'constant', 'cast', 'where', 'apply');

// A call returns the first instruction whose guard failed, or else one of these.
export const NO_FAILURE = -1;
/** A step of the reduction overflowed or underflowed. */
export const LEFT_RANGE = -2;

/** Checked instructions, which may run many times. */
export const FusedCode = handle('fuse::Code', 'kernels/fuse/program.h');

/**
 * Takes the counts of instructions and of registers, and then for each instruction its kind, dtype
 * and target register; for `apply` the op, and the guard or -1; and the registers of its operands.
 */
export const loadCode = binding({ numbers: rest('number') }, FusedCode);

/** Two numbers for each constant and an array for each load, in their order. */
const sources = { constants: rest('number'), inputs: rest('Strided') };
const shape = kind(
  'readonly number[]',
  (value) => `.number(${value}.length).numbers(${value})`,
  'ArrayView',
  'in.shape()',
);

/** A failed guard leaves `out` as it was, unless it `isNew`. */
export const evaluateProgram = task(
  { code: FusedCode, isNew: flag, out: output(array), ...sources },
  number,
);

export const reduceProgram = binding(
  {
    code: FusedCode,
    reduction: Reduction,
    skipNaN: flag,
    axes,
    shape,
    out: output(array),
    ...sources,
  },
  number,
);
