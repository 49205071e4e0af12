// Factorizations that take a known number of steps, and systems solved from their factors.
import type { MDArray } from '../core/mdarray.js';
import { promote } from '../core/promotion.js';
import { ROUTINES } from '../core/contract/routines.js';
import type { Allocator } from '../primitives/primitive.js';
import { inexactType, type Plan, planRoutine } from './plan.js';
import { checkNotWide, sidesOf } from './shapes.js';
import { leadingPart } from './views.js';

/** Row i of L·U is row `order[i]` of A. `isSingular` is 0 if `solve` would take A, and else 1. */
export type LuArrays = Record<'l' | 'u' | 'order' | 'det' | 'isSingular', MDArray>;

/** A = Q·R. */
type QrPair = Record<'q' | 'r', MDArray>;

/** `isFullRank` is 0 or 1. */
export type QrArrays = QrPair & { isFullRank: MDArray };

export function planLu(operation: string, a: MDArray): Plan<LuArrays> {
  return planRoutine(operation, ROUTINES.factorLu, { a }, undefined);
}

/** The factors by partial pivoting, of matrices of any shape and rank. */
export function lu(operation: string, a: MDArray, make?: Allocator): LuArrays {
  return planLu(operation, a).run(make);
}

/** X with A·X = B, from the factors of an A that is not singular. */
export function solveFromLu(operation: string, { l, u, order }: LuArrays, b: MDArray): MDArray {
  const type = inexactType(promote(l.type, b.type));
  return planRoutine(operation, ROUTINES.solveFromLu, { l, u, order, b }, undefined, type).run().x;
}

export function planQr(operation: string, a: MDArray, isFull: boolean): Plan<QrArrays> {
  const [rows, columns] = sidesOf(operation, a);
  const routine = isFull && rows > columns ? ROUTINES.factorQrFull : ROUTINES.factorQr;
  return planRoutine(operation, routine, { a }, undefined);
}

/** The thin factors, or else those with a square Q, of matrices of any shape and rank. */
export function qr(operation: string, a: MDArray, isFull = false, make?: Allocator): QrArrays {
  return planQr(operation, a, isFull).run(make);
}

/** Views of the thin factors of a square or tall A, from either kind. */
export function thinFactors(operation: string, { q, r }: QrPair): QrPair {
  checkNotWide(operation, r);
  const [[m], [, n]] = [sidesOf(operation, q), sidesOf(operation, r)];
  return { q: leadingPart(q, m, n), r: leadingPart(r, n, n) };
}

/** The X that minimises ‖A·X − B‖, from the thin factors of an A with independent columns. */
export function solveFromQr(operation: string, { q, r }: QrPair, b: MDArray): MDArray {
  const type = inexactType(promote(q.type, b.type));
  return planRoutine(operation, ROUTINES.solveFromQr, { q, r, b }, undefined, type).run().x;
}

export function planCholesky(
  operation: string,
  a: MDArray,
  upper: boolean,
): Plan<{ factor: MDArray }> {
  return planRoutine(operation, ROUTINES.cholesky, { a }, { upper });
}

/** The lower triangular L with A = L·Lᴴ, or else Lᴴ. */
export function cholesky(operation: string, a: MDArray, upper = false): MDArray {
  return planCholesky(operation, a, upper).run().factor;
}

/** The upper Hessenberg H and the unitary Q with A = Q·H·Qᴴ. */
export function hessenberg(operation: string, a: MDArray): Record<'h' | 'q', MDArray> {
  return planRoutine(operation, ROUTINES.hessenberg, { a }, undefined).run();
}
