// Programs of elementwise operations, which run in one pass.
import {
  array,
  axes,
  binding,
  enumeration,
  flag,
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

/** `sources` has an array for each load and two numbers for each constant, in their order. */
const program = kind(
  '{ code: readonly number[]; sources: readonly Argument[] }',
  (value) => `.list(${value}.code).list(${value}.sources)`,
  'fuse::Program',
  'readProgram(in)',
);
const shape = kind(
  'readonly number[]',
  (value) => `.number(${value}.length).list(${value})`,
  'ArrayView',
  'in.shape()',
);

/** A failed guard leaves `out` as it was, unless it `isNew`. */
export const evaluateFused = task({ program, isNew: flag, out: output(array) }, number);

export const reduceFused = binding(
  { program, reduction: Reduction, skipNaN: flag, axes, shape, out: output(array) },
  number,
);
