// Eigenvalues and singular values, and what follows from the latter.
import { TYPES } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { ROUTINES } from '../core/contract/routines.js';
import { exactRanks } from './exact/arrays.js';
import { type Plan, planRoutine } from './plan.js';

/** A·vectors = vectors·diag(values). */
export type EigenArrays = Record<'values' | 'vectors', MDArray>;

/** For a real A, also A·V = V·D in real numbers, where D is block diagonal. */
export type GeneralEigenArrays = EigenArrays & Partial<Record<'d' | 'v', MDArray>>;

/** A = U·diag(s)·Vᴴ, with the rank and the condition number of A. */
export type SvdArrays = Record<'u' | 's' | 'vh' | 'rank' | 'condition', MDArray>;

/** Asks a routine for its own: the largest singular value times max(m, n) times epsilon. */
const USUAL_TOLERANCE = -1;

export function planEig(operation: string, a: MDArray): Plan<GeneralEigenArrays> {
  return a.type.kind === 'complex'
    ? planRoutine(operation, ROUTINES.eig, { a }, undefined)
    : planRoutine(operation, ROUTINES.eigOfReal, { a }, undefined);
}

/** The complex eigenvalues and right eigenvectors of square matrices. */
export function eig(operation: string, a: MDArray): GeneralEigenArrays {
  return planEig(operation, a).run();
}

export function planEigh(operation: string, a: MDArray): Plan<EigenArrays> {
  return planRoutine(operation, ROUTINES.eigh, { a }, undefined);
}

/** The real eigenvalues, ascending, and orthonormal eigenvectors of Hermitian matrices. */
export function eigh(operation: string, a: MDArray): EigenArrays {
  return planEigh(operation, a).run();
}

export function planSvd(operation: string, a: MDArray, isFull: boolean): Plan<SvdArrays> {
  const routine = isFull ? ROUTINES.fullSvd : ROUTINES.svd;
  return planRoutine(operation, routine, { a }, undefined);
}

/** The thin decomposition, or else that with square U and Vᴴ. */
export function svd(operation: string, a: MDArray, isFull = false): SvdArrays {
  return planSvd(operation, a, isFull).run();
}

/** The singular values, descending, which take the place of the last two axes. */
export function singularValues(operation: string, a: MDArray): MDArray {
  return planRoutine(operation, ROUTINES.singularValues, { a }, undefined).run().s;
}

/** Each matrix's rank, and its condition number and norm in the 2-norm. A vector is a column. */
export function measureSpectrum(
  operation: string,
  a: MDArray,
  tolerance = USUAL_TOLERANCE,
): Record<'rank' | 'condition' | 'norm2', MDArray> {
  return planRoutine(operation, ROUTINES.measureSpectrum, { a }, { tolerance }).run();
}

/** How many singular values exceed the tolerance. Without one, that of fractions is exact. */
export function matrixRank(operation: string, a: MDArray, tolerance?: number): MDArray {
  if (a.type === TYPES.rational && tolerance === undefined) return exactRanks(operation, a);
  return measureSpectrum(operation, a, tolerance).rank;
}

/** The Moore-Penrose inverses. Singular values up to the tolerance count as zero. */
export function pseudoInvert(operation: string, a: MDArray, tolerance = USUAL_TOLERANCE): MDArray {
  return planRoutine(operation, ROUTINES.pseudoInvertBySvd, { a }, { tolerance }).run().inverse;
}
