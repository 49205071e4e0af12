// The types and documentation of the methods that methods.ts makes from the op table.
import type { Binary, BinaryInPlace, Unary, UnaryInPlace } from './signatures.js';

export interface Elementwise {
  /** `this + other`, as a new array. @throws ShapeError, DTypeError */
  add: Binary<'same'>;
  /** {@link add} in place. @throws ShapeError, DTypeError */
  addInPlace: BinaryInPlace;
  /** `this - other`, as a new array. @throws ShapeError, DTypeError */
  sub: Binary<'same'>;
  /** {@link sub} in place. @throws ShapeError, DTypeError */
  subInPlace: BinaryInPlace;
  /** `other - this`, as a new array. @throws ShapeError, DTypeError */
  rsub: Binary<'same'>;
  /** {@link rsub} in place. @throws ShapeError, DTypeError */
  rsubInPlace: BinaryInPlace;
  /** `this * other`, as a new array. @throws ShapeError, DTypeError */
  mul: Binary<'same'>;
  /** {@link mul} in place. @throws ShapeError, DTypeError */
  mulInPlace: BinaryInPlace;
  /** `this / other`, in `float64` for integers, as a new array. @throws ShapeError, DTypeError */
  div: Binary<'quotient'>;
  /** {@link div} in place. @throws ShapeError, DTypeError */
  divInPlace: BinaryInPlace;
  /** `other / this`, in `float64` for integers, as a new array. @throws ShapeError, DTypeError */
  rdiv: Binary<'quotient'>;
  /** {@link rdiv} in place. @throws ShapeError, DTypeError */
  rdivInPlace: BinaryInPlace;
  /** `-this`, as a new array. @throws DTypeError */
  neg: Unary<'same'>;
  /** {@link neg} in place. @throws DTypeError */
  negInPlace: UnaryInPlace;
  /** The square root, as a new array. @throws DTypeError */
  sqrt: Unary<'inexact'>;
  /** {@link sqrt} in place. @throws DTypeError */
  sqrtInPlace: UnaryInPlace;
  /** The exponential, as a new array. @throws DTypeError */
  exp: Unary<'inexact'>;
  /** {@link exp} in place. @throws DTypeError */
  expInPlace: UnaryInPlace;
  /** The natural logarithm, as a new array. @throws DTypeError */
  log: Unary<'inexact'>;
  /** {@link log} in place. @throws DTypeError */
  logInPlace: UnaryInPlace;
  /** `this === other`, as a new array. @throws ShapeError, DTypeError */
  eq: Binary<'bool'>;
  /** `this !== other`, as a new array. @throws ShapeError, DTypeError */
  ne: Binary<'bool'>;
  /** `this > other`, as a new array. @throws ShapeError, DTypeError */
  gt: Binary<'bool'>;
  /** `this >= other`, as a new array. @throws ShapeError, DTypeError */
  ge: Binary<'bool'>;
  /** `this < other`, as a new array. @throws ShapeError, DTypeError */
  lt: Binary<'bool'>;
  /** `this <= other`, as a new array. @throws ShapeError, DTypeError */
  le: Binary<'bool'>;
}

declare module '../mdarray.js' {
  interface MDArray<D> extends Elementwise {}
}
