// The arrays and options that a method hands to lib/linalg, which would take any rank.
import { asArray, asView } from '../array/intake.js';
import { checkFlag, checkOptions } from '../core/arguments.js';
import { describe } from '../core/describe.js';
import { ArgumentError } from '../core/errors.js';
import { type DType, TYPES } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { inexactType } from '../linalg/plan.js';
import { copyAs } from '../primitives/copy.js';
import { shapeError } from '../primitives/routine-results.js';
import { checkMatrixRank, MDMatrix } from './mdmatrix.js';
import type { Common } from './signatures.js';

type NumberList = readonly (number | NumberList)[];

/** The dtype in which a matrix of dtype `D` meets its {@link partnerOf}. */
export type WithPartner<D extends DType, Other> = [Other] extends [NumberList]
  ? [D] extends ['rational']
    ? 'rational'
    : Common<D, Other>
  : Common<D, Other>;

/** `value` as an array. A plain list of numbers has no dtype of its own, so it keeps fractions exact. */
export function partnerOf(operation: string, matrix: MDArray, value: unknown): MDArray {
  if (value instanceof MDMatrix) return value.mdarray;
  const partner = asArray(operation, value);
  const staysExact =
    matrix.type === TYPES.rational && partner.type === TYPES.float64 && !asView(operation, value);
  return staysExact ? copyAs(operation, partner, TYPES.rational) : partner;
}

/** Returns `array` if it is a matrix or a stack. */
export function matrices(operation: string, array: MDArray): MDArray {
  const { shape } = array.layout;
  if (shape.length === 2 || shape.length === 3) return array;
  throw shapeError(operation, 'a matrix or a stack of them', shape);
}

/** Returns `array` if it is a vector, a matrix or a stack. */
export function vectorOrMatrices(operation: string, array: MDArray): MDArray {
  checkMatrixRank(operation, array.layout.shape);
  return array;
}

/** `a` itself if it has its {@link inexactType}, or else a copy that does. */
export function asInexact(operation: string, a: MDArray): MDArray {
  const type = inexactType(a.type);
  return type === a.type ? a : copyAs(operation, a, type);
}

/** The tolerance, if it is given, of a method that has no other option. */
export function checkTolerance(
  operation: string,
  options: { tolerance?: number } | undefined,
): number | undefined {
  const { tolerance } = checkOptions(operation, options, ['tolerance']);
  if (tolerance === undefined) return undefined;
  if (typeof tolerance === 'number' && tolerance >= 0) return tolerance;
  throw ArgumentError.of(operation, 'a tolerance from 0 up', describe(tolerance));
}

/** The flag of a method that has no other option. */
export function flagOption<Name extends string>(
  operation: string,
  options: Partial<Record<Name, boolean>> | undefined,
  name: Name,
): boolean {
  if (options === undefined) return false;
  return checkFlag(operation, name, checkOptions(operation, options, [name])[name]);
}
