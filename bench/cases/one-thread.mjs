// Both sides, and the OpenBLAS of each, on one thread.
import { configure } from 'mdarray';
import { sampleCases } from '../harness/sample.mjs';

export const conditions = {
  environment: { OPENBLAS_NUM_THREADS: '1' },
  prepare: () => configure({ threads: 1 }),
};

export default sampleCases('one thread');
