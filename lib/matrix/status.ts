// What a native routine can report.
import { ArgumentError, LinAlgError, ShapeError } from '../core/errors.js';

// In the order of `Status` in native/linalg/routine.h, after `kOk`: the error, what was expected
// and what came.
const FAILURES = [
  [ShapeError, 'matrices of fewer than 2^31 elements', 'a larger one'],
  [LinAlgError, 'finite values', 'NaN or infinity'],
  [LinAlgError, 'an invertible matrix', 'one that is singular to working precision'],
  [LinAlgError, 'a symmetric (or Hermitian) matrix', 'one that is not'],
  [LinAlgError, 'a positive definite matrix', 'one that is not'],
  [LinAlgError, 'independent columns (lstsq takes any)', 'a rank-deficient matrix'],
  [LinAlgError, 'the iteration to converge', 'a matrix on which it does not'],
  [LinAlgError, 'factors within the range of the dtype', 'a matrix whose factors overflow'],
  [LinAlgError, 'factors within the range of the dtype', 'a matrix whose factors underflow'],
  [LinAlgError, 'a solution within the range of the dtype', 'one that overflows'],
  [ArgumentError, 'operands that share no element', 'two that do'],
] as const;

/** Statuses that kept factors report without another call. */
export const SINGULAR = 3;
export const RANK_DEFICIENT = 6;

/** Throws the error that a status other than 0 stands for. */
export function checkStatus(operation: string, status: number): void {
  if (status === 0) return;
  const [kind, expected, got] = FAILURES[status - 1];
  throw kind.of<Error>(operation, expected, got);
}
