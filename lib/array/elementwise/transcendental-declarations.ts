// The elementwise methods that compute in floating point whatever the dtype.
import type { Binary, BinaryInPlace, Unary, UnaryInPlace } from './signatures.js';

export interface Transcendental {
  /** The square root, as a new array. @throws DTypeError */
  sqrt: Unary<'inexact'>;
  /** {@link sqrt} in place. @throws DTypeError */
  sqrtInPlace: UnaryInPlace;
  /** The real cube root, as a new array. @throws DTypeError */
  cbrt: Unary<'inexact'>;
  /** {@link cbrt} in place. @throws DTypeError */
  cbrtInPlace: UnaryInPlace;
  /**
   * `sqrt(this ** 2 + other ** 2)` without needless overflow, as a new array.
   * @throws ShapeError, DTypeError
   */
  hypot: Binary<'inexact'>;
  /** {@link hypot} in place. @throws ShapeError, DTypeError */
  hypotInPlace: BinaryInPlace;
  /** The exponential, as a new array. @throws DTypeError */
  exp: Unary<'inexact'>;
  /** {@link exp} in place. @throws DTypeError */
  expInPlace: UnaryInPlace;
  /** `exp(this) - 1`, accurate near 0, as a new array. @throws DTypeError */
  expm1: Unary<'inexact'>;
  /** {@link expm1} in place. @throws DTypeError */
  expm1InPlace: UnaryInPlace;
  /** `this * 2 ** other` for integer exponents, as a new array. @throws ShapeError, DTypeError */
  ldexp: Binary<'inexact', 'count'>;
  /** {@link ldexp} in place. @throws ShapeError, DTypeError */
  ldexpInPlace: BinaryInPlace;
  /** The natural logarithm, as a new array. @throws DTypeError */
  log: Unary<'inexact'>;
  /** {@link log} in place. @throws DTypeError */
  logInPlace: UnaryInPlace;
  /** `log(1 + this)`, accurate near 0, as a new array. @throws DTypeError */
  log1p: Unary<'inexact'>;
  /** {@link log1p} in place. @throws DTypeError */
  log1pInPlace: UnaryInPlace;
  /** The logarithm to base 2, as a new array. @throws DTypeError */
  log2: Unary<'inexact'>;
  /** {@link log2} in place. @throws DTypeError */
  log2InPlace: UnaryInPlace;
  /** The logarithm to base 10, as a new array. @throws DTypeError */
  log10: Unary<'inexact'>;
  /** {@link log10} in place. @throws DTypeError */
  log10InPlace: UnaryInPlace;
  /** The logarithm to base `other`, as a new array. @throws ShapeError, DTypeError */
  lg: Binary<'inexact'>;
  /** {@link lg} in place. @throws ShapeError, DTypeError */
  lgInPlace: BinaryInPlace;
  /** The sine of radians, as a new array. @throws DTypeError */
  sin: Unary<'inexact'>;
  /** {@link sin} in place. @throws DTypeError */
  sinInPlace: UnaryInPlace;
  /** The cosine of radians, as a new array. @throws DTypeError */
  cos: Unary<'inexact'>;
  /** {@link cos} in place. @throws DTypeError */
  cosInPlace: UnaryInPlace;
  /** The tangent of radians, as a new array. @throws DTypeError */
  tan: Unary<'inexact'>;
  /** {@link tan} in place. @throws DTypeError */
  tanInPlace: UnaryInPlace;
  /** The inverse sine in radians, as a new array. @throws DTypeError */
  asin: Unary<'inexact'>;
  /** {@link asin} in place. @throws DTypeError */
  asinInPlace: UnaryInPlace;
  /** The inverse cosine in radians, as a new array. @throws DTypeError */
  acos: Unary<'inexact'>;
  /** {@link acos} in place. @throws DTypeError */
  acosInPlace: UnaryInPlace;
  /** The inverse tangent in radians, as a new array. @throws DTypeError */
  atan: Unary<'inexact'>;
  /** {@link atan} in place. @throws DTypeError */
  atanInPlace: UnaryInPlace;
  /**
   * The angle in radians of the point with y `this` and x `other`, as a new array.
   * @throws ShapeError, DTypeError
   */
  atan2: Binary<'inexact'>;
  /** {@link atan2} in place. @throws ShapeError, DTypeError */
  atan2InPlace: BinaryInPlace;
  /** The angle in the complex plane, from -π to π, as a new array. @throws DTypeError */
  angle: Unary<'angle'>;
  /** {@link angle} in place. @throws DTypeError */
  angleInPlace: UnaryInPlace;
  /** The hyperbolic sine, as a new array. @throws DTypeError */
  sinh: Unary<'inexact'>;
  /** {@link sinh} in place. @throws DTypeError */
  sinhInPlace: UnaryInPlace;
  /** The hyperbolic cosine, as a new array. @throws DTypeError */
  cosh: Unary<'inexact'>;
  /** {@link cosh} in place. @throws DTypeError */
  coshInPlace: UnaryInPlace;
  /** The hyperbolic tangent, as a new array. @throws DTypeError */
  tanh: Unary<'inexact'>;
  /** {@link tanh} in place. @throws DTypeError */
  tanhInPlace: UnaryInPlace;
  /** The inverse hyperbolic sine, as a new array. @throws DTypeError */
  asinh: Unary<'inexact'>;
  /** {@link asinh} in place. @throws DTypeError */
  asinhInPlace: UnaryInPlace;
  /** The inverse hyperbolic cosine, as a new array. @throws DTypeError */
  acosh: Unary<'inexact'>;
  /** {@link acosh} in place. @throws DTypeError */
  acoshInPlace: UnaryInPlace;
  /** The inverse hyperbolic tangent, as a new array. @throws DTypeError */
  atanh: Unary<'inexact'>;
  /** {@link atanh} in place. @throws DTypeError */
  atanhInPlace: UnaryInPlace;
  /** The error function, as a new array. @throws DTypeError */
  erf: Unary<'inexact'>;
  /** {@link erf} in place. @throws DTypeError */
  erfInPlace: UnaryInPlace;
  /** `1 - erf(this)`, accurate for large arguments, as a new array. @throws DTypeError */
  erfc: Unary<'inexact'>;
  /** {@link erfc} in place. @throws DTypeError */
  erfcInPlace: UnaryInPlace;
  /** The gamma function, as a new array. @throws DTypeError */
  gamma: Unary<'inexact'>;
  /** {@link gamma} in place. @throws DTypeError */
  gammaInPlace: UnaryInPlace;
  /** The logarithm of the gamma function's absolute value, as a new array. @throws DTypeError */
  lgamma: Unary<'inexact'>;
  /** {@link lgamma} in place. @throws DTypeError */
  lgammaInPlace: UnaryInPlace;
  /**
   * `gamma(this + 1)`, or 0 below zero, in `float64` for integers, as a new array.
   * @throws DTypeError
   */
  factorial: Unary<'float'>;
  /** {@link factorial} in place. @throws DTypeError */
  factorialInPlace: UnaryInPlace;
}
