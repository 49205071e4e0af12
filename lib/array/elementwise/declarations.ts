// The types and documentation of the methods that are made from the op table.
import type {
  DType,
  DTypeOfKind,
  FloatDType,
  InexactDType,
  IntegerDType,
  NumberDType,
  NumericDType,
  RealNumberDType,
  RealNumericDType,
} from '../../core/dtype.js';
import type { ClassName } from '../../core/signatures.js';
import type {
  Binary,
  BinaryInPlace,
  Clip,
  ClipInPlace,
  OrderedDType,
  Round,
  RoundInPlace,
  Unary,
  UnaryInPlace,
} from './signatures.js';
import type { Transcendental } from './transcendental-declarations.js';

export type AddableDType = NumericDType | 'string';
export type BitDType = IntegerDType | 'bool';
export type SignedRealDType = DTypeOfKind<'signed' | 'float' | 'rational'>;

/** The elementwise methods of class `C`: each with its rule for the result, and the dtypes it takes. */
export interface Elementwise<C extends ClassName = 'dense'> extends Transcendental<C> {
  /** `this + other`, as a new array. @throws ShapeError, DTypeError */
  add: Binary<C, 'same', AddableDType>;
  /** {@link add} in place. @throws ShapeError, DTypeError */
  addInPlace: BinaryInPlace<C, AddableDType>;
  /** `this - other`, as a new array. @throws ShapeError, DTypeError */
  sub: Binary<C, 'same', NumericDType>;
  /** {@link sub} in place. @throws ShapeError, DTypeError */
  subInPlace: BinaryInPlace<C, NumberDType>;
  /** `other - this`, as a new array. @throws ShapeError, DTypeError */
  rsub: Binary<C, 'same', NumericDType>;
  /** {@link rsub} in place. @throws ShapeError, DTypeError */
  rsubInPlace: BinaryInPlace<C, NumberDType>;
  /** `this * other`, as a new array. @throws ShapeError, DTypeError */
  mul: Binary<C, 'same', NumericDType>;
  /** {@link mul} in place. @throws ShapeError, DTypeError */
  mulInPlace: BinaryInPlace<C, NumericDType>;
  /** `this / other`, in `float64` for integers, as a new array. @throws ShapeError, DTypeError */
  div: Binary<C, 'quotient', NumericDType>;
  /** {@link div} in place. @throws ShapeError, DTypeError */
  divInPlace: BinaryInPlace<C, InexactDType | 'rational'>;
  /** `other / this`, in `float64` for integers, as a new array. @throws ShapeError, DTypeError */
  rdiv: Binary<C, 'quotient', NumericDType>;
  /** {@link rdiv} in place. @throws ShapeError, DTypeError */
  rdivInPlace: BinaryInPlace<C, InexactDType | 'rational'>;
  /**
   * `this ** other`, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer to a negative integer power
   */
  pow: Binary<C, 'counting', NumericDType>;
  /**
   * {@link pow} in place.
   * @throws ShapeError, DTypeError; ArgumentError for an integer to a negative integer power
   */
  powInPlace: BinaryInPlace<C, NumberDType>;
  /** `-this`, as a new array. @throws DTypeError */
  neg: Unary<C, 'same', NumberDType, NumericDType>;
  /** {@link neg} in place. @throws DTypeError */
  negInPlace: UnaryInPlace<C, NumberDType>;
  /**
   * `this / other` rounded down, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  floorDiv: Binary<C, 'counting', RealNumericDType>;
  /**
   * {@link floorDiv} in place.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  floorDivInPlace: BinaryInPlace<C, RealNumberDType>;
  /**
   * The remainder with the sign of `other`, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  mod: Binary<C, 'counting', RealNumericDType>;
  /** {@link mod} in place. @throws ShapeError, DTypeError; ArgumentError for an integer over 0 */
  modInPlace: BinaryInPlace<C, RealNumberDType>;
  /**
   * The remainder with the sign of `this`, like `%`, as a new array.
   * @throws ShapeError, DTypeError; ArgumentError for an integer over 0
   */
  rem: Binary<C, 'counting', RealNumericDType>;
  /** {@link rem} in place. @throws ShapeError, DTypeError; ArgumentError for an integer over 0 */
  remInPlace: BinaryInPlace<C, RealNumberDType>;
  /** `this` less the nearest multiple of `other`, as a new array. @throws ShapeError, DTypeError */
  ieeeRemainder: Binary<C, 'nearest', RealNumericDType>;
  /** {@link ieeeRemainder} in place. @throws ShapeError, DTypeError */
  ieeeRemainderInPlace: BinaryInPlace<C, FloatDType | 'rational'>;
  /** `this + 1`, as a new array. @throws DTypeError */
  inc: Unary<C, 'counting', NumericDType>;
  /** {@link inc} in place. @throws DTypeError */
  incInPlace: UnaryInPlace<C, NumberDType>;
  /** `this - 1`, as a new array. @throws DTypeError */
  dec: Unary<C, 'counting', NumericDType>;
  /** {@link dec} in place. @throws DTypeError */
  decInPlace: UnaryInPlace<C, NumberDType>;
  /** `-this / other`, in `float64` for integers, as a new array. @throws ShapeError, DTypeError */
  divNeg: Binary<C, 'quotient', NumericDType>;
  /** {@link divNeg} in place. @throws ShapeError, DTypeError */
  divNegInPlace: BinaryInPlace<C, InexactDType | 'rational'>;
  /** `-this * other`, as a new array. @throws ShapeError, DTypeError */
  multNeg: Binary<C, 'counting', NumericDType>;
  /** {@link multNeg} in place. @throws ShapeError, DTypeError */
  multNegInPlace: BinaryInPlace<C, NumberDType>;
  /** `this * other ** 2`, as a new array. @throws ShapeError, DTypeError */
  multSquare: Binary<C, 'counting', NumericDType>;
  /** {@link multSquare} in place. @throws ShapeError, DTypeError */
  multSquareInPlace: BinaryInPlace<C, NumberDType>;
  /** The sum of the two absolute values, as a new array. @throws ShapeError, DTypeError */
  plusAbs: Binary<C, 'size', NumericDType>;
  /** {@link plusAbs} in place. @throws ShapeError, DTypeError */
  plusAbsInPlace: BinaryInPlace<C, NumberDType>;
  /** The absolute value, as a new array. @throws DTypeError */
  abs: Unary<C, 'part', NumericDType>;
  /** {@link abs} in place. @throws DTypeError */
  absInPlace: UnaryInPlace<C, NumericDType>;
  /** -1, 0, 1 or NaN, and `z / abs(z)` for complex numbers, as a new array. @throws DTypeError */
  sign: Unary<C, 'counting', NumericDType>;
  /** {@link sign} in place. @throws DTypeError */
  signInPlace: UnaryInPlace<C, NumberDType>;
  /** `this ** 2`, as a new array. @throws DTypeError */
  square: Unary<C, 'counting', NumericDType>;
  /** {@link square} in place. @throws DTypeError */
  squareInPlace: UnaryInPlace<C, NumberDType>;
  /** `this ** 3`, as a new array. @throws DTypeError */
  cube: Unary<C, 'counting', NumericDType>;
  /** {@link cube} in place. @throws DTypeError */
  cubeInPlace: UnaryInPlace<C, NumberDType>;
  /** `this ** 4`, as a new array. @throws DTypeError */
  fourth: Unary<C, 'counting', NumericDType>;
  /** {@link fourth} in place. @throws DTypeError */
  fourthInPlace: UnaryInPlace<C, NumberDType>;
  /** `1 / this`, in `float64` for integers, as a new array. @throws DTypeError */
  inv: Unary<C, 'quotient', NumericDType>;
  /** {@link inv} in place. @throws DTypeError */
  invInPlace: UnaryInPlace<C, InexactDType | 'rational'>;
  /** Rounded up, as a new array. @throws DTypeError */
  ceil: Unary<C, 'same', RealNumericDType>;
  /** {@link ceil} in place. @throws DTypeError */
  ceilInPlace: UnaryInPlace<C, RealNumericDType>;
  /** Rounded down, as a new array. @throws DTypeError */
  floor: Unary<C, 'same', RealNumericDType>;
  /** {@link floor} in place. @throws DTypeError */
  floorInPlace: UnaryInPlace<C, RealNumericDType>;
  /** Rounded toward zero, as a new array. @throws DTypeError */
  truncate: Unary<C, 'same', RealNumericDType>;
  /** {@link truncate} in place. @throws DTypeError */
  truncateInPlace: UnaryInPlace<C, RealNumericDType>;
  /**
   * The nearest whole number in floating point, halves to even, as a new array.
   * @throws DTypeError
   */
  rint: Unary<C, 'nearest', NumericDType>;
  /** {@link rint} in place. @throws DTypeError */
  rintInPlace: UnaryInPlace<C, InexactDType | 'rational'>;
  /**
   * Rounded to `digits` decimals (0 by default, -2 for hundreds), halves to even, as a new array.
   * @throws ArgumentError, DTypeError
   */
  round: Round<C>;
  /** {@link round} in place. @throws ArgumentError, DTypeError */
  roundInPlace: RoundInPlace<C>;
  /** The real part, as a new array. @throws DTypeError */
  real: Unary<C, 'part', NumericDType>;
  /** {@link real} in place. @throws DTypeError */
  realInPlace: UnaryInPlace<C, NumericDType>;
  /** The imaginary part, which is 0 for real numbers, as a new array. @throws DTypeError */
  imag: Unary<C, 'part', NumericDType>;
  /** {@link imag} in place. @throws DTypeError */
  imagInPlace: UnaryInPlace<C, NumericDType>;
  /** The complex conjugate, as a new array. @throws DTypeError */
  conj: Unary<C, 'counting', NumericDType>;
  /** {@link conj} in place. @throws DTypeError */
  conjInPlace: UnaryInPlace<C, NumberDType>;
  /** `this === other`, as a new array. @throws ShapeError, DTypeError */
  eq: Binary<C, 'bool', DType>;
  /** `this !== other`, as a new array. @throws ShapeError, DTypeError */
  ne: Binary<C, 'bool', DType>;
  /** `this > other`, as a new array. @throws ShapeError, DTypeError */
  gt: Binary<C, 'bool', OrderedDType>;
  /** `this >= other`, as a new array. @throws ShapeError, DTypeError */
  ge: Binary<C, 'bool', OrderedDType>;
  /** `this < other`, as a new array. @throws ShapeError, DTypeError */
  lt: Binary<C, 'bool', OrderedDType>;
  /** `this <= other`, as a new array. @throws ShapeError, DTypeError */
  le: Binary<C, 'bool', OrderedDType>;
  /**
   * -1, 0 or 1 as `this` is less than, equal to or greater than `other`, or NaN if either is,
   * as a new array.
   * @throws ShapeError, DTypeError
   */
  compare: Binary<C, 'order', OrderedDType, 'exact'>;
  /** {@link compare} in place. @throws ShapeError, DTypeError */
  compareInPlace: BinaryInPlace<C, SignedRealDType | 'object'>;
  /** The larger of the two, or NaN if either is, as a new array. @throws ShapeError, DTypeError */
  maximum: Binary<C, 'same', OrderedDType>;
  /** {@link maximum} in place. @throws ShapeError, DTypeError */
  maximumInPlace: BinaryInPlace<C, OrderedDType>;
  /** The smaller of the two, or NaN if either is, as a new array. @throws ShapeError, DTypeError */
  minimum: Binary<C, 'same', OrderedDType>;
  /** {@link minimum} in place. @throws ShapeError, DTypeError */
  minimumInPlace: BinaryInPlace<C, OrderedDType>;
  /**
   * Kept between `least` and `most`, either of which may be `null`, as a new array.
   * @throws ShapeError, DTypeError
   */
  clip: Clip<C>;
  /** {@link clip} in place. @throws ShapeError, DTypeError */
  clipInPlace: ClipInPlace<C>;
  /** Whether each element is 0, as a new array. @throws DTypeError */
  isZero: Unary<C, 'bool', NumericDType>;
  /** Whether each element, or a part of it, is NaN, as a new array. @throws DTypeError */
  isNaN: Unary<C, 'bool', NumericDType>;
  /** Whether each element is neither infinite nor NaN, as a new array. @throws DTypeError */
  isFinite: Unary<C, 'bool', NumericDType>;
  /**
   * Logical "and" of booleans, bitwise of integers, as a new array.
   * @throws ShapeError, DTypeError
   */
  and: Binary<C, 'same', BitDType, 'bits'>;
  /** {@link and} in place. @throws ShapeError, DTypeError */
  andInPlace: BinaryInPlace<C, BitDType>;
  /**
   * Logical "or" of booleans, bitwise of integers, as a new array.
   * @throws ShapeError, DTypeError
   */
  or: Binary<C, 'same', BitDType, 'bits'>;
  /** {@link or} in place. @throws ShapeError, DTypeError */
  orInPlace: BinaryInPlace<C, BitDType>;
  /**
   * Logical exclusive "or" of booleans, bitwise of integers, as a new array.
   * @throws ShapeError, DTypeError
   */
  xor: Binary<C, 'same', BitDType, 'bits'>;
  /** {@link xor} in place. @throws ShapeError, DTypeError */
  xorInPlace: BinaryInPlace<C, BitDType>;
  /** Logical "not" of booleans, bitwise of integers, as a new array. @throws DTypeError */
  not: Unary<C, 'same', BitDType>;
  /** {@link not} in place. @throws DTypeError */
  notInPlace: UnaryInPlace<C, BitDType>;
  /**
   * `this << other`, which is 0 for a count outside the dtype's width, as a new array.
   * @throws ShapeError, DTypeError
   */
  shiftLeft: Binary<C, 'counting', BitDType, 'bits'>;
  /** {@link shiftLeft} in place. @throws ShapeError, DTypeError */
  shiftLeftInPlace: BinaryInPlace<C, IntegerDType>;
  /** `this >> other`, which keeps the sign, as a new array. @throws ShapeError, DTypeError */
  shiftRightSigned: Binary<C, 'counting', BitDType, 'bits'>;
  /** {@link shiftRightSigned} in place. @throws ShapeError, DTypeError */
  shiftRightSignedInPlace: BinaryInPlace<C, IntegerDType>;
  /**
   * `this >>> other` within the dtype's width, filling with zeros, as a new array.
   * @throws ShapeError, DTypeError
   */
  shiftRightUnsigned: Binary<C, 'counting', BitDType, 'bits'>;
  /** {@link shiftRightUnsigned} in place. @throws ShapeError, DTypeError */
  shiftRightUnsignedInPlace: BinaryInPlace<C, IntegerDType>;
}
