// The other operand of a product or a system.
import { asArray, asView } from '../array/intake.js';
import type { MDArray } from '../core/mdarray.js';
import { copyAs } from '../primitives/copy.js';
import { type DType, TYPES } from '../core/dtype.js';
import type { Common } from './signatures.js';

type NumberList = readonly (number | NumberList)[];

/** The dtype in which a matrix of dtype `D` meets its {@link partnerOf}. */
export type WithPartner<D extends DType, Other> = [D, Other] extends ['rational', NumberList]
  ? 'rational'
  : Common<D, Other>;

/** `value` as an array. A plain list of numbers has no dtype of its own, so it keeps fractions exact. */
export function partnerOf(operation: string, matrix: MDArray, value: unknown): MDArray {
  const partner = asArray(operation, value);
  const staysExact =
    matrix.type === TYPES.rational && partner.type === TYPES.float64 && !asView(operation, value);
  return staysExact ? copyAs(operation, partner, TYPES.rational) : partner;
}
