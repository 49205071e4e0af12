// The routines of linear algebra. Each call returns a status.
import { binding, dtype, integer, number, output, rest, task } from '../scripts/contract/kinds.mjs';

const routine = integer(0, 255);

export const runRoutine = task(
  {
    routine,
    dtype,
    options: rest('number'),
    inputs: rest('Strided'),
    outputs: output(rest('Strided')),
  },
  number,
);

export const runBlas = binding(
  { routine, options: rest('number'), arrays: rest('Strided') },
  number,
);
