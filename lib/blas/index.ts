// The entry point `mdarray/blas`.
// The matrices that these routines return need their methods, whatever else the program imports.
import '../index.js';

export { geqrf, getrf, getri, getrs, laswp, potrf, potrs } from './factorizations.js';
export { gemm, gemv, ger, syrk, trsm } from './matrices.js';
export type { BlasDType, Transposition } from './operands.js';
export { geev, gesdd, gesvd } from './spectra.js';
export { asum, axpy, dot, nrm2, scal } from './vectors.js';
