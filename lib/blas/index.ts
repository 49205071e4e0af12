// The entry point `mdarray/blas`.
// The matrices that these routines return need their methods, whatever else the program imports.
import '../index.js';

export { geqrf, getrf, getri, getrs, laswp, ormqr, potrf, potri, potrs } from './factorizations.js';
export { gemm, gemv, ger, herk, syrk, trmm, trsm } from './matrices.js';
export type { BlasDType, Transposition } from './operands.js';
export { rot, rotg } from './rotations.js';
export { geev, gesdd, gesvd } from './spectra.js';
export { asum, axpy, dot, iamax, nrm2, scal } from './vectors.js';
