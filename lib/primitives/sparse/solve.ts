// The primitive that solves a sparse system by iteration.
import { native, type SolveSparse } from '../../core/contract/calls.js';
import {
  KrylovFigures,
  type KrylovMethod,
  type KrylovOutcome,
} from '../../core/contract/constants.js';
import { TYPES } from '../../core/dtype.js';
import { LinAlgError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Strided } from '../../core/native.js';
import type { BackgroundPrimitive } from '../primitive.js';
import { csrAmong, type CsrVectors } from './compressed-rows.js';

export interface SolverSettings {
  readonly method: KrylovMethod;
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** A square matrix and a contiguous vector, both float64 or both complex128. */
export type System = [...CsrVectors, b: Strided];

const BREAKDOWN_CAUSES = {
  bicgstab: "the matrix may be singular, or need 'gmres'",
  cg: 'the matrix is not positive definite',
  gmres: 'the matrix may be singular',
};
const USUAL_ITERATIONS = 500;
const FIGURES = new Layout([KrylovFigures.length]);

export function readFigures(
  operation: string,
  { storage, offset }: Strided,
): { iterations: number; residual: number } {
  return {
    iterations: storage.read(operation, offset + KrylovFigures.iterations) as number,
    residual: storage.read(operation, offset + KrylovFigures.residual) as number,
  };
}

function callOf(
  settings: SolverSettings,
  system: System,
  [x, figures]: readonly Strided[],
): SolveSparse {
  const b = system[3];
  return { ...settings, a: csrAmong(system, [b.layout.size, b.layout.size]), b, x, figures };
}

function checkOutcome(operation: string, call: SolveSparse, outcome: KrylovOutcome): void {
  if (outcome === 'converged') return;
  const { method, tolerance, maxIterations } = call;
  const { iterations, residual } = readFigures(operation, call.figures);
  if (outcome === 'notFinite') throw LinAlgError.of(operation, 'finite values', 'NaN or infinity');
  const goal = `'${method}' to reach a residual of ${tolerance} within ${maxIterations} iterations`;
  const reached = residual.toExponential(2);
  const got = {
    breakdown: `a breakdown after ${iterations}: ${BREAKDOWN_CAUSES[method]}`,
    overflow: `an overflow after ${iterations}`,
    stalled: `${reached}, which stopped falling after ${iterations}`,
    outOfIterations: reached,
  };
  throw LinAlgError.of(operation, goal, got[outcome]);
}

/** Gives the solution, and the figures that {@link readFigures} reads. */
export const SPARSE_SOLVE: BackgroundPrimitive<
  SolverSettings,
  System,
  [x: MDArray, figures: MDArray]
> = {
  name: 'sparseSolve',
  result: (operation, _, [, , , b], make) => [
    make(operation, b.storage.type, b.layout),
    make(operation, TYPES.float64, FIGURES),
  ],
  run(operation, settings, system, out) {
    const call = callOf(settings, system, out);
    checkOutcome(operation, call, native.solveSparse(operation, call));
  },
  async runAsync(operation, settings, system, out, signal) {
    const call = callOf(settings, system, out);
    const cost = USUAL_ITERATIONS * call.a.values.layout.size;
    checkOutcome(operation, call, await native.solveSparseAsync(operation, call, signal, cost));
  },
};
