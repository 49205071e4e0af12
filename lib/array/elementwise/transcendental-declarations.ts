// The elementwise methods that compute in floating point whatever the dtype.
import type { FloatDType, InexactDType, NumericDType, RealNumericDType } from '../../core/dtype.js';
import type { ClassName } from '../../core/signatures.js';
import type { Binary, BinaryInPlace, Unary, UnaryInPlace } from './signatures.js';

export interface Transcendental<C extends ClassName> {
  /** The square root, as a new array. @throws DTypeError */
  sqrt: Unary<C, 'inexact', NumericDType>;
  /** {@link sqrt} in place. @throws DTypeError */
  sqrtInPlace: UnaryInPlace<C, InexactDType>;
  /** The real cube root, as a new array. @throws DTypeError */
  cbrt: Unary<C, 'inexact', RealNumericDType>;
  /** {@link cbrt} in place. @throws DTypeError */
  cbrtInPlace: UnaryInPlace<C, FloatDType>;
  /**
   * `sqrt(this ** 2 + other ** 2)` without needless overflow, as a new array.
   * @throws ShapeError, DTypeError
   */
  hypot: Binary<C, 'inexact', RealNumericDType>;
  /** {@link hypot} in place. @throws ShapeError, DTypeError */
  hypotInPlace: BinaryInPlace<C, FloatDType>;
  /** The exponential, as a new array. @throws DTypeError */
  exp: Unary<C, 'inexact', NumericDType>;
  /** {@link exp} in place. @throws DTypeError */
  expInPlace: UnaryInPlace<C, InexactDType>;
  /** `exp(this) - 1`, accurate near 0, as a new array. @throws DTypeError */
  expm1: Unary<C, 'inexact', NumericDType>;
  /** {@link expm1} in place. @throws DTypeError */
  expm1InPlace: UnaryInPlace<C, InexactDType>;
  /** `this * 2 ** other` for integer exponents, as a new array. @throws ShapeError, DTypeError */
  ldexp: Binary<C, 'inexact', RealNumericDType, 'count'>;
  /** {@link ldexp} in place. @throws ShapeError, DTypeError */
  ldexpInPlace: BinaryInPlace<C, FloatDType>;
  /** The natural logarithm, as a new array. @throws DTypeError */
  log: Unary<C, 'inexact', NumericDType>;
  /** {@link log} in place. @throws DTypeError */
  logInPlace: UnaryInPlace<C, InexactDType>;
  /** `log(1 + this)`, accurate near 0, as a new array. @throws DTypeError */
  log1p: Unary<C, 'inexact', NumericDType>;
  /** {@link log1p} in place. @throws DTypeError */
  log1pInPlace: UnaryInPlace<C, InexactDType>;
  /** The logarithm to base 2, as a new array. @throws DTypeError */
  log2: Unary<C, 'inexact', NumericDType>;
  /** {@link log2} in place. @throws DTypeError */
  log2InPlace: UnaryInPlace<C, InexactDType>;
  /** The logarithm to base 10, as a new array. @throws DTypeError */
  log10: Unary<C, 'inexact', NumericDType>;
  /** {@link log10} in place. @throws DTypeError */
  log10InPlace: UnaryInPlace<C, InexactDType>;
  /** The logarithm to base `other`, as a new array. @throws ShapeError, DTypeError */
  lg: Binary<C, 'inexact', NumericDType>;
  /** {@link lg} in place. @throws ShapeError, DTypeError */
  lgInPlace: BinaryInPlace<C, InexactDType>;
  /** The sine of radians, as a new array. @throws DTypeError */
  sin: Unary<C, 'inexact', NumericDType>;
  /** {@link sin} in place. @throws DTypeError */
  sinInPlace: UnaryInPlace<C, InexactDType>;
  /** The cosine of radians, as a new array. @throws DTypeError */
  cos: Unary<C, 'inexact', NumericDType>;
  /** {@link cos} in place. @throws DTypeError */
  cosInPlace: UnaryInPlace<C, InexactDType>;
  /** The tangent of radians, as a new array. @throws DTypeError */
  tan: Unary<C, 'inexact', NumericDType>;
  /** {@link tan} in place. @throws DTypeError */
  tanInPlace: UnaryInPlace<C, InexactDType>;
  /** The inverse sine in radians, as a new array. @throws DTypeError */
  asin: Unary<C, 'inexact', NumericDType>;
  /** {@link asin} in place. @throws DTypeError */
  asinInPlace: UnaryInPlace<C, InexactDType>;
  /** The inverse cosine in radians, as a new array. @throws DTypeError */
  acos: Unary<C, 'inexact', NumericDType>;
  /** {@link acos} in place. @throws DTypeError */
  acosInPlace: UnaryInPlace<C, InexactDType>;
  /** The inverse tangent in radians, as a new array. @throws DTypeError */
  atan: Unary<C, 'inexact', NumericDType>;
  /** {@link atan} in place. @throws DTypeError */
  atanInPlace: UnaryInPlace<C, InexactDType>;
  /**
   * The angle in radians of the point with y `this` and x `other`, as a new array.
   * @throws ShapeError, DTypeError
   */
  atan2: Binary<C, 'inexact', RealNumericDType>;
  /** {@link atan2} in place. @throws ShapeError, DTypeError */
  atan2InPlace: BinaryInPlace<C, FloatDType>;
  /** The angle in the complex plane, from -π to π, as a new array. @throws DTypeError */
  angle: Unary<C, 'angle', NumericDType>;
  /** {@link angle} in place. @throws DTypeError */
  angleInPlace: UnaryInPlace<C, InexactDType>;
  /** The hyperbolic sine, as a new array. @throws DTypeError */
  sinh: Unary<C, 'inexact', NumericDType>;
  /** {@link sinh} in place. @throws DTypeError */
  sinhInPlace: UnaryInPlace<C, InexactDType>;
  /** The hyperbolic cosine, as a new array. @throws DTypeError */
  cosh: Unary<C, 'inexact', NumericDType>;
  /** {@link cosh} in place. @throws DTypeError */
  coshInPlace: UnaryInPlace<C, InexactDType>;
  /** The hyperbolic tangent, as a new array. @throws DTypeError */
  tanh: Unary<C, 'inexact', NumericDType>;
  /** {@link tanh} in place. @throws DTypeError */
  tanhInPlace: UnaryInPlace<C, InexactDType>;
  /** The inverse hyperbolic sine, as a new array. @throws DTypeError */
  asinh: Unary<C, 'inexact', NumericDType>;
  /** {@link asinh} in place. @throws DTypeError */
  asinhInPlace: UnaryInPlace<C, InexactDType>;
  /** The inverse hyperbolic cosine, as a new array. @throws DTypeError */
  acosh: Unary<C, 'inexact', NumericDType>;
  /** {@link acosh} in place. @throws DTypeError */
  acoshInPlace: UnaryInPlace<C, InexactDType>;
  /** The inverse hyperbolic tangent, as a new array. @throws DTypeError */
  atanh: Unary<C, 'inexact', NumericDType>;
  /** {@link atanh} in place. @throws DTypeError */
  atanhInPlace: UnaryInPlace<C, InexactDType>;
  /** The error function, as a new array. @throws DTypeError */
  erf: Unary<C, 'inexact', RealNumericDType>;
  /** {@link erf} in place. @throws DTypeError */
  erfInPlace: UnaryInPlace<C, FloatDType>;
  /** `1 - erf(this)`, accurate for large arguments, as a new array. @throws DTypeError */
  erfc: Unary<C, 'inexact', RealNumericDType>;
  /** {@link erfc} in place. @throws DTypeError */
  erfcInPlace: UnaryInPlace<C, FloatDType>;
  /** The gamma function, as a new array. @throws DTypeError */
  gamma: Unary<C, 'inexact', RealNumericDType>;
  /** {@link gamma} in place. @throws DTypeError */
  gammaInPlace: UnaryInPlace<C, FloatDType>;
  /** The logarithm of the gamma function's absolute value, as a new array. @throws DTypeError */
  lgamma: Unary<C, 'inexact', RealNumericDType>;
  /** {@link lgamma} in place. @throws DTypeError */
  lgammaInPlace: UnaryInPlace<C, FloatDType>;
  /**
   * `gamma(this + 1)`, or 0 below zero, in `float64` for integers, as a new array.
   * @throws DTypeError
   */
  factorial: Unary<C, 'float', RealNumericDType>;
  /** {@link factorial} in place. @throws DTypeError */
  factorialInPlace: UnaryInPlace<C, FloatDType>;
}
