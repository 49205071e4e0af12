// Linear systems, least squares and inverses. A right-hand side of one axis is a vector.
import { TYPES } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { promote } from '../core/promotion.js';
import { ROUTINES } from '../core/contract/routines.js';
import { copyAs } from '../primitives/copy.js';
import { shapeError } from '../primitives/routine-results.js';
import { exactInverse, exactSolution, type Form } from './exact/arrays.js';
import { inexactType, type Plan, planExact, planRoutine } from './plan.js';
import { checkNotWide, checkSquare, sidesOf, solutionLayout } from './shapes.js';
import { transposed } from './views.js';

export type { Form };

/** The shortest X that minimises ‖A·X − B‖, the rank of A, and each column's sum of squares. */
export type LeastSquaresArrays = Record<'x' | 'rank' | 'residuals', MDArray>;

function generalRoutine(operation: string, a: MDArray, b: MDArray): typeof ROUTINES.solve {
  const [rows, columns] = sidesOf(operation, a);
  if (rows === columns) return ROUTINES.solve;
  solutionLayout(operation, a, b);
  checkNotWide(operation, a);
  return ROUTINES.solveTall;
}

export function planSolve(
  operation: string,
  a: MDArray,
  b: MDArray,
  form: Form,
): Plan<{ x: MDArray }> {
  if (form !== 'general') checkSquare(operation, a);
  const common = promote(a.type, b.type);
  if (common === TYPES.rational)
    return planExact(exactSolution(operation, a, b, form), (x) => ({ x }));
  const type = inexactType(common);
  if (form === 'lower' || form === 'upper') {
    const options = { upper: form === 'upper' };
    return planRoutine(operation, ROUTINES.solveTriangular, { a, b }, options, type);
  }
  const routine =
    form === 'general' ? generalRoutine(operation, a, b) : ROUTINES.solvePositiveDefinite;
  return planRoutine(operation, routine, { a, b }, undefined, type);
}

/** X with A·X = B; the least-squares solution if A is tall. Fractions give the exact one. */
export function solve(operation: string, a: MDArray, b: MDArray, form: Form = 'general'): MDArray {
  return planSolve(operation, a, b, form).run().x;
}

/** X with X·A = B, from Aᵀ·Xᵀ = Bᵀ. Shapes are checked first, so that errors show them as given. */
export function solveOnLeft(operation: string, a: MDArray, b: MDArray): MDArray {
  const [rows, columns] = sidesOf(operation, a);
  if (rows > columns) throw shapeError(operation, 'a square or wide divisor', a.shape);
  if (b.shape.at(-1) !== columns) {
    throw shapeError(operation, 'as many columns on both sides', a.shape, b.shape);
  }
  const solution = solve(operation, transposed(a), transposed(b));
  if (b.ndim === 1) return solution;
  const x = copyAs(operation, transposed(solution), solution.type);
  solution.dispose();
  return x;
}

export function planLeastSquares(
  operation: string,
  a: MDArray,
  b: MDArray,
): Plan<LeastSquaresArrays> {
  const type = inexactType(promote(a.type, b.type));
  return planRoutine(operation, ROUTINES.leastSquares, { a, b }, undefined, type);
}

/** The fit of A·X to B, for an A of any shape and rank. */
export function leastSquares(operation: string, a: MDArray, b: MDArray): LeastSquaresArrays {
  return planLeastSquares(operation, a, b).run();
}

export function planInverse(operation: string, a: MDArray): Plan<{ inverse: MDArray }> {
  if (a.type === TYPES.rational)
    return planExact(exactInverse(operation, a), (inverse) => ({ inverse }));
  const [rows, columns] = sidesOf(operation, a);
  const routine = rows === columns ? ROUTINES.invert : ROUTINES.pseudoInvert;
  return planRoutine(operation, routine, { a }, undefined);
}

/** The inverses; the pseudo-inverses if the matrices are not square. Those of fractions are exact. */
export function invert(operation: string, a: MDArray): MDArray {
  return planInverse(operation, a).run().inverse;
}
