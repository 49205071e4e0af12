// The types and documentation of the methods that methods.ts makes from the op table.
import type {
  Binary,
  BinaryInPlace,
  Clip,
  ClipInPlace,
  Round,
  RoundInPlace,
  Unary,
  UnaryInPlace,
} from './signatures.js';
import type { Transcendental } from './transcendental-declarations.js';

export interface Elementwise extends Transcendental {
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
  /**
   * `this ** other`, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer to a negative integer power
   */
  pow: Binary<'counting'>;
  /**
   * {@link pow} in place.
   * @throws ShapeError, DTypeError; ArgumentError for an integer to a negative integer power
   */
  powInPlace: BinaryInPlace;
  /** `-this`, as a new array. @throws DTypeError */
  neg: Unary<'same'>;
  /** {@link neg} in place. @throws DTypeError */
  negInPlace: UnaryInPlace;
  /**
   * `this / other` rounded down, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  floorDiv: Binary<'counting'>;
  /**
   * {@link floorDiv} in place.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  floorDivInPlace: BinaryInPlace;
  /**
   * The remainder with the sign of `other`, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  mod: Binary<'counting'>;
  /** {@link mod} in place. @throws ShapeError, DTypeError; ArgumentError for an integer over 0 */
  modInPlace: BinaryInPlace;
  /**
   * The remainder with the sign of `this`, like `%`, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  rem: Binary<'counting'>;
  /** {@link rem} in place. @throws ShapeError, DTypeError; ArgumentError for an integer over 0 */
  remInPlace: BinaryInPlace;
  /** `this` less the nearest multiple of `other`, as a new array. @throws ShapeError, DTypeError */
  ieeeRemainder: Binary<'nearest'>;
  /** {@link ieeeRemainder} in place. @throws ShapeError, DTypeError */
  ieeeRemainderInPlace: BinaryInPlace;
  /** `this + 1`, as a new array. @throws DTypeError */
  inc: Unary<'counting'>;
  /** {@link inc} in place. @throws DTypeError */
  incInPlace: UnaryInPlace;
  /** `this - 1`, as a new array. @throws DTypeError */
  dec: Unary<'counting'>;
  /** {@link dec} in place. @throws DTypeError */
  decInPlace: UnaryInPlace;
  /** `-this / other`, in `float64` for integers, as a new array. @throws ShapeError, DTypeError */
  divNeg: Binary<'quotient'>;
  /** {@link divNeg} in place. @throws ShapeError, DTypeError */
  divNegInPlace: BinaryInPlace;
  /** `-this * other`, as a new array. @throws ShapeError, DTypeError */
  multNeg: Binary<'counting'>;
  /** {@link multNeg} in place. @throws ShapeError, DTypeError */
  multNegInPlace: BinaryInPlace;
  /** `this * other ** 2`, as a new array. @throws ShapeError, DTypeError */
  multSquare: Binary<'counting'>;
  /** {@link multSquare} in place. @throws ShapeError, DTypeError */
  multSquareInPlace: BinaryInPlace;
  /** The sum of the two absolute values, as a new array. @throws ShapeError, DTypeError */
  plusAbs: Binary<'size'>;
  /** {@link plusAbs} in place. @throws ShapeError, DTypeError */
  plusAbsInPlace: BinaryInPlace;
  /** The absolute value, as a new array. @throws DTypeError */
  abs: Unary<'part'>;
  /** {@link abs} in place. @throws DTypeError */
  absInPlace: UnaryInPlace;
  /** -1, 0, 1 or NaN, and `z / abs(z)` for complex numbers, as a new array. @throws DTypeError */
  sign: Unary<'counting'>;
  /** {@link sign} in place. @throws DTypeError */
  signInPlace: UnaryInPlace;
  /** `this ** 2`, as a new array. @throws DTypeError */
  square: Unary<'counting'>;
  /** {@link square} in place. @throws DTypeError */
  squareInPlace: UnaryInPlace;
  /** `this ** 3`, as a new array. @throws DTypeError */
  cube: Unary<'counting'>;
  /** {@link cube} in place. @throws DTypeError */
  cubeInPlace: UnaryInPlace;
  /** `this ** 4`, as a new array. @throws DTypeError */
  fourth: Unary<'counting'>;
  /** {@link fourth} in place. @throws DTypeError */
  fourthInPlace: UnaryInPlace;
  /** `1 / this`, in `float64` for integers, as a new array. @throws DTypeError */
  inv: Unary<'quotient'>;
  /** {@link inv} in place. @throws DTypeError */
  invInPlace: UnaryInPlace;
  /** Rounded up, as a new array. @throws DTypeError */
  ceil: Unary<'same'>;
  /** {@link ceil} in place. @throws DTypeError */
  ceilInPlace: UnaryInPlace;
  /** Rounded down, as a new array. @throws DTypeError */
  floor: Unary<'same'>;
  /** {@link floor} in place. @throws DTypeError */
  floorInPlace: UnaryInPlace;
  /** Rounded toward zero, as a new array. @throws DTypeError */
  truncate: Unary<'same'>;
  /** {@link truncate} in place. @throws DTypeError */
  truncateInPlace: UnaryInPlace;
  /**
   * The nearest whole number in floating point, halves to even, as a new array.
   * @throws DTypeError
   */
  rint: Unary<'nearest'>;
  /** {@link rint} in place. @throws DTypeError */
  rintInPlace: UnaryInPlace;
  /**
   * Rounded to `digits` decimals (0 by default, -2 for hundreds), halves to even, as a new array.
   * @throws ArgumentError, DTypeError
   */
  round: Round;
  /** {@link round} in place. @throws ArgumentError, DTypeError */
  roundInPlace: RoundInPlace;
  /** The real part, as a new array. @throws DTypeError */
  real: Unary<'part'>;
  /** {@link real} in place. @throws DTypeError */
  realInPlace: UnaryInPlace;
  /** The imaginary part, which is 0 for real numbers, as a new array. @throws DTypeError */
  imag: Unary<'part'>;
  /** {@link imag} in place. @throws DTypeError */
  imagInPlace: UnaryInPlace;
  /** The complex conjugate, as a new array. @throws DTypeError */
  conj: Unary<'counting'>;
  /** {@link conj} in place. @throws DTypeError */
  conjInPlace: UnaryInPlace;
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
  /**
   * -1, 0 or 1 as `this` is less than, equal to or greater than `other`, or NaN if either is,
   * as a new array.
   * @throws ShapeError, DTypeError
   */
  compare: Binary<'order', 'exact'>;
  /** {@link compare} in place. @throws ShapeError, DTypeError */
  compareInPlace: BinaryInPlace;
  /** The larger of the two, or NaN if either is, as a new array. @throws ShapeError, DTypeError */
  maximum: Binary<'same'>;
  /** {@link maximum} in place. @throws ShapeError, DTypeError */
  maximumInPlace: BinaryInPlace;
  /** The smaller of the two, or NaN if either is, as a new array. @throws ShapeError, DTypeError */
  minimum: Binary<'same'>;
  /** {@link minimum} in place. @throws ShapeError, DTypeError */
  minimumInPlace: BinaryInPlace;
  /**
   * Kept between `least` and `most`, either of which may be `null`, as a new array.
   * @throws ShapeError, DTypeError
   */
  clip: Clip;
  /** {@link clip} in place. @throws ShapeError, DTypeError */
  clipInPlace: ClipInPlace;
  /** Whether each element is 0, as a new array. @throws DTypeError */
  isZero: Unary<'bool'>;
  /** Whether each element, or a part of it, is NaN, as a new array. @throws DTypeError */
  isNaN: Unary<'bool'>;
  /** Whether each element is neither infinite nor NaN, as a new array. @throws DTypeError */
  isFinite: Unary<'bool'>;
  /**
   * Logical "and" of booleans, bitwise of integers, as a new array.
   * @throws ShapeError, DTypeError
   */
  and: Binary<'same', 'bits'>;
  /** {@link and} in place. @throws ShapeError, DTypeError */
  andInPlace: BinaryInPlace;
  /**
   * Logical "or" of booleans, bitwise of integers, as a new array.
   * @throws ShapeError, DTypeError
   */
  or: Binary<'same', 'bits'>;
  /** {@link or} in place. @throws ShapeError, DTypeError */
  orInPlace: BinaryInPlace;
  /**
   * Logical exclusive "or" of booleans, bitwise of integers, as a new array.
   * @throws ShapeError, DTypeError
   */
  xor: Binary<'same', 'bits'>;
  /** {@link xor} in place. @throws ShapeError, DTypeError */
  xorInPlace: BinaryInPlace;
  /** Logical "not" of booleans, bitwise of integers, as a new array. @throws DTypeError */
  not: Unary<'same'>;
  /** {@link not} in place. @throws DTypeError */
  notInPlace: UnaryInPlace;
  /**
   * `this << other`, which is 0 for a count outside the dtype's width, as a new array.
   * @throws ShapeError, DTypeError
   */
  shiftLeft: Binary<'counting', 'bits'>;
  /** {@link shiftLeft} in place. @throws ShapeError, DTypeError */
  shiftLeftInPlace: BinaryInPlace;
  /** `this >> other`, which keeps the sign, as a new array. @throws ShapeError, DTypeError */
  shiftRightSigned: Binary<'counting', 'bits'>;
  /** {@link shiftRightSigned} in place. @throws ShapeError, DTypeError */
  shiftRightSignedInPlace: BinaryInPlace;
  /**
   * `this >>> other` within the dtype's width, filling with zeros, as a new array.
   * @throws ShapeError, DTypeError
   */
  shiftRightUnsigned: Binary<'counting', 'bits'>;
  /** {@link shiftRightUnsigned} in place. @throws ShapeError, DTypeError */
  shiftRightUnsignedInPlace: BinaryInPlace;
}
