// What gives one number for each matrix, in an array with the batch axes alone.
import { type ElementType, TYPES } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import type { Norm, Question } from '../core/contract/constants.js';
import { ROUTINES } from '../core/contract/routines.js';
import type { Allocator } from '../primitives/primitive.js';
import { exactDeterminant } from './exact/determinant.js';
import { planRoutine } from './plan.js';
import { asColumns } from './views.js';

export type { Norm, Question };

/** The determinants. Those of fractions are exact; integers are taken as float64. */
export function determinant(operation: string, a: MDArray, make?: Allocator): MDArray {
  if (a.type === TYPES.rational) return exactDeterminant(operation, a, 'number');
  return planRoutine(operation, ROUTINES.determinant, { a }, undefined).run(make).det;
}

/** The determinants as sign·exp(log). */
export function logDeterminant(operation: string, a: MDArray): Record<'sign' | 'log', MDArray> {
  return planRoutine(operation, ROUTINES.logDeterminant, { a }, undefined).run();
}

/** A norm that needs no factorization, computed in `type` if that is given. A vector is a column. */
export function elementNorm(
  operation: string,
  a: MDArray,
  norm: Norm,
  make?: Allocator,
  type?: ElementType,
): MDArray {
  return planRoutine(operation, ROUTINES.elementNorm, { a: asColumns(a) }, { norm }, type).run(make)
    .value;
}

/** The answers to a question about where the elements lie: counts, or 0 and 1. */
export function inspectStructure(
  operation: string,
  a: MDArray,
  question: Question,
  tolerance: number,
): MDArray {
  const options = { question, tolerance };
  return planRoutine(operation, ROUTINES.structure, { a }, options).run().answer;
}
