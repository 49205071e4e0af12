// Questions about dtypes, as static methods.
import { Complex } from '../core/complex.js';
import {
  checkDType,
  type DType,
  type DTypeName,
  type DTypeOf,
  ELEMENT_TYPES,
  holds,
  isWhole,
  TYPES,
} from '../core/dtype.js';
import { typeHolding } from '../core/elements.js';
import { promote, type Promoted } from '../core/promotion.js';

function fitsSingle(value: number): boolean {
  return Object.is(Math.fround(value), value);
}

export const dtypeQueries = {
  /**
   * The dtype in which arrays of dtypes `a` and `b` meet, by NumPy 2's rules.
   * @throws DTypeError for an unknown name.
   */
  upcast<A extends DTypeName, B extends DTypeName>(a: A, b: B): Promoted<DTypeOf<A>, DTypeOf<B>> {
    const { name } = promote(checkDType('upcast', a), checkDType('upcast', b));
    return name as Promoted<DTypeOf<A>, DTypeOf<B>>;
  },

  /**
   * The usual dtype for a value: `int32` for a whole number that fits it, `int64` for a larger safe
   * one or a bigint, `float64` for other numbers, and `object` where nothing else serves. Never throws.
   */
  guessDtype(value: unknown): DType {
    if (Number.isSafeInteger(value)) return holds(TYPES.int32, value as number) ? 'int32' : 'int64';
    return typeHolding(value).name;
  },

  /**
   * The smallest dtype that holds a value exactly. As in NumPy, whole values from 0 up are unsigned.
   * Never throws.
   */
  minDtype(value: unknown): DType {
    if (isWhole(value)) {
      const kind = value < 0 ? 'signed' : 'unsigned';
      const integer = ELEMENT_TYPES.find((type) => type.kind === kind && holds(type, value));
      if (integer) return integer.name;
    }
    if (typeof value === 'number' && fitsSingle(value)) return 'float32';
    if (value instanceof Complex && fitsSingle(value.re) && fitsSingle(value.im))
      return 'complex64';
    return typeHolding(value).name;
  },
};
