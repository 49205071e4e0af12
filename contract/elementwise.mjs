// `dtype` is that of the op's loop, to which its inputs are cast.
import {
  array,
  arrays,
  binding,
  dtype,
  elements,
  flag,
  integer,
  op,
  output,
} from '../scripts/contract/kinds.mjs';
import { MAX_ELEMENTS } from './array.mjs';

export const elementwise = binding({
  op,
  dtype,
  out: output(array),
  inputs: arrays('op.arity', 'kMaxArity'),
});

/**
 * For a new result and one or two contiguous inputs of the loop's dtype, which is most calls. An op
 * of one input ignores `b`.
 */
export const elementwisePacked = binding({
  op,
  dtype,
  count: integer(0, MAX_ELEMENTS),
  isBScalar: flag,
  out: output(elements('op.resultType(dtype)', 'count')),
  a: elements('dtype', 'count'),
  b: elements('dtype', 'isBScalar ? 1 : count', 'op.arity > 1'),
});

/** Whether the comparison `op` of some element with zero is true. */
export const anyAgainstZero = binding({ op, dtype, array }, flag);

/** Casts and broadcasts. */
export const copy = binding({ to: output(array), from: array });
