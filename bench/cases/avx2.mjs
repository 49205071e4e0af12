// Both sides, and the OpenBLAS of each, as on a processor without AVX-512.
import { info } from 'mdarray';
import { sampleCases } from '../harness/sample.mjs';

export const conditions = {
  environment: {
    MDARRAY_SIMD: 'avx2',
    NPY_DISABLE_CPU_FEATURES: 'X86_V4 AVX512_ICL AVX512_SPR',
    OPENBLAS_CORETYPE: 'Haswell',
  },
};

export default info().simd.startsWith('avx') ? sampleCases('AVX2') : [];
